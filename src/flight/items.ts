// A flight and its fence as MAVLink mission items.

import type { Point } from "../graph/segments.ts";
import { inDegrees } from "../network/metres.ts";
import type { FieldSettings } from "../network/network.ts";
import { along } from "../site/ground/frame.ts";
import { distanceToRings, isInside } from "../site/ground/rings.ts";
import type { Fence } from "./fence.ts";
import type { FlightOptions } from "./options.ts";

export interface MissionItem {
  readonly command: number;
  readonly frame: number;
  /** Seven. A yaw of null leaves the heading to the autopilot. */
  readonly params: readonly (number | null)[];
}

const COMMAND = { waypoint: 16, land: 21, takeoff: 22, changeSpeed: 178, photos: 206, include: 5001, exclude: 5002 };
const FRAME = { global: 0, mission: 2, aboveHome: 3 };
const GROUND_SPEED = 1;
const UNUSED = -1;
/** In metres. PX4 counts a hold from there, and its default is 10. */
const ACCEPTANCE_RADIUS = 1;
/** In metres. Some versions of PX4 refuse a longer leg. */
const LONGEST_PX4_LEG = 899;

export function itemsOf(
  stops: readonly { readonly point: Point; readonly hold: number }[],
  field: FieldSettings,
  { altitude = 0, speed = 0, photoEvery, autopilot }: FlightOptions,
): MissionItem[] {
  const placed = (command: number, point: Point, height: number, hold = 0, radius = 0): MissionItem => {
    const [lon, lat] = inDegrees(field, point);
    return { command, frame: FRAME.aboveHome, params: [hold, radius, 0, null, lat, lon, height] };
  };
  const unplaced = (command: number, ...params: number[]): MissionItem => ({
    command,
    frame: FRAME.mission,
    params: Array.from({ length: 7 }, (_, i) => params[i] ?? 0),
  });
  const outline = field.rings.slice(0, 1);
  const isOver = (point: Point): boolean => isInside(outline, point) || distanceToRings(outline, point) < 0.01;

  const items = [
    placed(COMMAND.takeoff, stops[0].point, altitude),
    unplaced(COMMAND.changeSpeed, GROUND_SPEED, speed, UNUSED),
  ];
  let isShooting = false;
  for (const [i, { point, hold }] of stops.entries()) {
    const through = autopilot === "px4" && i > 0 ? along(stops[i - 1].point, point, LONGEST_PX4_LEG) : [point];
    for (const each of through)
      items.push(placed(COMMAND.waypoint, each, altitude, each === point ? hold : 0, ACCEPTANCE_RADIUS));
    const shoots = i + 1 < stops.length && isOver(point) && isOver(stops[i + 1].point);
    if (photoEvery && shoots !== isShooting) items.push(unplaced(COMMAND.photos, shoots ? photoEvery : 0));
    isShooting = shoots;
  }
  return [...items, placed(COMMAND.land, stops[stops.length - 1].point, 0)];
}

/** Each corner says how many its polygon has. */
export function fenceItemsOf({ inclusion, exclusions }: Fence, field: FieldSettings): MissionItem[] {
  return [inclusion, ...exclusions].flatMap((ring, i) =>
    ring.map((point) => ({
      command: i === 0 ? COMMAND.include : COMMAND.exclude,
      frame: FRAME.global,
      params: [ring.length, 0, 0, 0, ...inDegrees(field, point).toReversed(), 0],
    })),
  );
}
