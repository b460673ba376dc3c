import type { Graph } from "../graph/graph.ts";
import { toImage, toWorld } from "../maps/frame.ts";
import type { OccupancyMap } from "../maps/occupancy-map.ts";
import type { Grid, MapSettings, Network } from "../network/network.ts";
import { type Box, boxAround, type Point, padBox } from "./geometry.ts";
import { layOut } from "./graph-drawing/place-vertices.ts";
import { type MapImage, mapImageOf } from "./map-image.ts";

/** The ground that a plan is drawn on. It is plain data, so it can be posted from a worker. */
export interface Layout {
  readonly graph: Graph;
  /** `x0, y0, x1, y1, ...`. A unit is a cell's side, or the usual gap between near vertices. */
  readonly points: Float32Array;
  readonly bounds: Box;
  readonly grid?: Grid;
  /** Each vertex's id. Absent on a grid, whose ids follow from `grid`. */
  readonly ids?: readonly string[];
  /** Text to show for a vertex where the input has any, else "". */
  readonly labels?: readonly string[];
  /** Present for a hypergraph. */
  readonly hyperedgeCount?: number;
  readonly frame?: WorldFrame;
  readonly picture?: MapImage;
}

/** How a layout lies in a robot's world. */
export interface WorldFrame {
  readonly metresPerUnit: number;
  /** The world x, y and yaw of the layout's point 0, 0. */
  readonly origin: MapSettings["origin"];
}

export function layoutOf(network: Network, image?: OccupancyMap): Layout {
  const { graph, grid, names, labels, coordinates, mapSettings } = network;
  if (!grid) {
    const points = layOut(graph, coordinates);
    const ids = Array.from({ length: graph.vertexCount }, (_, v) => String(names.idOf(v)));
    return {
      graph,
      points,
      bounds: padBox(boxAround(points), 0.6),
      ids,
      labels: labels && ids.map((id, v) => (labels[v] === id ? "" : (labels[v] ?? ""))),
      hyperedgeCount: network.hypergraph?.hyperedgeCount,
    };
  }
  const layout = gridLayout(graph, grid);
  if (!mapSettings || !coordinates || graph.vertexCount === 0) return layout;
  const frame = frameThrough(pointOf(layout, 0), [coordinates[0], coordinates[1]], mapSettings);
  if (!image) return { ...layout, frame };
  const picture = mapImageOf(image, placeOfImage(image, frame, mapSettings));
  return { ...layout, frame, picture, bounds: picture.box };
}

export function gridLayout(graph: Graph, grid: Grid): Layout {
  const { width, height, cellOf } = grid;
  const points = new Float32Array(2 * cellOf.length);
  for (let v = 0; v < cellOf.length; v++) {
    points[2 * v] = (cellOf[v] % width) + 0.5;
    points[2 * v + 1] = Math.floor(cellOf[v] / width) + 0.5;
  }
  return { graph, points, bounds: { x: 0, y: 0, width, height }, grid };
}

export function pointOf({ points }: Layout, v: number): Point {
  return [points[2 * v], points[2 * v + 1]];
}

export function idOf(layout: Layout, v: number): string {
  return layout.ids ? layout.ids[v] : pointOf(layout, v).map(Math.floor).join();
}

/** The short text that stands beside a vertex. */
export function captionOf(layout: Layout, v: number): string {
  return layout.labels?.[v] || idOf(layout, v);
}

export function toMetres(frame: WorldFrame, [x, y]: Point): Point {
  return toWorld(frame, x * frame.metresPerUnit, -y * frame.metresPerUnit);
}

/** The frame in which a point of the layout has the given world position. */
function frameThrough([x, y]: Point, world: Point, { cell, origin }: MapSettings): WorldFrame {
  const corner = toWorld({ origin: [...world, origin[2]] }, -x * cell, y * cell);
  return { metresPerUnit: cell, origin: [...corner, origin[2]] };
}

function placeOfImage(image: OccupancyMap, frame: WorldFrame, { cell, origin, resolution }: MapSettings): Box {
  const [left, bottom] = toImage(frame, origin[0], origin[1]);
  const [width, height] = [(image.width * resolution) / cell, (image.height * resolution) / cell];
  return { x: left / cell, y: -bottom / cell - height, width, height };
}
