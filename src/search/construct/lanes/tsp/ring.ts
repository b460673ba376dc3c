/** A closed tour of passes: each end is linked to an end of another pass. */
export class Ring {
  readonly mate: Int32Array;
  /** The length of the link at each end. */
  readonly gap: Int32Array;
  /** The ends as the tour passes them, from end 0 to the end that is linked to end 1. */
  readonly sequence: Int32Array;
  /** The places rewritten so far. */
  operations = 0;
  private readonly place: Int32Array;
  private low: number;
  private high = 0;

  /** Link every end, then call `retrace`. */
  constructor(ends: number) {
    this.mate = new Int32Array(ends);
    this.gap = new Int32Array(ends);
    this.sequence = new Int32Array(ends);
    this.place = new Int32Array(ends);
    this.low = 0;
    this.high = ends - 1;
  }

  link(a: number, b: number, gap: number): void {
    this.setMate(a, b, gap);
    this.setMate(b, a, gap);
  }

  /** Brings `sequence` up to date with the links. */
  retrace(): void {
    const { sequence, place, mate } = this;
    for (let i = this.low + 1; i <= this.high; i++) {
      sequence[i] = i & 1 ? mate[sequence[i - 1]] : sequence[i - 1] ^ 1;
      place[sequence[i]] = i;
    }
    this.operations += Math.max(0, this.high - this.low);
    this.low = sequence.length;
    this.high = 0;
  }

  /**
   * Whether one tour is left after an exchange: `chain[2i]` and `chain[2i + 1]` are linked now, and `chain[2i + 1]`
   * will be linked to the next of the `length` ends, the last to the first.
   */
  staysWhole(chain: Int32Array, length: number): boolean {
    const { place, sequence } = this;
    let pieces = 0;
    let at = 0;
    do {
      // A piece runs from this end away from its link, to the nearest end of the chain.
      const from = place[chain[at]];
      const direction = from & 1 ? 1 : -1;
      let exit = at;
      let nearest = sequence.length;
      for (let i = 0; i < length; i++) {
        let distance = direction * (place[chain[i]] - from);
        if (distance <= 0) distance += sequence.length;
        if (distance >= nearest) continue;
        nearest = distance;
        exit = i;
      }
      at = (exit & 1 ? exit + 1 : exit + length - 1) % length;
      pieces++;
    } while (at !== 0);
    return 2 * pieces === length;
  }

  private setMate(end: number, mate: number, gap: number): void {
    this.mate[end] = mate;
    this.gap[end] = gap;
    this.low = Math.min(this.low, this.place[end]);
    this.high = Math.max(this.high, this.place[end]);
  }
}
