import type { IntList } from "../graph/int-list.ts";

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
