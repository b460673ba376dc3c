import { IntList } from "../../base/int-list.ts";
import { findComponents, verticesOfComponent } from "../../graph/components.ts";
import { inducedSubgraph, placesOf } from "../../graph/graph.ts";
import { contactOf } from "../../model/contact/index.ts";
import type { Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import type { Walk } from "../../model/walk.ts";
import { anchorsOf } from "./team.ts";

/** A problem on a part of the graph, and the way of its walks from the whole graph's numbers and back. */
export interface Reach {
  readonly problem: Problem;
  /** False if the part lacks a vertex that a plan needs. */
  readonly isWhole: boolean;
  inward(walk: Walk): Walk | undefined;
  outward(walk: Walk): Walk;
}

/** One robot with a base is one without, on the ground that hears it. A team must hear it everywhere. */
export function inReachOfBase(problem: Problem): Reach {
  const same = (walk: Walk): Walk => walk;
  if (!problem.base || problem.agents > 1) return { problem, isWhole: true, inward: same, outward: same };
  const none = { problem, isWhole: false, inward: () => undefined, outward: same };
  const { graph, required, end } = problem;
  const around = new IntList();
  contactOf(problem).aroundBase(around);
  const heard = around.view().sort();
  const { starts, ends } = anchorsOf(problem);
  const needed = [...starts, ...ends, ...[...required.keys()].filter((v) => required[v])];
  const anchor = heard.indexOf(needed[0]);
  if (anchor < 0) return none;

  const components = findComponents(inducedSubgraph(graph, heard));
  const vertices = verticesOfComponent(components, components.componentOf[anchor]).map((i) => heard[i]);
  const places = placesOf(graph.vertexCount, vertices);
  if (vertices.length < 2 || needed.some((v) => places[v] < 0)) return none;
  const dock = end.kind === "within" && {
    end: { ...end, vertices: end.vertices.map((v) => places[v]).filter((v) => v >= 0) },
  };
  return {
    problem: subproblem(problem, { vertices, base: undefined, ...dock }),
    isWhole: true,
    inward: (walk) => walk.map((v) => places[v]),
    outward: (walk) => walk.map((v) => vertices[v]),
  };
}
