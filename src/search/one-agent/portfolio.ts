/** The part of the work that is shared out evenly, whatever has paid. */
const EVEN_SHARE = 0.5;
/** A gain counts for about this part of all the work so far, and is then forgotten. */
const MEMORY = 0.25;

/** Shares work among several tactics, favouring those that lately saved the most steps for their work. */
export class Portfolio {
  private readonly gains: Float64Array;
  private readonly works: Float64Array;
  /** Each tactic's work so far, over its share at the time. The lowest goes next. */
  private readonly dues: Float64Array;
  private total = 0;

  /** A tactic waits for its first turn until the others have had about its `delay` in work. */
  constructor(delays: readonly number[]) {
    this.gains = new Float64Array(delays.length);
    this.works = new Float64Array(delays.length).fill(1);
    this.dues = Float64Array.from(delays);
  }

  next(): number {
    const { dues } = this;
    let next = 0;
    for (let i = 1; i < dues.length; i++) if (dues[i] < dues[next]) next = i;
    return next;
  }

  record(tactic: number, gain: number, work: number): void {
    const { gains, works, dues } = this;
    this.total += work;
    gains[tactic] += gain;
    works[tactic] += work;
    const kept = Math.max(0.5, 1 - work / (MEMORY * this.total));
    // The even share, as work without a gain, keeps one lucky turn from taking over.
    const prior = (EVEN_SHARE * MEMORY * this.total) / dues.length;
    let sum = 0;
    let own = 0;
    for (let i = 0; i < dues.length; i++) {
      const rate = gains[i] / (works[i] + prior);
      sum += rate * rate;
      if (i === tactic) own = rate * rate;
      gains[i] *= kept;
      works[i] *= kept;
    }
    const earned = sum > 0 ? own / sum : 1 / dues.length;
    dues[tactic] += work / (EVEN_SHARE / dues.length + (1 - EVEN_SHARE) * earned);
  }
}
