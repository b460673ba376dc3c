import { IntList } from "../../../base/int-list.ts";
import { findArc, type Graph, hasEdge } from "../../../graph/graph.ts";
import type { FractionalPlan } from "../local-flow.ts";
import { edgeScale } from "./matrix.ts";
import type { Program } from "./program.ts";

/** The fractional plan with its steps taken apart into moves along edges, in which flows can find depth cuts. */
export function asMoves({ space, rows }: Program): FractionalPlan {
  const { nodes: graph, tokens: agents, reverseArc } = space;
  const usage = new Float32Array(graph.neighbors.length);
  const ends = { nodes: [] as number[], masses: [] as number[] };
  const cross = (arc: number, use: number): void => {
    usage[Math.min(arc, reverseArc[arc])] += use;
  };
  for (const { kind, vertices, place, use } of rows) {
    if (use <= 0) continue;
    if (kind === "edge") cross(place, use * edgeScale(agents));
    else if (kind === "step") {
      for (const [agent, goal] of goalsOf(graph, vertices, agents).entries()) {
        if (goal !== vertices[agent]) cross(findArc(graph, vertices[agent], goal), use);
      }
    } else {
      ends.nodes.push(...vertices);
      ends.masses.push(...Array.from(vertices, () => (use * agents) / vertices.length));
    }
  }
  const arcs = new IntList();
  for (let arc = 0; arc < usage.length; arc++) if (arc < reverseArc[arc]) arcs.push(arc);
  return { arcs, usage, pools: [ends] };
}

/** Where each agent goes in a step. All wait who can, until an augmenting path needs them. */
function goalsOf(graph: Graph, step: Int32Array, agents: number): Int32Array {
  const from = step.subarray(0, agents);
  const to = step.subarray(agents);
  const goals = from.map((v) => (to.includes(v) ? v : -1));
  let tried = 0;
  const fill = (v: number): boolean => {
    const near = [...from.keys()].filter((agent) => from[agent] === v || hasEdge(graph, from[agent], v));
    const chosen =
      near.find((agent) => goals[agent] < 0) ??
      near.find((agent) => {
        if ((tried >> agent) & 1) return false;
        tried |= 1 << agent;
        return fill(goals[agent]);
      });
    if (chosen !== undefined) goals[chosen] = v;
    return chosen !== undefined;
  };
  for (const v of to) {
    tried = 0;
    if (!from.includes(v)) fill(v);
  }
  return goals;
}
