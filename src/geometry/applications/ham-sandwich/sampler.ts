const SEED = 0x2545f491;

/** A xorshift generator with a fixed seed, so that one input always gives one cut. */
export class Sampler {
  private state = SEED;

  /** A whole number from 0 to limit − 1. */
  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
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
