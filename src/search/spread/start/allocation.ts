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
