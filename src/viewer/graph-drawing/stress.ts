import { IntList } from "../../base/int-list.ts";
import { Random } from "../../base/random.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import { degree, type Graph } from "../../graph/graph.ts";
import { clamp } from "../../graph/segments.ts";
import { clearEdges } from "./clearance.ts";
import { choosePivots, type Pivots, scaleByPivots } from "./pivots.ts";

const MOST_ROUNDS = 120;
const MOST_SCALING_PIVOTS = 40;
/** Each vertex keeps its true distance to about this many of its nearest. */
const NEAR_VERTICES = 24;

/**
 * Places a connected graph so that distances on the page are close to distances in the graph, doing about `work`
 * pair updates. Method: pivot scaling, then sparse stress majorization (Ortmann, Klimenta and Brandes, 2016).
 */
export function stressLayout(graph: Graph, work: number): Float64Array {
  const n = graph.vertexCount;
  const random = new Random(1);
  const affordable = Math.floor(work / (60 * n + graph.neighbors.length));
  const pivots = choosePivots(graph, Math.min(n, clamp(affordable, 8, 400)));
  const points = scaleByPivots(pivots, Math.min(pivots.vertices.length, MOST_SCALING_PIVOTS), random);
  fitToDistances(points, pivots);
  // Vertices with the same neighbours land on one spot, and would have no direction to part in.
  for (let i = 0; i < points.length; i++) points[i] += 0.1 * (random.fraction() - 0.5);

  const workPerRound = n * (pivots.vertices.length + NEAR_VERTICES) + graph.neighbors.length;
  const rounds = Math.min(MOST_ROUNDS, Math.floor(work / workPerRound));
  if (rounds > 0) relax(points, graph, pivots, rounds);
  clearEdges(points, graph, work);
  return points;
}

/** Scales the drawing until an edge is about one unit long. */
function fitToDistances(points: Float64Array, { vertices, distances }: Pivots): void {
  const pivot = vertices[0];
  let drawn = 0;
  let wanted = 0;
  for (let v = 0; 2 * v < points.length; v++) {
    drawn += Math.hypot(points[2 * v] - points[2 * pivot], points[2 * v + 1] - points[2 * pivot + 1]);
    wanted += distances[v * vertices.length];
  }
  if (drawn > 0) for (let i = 0; i < points.length; i++) points[i] *= wanted / drawn;
}

/** Moves each vertex in turn to the weighted mean of the places where its near vertices and the pivots want it. */
function relax(points: Float64Array, graph: Graph, { vertices, distances, shares }: Pivots, rounds: number): void {
  const n = graph.vertexCount;
  const count = vertices.length;
  const { ends, pairs } = count < n ? nearPairs(graph) : { ends: new Int32Array(n), pairs: new Int32Array(0) };
  for (let round = 0; round < rounds; round++) {
    for (let v = 0, pair = 0; v < n; v++) {
      let sumX = 0;
      let sumY = 0;
      let sumWeights = 0;
      for (let term = 0; term < count || pair < ends[v]; term++) {
        const u = term < count ? vertices[term] : pairs[pair++];
        const hops = term < count ? distances[v * count + term] : pairs[pair++];
        if (u === v) continue;
        // A pivot speaks for the vertices round it, but only for as many as can be near it seen from v.
        const weight = (term < count ? Math.min(shares[term], hops) : 1) / (hops * hops);
        const dx = points[2 * v] - points[2 * u];
        const dy = points[2 * v + 1] - points[2 * u + 1];
        const stretch = hops / (Math.sqrt(dx * dx + dy * dy) || 1);
        sumX += weight * (points[2 * u] + stretch * dx);
        sumY += weight * (points[2 * u + 1] + stretch * dy);
        sumWeights += weight;
      }
      points[2 * v] = sumX / sumWeights;
      points[2 * v + 1] = sumY / sumWeights;
    }
  }
}

/** For each v, its near vertices as `vertex, hops` pairs, which end at `ends[v]`. */
function nearPairs(graph: Graph): { ends: Int32Array; pairs: Int32Array } {
  const { vertexCount, offsets, neighbors } = graph;
  const search = new BreadthFirst(graph);
  const ends = new Int32Array(vertexCount);
  const pairs = new IntList();
  const isHub = (v: number): boolean => degree(graph, v) > 20 * NEAR_VERTICES;
  for (let v = 0; v < vertexCount; v++) {
    // Searching through a hub from each of its neighbours would take quadratic time.
    search.run(v, 1);
    if (!neighbors.subarray(offsets[v], offsets[v + 1]).some(isHub)) search.expandTo(4, NEAR_VERTICES);
    const kept = Math.min(search.reached, degree(graph, v) + 2 * NEAR_VERTICES);
    for (let i = 1; i < kept; i++) {
      pairs.pushPair(search.order[i], search.distance[search.order[i]]);
    }
    ends[v] = pairs.length;
  }
  return { ends, pairs: pairs.view() };
}
