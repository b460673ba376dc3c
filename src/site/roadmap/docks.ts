// Where robots stand on a site whose roadmap is fitted: on the very points that the user gives, where they fit.

import { InputError, option } from "../../base/input-error.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import { placeText } from "../../network/metres.ts";
import type { MapSettings } from "../../network/network.ts";
import { rounded } from "../ground/frame.ts";
import type { StandingRoom } from "../ground/room.ts";
import { metres } from "../ground/units.ts";
import { notFree, opennessOn } from "./cell-finder.ts";
import { isWayOpen } from "./launch.ts";
import type { Role } from "./places.ts";

/** A point at which the robot does not fit is moved at most this many cells. */
const FURTHEST_MOVE = 2;

/** Between the centres of two robots. */
export function separationOf({ robotRadius, tolerance }: MapSettings): number {
  return Math.max(2 * robotRadius + tolerance, 1e-3);
}

/**
 * The point itself if the robot fits there, and else the nearest one in sight of it at which it does.
 *
 * @throws {InputError} If there is none nearby.
 */
export function standingAt(room: StandingRoom, given: Point, role: Role): Point {
  const { clearance, settings, map } = room;
  const point = rounded(given);
  if (clearance.fits(point)) return point;
  const isOpen = opennessOn(map, settings);
  const reach = FURTHEST_MOVE * settings.cell + settings.robotRadius;
  const near = room.nearest(point, reach, (to) => clearance.fits(to) && isOpen(point, to));
  if (near) return rounded(near);
  throw refusal(room, point, role);
}

export function refusal(room: StandingRoom, point: Point, role: Role): InputError {
  const { clearance, settings, map, spots } = room;

  const isKnown = spots.some(Boolean);
  const offer = room.nearest(point, Infinity, (to, at) => (isKnown ? spots[at] > 0 : clearance.fits(to)));
  return notFree(map, settings, role, point, offer, (at) => clearance.fits(at));
}

/** The dock, and then for each further robot the point that is nearest to it by the way that a robot drives. */
export function docksRound(
  room: StandingRoom,
  dock: Point,
  pixels: Int32Array,
  agents: number,
  spacing: number,
): Point[] {
  const docks = [dock];
  for (const at of pixels) {
    if (docks.length === agents) break;
    const point = rounded(room.pointOf(at));
    const isBeside = (other: Point): boolean =>
      distanceBetween(other, point) < 2 * spacing && room.clearance.isClear(other, point);
    if (docks.every((other) => distanceBetween(other, point) >= spacing) && docks.some(isBeside)) docks.push(point);
  }
  if (docks.length === agents) return docks;
  throw new InputError(
    "too-many-agents",
    `Round ${placeText(room.settings, dock)} there is room for ${docks.length} of the ${agents} robots, ${metres(spacing)} apart. ` +
      `Use fewer, or move the ${option("start")}.`,
  );
}

/** Where a vehicle from this pad enters the field: the nearest point of the room to which the straight way is open. */
export function entryFrom(room: StandingRoom, pad: Point): Point {
  if (room.pixelBeside(pad) >= 0 && room.clearance.fits(pad)) return pad;
  const isOpen = (to: Point, at: number): boolean =>
    room.spots[at] > 0 && room.isEdge(at) && isWayOpen(room.settings, pad, to);
  const entry = room.nearest(pad, Infinity, isOpen);
  if (entry) return rounded(entry);
  throw new InputError(
    "bad-option",
    `From the start ${placeText(room.settings, pad)}, a hole or a keep-out is in the way to the field. Move it.`,
  );
}
