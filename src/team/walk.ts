/**
 * A plan before its agents are named: k vertices for each configuration, one configuration after another.
 * The order within a configuration means nothing. A walk has at least one configuration.
 */
export type Walk = Int32Array;

export function stepsOf(walk: Walk, agents: number): number {
  return walk.length / agents - 1;
}

/** A view of the configuration at one step. */
export function configurationAt(walk: Walk, agents: number, step: number): Int32Array {
  return walk.subarray(step * agents, (step + 1) * agents);
}
