/** Receives a configuration, ascending, in a buffer that the next call overwrites. Returning false stops the listing. */
export type Visit = (configuration: Int32Array) => boolean;

/** What a configuration and a step are in one model. All sets are given ascending. Steps are reversible. */
export interface Moves {
  /**
   * Lists each configuration whose lowest vertex is `lowest`, once; with a base, the lowest that hears the base.
   * Returns false if `visit` stopped it.
   */
  listConfigurations(lowest: number, visit: Visit): boolean;
  /** Lists each other configuration one step from `from`, once. Returns false if `visit` stopped it. */
  listSuccessors(from: Int32Array, visit: Visit): boolean;
}
