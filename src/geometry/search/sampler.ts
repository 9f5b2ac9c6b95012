const START = 0x2545f491;

/** Spreads each bit of a word over all 32, and keeps 0. */
function mixed(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** A xorshift generator: one seed always gives the same choices. */
export class Sampler {
  private state: number;

  constructor(seed = 0) {
    this.state = START ^ mixed(seed ^ mixed(seed / 2 ** 32)) || START;
  }

  /** A number from 0 up to 1. */
  fraction(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 to limit − 1. */
  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  pick(items: readonly number[]): number {
    return items[this.below(items.length)];
  }

  shuffled(items: Iterable<number>): number[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }
}
