import { IntList } from "../base/int-list.ts";
import { Rings } from "../graph/rings.ts";
import { walkThrough } from "../model/configurations.ts";
import type { Walk } from "../model/walk.ts";
import { walkTree } from "./tree.ts";

/** Sets of one size, and which of them are one step apart. */
export interface SetSystem {
  readonly vertexCount: number;
  readonly setSize: number;
  /** Set s is `members[s * setSize..(s + 1) * setSize)`. */
  readonly members: Int32Array;
  /** Whether sets that share a vertex are one step apart even if `offerNeighbours` leaves that out. */
  readonly overlapIsStep?: boolean;
  /**
   * Offers the sets that are one step from `set`, which has just been the first to cover the vertices `fresh`.
   * It may leave out those that were offered before.
   */
  offerNeighbours(set: number, fresh: Int32Array, offer: (neighbour: number) => void): void;
}

/**
 * Grows a connected cover from `start`, each time by the neighbouring set with the most uncovered vertices, and walks
 * the tree of those choices. Costs O(k) for each offer, and O(k²) for each set.
 */
export function walkGreedyCover(system: SetSystem, start: number): Walk {
  const { vertexCount, setSize: k, members } = system;
  const covered = new Uint8Array(vertexCount);
  const gainOf = (set: number): number => {
    let gain = k;
    for (let i = set * k; i < (set + 1) * k; i++) gain -= covered[members[i]];
    return gain;
  };

  // A candidate waits in the ring for the gain that it last had. The latest offer wins a tie, which draws the tree
  // out into a path.
  const candidates = new Rings(members.length / k, k + 1);
  const offeredBy = new Int32Array(members.length / k);
  const latestHolder = new Int32Array(vertexCount).fill(-1);
  const chosen = new IntList();
  const parent = new IntList();
  let top = 0;
  const offer = (set: number): void => {
    const gain = gainOf(set);
    if (gain === 0) return;
    candidates.putFirst(set, gain);
    offeredBy[set] = chosen.length - 1;
    if (gain > top) top = gain;
  };

  const fresh = new IntList(k);
  offer(start);
  for (let uncovered = vertexCount; uncovered > 0; ) {
    while (candidates.first(top) < 0) top--;
    const set = candidates.first(top);
    const gain = gainOf(set);
    if (gain < top) {
      candidates.put(set, gain);
      continue;
    }
    candidates.remove(set);
    let latestNeighbour = offeredBy[set];
    fresh.length = 0;
    for (let i = set * k; i < (set + 1) * k; i++) {
      const v = members[i];
      if (!covered[v]) fresh.push(v);
      if (system.overlapIsStep) latestNeighbour = Math.max(latestNeighbour, latestHolder[v]);
      covered[v] = 1;
      latestHolder[v] = chosen.length;
    }
    chosen.push(set);
    parent.push(latestNeighbour);
    uncovered -= gain;
    if (uncovered > 0) system.offerNeighbours(set, fresh.view(), offer);
  }

  const tour = walkTree({ parent: parent.view(), order: chosen.view().map((_, node) => node) }, 1);
  return walkThrough(
    members,
    k,
    tour.map((node) => chosen.items[node]),
  );
}
