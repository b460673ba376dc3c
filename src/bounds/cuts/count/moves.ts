import { IntList } from "../../../base/int-list.ts";
import { findArc } from "../../../graph/graph.ts";
import { StepAssignment } from "../../../model/assignment/hungarian.ts";
import type { FractionalPlan } from "../local-flow.ts";
import { edgeScale } from "./matrix.ts";
import type { Program } from "./program.ts";

/** The fractional plan with its steps taken apart into moves along edges, in which flows can find depth cuts. */
export function asMoves({ space, rows }: Program): FractionalPlan {
  const { nodes: graph, tokens: agents, reverseArc } = space;
  const usage = new Float32Array(graph.neighbors.length);
  const ends = { nodes: [] as number[], masses: [] as number[] };
  const assignment = new StepAssignment(space.problem);
  const cross = (arc: number, use: number): void => {
    usage[Math.min(arc, reverseArc[arc])] += use;
  };
  for (const { kind, vertices, place, use } of rows) {
    if (use <= 0) continue;
    if (kind === "edge") cross(place, use * edgeScale(agents));
    else if (kind === "step") {
      const tracks = vertices.slice();
      assignment.arrange(tracks, agents);
      for (const [agent, goal] of tracks.subarray(agents).entries()) {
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
