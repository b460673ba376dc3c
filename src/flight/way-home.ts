import { BreadthFirst } from "../graph/breadth-first.ts";
import { distanceToSegment } from "../graph/segments.ts";
import type { VertexId } from "../network/network.ts";
import type { PlaceNetwork } from "../planner/fitted/network.ts";
import type { Routes } from "../planner/routes/waypoints.ts";
import { wholeProblem } from "../planner/rules.ts";
import { Clearance } from "../site/ground/clearance.ts";
import type { Point } from "../site/ground/frame.ts";
import { imageUnder } from "../site/roadmap/cells.ts";
import { centreOf } from "../site/roadmap/places.ts";

/** The corners of a way along the cells, or along a fitted plan's own moves, pulled straight where that is open. */
export function wayHome({ network, rules, robots }: Routes, from: VertexId, to: VertexId): Point[] {
  const cells = network as PlaceNetwork;
  const { names, mapSettings } = cells;
  if (from === to) return [centreOf(cells, names.find(to))];
  const { graph } = wholeProblem(network, robots, rules);
  const search = new BreadthFirst(graph);
  search.run(names.find(to));
  const path = [names.find(from)];
  for (let left = search.distance[path[0]] - 1; left >= 0; left--) {
    const v = path[path.length - 1];
    path.push(
      graph.neighbors.subarray(graph.offsets[v], graph.offsets[v + 1]).filter((u) => search.distance[u] === left)[0],
    );
  }
  const blocked = (rules.block ?? []).map((id) => centreOf(cells, names.find(id)));
  const clearance = new Clearance(imageUnder(cells), mapSettings);
  const isOpen = (a: Point, b: Point): boolean =>
    clearance.isClear(a, b) && blocked.every((point) => distanceToSegment(point, a, b) > mapSettings.cell - 1e-6);
  const points = path.map((v) => centreOf(cells, v));
  const way = [points[0]];
  for (let at = 0; at < points.length - 1; way.push(points[at])) {
    const from = at;
    at = points.findLastIndex((point, i) => i === from + 1 || isOpen(points[from], point));
  }
  return way;
}
