import { IntList, sumOf } from "../base/int-list.ts";
import { type Hypergraph, incidenceOf } from "../graph/hypergraph.ts";
import type { Configurations } from "../model/configurations.ts";
import type { Problem } from "../model/problem.ts";
import type { Walk } from "../model/walk.ts";
import { listAtMost, successorLimits } from "./configurations.ts";
import { type SetSystem, walkGreedyCover } from "./connected-cover.ts";
import { type Approximation, type PaperAlgorithm, refuseFurtherRules, refuseRestricted } from "./paper-algorithm.ts";

const MOST_CONNECTED_SETS = 1_000_000;
/** Listing one set of k vertices takes about k² work. */
const MOST_LISTING_WORK = 64_000_000;
const MOST_SUCCESSORS_FROM_ONE_START = 200_000_000;
const MOST_REMEMBERED_SUCCESSORS = 20_000_000;

// Work is counted in offers of a set. Listing a successor for the first time costs many of those.
const WORK_OF_LISTING = 25;
const WORK_FOR_FURTHER_STARTS = 50_000_000;
const WORK_FOR_THE_GUARANTEE = 500_000_000;

interface CountedSystem extends SetSystem {
  work: number;
}

/** Hyperedges that share a vertex. That is all that the guarantee needs; jumps only shorten the walk. */
function shiftSystem(hypergraph: Hypergraph, agents: number): CountedSystem {
  const { offsets, hyperedges } = incidenceOf(hypergraph);
  return {
    vertexCount: hypergraph.vertexCount,
    setSize: agents,
    members: hypergraph.members,
    overlapIsStep: true,
    work: 0,
    offerNeighbours(_set: number, fresh: Int32Array, offer: (neighbour: number) => void): void {
      for (const v of fresh) {
        for (let i = offsets[v]; i < offsets[v + 1]; i++) offer(hyperedges[i]);
        this.work += offsets[v + 1] - offsets[v];
      }
    },
  };
}

/** Every step of the model, listed when first needed. */
function stepSystem({ graph, agents }: Problem, configurations: Configurations): CountedSystem {
  const successors = new IntList();
  const begin = new Int32Array(configurations.count).fill(-1);
  const end = new Int32Array(configurations.count);
  return {
    vertexCount: graph.vertexCount,
    setSize: agents,
    members: configurations.members,
    work: 0,
    offerNeighbours(set: number, _fresh: Int32Array, offer: (neighbour: number) => void): void {
      if (begin[set] < 0) {
        if (successors.length > MOST_REMEMBERED_SUCCESSORS) {
          successors.length = 0;
          begin.fill(-1);
        }
        begin[set] = successors.length;
        configurations.appendSuccessors(set, successors, Infinity);
        end[set] = successors.length;
        this.work += WORK_OF_LISTING * (end[set] - begin[set]);
      }
      for (let i = begin[set]; i < end[set]; i++) offer(successors.items[i]);
      this.work += end[set] - begin[set];
    },
  };
}

/** The problem's configurations, unless they or the steps between them are too many for a cover. */
function listIfFew(problem: Problem): Configurations | undefined {
  const { graph, agents: k, hypergraph } = problem;
  const most = hypergraph?.hyperedgeCount ?? Math.min(MOST_CONNECTED_SETS, MOST_LISTING_WORK / k ** 2);
  const configurations = most >= 1 ? listAtMost(problem, most) : undefined;
  if (!configurations) return undefined;
  // A cover lists the successors of each set that it chooses, and each of those is the first to hold some vertex.
  const limits = successorLimits(problem.graph, configurations);
  const worst = new Int32Array(graph.vertexCount);
  configurations.members.forEach((v, i) => {
    worst[v] = Math.max(worst[v], limits[Math.floor(i / k)]);
  });
  return sumOf(worst) <= MOST_SUCCESSORS_FROM_ONE_START ? configurations : undefined;
}

/** The sets that hold the vertex that is in the fewest. A shortest walk passes through one of them. */
function setsOfRarestVertex({ vertexCount, members, setSize }: SetSystem): Set<number> {
  const counts = new Int32Array(vertexCount);
  for (let i = 0; i < members.length; i++) counts[members[i]]++;
  const rarest = counts.indexOf(counts.reduce((least, count) => Math.min(least, count)));
  const sets = new Set<number>();
  for (let i = members.indexOf(rarest); i >= 0; i = members.indexOf(rarest, i + 1)) sets.add(Math.floor(i / setSize));
  return sets;
}

/** @param startedOnShortest Whether some start lay on a shortest walk. */
function coverGuarantee({ graph, agents: k, hypergraph }: Problem, startedOnShortest: boolean): number {
  if (!hypergraph) return 2 * k;
  let harmonic = 0;
  for (let j = 1; j < k; j++) harmonic += 1 / j;
  if (startedOnShortest) return 2 * (1 + harmonic);
  const leastSteps = Math.ceil((graph.vertexCount - k) / k);
  return Math.min(2 * k, 2 * (1 + harmonic) + (2 * harmonic) / leastSteps);
}

function coverFromManyStarts(problem: Problem, system: CountedSystem): Approximation {
  const setCount = system.members.length / system.setSize;
  let walk: Walk | undefined;
  let tried = 0;
  const tryStart = (start: number): void => {
    const found = walkGreedyCover(system, start);
    if (!walk || found.length < walk.length) walk = found;
    system.work += setCount + 4 * found.length;
    tried++;
  };

  const sureStarts = setsOfRarestVertex(system);
  const sureWork = problem.hypergraph ? WORK_FOR_THE_GUARANTEE : WORK_FOR_FURTHER_STARTS;
  for (const start of sureStarts) if (system.work < sureWork) tryStart(start);
  const guarantee = coverGuarantee(problem, tried === sureStarts.size);
  for (let start = 0; start < setCount && system.work < WORK_FOR_FURTHER_STARTS; start++) {
    if (!sureStarts.has(start)) tryStart(start);
  }
  const effect = guarantee > coverGuarantee(problem, true) ? "weakens" : "does not change";
  const notes =
    tried < setCount
      ? [`At this size set-cover tried ${tried} of ${setCount} starts, which ${effect} its guarantee.`]
      : [];
  return { walk: walk as Walk, guarantee, notes };
}

/** A quick walk through every vertex of a hypergraph, with both ends free: one start, and shifts alone. O(mk²). */
export function firstHypergraphWalk(problem: Problem): Walk {
  return walkGreedyCover(shiftSystem(problem.hypergraph as Hypergraph, problem.agents), 0);
}

/** The paper's walk of a connected cover: by hyperedges, or on a graph by connected sets of k vertices. */
export const setCoverAlgorithm: PaperAlgorithm = {
  refusal(problem: Problem): string | undefined {
    const refusal = refuseFurtherRules("set-cover", problem) ?? refuseRestricted("set-cover", problem);
    if (refusal || problem.hypergraph || listIfFew(problem)) return refusal;
    return `The set-cover algorithm would have to list too many connected sets of ${problem.agents} vertices, or steps between them. Use tree, which has the same guarantee, or auto.`;
  },

  run(problem: Problem): Approximation {
    const configurations = listIfFew(problem);
    if (configurations) return coverFromManyStarts(problem, stepSystem(problem, configurations));
    const cover = coverFromManyStarts(problem, shiftSystem(problem.hypergraph as Hypergraph, problem.agents));
    cover.notes.push("At this size set-cover used shifts and no jumps, which does not change its guarantee.");
    return cover;
  },
};
