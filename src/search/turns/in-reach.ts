import { IntList } from "../../base/int-list.ts";
import { findComponents, verticesOfComponent } from "../../graph/components.ts";
import { inducedSubgraph, placesOf } from "../../graph/graph.ts";
import { contactOf } from "../../model/contact/index.ts";
import type { Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import type { Task } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { anchorsOf } from "./team.ts";

export interface From {
  /** A valid plan. */
  readonly from?: Walk;
}

/** Makes a task that knows no base serve one robot with a base, on the ground that hears it. A team must hear it everywhere. */
export function inReachOfBase(task: Task<From>): Task<From> {
  return function* (problem, { from }, context) {
    if (!problem.base || problem.agents > 1) return yield* task(problem, { from }, context);
    const { graph, required, end } = problem;
    const around = new IntList();
    contactOf(problem).aroundBase(around);
    const heard = around.view().sort();
    const { starts, ends } = anchorsOf(problem, from?.subarray(-1));
    const needed = [...starts, ...ends, ...[...required.keys()].filter((v) => required[v])];
    const anchor = heard.indexOf(from?.[0] ?? needed[0]);
    if (anchor < 0) return;

    const components = findComponents(inducedSubgraph(graph, heard));
    const vertices = verticesOfComponent(components, components.componentOf[anchor]).map((i) => heard[i]);
    const places = placesOf(graph.vertexCount, vertices);
    if (vertices.length < 2 || needed.some((v) => places[v] < 0)) return;
    const part: Problem = subproblem(problem, {
      vertices,
      base: undefined,
      ...(end.kind === "within" && { end: { kind: "within", vertices: Int32Array.of(places[ends[0]]) } }),
    });
    const report = (walk: Walk): void => context.report(walk.map((v) => vertices[v]));
    yield* task(part, { from: from?.map((v) => places[v]) }, { ...context, report });
  };
}
