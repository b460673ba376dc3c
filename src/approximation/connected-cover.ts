import { IntList } from "../graph/int-list.ts";
import type { Walk } from "../team/walk.ts";
import { walkTree } from "./tree.ts";

/** Sets of one size, and which of them are one step apart. */
export interface SetSystem {
  readonly vertexCount: number;
  readonly setSize: number;
  /** Set s is `members[s * setSize..(s + 1) * setSize)`. */
  readonly members: Int32Array;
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

  // Candidates wait as pairs (set, the chosen set that offered it) on the stack for the gain that they last had.
  // The latest offer wins a tie, which draws the tree out into a path.
  const stacks = Array.from({ length: k + 1 }, () => new IntList());
  const chosen = new IntList();
  const parent = new IntList();
  let top = 0;
  const wait = (set: number, gain: number, offeredBy: number): void => {
    if (gain === 0) return;
    stacks[gain].push(set);
    stacks[gain].push(offeredBy);
    if (gain > top) top = gain;
  };
  const offer = (set: number): void => wait(set, gainOf(set), chosen.length - 1);

  const fresh = new IntList(k);
  offer(start);
  for (let uncovered = vertexCount; uncovered > 0; ) {
    while (stacks[top].length === 0) top--;
    const stack = stacks[top];
    const offeredBy = stack.items[--stack.length];
    const set = stack.items[--stack.length];
    const gain = gainOf(set);
    if (gain < top) {
      wait(set, gain, offeredBy);
      continue;
    }
    chosen.push(set);
    parent.push(offeredBy);
    fresh.length = 0;
    for (let i = set * k; i < (set + 1) * k; i++) {
      if (!covered[members[i]]) fresh.push(members[i]);
      covered[members[i]] = 1;
    }
    uncovered -= gain;
    if (uncovered > 0) system.offerNeighbours(set, fresh.view(), offer);
  }

  const tour = walkTree({ parent: parent.view(), order: chosen.view().map((_, node) => node) }, 1);
  const walk = new Int32Array(tour.length * k);
  for (let t = 0; t < tour.length; t++) {
    for (let i = 0; i < k; i++) walk[t * k + i] = members[chosen.items[tour[t]] * k + i];
  }
  return walk;
}
