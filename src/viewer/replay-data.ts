// What a replay page carries. Only the script inside the same page reads it, so it is no format to keep.

import { IntList } from "../base/int-list.ts";
import { buildGraph, type Graph, hasEdge, placesOf } from "../graph/graph.ts";
import { gridNetwork } from "../network/grid-network.ts";
import type { Grid } from "../network/network.ts";
import { packIntegers, unpackIntegers } from "./integer-text.ts";
import { gridLayout, type Layout } from "./layout.ts";
import type { MapImage } from "./map-image.ts";
import type { PlanView } from "./plan-view.ts";

export interface Replay {
  readonly title: string;
  readonly layout: Layout;
  readonly planView: PlanView;
}

/** T with the named lists of integers as text. */
type Packed<T, Lists extends keyof T> = Omit<T, Lists> & Record<Lists, string>;

interface PackedGrid extends Packed<Grid, "cellOf"> {
  /** Each pair of free cells side by side that has no edge. */
  readonly barriers: string;
}

interface PackedGraph {
  readonly ends: string;
  readonly points: string;
}

export interface ReplayData {
  readonly title: string;
  readonly layout: Omit<Layout, "graph" | "points" | "grid" | "picture">;
  readonly ground: PackedGrid | PackedGraph;
  readonly picture?: Packed<MapImage, "ink">;
  readonly planView: Packed<PlanView, "tracks" | "roles">;
}

export function packReplay({ title, layout, planView }: Replay): ReplayData {
  const { graph, points, grid, picture, ...plain } = layout;
  // Agent by agent and in cell numbers, a straight lane is one run.
  const places = grid ? planView.tracks.map((v) => grid.cellOf[v]) : planView.tracks;
  return {
    title,
    layout: plain,
    ground: grid ? packGrid(graph, grid) : packGraph(graph, points),
    picture: picture && { ...picture, ink: packIntegers(picture.ink) },
    planView: {
      ...planView,
      tracks: packIntegers(transpose(places, planView.agents)),
      roles: packIntegers(planView.roles),
    },
  };
}

export function unpackReplay({ title, layout, ground, picture, planView }: ReplayData): Replay {
  const shape: Pick<Layout, "graph" | "points" | "grid"> =
    "cellOf" in ground ? unpackGrid(ground) : unpackGraph(ground);
  const vertexAt = shape.grid && placesOf(shape.grid.width * shape.grid.height, shape.grid.cellOf);
  const places = transpose(unpackIntegers(planView.tracks), planView.steps + 1);
  const bytesOf = (text: string): Uint8Array => new Uint8Array(unpackIntegers(text));
  return {
    title,
    layout: { ...shape, ...layout, picture: picture && { ...picture, ink: bytesOf(picture.ink) } },
    planView: {
      ...planView,
      tracks: vertexAt ? places.map((cell) => vertexAt[cell]) : places,
      roles: bytesOf(planView.roles),
    },
  };
}

function transpose(table: Int32Array, columns: number): Int32Array {
  const rows = table.length / columns;
  return table.map((_, at) => table[(at % rows) * columns + Math.floor(at / rows)]);
}

const barrierBetween = (cell: number, rightOrBelow: number): number => 2 * cell + Number(rightOrBelow > cell + 1);

function packGrid(graph: Graph, { width, height, cellOf }: Grid): PackedGrid {
  const vertexAt = placesOf(width * height, cellOf);
  const barriers = new IntList();
  cellOf.forEach((cell, v) => {
    for (const next of (cell + 1) % width === 0 ? [cell + width] : [cell + 1, cell + width]) {
      if (vertexAt[next] >= 0 && !hasEdge(graph, v, vertexAt[next])) barriers.push(barrierBetween(cell, next));
    }
  });
  return { width, height, cellOf: packIntegers(cellOf), barriers: packIntegers(barriers.view()) };
}

function unpackGrid({ width, height, ...lists }: PackedGrid): Layout {
  const cellOf = unpackIntegers(lists.cellOf);
  const barriers = new Set(unpackIntegers(lists.barriers));
  const free = new Uint8Array(width * height);
  for (const cell of cellOf) free[cell] = 1;
  const { graph } = gridNetwork(width, height, free, (cell, next) => !barriers.has(barrierBetween(cell, next)));
  return gridLayout(graph, { width, height, cellOf });
}

function packGraph({ vertexCount, offsets, neighbors }: Graph, points: Float32Array): PackedGraph {
  const ends = new IntList(neighbors.length);
  for (let u = 0; u < vertexCount; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1] && neighbors[arc] < u; arc++) {
      ends.push(u);
      ends.push(neighbors[arc]);
    }
  }
  const bits = new Int32Array(points.buffer, points.byteOffset, points.length);
  return { ends: packIntegers(transpose(ends.view(), 2)), points: packIntegers(transpose(bits, 2)) };
}

function unpackGraph(packed: PackedGraph): Pick<Layout, "graph" | "points"> {
  const [ends, bits] = [packed.ends, packed.points].map(unpackIntegers).map((list) => transpose(list, list.length / 2));
  return { graph: buildGraph(bits.length / 2, ends), points: new Float32Array(bits.buffer) };
}
