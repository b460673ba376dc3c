import { BreadthFirst } from "../graph/breadth-first.ts";
import { distanceToSegment } from "../graph/segments.ts";
import type { VertexId } from "../network/network.ts";
import type { Routes } from "../planner/routes/waypoints.ts";
import { wholeProblem } from "../planner/rules.ts";
import type { Point } from "../site/ground/frame.ts";
import { distanceToRings, forbiddenGround } from "../site/ground/rings.ts";
import type { CellNetwork } from "../site/roadmap/cut-cells.ts";
import { centreOf } from "../site/roadmap/places.ts";

/** The corners of a shortest way between two cells, pulled straight where that keeps clear of all that is forbidden. */
export function wayHome({ network, rules, robots }: Routes, from: VertexId, to: VertexId): Point[] {
  const cells = network as CellNetwork;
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
  const isOpen = (a: Point, b: Point): boolean =>
    forbiddenGround(mapSettings).every(
      (rings) => distanceToRings(rings, a, b) > Math.max(0, mapSettings.robotRadius - 1e-6),
    ) && blocked.every((point) => distanceToSegment(point, a, b) > mapSettings.cell - 1e-6);
  const points = path.map((v) => centreOf(cells, v));
  const way = [points[0]];
  for (let i = 1; i < points.length; i++)
    if (!points[i + 1] || !isOpen(way[way.length - 1], points[i + 1])) way.push(points[i]);
  return way;
}
