/** The sfc32 generator. It is our own code so that no upgrade of a dependency can change a seed's plan. */
export class Random {
  // A typed array keeps the state unboxed on engines whose small integers have 31 bits.
  private readonly state = new Int32Array(4);

  /** Different `stream`s of one seed are independent. */
  constructor(seed: number, stream = 0) {
    this.state.set([seed, Math.floor(seed / 2 ** 32) ^ 0x9e3779b9, stream, 1]);
    for (let i = 0; i < 15; i++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result;
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    return (this.bits() >>> 2) / 2 ** 30;
  }

  /** A uniform integer in [0, limit). */
  below(limit: number): number {
    return (this.fraction() * limit) | 0;
  }

  shuffle(items: Int32Array): void {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
  }
}
