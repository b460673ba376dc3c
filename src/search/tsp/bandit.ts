/** The least part of the work that is shared out evenly, whatever has paid. */
const LEAST_EVEN_SHARE = 0.1;
/** A few gains may be luck. With this many steps saved of late, they decide half of the rest. */
const EVIDENCE = 50;
/** A gain counts for about this part of all the work so far, and is then forgotten. */
const MEMORY = 0.25;

/** Shares work among several arms, favouring those that lately saved the most steps for their work. */
export class Bandit {
  private readonly gains: Float64Array;
  private readonly works: Float64Array;
  /** Each arm's work so far, over its share at the time. The lowest goes next. */
  private readonly dues: Float64Array;
  private total = 0;

  /** An arm waits for its first turn until the others have had about its `delay` in work. */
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

  record(arm: number, gain: number, work: number): void {
    const { gains, works, dues } = this;
    this.total += work;
    gains[arm] += gain;
    works[arm] += work;
    const kept = Math.max(0.5, 1 - work / (MEMORY * this.total));
    // Some imagined work without a gain keeps one lucky turn of a rare arm from taking over.
    const prior = (LEAST_EVEN_SHARE * MEMORY * this.total) / dues.length;
    let saved = 0;
    let sum = 0;
    let own = 0;
    for (let i = 0; i < dues.length; i++) {
      const rate = gains[i] / (works[i] + prior);
      saved += gains[i];
      sum += rate * rate;
      if (i === arm) own = rate * rate;
      gains[i] *= kept;
      works[i] *= kept;
    }
    const trust = ((1 - LEAST_EVEN_SHARE) * saved) / (saved + EVIDENCE);
    const earned = sum > 0 ? own / sum : 0;
    dues[arm] += work / ((1 - trust) / dues.length + trust * earned);
  }
}
