import type { IntList } from "../base/int-list.ts";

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

export function isSameSet(a: Int32Array, b: Int32Array): boolean {
  for (let i = 0; i < a.length; i++) if (!b.includes(a[i])) return false;
  return true;
}

/** Appends a configuration to a walk unless it ends on that set already. Returns whether it did. */
export function appendWithoutWait(walk: IntList, team: Int32Array): boolean {
  const isWait = walk.length > 0 && isSameSet(team, walk.items.subarray(walk.length - team.length, walk.length));
  if (!isWait) walk.append(team);
  return !isWait;
}

/** The first of the shortest. */
export function shortest(walks: readonly (Walk | undefined)[]): Walk | undefined {
  return walks.reduce((best, walk) => (walk && (!best || walk.length < best.length) ? walk : best), undefined);
}
