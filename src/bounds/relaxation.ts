import { BreadthFirst } from "../graph/breadth-first.ts";
import { teamSpan } from "../model/ends.ts";
import type { Feature } from "../model/features.ts";
import { type Problem, withoutNames } from "../model/problem.ts";
import { subproblem } from "../model/subproblem.ts";

/** The rules that {@link relaxed} leaves, apart from the model. A bound lists those of them that its proof covers. */
export const ENDS: readonly Feature[] = ["start", "return", "end-within"];
export const ENDS_RANGE_AND_TARGETS: readonly Feature[] = [...ENDS, "range", "targets"];

/**
 * A problem under fewer kinds of rule, of which every plan of `problem` is a plan too; so its bounds are the problem's.
 * A rule that is not named here carries over, and turns off each bound that does not list it.
 */
export function relaxed(problem: Problem): Problem {
  const loose = subproblem(problem, {
    range: longestLink(problem),
    contact: { kind: "path" },
    base: undefined,
    driving: undefined,
    end: withoutNames(problem.end),
  });
  if (loose.end.kind !== "holding") return loose;
  const ball = new BreadthFirst(loose.graph);
  const vertices = ball.order.slice(0, ball.run(loose.end.vertex, teamSpan(loose))).sort();
  return subproblem(loose, { required: loose.required.with(loose.end.vertex, 1), end: { kind: "within", vertices } });
}

/** Whether {@link relaxed} keeps the configurations, and the steps between them, as they are. */
export function keepsConfigurations({ contact, base }: Problem): boolean {
  return contact.kind === "path" && !base;
}

/** A range by path at which the team alone is always connected. */
function longestLink({ graph, agents, range, contact, base }: Problem): number {
  if (agents === 1) return 1;
  // Radios may hear each other across a wall, however long the way round it.
  if (contact.kind !== "path") return graph.vertexCount;
  return base ? 2 * range : range;
}
