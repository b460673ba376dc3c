import { groupByKey } from "../../base/int-list.ts";
import { ITEMS_PER_UNIT, type Sliced } from "../../base/work.ts";
import { BreadthFirst, middleOf } from "../../graph/breadth-first.ts";
import { extentOf } from "../../graph/segments.ts";
import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { cutIntoCells } from "./centres.ts";
import { DistanceTable, FAR } from "./distances.ts";
import { Landmarks } from "./landmarks.ts";
import { Links } from "./links.ts";
import { Turning } from "./turning.ts";

export const MOST_AGENTS = 256;

/** The moves need distances up to about this. */
const MOVE_RADIUS = 12;
/** The distances that a table of the whole graph may hold, and the least for each vertex. */
const MOST_DISTANCES = 2e7;
const LEAST_ROW = 450;
/** A cell of this radius is a few blocks of the table. */
const BLOCK_RADIUS = 6;
const SAMPLES = 16;

/** What one thread knows of a problem's geometry. */
export interface Geometry {
  readonly problem: Problem;
  readonly table: DistanceTable;
  /** The radius up to which the table is meant to be exact. */
  readonly radius: number;
  readonly span: number;
  readonly links: Links;
  readonly turning: Turning;
}

const built = new WeakMap<Problem, Geometry>();

export function* geometryOf(problem: Problem): Sliced<Geometry> {
  const known = built.get(problem);
  if (known) return known;
  const { graph, contact, range } = problem;
  const n = graph.vertexCount;
  const { centres, cellOf } = yield* cutIntoCells(graph, BLOCK_RADIUS, 0);
  const { members } = groupByKey(cellOf, centres.length);
  const canBreak = contactCanBreak(problem);
  const rowSize = Math.min(n, Math.max(LEAST_ROW, Math.floor(MOST_DISTANCES / n)));
  const search = new BreadthFirst(graph);
  let fits = range < FAR;
  for (let i = 0; fits && canBreak && rowSize < n && i < SAMPLES; i++) {
    fits = search.run(members[Math.floor((i * n) / SAMPLES)], range) <= 2 * rowSize;
  }
  const radius = canBreak && fits ? Math.max(MOVE_RADIUS, range) : MOVE_RADIUS;
  const table = new DistanceTable(graph, members, radius, 2 * rowSize);
  const landmarks = canBreak && !fits && contact.kind === "path" ? yield* Landmarks.build(graph, range) : undefined;
  const links = new Links(problem, table, canBreak, landmarks);
  const geometry = { problem, table, radius, span: spanOf(problem), links, turning: new Turning(problem) };
  built.set(problem, geometry);
  return geometry;
}

/** Fills the table's rows for the vertices of a walk and their neighbours. */
export function* prepareRound({ problem, table, links }: Geometry, walk: Walk): Sliced {
  const { offsets, neighbors } = problem.graph;
  table.makeRoom();
  if (links.isPath && links.base >= 0) table.prepare(links.base);
  const isDone = new Uint8Array(problem.graph.vertexCount);
  let counted = table.effort;
  for (const v of walk) {
    if (isDone[v]) continue;
    isDone[v] = 1;
    table.prepare(v);
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) table.prepare(neighbors[arc]);
    if (table.effort - counted < 30_000) continue;
    yield (table.effort - counted) / (2 * ITEMS_PER_UNIT);
    counted = table.effort;
  }
}

/** About how many edges a link can span. */
export function spanOf(problem: Problem): number {
  const { graph, contact, range } = problem;
  const edges = contact.kind === "path" ? range : Math.ceil(contact.reach / new Turning(problem).edgeLength);
  return Math.min(graph.vertexCount, edges);
}

/** False only if every configuration is in contact. */
export function contactCanBreak({ graph, agents, base, contact, range, points }: Problem): boolean {
  if (agents === 1 && !base) return false;
  if (contact.kind === "sight") return true;
  if (contact.kind === "straight") {
    const [left, top, right, bottom] = extentOf([...extentOf(points ?? []), ...(base?.point ?? [])]);
    return Math.hypot(right - left, bottom - top) > contact.reach;
  }
  // No two vertices are further apart than twice the eccentricity of any one, and a central one's is the least.
  const search = new BreadthFirst(graph);
  const path = search.longPath();
  return path.length - 1 > range || 2 * search.distance[search.farthestFrom(middleOf(path))] > range;
}
