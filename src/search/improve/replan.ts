import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { Meter } from "../../base/work.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { crop } from "../../network/crop.ts";

/** Gives a valid walk for a part, hoping to take at most `steps`. */
export type Planner = (part: Problem, steps: number) => Sliced<Walk>;

/** A segment lasts between these many steps for each agent. */
const SHORTEST_SEGMENT = 6;
const LONGEST_SEGMENT = 60;

/**
 * Plans segments of a walk afresh, each as a problem of its own, and keeps those that come out no longer. The luck of
 * one layout evens out over a large map; this way each part of the map gets the best of several. Not for hypergraphs.
 */
export function* replanSegments(
  problem: Problem,
  walk: Walk,
  plan: Planner,
  random: Random,
  work: number,
): Sliced<Walk> {
  const { agents } = problem;
  if (work <= 0) return walk;
  const meter = new Meter();
  const parts = new Parts(problem, walk);
  // Overlapping segments go round the walk from a random step, so that a short budget favours no part of it.
  for (let next = random.below(stepsOf(walk, agents)); meter.spent < work && parts.walk.length > agents; ) {
    const steps = stepsOf(parts.walk, agents);
    const length = Math.round(agents * SHORTEST_SEGMENT * (LONGEST_SEGMENT / SHORTEST_SEGMENT) ** random.fraction());
    const first = next < steps ? next : 0;
    const last = Math.min(steps, first + length);
    yield* meter.run(parts.replan(first, last, plan));
    next = last === steps ? 0 : first + Math.ceil(length * (0.5 + 0.5 * random.fraction()));
  }
  return parts.walk;
}

class Parts {
  walk: Walk;
  private readonly problem: Problem;
  private readonly visits: Int32Array;
  private readonly search: BreadthFirst;

  constructor(problem: Problem, walk: Walk) {
    const { graph } = problem;
    this.problem = problem;
    this.walk = walk;
    this.visits = new Int32Array(graph.vertexCount);
    this.search = new BreadthFirst(graph);
    this.count(walk, 1);
  }

  *replan(firstStep: number, lastStep: number, plan: Planner): Sliced {
    const { walk, search, problem } = this;
    const { agents, range } = problem;
    const [from, to] = [firstStep * agents, (lastStep + 1) * agents];
    const old = walk.subarray(from, to);
    this.count(old, -1);
    search.clear();
    for (const v of old) search.addSource(v);
    // The margin holds the paths by which agents are in contact.
    const vertices = search.order.slice(0, search.expandTo(Math.max(range, agents >> 1))).sort();
    const part = this.partOn(vertices, old, from === 0, to === walk.length);
    yield 100 + vertices.length / 4;
    const fresh = (yield* plan(part, lastStep - firstStep)).map((place) => vertices[place]);
    this.count(fresh.length <= old.length ? fresh : old, 1);
    if (fresh.length > old.length) return;
    this.walk = new Int32Array(walk.length - old.length + fresh.length);
    this.walk.set(walk.subarray(0, from));
    this.walk.set(fresh, from);
    this.walk.set(walk.subarray(to), from + fresh.length);
    yield walk.length / 1000;
  }

  private partOn(vertices: Int32Array, old: Walk, isFirst: boolean, isLast: boolean): Problem {
    const { problem, visits } = this;
    const { agents, required, start, end, grid } = problem;
    const [entry, exit] = [old.subarray(0, agents), old.subarray(-agents)].map((team) =>
      team.map((v) => vertices.indexOf(v)),
    );
    return subproblem(problem, {
      vertices,
      required: Uint8Array.from(vertices, (v) => (visits[v] === 0 ? required[v] : 0)),
      start: isFirst && start.kind === "free" && end.kind !== "start" ? start : { kind: "fixed", vertices: entry },
      end: isLast && end.kind === "free" ? end : { kind: "within", vertices: exit },
      grid: grid && crop(grid, vertices),
    });
  }

  private count(walk: Walk, change: number): void {
    for (let i = 0; i < walk.length; i++) this.visits[walk[i]] += change;
  }
}
