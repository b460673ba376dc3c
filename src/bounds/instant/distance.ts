import { BreadthFirst } from "../../graph/breadth-first.ts";
import { startVertices, surelyVisited, teamSpan } from "../../model/ends.ts";
import type { Problem } from "../../model/problem.ts";
import type { Witness } from "../../model/witness.ts";

/** The steps out to the farthest vertex that must be visited, and on to the end. O(n + m). */
export function distanceBound(problem: Problem): Witness {
  const { graph, start, end } = problem;
  const visited = surelyVisited(problem);
  const someVisited = visited.indexOf(1);
  if (someVisited < 0) return { steps: 0, argument: { method: "distance" } };
  const search = new BreadthFirst(graph);
  const distancesFrom = (sources: Int32Array): Int32Array => {
    search.runFrom(sources);
    return search.distance;
  };
  const toEnd = end.kind === "within" ? distancesFrom(end.vertices).slice() : undefined;

  let sources = startVertices(problem);
  if (start.kind === "free") {
    // Any two visits are at least their distance apart, whichever comes first; an outlying vertex makes that large.
    sources = Int32Array.of(search.farthestFrom(someVisited, visited));
  }
  const fromSources = distancesFrom(sources);
  const headStart = start.kind === "fixed" ? 0 : teamSpan(problem);
  let steps = 0;
  for (let v = 0; v < graph.vertexCount; v++) {
    if (visited[v] === 0) continue;
    const out = Math.max(0, fromSources[v] - headStart);
    let after = end.kind === "start" ? out : 0;
    if (toEnd) after = start.kind === "free" ? Math.min(toEnd[v], toEnd[sources[0]]) : toEnd[v];
    steps = Math.max(steps, out + after, toEnd ? toEnd[v] : 0);
  }
  return { steps, argument: { method: "distance", ...(start.kind === "free" && { from: sources[0] }) } };
}
