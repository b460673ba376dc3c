import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { searchAll } from "../../graph/breadth-first.ts";
import { isTree } from "../../graph/spanning-tree.ts";
import type { Problem } from "../../model/problem.ts";
import { rotated, shortest, type Walk } from "../../model/walk.ts";
import { greedyWalk } from "../construct/greedy.ts";
import { TreeRoutes } from "../construct/tree-routes.ts";
import { gateDistance, PASS, type Stops } from "./stops.ts";

/** The vertex of the stop with the most `distance` less `penalty`. */
function farthest({ vertexOf }: Stops, distance: Int32Array, penalty: (v: number) => number): number {
  let best = vertexOf[0];
  for (let i = 1; i < vertexOf.length; i++) {
    if (distance[vertexOf[i]] - penalty(vertexOf[i]) > distance[best] - penalty(best)) best = vertexOf[i];
  }
  return best;
}

/** The shortest of a given walk, a greedy one, and one round a spanning tree. */
export function* firstWalk(problem: Problem, stops: Stops, random: Random, given?: Walk): Sliced<Walk> {
  const { graph, gates } = stops;
  const round = yield* roundTree(stops, random);
  const walk = shortest([given, round, isTree(graph) ? undefined : yield* greedyWalk(problem, random)]) as Walk;
  // A closed walk may begin anywhere, and a tour begins at its gate.
  const gate = walk.findIndex((v) => gateDistance(gates[0], v) === 0);
  return gate > 0 ? rotated(walk, 1, gate) : walk;
}

/** On a tree, it is optimal. */
function* roundTree(stops: Stops, random: Random): Sliced<Walk> {
  const { graph, gates, vertexOf, count, stopOf } = stops;
  let search = gates[0].field;
  if (!search) {
    const anywhere = gates[1].field ?? (yield* searchAll(graph, [vertexOf[random.below(count)]]));
    search = yield* searchAll(graph, [farthest(stops, anywhere.distance, () => 0)]);
  }
  const tree = yield* TreeRoutes.of(
    search,
    farthest(stops, search.distance, (v) => gateDistance(gates[1], v)),
  );
  const isOpen = Uint8Array.from(stopOf, (stop) => Number(stop >= 0));
  const [walk, route] = [new IntList(), new IntList()];
  let here = search.order[0];
  walk.push(here);
  for (let left = count; left > 0; left--) {
    tree.findRoute(here, isOpen, route);
    while (route.length > 0) walk.push(route.pop());
    here = walk.last;
    isOpen[here] = 0;
    if (left % PASS === 0) yield PASS / 10;
  }
  for (const { field } = gates[1]; field && field.distance[here] > 0; walk.push(here)) here = field.parentOf(here);
  return walk.view();
}
