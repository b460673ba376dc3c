// What a replay page carries. Only the script inside the same page reads it, so it is no format to keep.

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { IntList } from "../base/int-list.ts";
import { buildGraph, endsOfEdges, type Graph, hasEdge, placesOf } from "../graph/graph.ts";
import { gridNetwork } from "../network/grid-network.ts";
import type { Grid } from "../network/network.ts";
import { gridLayout, type Layout } from "./layout.ts";
import type { PlanView } from "./plan-view.ts";

export interface Replay {
  readonly title: string;
  readonly layout: Layout;
  readonly plan: PlanView;
  /** On a page that follows a run, the number of this plan in it. */
  readonly livePlan?: number;
}

/** A replay without what the page can work out. */
interface Compact extends Omit<Replay, "layout"> {
  readonly layout: Omit<Layout, "graph" | "points">;
  /** A graph's edges and points; or, on a grid, each pair of free cells side by side that has no edge. */
  readonly shape: { readonly ends: Int32Array; readonly points: Float32Array } | { readonly barriers: Int32Array };
}

const ARRAYS = { Uint8Array, Int32Array, Float32Array, Float64Array };

/** As JSON, with each typed array as short text. */
export function packReplay({ layout: { graph, points, ...layout }, plan, ...rest }: Replay): string {
  const { grid } = layout;
  const compact: Compact = {
    ...rest,
    layout,
    shape: grid ? { barriers: barriersOf(graph, grid) } : { ends: transpose(endsOfEdges(graph), 2), points },
    // Agent by agent and in cell numbers, a straight lane is one run.
    plan: withTables(plan, plan.agents, (v) => grid?.cellOf[v] ?? v),
  };
  return JSON.stringify(compact, (_, value) => {
    const type = Object.entries(ARRAYS).find(([, kind]) => value instanceof kind)?.[0];
    if (!type) return value;
    if (!type.startsWith("Float")) return { type, packed: packIntegers(value) };
    // Floats are points, and go by their bits: the like words of all x, then of all y.
    const words = new Int32Array(value.slice().buffer);
    return { type, packed: packIntegers(transpose(words, value.BYTES_PER_ELEMENT / 2)) };
  });
}

export function unpackReplay(text: string): Replay {
  const { layout, shape, plan, ...rest }: Compact = JSON.parse(text, (_, value) => {
    if (value?.packed === undefined) return value;
    const kind = ARRAYS[value.type as keyof typeof ARRAYS];
    const words = unpackIntegers(value.packed);
    if (!value.type.startsWith("Float")) return new kind(words);
    return new kind(transpose(words, words.length / (kind.BYTES_PER_ELEMENT / 2)).buffer);
  });
  const { grid, gridAngle } = layout;
  const vertexAt = grid && placesOf(grid.width * grid.height, grid.cellOf);
  const { graph, points } =
    "barriers" in shape
      ? gridLayout(graphOfGrid(grid as Grid, new Set(shape.barriers)), grid as Grid, gridAngle)
      : {
          graph: buildGraph(shape.points.length / 2, transpose(shape.ends, shape.ends.length / 2)),
          points: shape.points,
        };
  return {
    ...rest,
    layout: { ...layout, graph, points },
    plan: withTables(plan, plan.steps + 1, (cell) => vertexAt?.[cell] ?? cell),
  };
}

/** The plan with its tables of steps and agents transposed, and its places renumbered. */
function withTables(plan: PlanView, columns: number, renumber: (place: number) => number): PlanView {
  const { tracks, timetable } = plan;
  return {
    ...plan,
    tracks: transpose(tracks.map(renumber), columns),
    timetable: timetable && {
      ...timetable,
      departures: transpose(timetable.departures, columns),
      arrivals: transpose(timetable.arrivals, columns),
    },
  };
}

function transpose<Table extends Int32Array | Uint8Array>(
  table: Table,
  columns: number,
): Table & { buffer: ArrayBuffer } {
  const rows = table.length / columns;
  return table.map((_, at) => table[(at % rows) * columns + Math.floor(at / rows)]) as Table & { buffer: ArrayBuffer };
}

const barrierBetween = (cell: number, rightOrBelow: number): number => 2 * cell + Number(rightOrBelow > cell + 1);

function barriersOf(graph: Graph, { width, height, cellOf }: Grid): Int32Array {
  const vertexAt = placesOf(width * height, cellOf);
  const barriers = new IntList();
  cellOf.forEach((cell, v) => {
    for (const next of (cell + 1) % width === 0 ? [cell + width] : [cell + 1, cell + width]) {
      if (vertexAt[next] >= 0 && !hasEdge(graph, v, vertexAt[next])) barriers.push(barrierBetween(cell, next));
    }
  });
  return barriers.view();
}

function graphOfGrid({ width, height, cellOf }: Grid, barriers: ReadonlySet<number>): Graph {
  const free = new Uint8Array(width * height);
  for (const cell of cellOf) free[cell] = 1;
  return gridNetwork(width, height, free, (cell, next) => !barriers.has(barrierBetween(cell, next))).graph;
}

/** Maps and tracks are full of equal differences, which deflate well once the like bytes lie together. */
export function packIntegers(values: ArrayLike<number>): string {
  const differences = Int32Array.from(values, (value, at) => value - (values[at - 1] ?? 0));
  return btoa(strFromU8(deflateSync(transpose(new Uint8Array(differences.buffer), 4)), true));
}

export function unpackIntegers(text: string): Int32Array {
  const bytes = inflateSync(strToU8(atob(text), true));
  const values = new Int32Array(transpose(bytes, bytes.length / 4).buffer);
  for (let at = 1; at < values.length; at++) values[at] += values[at - 1];
  return values;
}
