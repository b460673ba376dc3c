/** What one start or operator did in a run. */
export interface MethodStatistics {
  readonly name: string;
  readonly rounds: number;
  /** In units, over all threads. */
  readonly work: number;
  /** The steps that it took off the best plan for its team. */
  readonly gain: number;
}

export class Statistics {
  private readonly methods = new Map<string, MethodStatistics>();

  record(name: string, work: number, gain: number): void {
    const before = this.methods.get(name) ?? { rounds: 0, work: 0, gain: 0 };
    this.methods.set(name, { name, rounds: before.rounds + 1, work: before.work + work, gain: before.gain + gain });
  }

  /** In order of first use. */
  list(): MethodStatistics[] {
    return [...this.methods.values()];
  }
}
