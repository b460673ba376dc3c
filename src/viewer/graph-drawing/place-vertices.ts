import { groupByKey } from "../../base/int-list.ts";
import { findComponents } from "../../graph/components.ts";
import { edgeCount, type Graph, inducedSubgraph, placesOf } from "../../graph/graph.ts";
import { boxAround, padBox } from "../geometry.ts";
import { stressLayout } from "./stress.ts";
import { treeLayout } from "./tree.ts";

/** Pair updates for the whole graph: about a second. */
const STRESS_WORK = 30_000_000;

/**
 * Gives each vertex a place, as `x0, y0, x1, y1, ...`, with near vertices about one unit apart.
 * The input's own coordinates, whose y runs up, are used unless some are missing or all are the same.
 */
export function layOut(graph: Graph, coordinates?: Float64Array): Float32Array {
  const points = coordinates && isDrawable(coordinates) ? coordinates.map(flipY) : layOutComponents(graph);
  return Float32Array.from(normalise(points, graph));
}

const flipY = (value: number, i: number): number => (i % 2 === 1 ? -value : value);

export function isDrawable(coordinates: Float64Array): boolean {
  const { width, height } = boxAround(coordinates);
  return Number.isFinite(width + height) && width + height > 0;
}

/** Lays out each component alone, and sets them in rows, the largest first. */
function layOutComponents(graph: Graph): Float64Array {
  const { componentOf, sizes } = findComponents(graph);
  const { offsets, members } = groupByKey(componentOf, sizes.length);
  const places = placesOf(graph.vertexCount, members).map((at, v) => at - offsets[componentOf[v]]);
  const parts = Array.from(sizes, (size, component) => members.subarray(offsets[component], offsets[component] + size))
    .sort((a, b) => b.length - a.length)
    .map((vertices) => {
      const part = inducedSubgraph(graph, vertices, places);
      const work = (STRESS_WORK * vertices.length) / graph.vertexCount;
      const points = normalise(edgeCount(part) < vertices.length ? treeLayout(part) : stressLayout(part, work), part);
      return { vertices, points, box: padBox(boxAround(points), 0.75) };
    });

  const rowWidth = 1.5 * Math.sqrt(parts.reduce((area, { box }) => area + box.width * box.height, 0));
  const placed = new Float64Array(2 * graph.vertexCount);
  let [left, top, bottom] = [0, 0, 0];
  for (const { vertices, points, box } of parts) {
    if (left + box.width > rowWidth) [left, top] = [0, bottom];
    vertices.forEach((v, i) => {
      placed[2 * v] = left + points[2 * i] - box.x;
      placed[2 * v + 1] = top + points[2 * i + 1] - box.y;
    });
    left += box.width;
    bottom = Math.max(bottom, top + box.height);
  }
  return placed;
}

/** Moves the drawing to the origin, where 32-bit floats are finest, and makes its usual spacing the unit. */
function normalise(points: Float64Array, graph: Graph): Float64Array {
  const { x, y, width, height } = boxAround(points);
  const n = graph.vertexCount;
  // A dense graph has long edges but little room for each vertex.
  const room = Math.max(Math.sqrt((width * height) / n), (width + height) / n);
  const unit = Math.min(medianEdgeLength(points, graph), room) || 1;
  return points.map((value, i) => (value - (i % 2 === 0 ? x : y)) / unit);
}

/** Of a sample of the edges that have a length; infinite if none has. */
function medianEdgeLength(points: Float64Array, { vertexCount, offsets, neighbors }: Graph): number {
  const lengths: number[] = [];
  for (let u = 0; u < vertexCount; u += Math.ceil(vertexCount / 2000)) {
    for (const v of neighbors.subarray(offsets[u], Math.min(offsets[u + 1], offsets[u] + 8))) {
      const length = Math.hypot(points[2 * u] - points[2 * v], points[2 * u + 1] - points[2 * v + 1]);
      if (length > 0) lengths.push(length);
    }
  }
  return lengths.sort((a, b) => a - b)[lengths.length >> 1] ?? Infinity;
}
