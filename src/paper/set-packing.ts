import { forEachEdge, type Graph } from "../graph/graph.ts";
import { findOppositeRung, hasFourCycle } from "./four-cycles.ts";

/** An edge that holds both agents. */
export type Rung = readonly [number, number];

/** A 4-cycle (Type I) or a 2×3 grid (III), or one of them less a vertex that an earlier set holds (II and IV). */
export interface PackedSet {
  readonly type: "I" | "II" | "III" | "IV";
  /** Two or three, each a jump from the one before: first ends are adjacent, and so are second ends. */
  readonly rungs: readonly Rung[];
  /** The vertex of the rungs that the set does not hold, or -1. */
  readonly leftOut: number;
}

// In this order, a set of Type IV can only leave out a vertex of its middle rung, or it would hold a free 4-cycle.
const PASSES = [
  { type: "III", rungCount: 3, leftOutCount: 0 },
  { type: "I", rungCount: 2, leftOutCount: 0 },
  { type: "IV", rungCount: 3, leftOutCount: 1 },
  { type: "II", rungCount: 2, leftOutCount: 1 },
] as const;

/** The ladder of `rungCount` rungs with c-d as its second, and the others on vertices that are not `taken`. */
function findLadder(graph: Graph, taken: Uint8Array, c: number, d: number, rungCount: number): Rung[] | undefined {
  let ladder: Rung[] | undefined;
  // Edges that meet in pairs form a star or a triangle. An edge outside that misses one of any three of them.
  const seen: Rung[] = [];
  findOppositeRung(graph, taken, c, d, (a, b) => {
    const sharedEnds = (rung: Rung): number => Number(rung.includes(a)) + Number(rung.includes(b));
    const apart = seen.find((rung) => sharedEnds(rung) === 0);
    const second: Rung = [c, d];
    const rung: Rung = [a, b];
    if (rungCount === 2) ladder = [rung, second];
    else if (apart) ladder = [apart, second, rung];
    else if (seen.length < 3 && seen.every((other) => sharedEnds(other) < 2)) seen.push(rung);
    return ladder !== undefined;
  });
  return ladder;
}

/** A maximal packing of the paper's sets, found greedily without listing them. O(mΔ² log Δ) at worst. */
export function packSets(graph: Graph): PackedSet[] {
  const sets: PackedSet[] = [];
  if (!hasFourCycle(graph)) return sets;
  const taken = new Uint8Array(graph.vertexCount);
  for (const { type, rungCount, leftOutCount } of PASSES) {
    forEachEdge(graph, (c, d) => {
      const rungs = taken[c] + taken[d] === leftOutCount && findLadder(graph, taken, c, d, rungCount);
      if (!rungs) return;
      sets.push({ type, rungs, leftOut: [c, d].find((v) => taken[v]) ?? -1 });
      for (const [u, v] of rungs) taken[u] = taken[v] = 1;
    });
  }
  return sets;
}
