/** An idle agent takes over half of the longest chunk, if that has more vertices than this. */
const LEAST_SHARED = 8;

/** Hands an order out in chunks, each to be followed as it stands. The holder of the earliest vertex left leads. */
export class Chunks implements Allocation {
  /** Each job's part of the order is `next..end`. */
  private readonly next = new Int32Array(this.agents);
  private readonly end = new Int32Array(this.agents);
  private given = 0;
  private front = 0;
  effort = 0;

  constructor(
    private readonly order: Int32Array,
    private readonly size: number,
    private readonly agents: number,
  ) {}

  assign(jobs: readonly Job[], _: Int32Array, isLeft: Uint8Array): Job | undefined {
    const { order, next, end } = this;
    while (this.front < order.length && !isLeft[order[this.front]]) this.front++;
    const { front } = this;
    if (front === order.length) return undefined;
    for (const job of jobs) {
      const { id } = job;
      for (;;) {
        while (next[id] < end[id] && !isLeft[order[next[id]]]) next[id]++;
        if (next[id] < end[id]) break;
        if (this.given < order.length) {
          next[id] = this.given;
          this.given = end[id] = Math.min(order.length, this.given + this.size);
        } else if (!this.share(id)) break;
      }
      job.goal = order[next[id] < end[id] ? next[id] : front];
    }
    return jobs.find(({ id }) => next[id] === front && end[id] > front);
  }

  /** Gives a job the later half of the longest chunk, if that is worth it. */
  private share(id: number): boolean {
    const { next, end } = this;
    let longest = 0;
    for (let other = 1; other < next.length; other++)
      if (end[other] - next[other] > end[longest] - next[longest]) longest = other;
    if (end[longest] - next[longest] <= LEAST_SHARED) return false;
    end[id] = end[longest];
    next[id] = end[longest] = (next[longest] + end[longest]) >> 1;
    return true;
  }
}

/** What one agent is doing. Agents who block each other trade jobs. */
export interface Job {
  readonly id: number;
  goal: number;
}

/** Shares the vertices that are left among a team. */
export interface Allocation {
  /** The vertices searched so far. */
  readonly effort: number;
  /**
   * Gives a goal to each job, whose agents stand on `vertices`, and returns the one that leads; undefined if nothing is
   * left. The leader's goal stays the same until it is visited.
   */
  assign(jobs: readonly Job[], vertices: Int32Array, isLeft: Uint8Array): Job | undefined;
}
