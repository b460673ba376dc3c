import { IntList, indices } from "../../../base/int-list.ts";
import { runToEnd } from "../../../base/work.ts";
import { BreadthFirst } from "../../../graph/breadth-first.ts";
import { contactOf } from "../../../model/contact/index.ts";
import { type Problem, REACH_TOLERANCE } from "../../../model/problem.ts";
import { subproblem } from "../../../model/subproblem.ts";
import { MOST_AGENTS } from "../geometry.ts";
import { verticesToReach } from "../pieces.ts";
import { RelayTree } from "./relays.ts";

/** The pairs that the proof may look at. Past them it counts only what is too far even in the open. */
const MOST_EFFORT = 3e6;
/** A range that would do is looked for in steps of this factor, so many times. */
const RANGE_FACTOR = 1.2;
const RANGE_TRIES = 16;

/** Ground that no chain of the team's radios reaches from the base, which proves that there is no plan. */
export interface Shortfall {
  readonly vertices: number;
  /** False if there may be more of them. */
  readonly isExact: boolean;
  readonly example: number;
  /** A team that reaches all at this range, and a range at which this team does, where one was found. */
  readonly agents?: number;
  /** In edges under `path` contact, and otherwise in the units of the points. */
  readonly range?: number;
}

/** Undefined if there is no base, if all is in reach, or if that cannot be told. */
export function shortfallOf(problem: Problem): Shortfall | undefined {
  const { base, contact } = problem;
  if (!base) return undefined;
  return contact.kind === "path" ? alongPaths(problem, base.vertex) : inPlane(problem, contact.reach);
}

function alongPaths(problem: Problem, base: number): Shortfall | undefined {
  const { graph, agents, range } = problem;
  const wanted = verticesToReach(problem);
  const search = new BreadthFirst(graph);
  search.run(base);
  const beyond = search.order.filter((v) => wanted[v] === 1 && search.distance[v] > agents * range);
  if (beyond.length === 0) return undefined;
  const example = beyond[beyond.length - 1];
  const farthest = search.distance[example];
  const team = Math.ceil(farthest / range);
  const mends = { agents: team <= MOST_AGENTS ? team : undefined, range: Math.ceil(farthest / agents) };
  return { vertices: beyond.length, isExact: true, example, ...mends };
}

function inPlane(problem: Problem, reach: number): Shortfall | undefined {
  const { agents, contact, graph } = problem;
  const wanted = verticesToReach(problem);
  const treeOf = (rules: Problem, depth: number): RelayTree => runToEnd(RelayTree.build(rules, wanted, depth, "few"));
  if (treeOf(problem, agents).missing === 0) return undefined;
  const heard = heardWithin(problem, agents);
  const isHeard = heard ?? nearEnough(problem, agents * reach);
  const beyond = indices(wanted.length, (v) => wanted[v] === 1 && !isHeard[v]);
  if (beyond.length === 0) return undefined;

  const deepest = treeOf(problem, Math.min(MOST_AGENTS, graph.vertexCount));
  const team = deepest.depth.reduce((most, depth, v) => (wanted[v] ? Math.max(most, depth) : most), 0);
  let range: number | undefined;
  for (let tries = 1; range === undefined && contact.kind !== "path" && tries <= RANGE_TRIES; tries++) {
    const longer = Number((reach * RANGE_FACTOR ** tries).toPrecision(2));
    if (treeOf(subproblem(problem, { contact: { ...contact, reach: longer } }), agents).missing === 0) range = longer;
  }
  const example = beyond[beyond.length >> 1];
  return {
    vertices: beyond.length,
    isExact: !!heard,
    example,
    agents: deepest.missing === 0 ? team : undefined,
    range,
  };
}

/** 1 for each vertex within so many links of the base; undefined if that takes too long to find. */
function heardWithin(problem: Problem, links: number): Uint8Array | undefined {
  const contact = contactOf(problem);
  const isHeard = new Uint8Array(problem.graph.vertexCount);
  const reached = new IntList();
  const around = new IntList();
  const takeIn = (): void => {
    for (const v of around.view()) {
      if (!isHeard[v]) reached.push(v);
      isHeard[v] = 1;
    }
    around.length = 0;
  };
  contact.aroundBase(around);
  takeIn();
  for (let link = 1, head = 0; link < links; link++) {
    for (const end = reached.length; head < end && reached.length < isHeard.length; head++) {
      if (contact.effort > MOST_EFFORT) return undefined;
      contact.around(reached.items[head], around);
      takeIn();
    }
  }
  return isHeard;
}

function nearEnough({ graph, points = new Float64Array(0), base }: Problem, length: number): Uint8Array {
  const [x, y] = base?.point ?? [0, 0];
  const most = length * (1 + 2 * REACH_TOLERANCE);
  return new Uint8Array(graph.vertexCount).map((_, v) =>
    Number(Math.hypot(points[2 * v] - x, points[2 * v + 1] - y) <= most),
  );
}
