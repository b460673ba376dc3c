import type { Random } from "../../base/random.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Graph } from "../../graph/graph.ts";

/** A few vertices spread over a connected graph, which stand in for all the others when distances are measured. */
export interface Pivots {
  readonly vertices: Int32Array;
  /** From vertex v to pivot p, at `v * vertices.length + p`. */
  readonly distances: Float32Array;
  /** How many vertices have each pivot as their nearest. */
  readonly shares: Int32Array;
}

const POWER_ROUNDS = 100;

/** Picks each pivot as far as possible from those before it. */
export function choosePivots(graph: Graph, count: number): Pivots {
  const n = graph.vertexCount;
  const search = new BreadthFirst(graph);
  const vertices = new Int32Array(count);
  const distances = new Float32Array(n * count);
  const gap = new Int32Array(n).fill(n);
  const nearest = new Int32Array(n);
  for (let p = 0, farthest = 0; p < count; p++) {
    vertices[p] = farthest;
    search.run(farthest);
    farthest = 0;
    for (let v = 0; v < n; v++) {
      distances[v * count + p] = search.distance[v];
      if (search.distance[v] < gap[v]) {
        gap[v] = search.distance[v];
        nearest[v] = p;
      }
      if (gap[v] > gap[farthest]) farthest = v;
    }
  }
  const shares = new Int32Array(count);
  for (const p of nearest) shares[p]++;
  return { vertices, distances, shares };
}

/**
 * Places vertices so that far ones lie far apart, using the first `used` pivots; the longer axis runs across.
 * Method: pivot multidimensional scaling (Brandes and Pich, 2006).
 */
export function scaleByPivots({ vertices, distances }: Pivots, used: number, random: Random): Float64Array {
  const stride = vertices.length;
  const n = distances.length / stride;
  const columnMeans = new Float64Array(used);
  for (let v = 0; v < n; v++) for (let p = 0; p < used; p++) columnMeans[p] += distances[v * stride + p] ** 2 / n;

  const row = new Float64Array(used);
  const loadCentredRow = (v: number): void => {
    let mean = 0;
    for (let p = 0; p < used; p++) {
      row[p] = distances[v * stride + p] ** 2 - columnMeans[p];
      mean += row[p] / used;
    }
    for (let p = 0; p < used; p++) row[p] -= mean;
  };
  const products = Array.from(row, () => new Float64Array(used));
  for (let v = 0; v < n; v++) {
    loadCentredRow(v);
    for (let p = 0; p < used; p++) for (let q = 0; q < used; q++) products[p][q] += row[p] * row[q];
  }

  const across = leadingEigenvector(products, random);
  const down = leadingEigenvector(products, random, across);
  const points = new Float64Array(2 * n);
  for (let v = 0; v < n; v++) {
    loadCentredRow(v);
    points[2 * v] = dot(row, across);
    points[2 * v + 1] = dot(row, down);
  }
  // The projection stretches each axis by its singular value, where true distances need the root of that.
  for (const axis of [0, 1]) {
    let squares = 0;
    for (let i = axis; i < points.length; i += 2) squares += points[i] ** 2;
    for (let i = axis; i < points.length; i += 2) points[i] /= squares ** 0.25 || 1;
  }
  return points;
}

function leadingEigenvector(matrix: Float64Array[], random: Random, apartFrom?: Float64Array): Float64Array {
  let vector = Float64Array.from(matrix, () => random.fraction() - 0.5);
  for (let round = 0; round < POWER_ROUNDS; round++) {
    const next = Float64Array.from(matrix, (row) => dot(row, vector));
    if (apartFrom) {
      const shared = dot(next, apartFrom);
      for (let i = 0; i < next.length; i++) next[i] -= shared * apartFrom[i];
    }
    const length = Math.sqrt(dot(next, next)) || 1;
    vector = next.map((value) => value / length);
  }
  return vector;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
