/** Random choices that depend on the seed alone. */
export class Dice {
  private state = 0;
  /** How many tries have failed for the value in hand, or for one around it. The more, the wider the choices get. */
  misses = 0;

  constructor(seed: number) {
    // By its text, so that fractions and large seeds differ too.
    for (const digit of String(seed)) this.state = (this.next() * 2 ** 32) ^ digit.charCodeAt(0);
  }

  /** From 0 up to, but without, 1. A counter, with its bits mixed by MurmurHash3's finaliser. */
  next(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  /** Both ends are included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  chance(share: number): boolean {
    return this.next() < share;
  }

  pick<T>(choices: ArrayLike<T>): T {
    return choices[this.between(0, choices.length - 1)] as T;
  }

  /** Ordinary values have failed often enough that odd ones are worth a try. */
  get isStuck(): boolean {
    return this.misses > 8;
  }
}
