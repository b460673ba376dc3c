import { IntList } from "../base/int-list.ts";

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

/** Joins walks of which each begins on the set where the one before ends. The columns follow the first walk's. */
export function joinWalks(walks: readonly Walk[], agents: number): Walk {
  const joined = new IntList();
  joined.append(walks[0]);
  for (const walk of walks.slice(1)) {
    const opening = configurationAt(walk, agents, 0);
    const columns = joined.items.slice(joined.length - agents, joined.length).map((v) => opening.indexOf(v));
    for (let row = agents; row < walk.length; row += agents)
      for (const column of columns) joined.push(walk[row + column]);
  }
  return joined.toArray();
}

/** A closed walk, begun at another step. */
export function rotated(walk: Walk, agents: number, step: number): Walk {
  return joinWalks([walk.subarray(step * agents), walk.subarray(0, (step + 1) * agents)], agents);
}

export function reversed(walk: Walk, agents: number): Walk {
  const back = new Int32Array(walk.length);
  for (let row = 0; row < walk.length; row += agents)
    back.set(walk.subarray(row, row + agents), walk.length - agents - row);
  return back;
}

/** A hash of the set of so many vertices from `teams[at]` on. */
export function hashOfTeam(teams: Int32Array, at: number, agents: number): number {
  let hash = 0;
  for (let i = at; i < at + agents; i++) {
    const mixed = Math.imul(teams[i] + 1, 0x9e3779b1);
    const twice = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
    hash = (hash + (twice ^ (twice >>> 13))) | 0;
  }
  return hash;
}
