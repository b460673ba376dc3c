// Finds the cell for a point on a site in metres, or says why there is none and where the nearest is.

import { InputError } from "../../base/input-error.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import { Sight } from "../../model/contact/sight.ts";
import { isOnEarth, placeText, planeOf } from "../../network/metres.ts";
import type { MapSettings } from "../../network/network.ts";
import { spanText } from "../ground/areas.ts";
import { FURTHEST_LAUNCH, farFromField } from "../ground/field.ts";
import { cornersOf, Lattice, pixelAt, toImage } from "../ground/frame.ts";
import { FREE, OCCUPIED, type Raster, wallsOf } from "../ground/occupancy-map.ts";
import { countCrossings, forbiddenGround, isInside } from "../ground/rings.ts";
import { metres } from "../ground/units.ts";
import type { CellNetwork } from "./cut-cells.ts";
import { centreOf, nearestVertex, type Place, parsePoint, type Role, readPoint } from "./places.ts";

/** A user's point, and the cell that stands for it. */
export interface Located {
  readonly point: Point;
  readonly vertex: number;
}

/** A point is moved to a cell at most this many cells away. */
const FURTHEST_MOVE = 2;
const IN_METRES = "x,y in metres, as in 1.2,-0.5";
export const IN_DEGREES = "LON,LAT in degrees, as in 8.5456,47.3977";

/** A user's place, in the site's metres. */
export function pointOf({ field }: MapSettings, place: Place, role: Role): Point {
  if (!field) return readPoint(place, role, IN_METRES);
  const point = readPoint(place, role, isOnEarth(field) ? IN_DEGREES : IN_METRES);
  const plane = planeOf(field);
  const middle = plane.toMetres(field.centre);
  const radius = field.rings[0].reduce((most, corner) => Math.max(most, distanceBetween(corner, middle)), 0);
  const distanceOf = (at: Point): number => plane.distanceTo(at) - radius;
  if (distanceOf(point) > FURTHEST_LAUNCH) throw farFromField(role, point, distanceOf, field);
  return plane.toMetres(point);
}

export class CellFinder {
  private readonly lattice = new Lattice(this.map, this.network.mapSettings);
  private readonly isOpen = opennessOn(this.map, this.network.mapSettings);

  /** An error offers only a cell that `isWorthOffering`, so that the mend does not lead into a pocket. */
  constructor(
    private readonly map: Raster,
    private readonly network: CellNetwork,
    private readonly isWorthOffering: (v: number) => boolean,
  ) {}

  /** The nearest cell in sight of the place, so never one behind a wall or a keep-out. */
  locate(place: Place, role: Role): Located {
    const point = pointOf(this.network.mapSettings, place, role);
    const vertex = this.nearestInSight(point);
    if (vertex < 0) throw this.refusal(point, role);
    return { point, vertex };
  }

  /** Says what is at a point, and where the nearest cell is. */
  refusal(point: Point, role: Role): InputError {
    const { network } = this;
    const offer = centreOf(network, nearestVertex(network.coordinates, point, this.isWorthOffering));
    return notFree(this.map, network.mapSettings, role, point, offer, (at) => this.nearestInSight(at) >= 0);
  }

  private nearestInSight(point: Point): number {
    const { network } = this;
    const [column, row] = this.lattice.locate(point).map(Math.round);
    const near: number[] = [];
    for (let y = row - FURTHEST_MOVE; y <= row + FURTHEST_MOVE; y++) {
      for (let x = column - FURTHEST_MOVE; x <= column + FURTHEST_MOVE; x++) near.push(network.names.find(`${x},${y}`));
    }
    const distanceTo = (v: number): number => distanceBetween(point, centreOf(network, v));
    const within = near.filter((v) => v >= 0 && distanceTo(v) < FURTHEST_MOVE * network.mapSettings.cell);
    return (
      within.sort((u, v) => distanceTo(u) - distanceTo(v)).find((v) => this.isOpen(point, centreOf(network, v))) ?? -1
    );
  }
}

/** Undefined off the image. */
export function pixelUnder(map: Raster, settings: MapSettings, point: Point): number | undefined {
  const [x, y] = toImage(settings, point[0], point[1]);
  return pixelAt(map, x / settings.resolution, y / settings.resolution);
}

function isKeptOut({ keepOut = [] }: MapSettings, point: Point): boolean {
  return keepOut.some((rings) => isInside(rings, point));
}

/** What is at a point where no robot can stand, as in "The start 1,2 is in a wall". */
export function whyNotFree(map: Raster, settings: MapSettings, point: Point): string {
  const [outline, ...holes] = settings.field?.rings ?? [];
  const pixel = pixelUnder(map, settings, point);
  if (pixel === OCCUPIED) return "is in a wall";
  if (isKeptOut(settings, point)) return "is in a keep-out";
  if (outline && !isInside([outline], point)) return "is outside the field";
  if (holes.some((hole) => isInside([hole], point))) return "is in a hole of the field";
  if (pixel === FREE) return `is in a gap with no room for a robot of radius ${metres(settings.robotRadius)}`;
  if (pixel !== undefined) return "is in unknown space, which counts as a wall";
  return `is off the map, which spans ${spanText(cornersOf(map, settings))}`;
}

/** The centre and the radius of something that stands on a site. By default it is as large as a robot. */
export function blockAt(map: Raster, settings: MapSettings, place: Place): [Point, number] {
  const [, where, size] = /^(.*),([^,]*)$/.exec(String(place)) ?? [];
  const hasSize = !parsePoint(place) && where !== undefined && parsePoint(where) !== undefined;
  const point = pointOf(settings, hasSize ? where : place, "block");
  const radius = hasSize ? Number(size) : settings.robotRadius;
  if (!(Number.isFinite(radius) && radius >= 0)) {
    throw new InputError("bad-option", `The block ${String(place)} needs a radius in metres after its place, or none.`);
  }
  if (settings.field || pixelUnder(map, settings, point) !== undefined) return [point, radius];
  throw new InputError(
    "unknown-vertex",
    `The block ${placeText(settings, point)} ${whyNotFree(map, settings, point)}.`,
  );
}

/** Whether neither a wall nor a ring lies between two points. */
export function opennessOn(map: Raster, settings: MapSettings): (from: Point, to: Point) => boolean {
  const sight = new Sight(wallsOf(map, settings));
  const forbidden = forbiddenGround(settings);
  return (from, to) =>
    sight.isClear(...from, ...to) && forbidden.every((rings) => countCrossings(rings, from, to) === 0);
}

/** The error for a point at which no robot can stand. `offer` is the nearest at which one can. */
export function notFree(
  map: Raster,
  settings: MapSettings,
  role: Role,
  point: Point,
  offer: Point | undefined,
  isFree: (point: Point) => boolean,
): InputError {
  const text = (at: Point): string => placeText(settings, at);
  const swapped: Point = [point[1], point[0]];
  const mayBeSwapped = !settings.field && !isKeptOut(settings, point) && isFree(swapped);
  return new InputError(
    "unknown-vertex",
    `The ${role} ${text(point)} ${whyNotFree(map, settings, point)}.` +
      (offer ? ` The nearest free point is ${text(offer)}, ${metres(distanceBetween(point, offer))} away.` : "") +
      (mayBeSwapped ? ` Are x and y swapped? ${text(swapped)} is free.` : ""),
  );
}
