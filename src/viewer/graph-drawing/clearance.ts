import type { Graph } from "../../graph/graph.ts";
import { clamp } from "../../graph/segments.ts";

/** The room that a vertex wants from other edges and vertices, where an edge is about one unit long. */
const CLEARANCE = 0.3;
const DIRECTIONS = 12;
const ROUNDS = 40;

/**
 * Moves the vertices of a small drawing off the edges that pass through them. Stress alone leaves them there in
 * symmetric graphs such as Petersen's. Each vertex in turn takes the best of a few moves, which shrink by the round.
 * It does nothing where that would take more than `work` distances.
 */
export function clearEdges(points: Float64Array, graph: Graph, work: number): void {
  if (2 * ROUNDS * DIRECTIONS * graph.vertexCount * graph.neighbors.length > work) return;
  const home = points.slice();
  const costAt = (v: number, x: number, y: number): number => {
    points[2 * v] = x;
    points[2 * v + 1] = y;
    return crowding(points, graph, v) + 0.02 * ((x - home[2 * v]) ** 2 + (y - home[2 * v + 1]) ** 2);
  };
  for (let round = 0; round < ROUNDS; round++) {
    const reach = 0.4 * 0.92 ** round;
    for (let v = 0; v < graph.vertexCount; v++) {
      if (crowding(points, graph, v) === 0) continue;
      const [x, y] = [points[2 * v], points[2 * v + 1]];
      let best = { x, y, cost: costAt(v, x, y) };
      for (let i = 0; i < DIRECTIONS; i++) {
        const angle = round + (2 * Math.PI * i) / DIRECTIONS;
        const [toX, toY] = [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
        const cost = costAt(v, toX, toY);
        if (cost < best.cost) best = { x: toX, y: toY, cost };
      }
      points.set([best.x, best.y], 2 * v);
    }
  }
}

/** How far v intrudes on other vertices and edges, and its edges on other vertices. */
function crowding(points: Float64Array, { vertexCount, offsets, neighbors }: Graph, v: number): number {
  const shortfall = (gap: number): number => (gap < CLEARANCE ? (CLEARANCE - gap) ** 3 / CLEARANCE : 0);
  let sum = 0;
  for (let u = 0; u < vertexCount; u++) {
    if (u === v) continue;
    sum += 2 * shortfall(0.6 * gapToEdge(points, v, u, u));
    for (let arc = offsets[u]; arc < offsets[u + 1] && neighbors[arc] < u; arc++) {
      if (neighbors[arc] !== v) sum += shortfall(gapToEdge(points, v, u, neighbors[arc]));
    }
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      if (neighbors[arc] !== u) sum += shortfall(gapToEdge(points, u, v, neighbors[arc]));
    }
  }
  return sum;
}

/** The distance from vertex v to the segment between a and b. */
function gapToEdge(points: Float64Array, v: number, a: number, b: number): number {
  const x = points[2 * v] - points[2 * a];
  const y = points[2 * v + 1] - points[2 * a + 1];
  const dx = points[2 * b] - points[2 * a];
  const dy = points[2 * b + 1] - points[2 * a + 1];
  const share = clamp((x * dx + y * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.sqrt((x - share * dx) ** 2 + (y - share * dy) ** 2);
}
