/** A list that makes its items one at a time, so that a large file can be written without being held. */
export class LazyList<Item> {
  constructor(
    readonly length: number,
    readonly item: (index: number) => Item,
  ) {}

  *[Symbol.iterator](): Generator<Item> {
    for (let index = 0; index < this.length; index++) yield this.item(index);
  }

  toArray(): Item[] {
    return Array.from({ length: this.length }, (_, index) => this.item(index));
  }
}

export type Lazy<File> = {
  [Key in keyof File]: NonNullable<File[Key]> extends (infer Item)[] ? LazyList<Item> : File[Key];
};

export function made<File>(lazy: Lazy<File>): File {
  const fields = Object.entries(lazy).map(([key, value]) => [key, value instanceof LazyList ? value.toArray() : value]);
  return Object.fromEntries(fields) as File;
}
