// From the dispatcher's timetable to straight legs, speeds and holds that a multicopter can keep to.

import { InputError, option } from "../base/input-error.ts";
import type { VertexId } from "../network/network.ts";
import { FLIGHT } from "../options/output.ts";
import { timetable } from "../planner/dispatcher.ts";
import { marginOf } from "../planner/radio.ts";
import { cornersOf } from "../planner/routes/corners.ts";
import { coordinatesOf, type Routes, speedOf } from "../planner/routes/waypoints.ts";
import { distanceBetween, type Point } from "../site/ground/frame.ts";
import { centreOf } from "../site/roadmap/places.ts";
import { altitudeOf, type FlightOptions, fieldOf } from "./options.ts";
import { wayHome } from "./way-home.ts";

/** A place where a vehicle comes to rest. Times are seconds from the takeoff. */
export interface Stop {
  readonly point: Point;
  /** The top speed of the leg that leads here. */
  readonly speed: number;
  readonly arrival: number;
  /** Whole seconds: after the arrival or, by the clock, after the takeoff. */
  readonly departure: number;
}

/** It climbs at its first stop and lands at its last. */
export interface Flight {
  readonly altitude: number;
  readonly acceleration: number;
  readonly stops: readonly Stop[];
  /** Until it has landed. */
  readonly duration: number;
}

/** The autopilots' usual rates, in metres a second. */
export const CLIMB = 2.5;
export const DESCENT = 1;
const SLOWEST = 0.5;
/** ArduPilot cuts a corner unless it holds there, for whole seconds. By the clock, one that is late loses a minute. */
const LEAST_HOLD = 1;
const LEAST_HOLD_BY_CLOCK = 3;
/** A leg is slowed, at the price of an item, only to fill this many seconds. */
const WORTH_SLOWING = 2;

/** A stop as the timetable has it. */
interface Slot {
  readonly point: Point;
  readonly arrival: number;
  readonly departure: number;
}

/** From rest to rest. */
function legTime(length: number, speed: number, acceleration: number): number {
  return length * acceleration >= speed ** 2
    ? length / speed + speed / acceleration
    : 2 * Math.sqrt(length / acceleration);
}

/**
 * Gives the team's flights for a `pause`: the whole seconds that it hovers after all have climbed, and before any lands.
 * They set out for their first cells together, and come back together.
 */
export function flightsOf(opened: Routes, options: FlightOptions): (pause: number) => Flight[] {
  const { network, plan, rules, robots, tracks } = opened;
  const { launch = [], launchCells = [] } = fieldOf(network, "A mission");
  const { acceleration = FLIGHT.acceleration.default, startTime } = options;
  const speed = speedOf(network, plan, options);
  const byClock = startTime !== undefined;
  const hold = byClock ? LEAST_HOLD_BY_CLOCK : LEAST_HOLD;
  // What it costs to stop and start again. The timetable must allow that much at each corner.
  const stopTime = speed / acceleration + hold;
  const turnTime = Math.max(stopTime, options.turnTime ?? plan.rules?.turnTime ?? 0);
  // The vehicles keep as close as the plan allows, which leaves the rest of the range for their heights and their lag.
  const radioRange = rules.range && network.mapSettings && Math.max(1, rules.range - marginOf(network.mapSettings));
  const times = timetable(network, plan, { speed, turnTime, radioRange });
  const coordinates = coordinatesOf(network);
  const isCorner = cornersOf(coordinates, tracks, robots, false);

  const routes = Array.from({ length: robots }, (_, robot): Slot[] => {
    const route: Slot[] = [];
    let run: Slot[] = [];
    let reached = robot;
    const leave = (departure: number): void => {
      const slot = { point: centreOf({ coordinates }, tracks[reached]), arrival: times.arrivals[reached], departure };
      run.push(slot);
      if (!isCorner[reached]) return;
      route.push(...waitsIn(run, stopTime), slot);
      run = [slot];
    };
    for (let at = robot + robots; at < tracks.length; at += robots) {
      if (tracks[at] === tracks[reached]) continue;
      leave(times.departures[at]);
      reached = at;
    }
    leave(times.duration + stopTime);
    return route;
  });

  // On the lattice, only the way between a pad and its own cell is known to be open. A fitted plan holds its pads.
  const padsFor = (team: readonly VertexId[]): Point[] => {
    const pads = team.flatMap((id) => launch.filter((_, i) => launchCells[i] === id));
    return pads.length === robots ? pads : team.map((id) => centreOf({ coordinates }, network.names.find(id)));
  };
  const [first, last] = [plan.positions[0], plan.positions[plan.positions.length - 1]];
  // Each lands where it took off, unless the plan says where it ends.
  const home = rules.end || rules.endWithin ? last : first;
  if (plan.resumedAt && launch.length > 0 && !rules.end && !rules.endWithin) {
    throw new InputError(
      "unsupported",
      `This plan goes on from the middle of another, and does not lead back to the pads. Plan the first with ${option("altitude")}, or this one with an ${option("end")}.`,
    );
  }
  const takeoffs = padsFor(first);
  const ways = padsFor(home).map((pad, robot) => [...wayHome(opened, last[robot], home[robot]), pad]);
  const lengthOf = (way: readonly Point[]): number =>
    way.reduce((sum, to, i) => sum + distanceBetween(way[i - 1] ?? to, to), 0);
  const out = Math.max(...takeoffs.map((point, robot) => distanceBetween(point, routes[robot][0].point))) / speed;
  const back = Math.max(...ways.map((way) => lengthOf(way) / speed + (way.length - 2) * stopTime));

  return (pause) => {
    const setsOut = Math.ceil(altitudeOf(robots - 1, options) / CLIMB) + hold + pause;
    const begins = out > 0 ? setsOut + out + stopTime : setsOut;
    const returns = begins + times.duration + stopTime;
    const stopsOf = (robot: number, lands: number): Stop[] => {
      const slots = [
        { point: takeoffs[robot], arrival: altitudeOf(robot, options) / CLIMB, departure: setsOut },
        ...routes[robot].map(({ point, arrival, departure }, i) => ({
          point,
          arrival: i === 0 ? setsOut + out : begins + arrival,
          departure: begins + departure,
        })),
        ...ways[robot].slice(1).map((point, i, { length }) => {
          const arrival = returns + back * (lengthOf(ways[robot].slice(0, i + 2)) / lengthOf(ways[robot]) || 1);
          return { point, arrival, departure: i === length - 1 ? lands : arrival + stopTime };
        }),
      ];
      return fly(withoutRepeats(slots), { speed, acceleration, hold, byClock });
    };
    // The pause counts from the last real arrival, and a hold is rounded down by less than a second.
    const ends = Math.max(...routes.map((_, robot) => stopsOf(robot, Infinity).at(-1)?.arrival ?? 0));
    return routes.map((_, robot) => {
      const stops = stopsOf(robot, ends + Math.max(hold, pause) + 1);
      const altitude = altitudeOf(robot, options);
      return { altitude, acceleration, stops, duration: stops[stops.length - 1].departure + altitude / DESCENT };
    });
  };
}

/** The places inside a straight run at which to stop. Shorter waits are made up by flying the run more slowly. */
function waitsIn(run: readonly Slot[], stopTime: number): Slot[] {
  const last = run.length - 1;
  const pace = (run[last].arrival - run[0].departure) / distanceBetween(run[0].point, run[last].point);
  let [split, worst, waited] = [0, stopTime, 0];
  for (let i = 1; i < last; i++) {
    const { point, arrival, departure } = run[i];
    const even = run[0].departure + distanceBetween(run[0].point, point) * pace;
    const error = Math.max(even - arrival, departure - even);
    waited += departure - arrival;
    if (error > worst && waited >= stopTime) [split, worst] = [i, error];
  }
  if (split === 0) return [];
  return [...waitsIn(run.slice(0, split + 1), stopTime), run[split], ...waitsIn(run.slice(split), stopTime)];
}

/** Slots in a row at one point become one. */
function withoutRepeats(slots: readonly Slot[]): Slot[] {
  const merged: Slot[] = [];
  for (const slot of slots) {
    const before = merged.at(-1);
    if (before && distanceBetween(before.point, slot.point) < 0.01)
      merged[merged.length - 1] = { ...before, departure: slot.departure };
    else merged.push(slot);
  }
  return merged;
}

/** Chooses each speed and hold from the time that the vehicle really has, so that their rounding does not add up. */
function fly(
  slots: readonly Slot[],
  { speed: top, acceleration, hold, byClock }: { speed: number; acceleration: number; hold: number; byClock: boolean },
): Stop[] {
  const stops: Stop[] = [];
  for (const slot of slots) {
    const before = stops.at(-1);
    let [speed, arrival] = [top, slot.arrival];
    if (before) {
      const length = distanceBetween(before.point, slot.point);
      const time = Math.min(slot.arrival + top / acceleration, slot.departure - hold) - before.departure;
      if (time - legTime(length, top, acceleration) >= WORTH_SLOWING) {
        const exact = (acceleration * time - Math.sqrt((acceleration * time) ** 2 - 4 * acceleration * length)) / 2;
        speed = Math.min(top, Math.max(SLOWEST, Math.ceil(100 * exact) / 100));
      }
      arrival = before.departure + legTime(length, speed, acceleration);
    }
    const departure = byClock
      ? Math.max(Math.floor(slot.departure), Math.ceil(arrival + hold - 1e-6))
      : arrival + Math.max(hold, Math.floor(slot.departure - arrival + 1e-6));
    stops.push({ point: slot.point, speed, arrival, departure });
  }
  return stops;
}
