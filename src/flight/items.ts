// A flight as MAVLink mission items.
import { roundedDegrees } from "../network/metres.ts";
import type { TangentPlane } from "../network/tangent-plane.ts";
import type { Flight, Stop } from "./flights.ts";
import { DAY } from "./options.ts";

export interface MissionItem {
  readonly command: number;
  readonly frame: number;
  /** Seven. A yaw of null leaves the heading to the autopilot. */
  readonly params: readonly (number | null)[];
}

const COMMAND = { waypoint: 16, land: 21, takeoff: 22, delay: 93, changeSpeed: 178 };
const FRAME = { mission: 2, aboveHome: 3 };
const GROUND_SPEED = 1;
const UNUSED = -1;
/** In metres. PX4 counts a hold from there, and its default is 10. */
const ACCEPTANCE_RADIUS = 1;
/** A delay names only the second, or only the minute and second, unless the wait comes this near to a whole round. */
const NEARLY = 10;

/** With a `startSecond` of the day, it waits on the ground until then, and at each stop until its time. */
export function itemsOf({ stops, altitude }: Flight, plane: TangentPlane, startSecond?: number): MissionItem[] {
  const placed = (command: number, { point }: Stop, height: number, hold = 0, radius = 0): MissionItem => {
    const [lon, lat] = plane.toDegrees(point).map(roundedDegrees);
    return { command, frame: FRAME.aboveHome, params: [hold, radius, 0, null, lat, lon, height] };
  };
  const unplaced = (command: number, params: number[]): MissionItem => ({
    command,
    frame: FRAME.mission,
    params: [...params, 0, 0, 0],
  });
  /** ArduPilot waits until the fields that are named next match, so the fewer there are, the less a late vehicle loses. */
  const until = (time: number, wait: number): MissionItem => {
    const second = time % DAY;
    const hour = wait > 3600 - NEARLY ? Math.floor(second / 3600) : UNUSED;
    const minute = wait > 60 - NEARLY ? Math.floor(second / 60) % 60 : UNUSED;
    return unplaced(COMMAND.delay, [UNUSED, hour, minute, second % 60]);
  };

  const items = startSecond === undefined ? [] : [until(startSecond, DAY)];
  items.push(placed(COMMAND.takeoff, stops[0], altitude));
  for (const [i, stop] of stops.entries()) {
    if (i === 1 || (i > 1 && stop.speed !== stops[i - 1].speed)) {
      items.push(unplaced(COMMAND.changeSpeed, [GROUND_SPEED, stop.speed, UNUSED, 0]));
    }
    const wait = stop.departure - stop.arrival;
    items.push(
      placed(COMMAND.waypoint, stop, altitude, startSecond === undefined ? Math.round(wait) : 0, ACCEPTANCE_RADIUS),
    );
    if (startSecond !== undefined) items.push(until(startSecond + stop.departure, wait));
  }
  items.push(placed(COMMAND.land, stops[stops.length - 1], 0));
  return items;
}
