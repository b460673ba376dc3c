import type { Graph } from "../graph/graph.ts";
import type { Hypergraph } from "../graph/hypergraph.ts";
import type { MapSettings } from "./map-settings.ts";

export type { FieldSettings, MapSettings, Rings } from "./map-settings.ts";

/** A vertex as its owner names it. A grid cell is `"column,row"`, counted from the top left. */
export type VertexId = string | number;

/** The two-way map between vertex numbers and ids. */
export interface VertexNames {
  idOf(vertex: number): VertexId;
  /** The vertex with this id, or -1. Where no id matches exactly, `1` finds `"1"` and the other way round. */
  find(id: VertexId): number;
}

/** The place of every vertex on a rectangular grid. Edges join cells that share a side, though not all need exist. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  /** Each vertex's `row * width + column`. */
  readonly cellOf: Int32Array;
}

/** What blocks a line of sight: a raster of squares. Everything off the raster is blocked. */
export interface Walls {
  readonly width: number;
  readonly height: number;
  /** 1 for a blocked square, at `row * width + column`. */
  readonly blocked: Uint8Array;
  /** `[a, b, c, d, e, f]`: the point x, y lies in the column `floor(ax + by + c)` and the row `floor(dx + ey + f)`. */
  readonly toRaster: readonly [number, number, number, number, number, number];
}

/** A graph or hypergraph with its owner's names and geometry: what readers produce and the planner takes. */
export interface Network {
  readonly kind: "network";
  /** @internal For a hypergraph, the graph of vertices that share a hyperedge. */
  readonly graph: Graph;
  /** @internal */
  readonly hypergraph?: Hypergraph;
  /** @internal */
  readonly names: VertexNames;
  /** @internal Text to show beside an id. */
  readonly labels?: readonly (string | undefined)[];
  /** @internal `x0, y0, x1, y1, ...` in the input's frame: column and row on a grid map, metres on an occupancy map. */
  readonly coordinates?: Float64Array;
  /** @internal Present when the input is a map, whose vertices are named `"column,row"`. */
  readonly grid?: Grid;
  /** @internal Present where more is known of the walls than which cells are free. */
  readonly walls?: Walls;
  /** @internal Present when the grid was cut from an occupancy image or a field. */
  readonly mapSettings?: MapSettings;
  /** @internal Set where a graph's coordinates are known to be metres. */
  readonly unit?: "m";
  /** @internal `lon0, lat0, ...`, where a graph's file gave those. `coordinates` are then metres east and north. */
  readonly degrees?: Float64Array;
  /** @internal `tail0, head0, ...`: the edges of a route graph or a street graph that may be driven only that way. */
  readonly oneWay?: Int32Array;
}
