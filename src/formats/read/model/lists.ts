// Lists that grow as a file is read, in little more room than their items need.

/** How many numbers a block holds, once the list is long. */
const BLOCK = 1 << 16;

export class NumberList<Items extends Float64Array | Int32Array> {
  length = 0;
  private readonly blocks: Items[] = [];
  private block: Items;
  private used = 0;

  constructor(private readonly Kind: new (length: number) => Items) {
    this.block = new Kind(64);
  }

  push(value: number): void {
    if (this.used === this.block.length) {
      this.blocks.push(this.block);
      this.block = new this.Kind(Math.min(BLOCK, this.length));
      this.used = 0;
    }
    this.block[this.used++] = value;
    this.length++;
  }

  toArray(): Items {
    const items = new this.Kind(this.length);
    let at = 0;
    for (const block of [...this.blocks, this.block.subarray(0, this.used)]) {
      items.set(block, at);
      at += block.length;
    }
    return items;
  }
}

/** How many texts are packed together. */
const PACKED = 1 << 10;

/**
 * Texts are packed as they come. A part of a string would otherwise keep the whole page that it was cut from, and the
 * garbage collector lets the heap grow to several times what is on it.
 */
export class TextList {
  private readonly blocks: { text: string; ends: Int32Array }[] = [];
  private block: string[] = [];

  push(text: string): void {
    if (this.block.push(text) === PACKED) this.pack();
  }

  private pack(): void {
    let end = 0;
    this.blocks.push({ text: this.block.join(""), ends: Int32Array.from(this.block, ({ length }) => (end += length)) });
    this.block = [];
  }

  toArray(): string[] {
    this.pack();
    const texts = new Array<string>(this.blocks.reduce((count, { ends }) => count + ends.length, 0));
    let at = 0;
    for (const { text, ends } of this.blocks) ends.forEach((end, i) => (texts[at++] = text.slice(ends[i - 1], end)));
    return texts;
  }
}
