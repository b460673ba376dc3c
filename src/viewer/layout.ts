import type { Graph } from "../graph/graph.ts";
import type { Point } from "../graph/segments.ts";
import { isInMetres, placeText } from "../network/metres.ts";
import type { FieldSettings, Grid, MapSettings, Network, Rings } from "../network/network.ts";
import { toImage, toWorld } from "../site/ground/frame.ts";
import type { OccupancyMap } from "../site/ground/occupancy-map.ts";
import { robotText } from "../site/ground/units.ts";
import { type Box, boxAround, padBox, rotated, unite } from "./geometry.ts";
import { isDrawable, layOut } from "./graph-drawing/place-vertices.ts";
import { imageOfWalls, type MapImage, mapImageOf, type Picture } from "./map-image.ts";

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
  /** Present on a fitted roadmap, whose vertices are not drawn: the robot's radius, in the layout's units. */
  readonly robot?: { readonly radius: number; readonly description: string };
  /** On a graph in degrees, each vertex's longitude and latitude. */
  readonly degrees?: Float64Array;
}

/** How a layout lies in the input's coordinates. */
export interface Frame {
  /** The input's units in one of the layout's. */
  readonly unit: number;
  readonly isInMetres: boolean;
  /** The x, y and yaw of the layout's point 0, 0. */
  readonly origin: MapSettings["origin"];
  readonly field?: Pick<FieldSettings, "centre" | "crs">;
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
  if (!mapSettings || !coordinates || graph.vertexCount === 0)
    return grid ? gridLayout(graph, grid) : graphLayout(network);

  const { cell, origin, angle = 0, field } = mapSettings;
  const yaw = field ? 0 : origin[2];
  const gridAngle = yaw - origin[2] - (angle * Math.PI) / 180;
  const frame: Frame = {
    ...(grid ? frameThrough(cellCentre(grid, 0, gridAngle), coordinates, cell, yaw) : { unit: cell, origin }),
    isInMetres: true,
    field: field && { centre: field.centre, crs: field.crs },
  };
  const cells = grid ? gridLayout(graph, grid, gridAngle) : placesLayout(graph, coordinates, frame, mapSettings);
  const site = siteOf(mapSettings, frame);
  if (site.field) {
    const box = boxAround([...site.field[0], ...site.launches].flat());
    return { ...cells, frame, site, bounds: padBox(box, Math.max(0.75, 0.02 * Math.max(box.width, box.height))) };
  }
  const under = image ?? (grid || !network.walls ? undefined : imageOfWalls(network.walls));
  if (!under) return { ...cells, frame, site };
  const shown = mapImageOf(under, placeOfImage(under, frame, mapSettings));
  return { ...cells, frame, site, image: shown, bounds: shown.box };
}

function placesLayout(graph: Graph, coordinates: Float64Array, frame: Frame, settings: MapSettings): Layout {
  const points = new Float32Array(coordinates.length);
  for (let at = 0; at < points.length; at += 2)
    points.set(fromInput({ frame }, [coordinates[at], coordinates[at + 1]]), at);
  const robot = { radius: settings.robotRadius / frame.unit, description: robotText(settings) };
  return { graph, points, bounds: padBox(boxAround(points), 1), gridAngle: 0, robot };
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
    degrees: network.degrees,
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

function placeOfImage(image: Picture, frame: Frame, { cell, origin, resolution }: MapSettings): Box {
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
  return placeText(frame, toInput(frame, point));
}

/** Whether all that is no cell is drawn as wall, for want of an image or an outline. */
export function hasSolidWalls({ grid, image, site }: Layout): boolean {
  return grid !== undefined && !image && !site?.field;
}

/** The bounds, widened to hold a point such as a base outside a field. */
export function boundsWith(bounds: Box, point: Point | undefined): Box {
  return point ? unite(bounds, padBox(boxAround(point), 0.5)) : bounds;
}
