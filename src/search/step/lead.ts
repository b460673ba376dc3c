import type { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import { degree, type Graph, hasEdge } from "../../graph/graph.ts";
import type { Feature } from "../../model/features.ts";
import type { Problem } from "../../model/problem.ts";
import type { DistanceTable } from "./distance-table.ts";
import { GraphStepper } from "./graph-stepper.ts";
import { HypergraphStepper } from "./hypergraph-stepper.ts";
import { RestrictedStepper } from "./restricted-stepper.ts";
import type { MoveRules, Stepper } from "./stepper.ts";

/**
 * What a team handles when a `Stepper` moves it as a set. It keeps within `range` edges, which is contact of every
 * kind, and a turn time rules no plan out.
 */
export const STEPPER_FEATURES: readonly Feature[] = [
  "restricted",
  "hypergraph",
  "start",
  "return",
  "end-holding",
  "end-within",
  "range",
  "straight",
  "sight",
  "targets",
  "turn-time",
];

/** A stepper's memory and time grow with k², so larger teams move by one vertex a step. */
export const MOST_WEIGHED_AGENTS = 1024;
/** Enough to pass small obstacles. With more, a team scatters in the open and leaves holes. */
export const USUAL_RANGE = 2;
/** No stepper samples the neighbours of a vertex with this degree. */
const SMALL_DEGREE = 24;

/**
 * Appends a step to `walk` that enters `lead`, a vertex next to the team, and returns the work done. The rest of the
 * team prefers heavy vertices. At range 1 and outside the hypergraph model, it stays on those of its vertices that
 * outweigh `lead`, provided that they are connected and next to it.
 */
export type Lead = (walk: IntList, lead: number, weigh: (v: number) => number) => number;

/** The range, at most the problem's and `most`, at which a step never fails and is cheap. */
export function workingRange({ graph, agents, range }: Problem, most: number = USUAL_RANGE): number {
  if (range === 1 || agents > MOST_WEIGHED_AGENTS) return 1;
  for (let v = 0; v < graph.vertexCount; v++) if (degree(graph, v) > SMALL_DEGREE) return 1;
  return Math.min(range, most);
}

/** Roughly what it costs to weigh so many candidates and pick a successor. */
export function stepWork({ agents, range }: Problem, candidates: number): number {
  return 0.3 + (candidates * (1 + agents / 48) * (range > 1 ? 1.5 + agents / 32 : 1)) / 12;
}

/** The walk's last configuration must be connected at the problem's range, which must be a working range. */
export function leadFor(problem: Problem, random: Random): Lead {
  const { agents } = problem;
  if (agents > MOST_WEIGHED_AGENTS && !problem.hypergraph) return leadCrowd(problem.graph, agents);
  const stepper = stepperFor(problem, random);
  const { candidates, weights } = stepper;
  return (walk, lead, weigh) => {
    stepper.gather(walk.items, walk.length - agents);
    if (stepper.sampled) stepper.offer(lead);
    for (let slot = 0; slot < stepper.count; slot++) weights[slot] = weigh(candidates[slot]);
    walk.reserve(agents);
    if (!stepper.pick(walk.items, walk.length)) throw new Error("A team that is in contact found no step.");
    walk.length += agents;
    return stepWork(problem, stepper.count);
  };
}

/** Adds `lead`, and drops the last vertex of a search from it that takes the heavier vertices first. */
function leadCrowd(graph: Graph, agents: number): Lead {
  const { offsets, neighbors } = graph;
  const waiting = new Uint8Array(graph.vertexCount);
  return (walk, lead, weigh) => {
    const first = walk.length;
    const team = walk.items.slice(first - agents, first);
    const leadWeight = weigh(lead);
    const take = (v: number): void => {
      waiting[v] = 0;
      walk.push(v);
    };
    take(lead);
    for (const v of team) {
      if (weigh(v) > leadWeight) take(v);
      else waiting[v] = 1;
    }
    for (let head = first; walk.length <= first + agents; head++) {
      const u = walk.items[head];
      if (degree(graph, u) > 16 * agents) {
        for (const v of team) if (waiting[v] && hasEdge(graph, u, v)) take(v);
      } else {
        for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) if (waiting[neighbors[arc]]) take(neighbors[arc]);
      }
    }
    walk.length--;
    return agents / 20;
  };
}

export function stepperFor(rules: MoveRules, random: Random, distances?: DistanceTable): Stepper {
  // One agent lets one vertex enter at each step anyway.
  const onGraph = rules.model === "restricted" && rules.agents > 1 ? RestrictedStepper : GraphStepper;
  return new (rules.hypergraph ? HypergraphStepper : onGraph)(rules, random, distances);
}
