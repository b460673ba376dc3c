import { mix } from "../base/bits.ts";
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

/** A hash of `vertices[from..to)` in any order. */
export function hashOfTeam(vertices: Int32Array, from: number, to: number): number {
  let key = 0;
  for (let i = from; i < to; i++) key = (key + mix(vertices[i] + 1)) | 0;
  return key;
}

/** Every agent retraces its own track, which brings each one home. */
export function thereAndBack(tracks: Walk, agents: number): Walk {
  return joinWalks([tracks, reversed(tracks, agents)], agents);
}

/** A walk without the steps that leave the set as it is or, among named agents, in which all wait. */
export function withoutWaits(walk: Walk, agents: number, isNamed = false): Walk {
  const moving = new IntList(walk.length);
  for (let at = 0; at < walk.length; at += agents) {
    const team = walk.subarray(at, at + agents);
    if (!isNamed) appendWithoutWait(moving, team);
    else if (team.some((v, agent) => v !== walk[at - agents + agent])) moving.append(team);
  }
  return moving.view();
}
