import type { Graph } from "../graph/graph.ts";
import { isInMetres, placeText } from "../network/metres.ts";
import type { Grid, MapSettings, Network, Rings } from "../network/network.ts";
import { toImage, toWorld } from "../site/ground/frame.ts";
import type { OccupancyMap } from "../site/ground/occupancy-map.ts";
import { type Box, boxAround, type Point, padBox, rotated, unite } from "./geometry.ts";
import { isDrawable, layOut } from "./graph-drawing/place-vertices.ts";
import { type MapImage, mapImageOf } from "./map-image.ts";

/** A map or a graph as it lies on the page. It is plain data, so it can be posted from a worker. */
export interface Layout {
  readonly graph: Graph;
  /** `x0, y0, x1, y1, ...`. A unit is a cell's side, or the usual gap between near vertices. */
  readonly points: Float32Array;
  readonly bounds: Box;
  readonly grid?: Grid;
  /** The radians by which the grid is turned about 0, 0, so that an image stays upright and north stays up. */
  readonly gridAngle: number;
  /** Each vertex's id. Absent on a grid, whose ids follow from `grid`. */
  readonly ids?: readonly string[];
  /** Text to show for a vertex where the input has any, else "". */
  readonly labels?: readonly string[];
  /** Present for a hypergraph. */
  readonly hyperedgeCount?: number;
  /** Present where the input has coordinates other than columns and rows. */
  readonly frame?: Frame;
  readonly image?: MapImage;
  readonly site?: Site;
}

/** How a layout lies in the input's coordinates. */
export interface Frame {
  /** The input's units in one of the layout's. */
  readonly unit: number;
  readonly isInMetres: boolean;
  /** The x, y and yaw of the layout's point 0, 0. */
  readonly origin: MapSettings["origin"];
  /** On a field, the longitude and latitude of the input's point 0, 0. */
  readonly centre?: Point;
}

/** The outlines on a map in metres, in the layout's units. */
export interface Site {
  readonly field?: Rings;
  readonly keepOuts: readonly Rings[];
  readonly zones: readonly Rings[];
  /** Where vehicles take off, if not on their first cells. */
  readonly launches: readonly Point[];
}

export function layoutOf(network: Network, image?: OccupancyMap): Layout {
  const { graph, grid, coordinates, mapSettings } = network;
  if (!grid) return graphLayout(network);
  if (!mapSettings || !coordinates || graph.vertexCount === 0) return gridLayout(graph, grid);

  const { cell, origin, angle = 0, field } = mapSettings;
  const yaw = field ? 0 : origin[2];
  const cells = gridLayout(graph, grid, yaw - origin[2] - (angle * Math.PI) / 180);
  const first = cellCentre(grid, 0, cells.gridAngle);
  const frame = { ...frameThrough(first, coordinates, cell, yaw), isInMetres: true, centre: field?.centre };
  const site = siteOf(mapSettings, frame);
  if (site.field) {
    const box = boxAround([...site.field[0], ...site.launches].flat());
    return { ...cells, frame, site, bounds: padBox(box, Math.max(0.75, 0.02 * Math.max(box.width, box.height))) };
  }
  if (!image) return { ...cells, frame, site };
  const shown = mapImageOf(image, placeOfImage(image, frame, mapSettings));
  return { ...cells, frame, site, image: shown, bounds: shown.box };
}

export function gridLayout(graph: Graph, grid: Grid, gridAngle = 0): Layout {
  const points = new Float32Array(2 * grid.cellOf.length);
  for (let v = 0; v < grid.cellOf.length; v++) points.set(cellCentre(grid, v, gridAngle), 2 * v);
  const bounds = gridAngle ? padBox(boxAround(points), 1) : { x: 0, y: 0, width: grid.width, height: grid.height };
  return { graph, points, bounds, grid, gridAngle };
}

function graphLayout(network: Network): Layout {
  const { graph, names, labels, coordinates } = network;
  const points = layOut(graph, coordinates);
  const ids = Array.from({ length: graph.vertexCount }, (_, v) => String(names.idOf(v)));
  const layout = {
    graph,
    points,
    bounds: padBox(boxAround(points), 0.6),
    gridAngle: 0,
    ids,
    labels: labels && ids.map((id, v) => (labels[v] === id ? "" : (labels[v] ?? ""))),
    hyperedgeCount: network.hypergraph?.hyperedgeCount,
  };
  if (!coordinates || !isDrawable(coordinates)) return layout;
  const [given, drawn] = [coordinates, points].map(boxAround).map(({ width, height }) => width + height);
  const frame = frameThrough([points[0], points[1]], coordinates, given / drawn, 0);
  return { ...layout, frame: { ...frame, isInMetres: isInMetres(network) } };
}

function cellCentre({ width, cellOf }: Grid, v: number, gridAngle: number): Point {
  return rotated([(cellOf[v] % width) + 0.5, Math.floor(cellOf[v] / width) + 0.5], gridAngle);
}

/** The frame in which vertex 0, drawn at the given point, has its coordinates. */
function frameThrough([x, y]: Point, coordinates: Float64Array, unit: number, yaw: number): Omit<Frame, "isInMetres"> {
  return { unit, origin: [...toWorld({ origin: [coordinates[0], coordinates[1], yaw] }, -x * unit, y * unit), yaw] };
}

function siteOf({ field, keepOut = [], zones = [] }: MapSettings, frame: Frame): Site {
  const place = (point: Point): Point => fromInput({ frame }, point);
  const placeRings = (rings: Rings): Rings => rings.map((ring) => ring.map(place));
  return {
    field: field && placeRings(field.rings),
    keepOuts: keepOut.map(placeRings),
    zones: zones.map(placeRings),
    launches: field?.launch?.map(place) ?? [],
  };
}

function placeOfImage(image: OccupancyMap, frame: Frame, { cell, origin, resolution }: MapSettings): Box {
  const [x, bottom] = fromInput({ frame }, [origin[0], origin[1]]);
  const [width, height] = [(image.width * resolution) / cell, (image.height * resolution) / cell];
  return { x, y: bottom - height, width, height };
}

export function pointOf({ points }: Layout, v: number): Point {
  return [points[2 * v], points[2 * v + 1]];
}

export function idOf({ grid, ids = [] }: Layout, v: number): string {
  return grid ? `${grid.cellOf[v] % grid.width},${Math.floor(grid.cellOf[v] / grid.width)}` : ids[v];
}

/** The short text that stands beside a vertex. */
export function captionOf(layout: Layout, v: number): string {
  return layout.labels?.[v] || idOf(layout, v);
}

/** Where a point in the input's coordinates is drawn. */
export function fromInput({ frame }: Pick<Layout, "frame">, [x, y]: Point): Point {
  if (!frame) return [x + 0.5, y + 0.5];
  const [across, up] = toImage(frame, x, y);
  return [across / frame.unit, -up / frame.unit];
}

export function toInput(frame: Frame, [x, y]: Point): Point {
  return toWorld(frame, x * frame.unit, -y * frame.unit);
}

/** A point of the layout as the user would type it: `x,y`, or `lon,lat` on a field. */
export function pointName(frame: Frame, point: Point): string {
  return placeText({ field: frame.centre && { centre: frame.centre } }, toInput(frame, point));
}

/** Whether all that is no cell is drawn as wall, for want of an image or an outline. */
export function hasSolidWalls({ grid, image, site }: Layout): boolean {
  return grid !== undefined && !image && !site?.field;
}

/** The bounds, widened to hold a point such as a base outside a field. */
export function boundsWith(bounds: Box, point: Point | undefined): Box {
  return point ? unite(bounds, padBox(boxAround(point), 0.5)) : bounds;
}
