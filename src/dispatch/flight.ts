// The timetable of multicopters that fly uploaded missions, and so cannot wait for each other.
import { FLIGHT } from "../options/output.ts";
import type { Bodies } from "./clashes.ts";
import { Dispatch, STEPS_HELD } from "./dispatch.ts";
import { LEAST_TURN, lengthOf } from "./geometry.ts";
import type { TimedProblem, Timetable } from "./timetable.ts";

/** The seconds by which any vehicle may fall behind its mission. */
export const LAG = 10;
/** Metres by which a vehicle may stray from its route. */
export const STRAY = 1;
/** ArduCopter takes this many seconds to count a waypoint as reached. */
const SETTLING = 0.84;
/** It cuts a corner unless it holds there, for whole seconds. */
const LEAST_HOLD = 1;
/** Its stock rates in metres a second, and the height below which it lands slowly. */
const VERTICAL = { climb: 2.5, descent: 1.5, landing: 0.5, slowBelow: 10 };

export interface Aircraft {
  readonly altitude?: number;
  readonly altitudeStep?: number;
  readonly acceleration?: number;
  readonly jerk?: number;
}

/** A vertex at which a vehicle comes to rest, and the whole seconds for which it holds there. */
export interface Stop {
  readonly vertex: number;
  readonly arrival: number;
  hold: number;
}

export interface Flight extends Timetable {
  /** Each vehicle climbs at its first stop and lands at its last. */
  readonly vehicles: readonly { readonly stops: readonly Stop[]; readonly duration: number }[];
}

export function altitudeOf(robot: number, aircraft: Aircraft): number {
  const { altitude = 0, altitudeStep = FLIGHT.altitudeStep.default } = aircraft;
  return Number((altitude + robot * altitudeStep).toFixed(3));
}

/** The seconds of the climb and of the landing. */
export function verticalTimes(robot: number, aircraft: Aircraft): [number, number] {
  const height = altitudeOf(robot, aircraft);
  const low = Math.min(height, VERTICAL.slowBelow);
  return [height / VERTICAL.climb, (height - low) / VERTICAL.descent + low / VERTICAL.landing];
}

/** From rest to rest, along an S-curve. A short leg does not reach the speed. */
export function legTime(length: number, speed: number, aircraft: Aircraft): number {
  const { acceleration: a = FLIGHT.acceleration.default, jerk = FLIGHT.jerk.default } = aircraft;
  const knee = (a * a) / jerk;
  const gentle = Math.cbrt((length * length * jerk) / 4);
  const peak = Math.min(speed, gentle < knee ? gentle : (Math.sqrt(knee * knee + 4 * a * length) - knee) / 2);
  return length / peak + (peak < knee ? 2 * Math.sqrt(peak / jerk) : peak / a + a / jerk) + SETTLING;
}

/** The seconds that a corner between two long legs costs. */
export function stopTimeOf(speed: number, aircraft: Aircraft): number {
  return legTime(1000 * speed, speed, aircraft) - 1000 + LEAST_HOLD;
}

/**
 * Flies a valid plan under a dispatcher that hears of each arrival {@link LAG} seconds late. A vehicle that lags by no more
 * is thus always between what it has reported and what it is released to, where the dispatcher's proofs hold.
 * Undefined if the plan holds a swap or a ring.
 */
export function flightOf(
  problem: TimedProblem,
  tracks: Int32Array,
  aircraft: Aircraft,
  radioRange?: number,
  bodies?: Bodies,
): Flight | undefined {
  const { agents, points } = problem;
  const { speed, turnTime } = problem.driving;
  const lengths = Float64Array.from(tracks, (v, at) => (at < agents ? 0 : lengthOf(points, tracks[at - agents], v)));
  const unheard = (speed * (LAG + stopTimeOf(speed, aircraft))) / lengths.reduce((a, b) => Math.max(a, b));
  const dispatch = new Dispatch(problem, tracks, radioRange, bodies, STEPS_HELD + 2 * Math.ceil(unheard));
  const { reached, released, turns } = dispatch;
  const [departures, arrivals, heard] = [0, 1, 2].map(() => new Float64Array(tracks.length));
  const vehicles = Array.from({ length: agents }, (_, robot) => {
    const stop = { vertex: tracks[robot], arrival: verticalTimes(robot, aircraft)[0], hold: LEAST_HOLD };
    // `at` is its last position that is scheduled, and `brakes` when it must know whether to fly on past that.
    return { stops: [stop], stop, at: robot, legFrom: robot, flown: 0, brakes: 0 };
  });

  const schedule = (vehicle: (typeof vehicles)[number], robot: number, now: number): void => {
    while (vehicle.brakes <= now) {
      const next = vehicle.at + agents;
      const isReleased = Math.floor(next / agents) <= released[robot];
      const turn = turns?.[next] ?? 0;
      if (vehicle.flown > 0 && (!isReleased || turn >= LEAST_TURN)) {
        const [leaves, time] = [vehicle.stop.arrival + vehicle.stop.hold, legTime(vehicle.flown, speed, aircraft)];
        for (let at = vehicle.legFrom + agents, way = 0; at < next; at += agents) {
          departures[at] = leaves + (time * way) / vehicle.flown;
          way += lengths[at];
          arrivals[at] = leaves + (time * way) / vehicle.flown;
        }
        vehicle.stop = { vertex: tracks[vehicle.at], arrival: leaves + time, hold: LEAST_HOLD };
        vehicle.stops.push(vehicle.stop);
        vehicle.flown = 0;
      }
      if (!isReleased) return;
      const { stop } = vehicle;
      if (vehicle.flown === 0) {
        vehicle.legFrom = vehicle.at;
        departures[next] = arrivals[next] = stop.arrival;
        if (lengths[next] > 0)
          stop.hold = Math.ceil(Math.max(LEAST_HOLD, turnTime * turn - SETTLING, now - stop.arrival));
      }
      heard[next] = heard[vehicle.at];
      vehicle.at = next;
      if (lengths[next] === 0) continue;
      vehicle.flown += lengths[next];
      vehicle.brakes = stop.arrival + stop.hold + vehicle.flown / speed;
      heard[next] = stop.arrival + stop.hold + legTime(vehicle.flown, speed, aircraft) + LAG;
    }
  };

  for (let now = 0; now < Infinity; ) {
    let [soonest, reporter] = [Infinity, -1];
    for (const [robot, vehicle] of vehicles.entries()) {
      schedule(vehicle, robot, now);
      const at = (reached[robot] + 1) * agents + robot;
      if (at <= vehicle.at && heard[at] < soonest) [soonest, reporter] = [heard[at], robot];
      if (vehicle.brakes > now && vehicle.brakes < soonest) [soonest, reporter] = [vehicle.brakes, -1];
    }
    now = Math.max(now, soonest);
    if (reporter >= 0) dispatch.advance(reporter);
  }
  if (vehicles.some(({ at }) => at + agents < tracks.length)) return undefined;
  const flights = vehicles.map(({ stops, stop }, robot) => ({
    stops,
    duration: stop.arrival + stop.hold + verticalTimes(robot, aircraft)[1],
  }));
  const duration = Math.max(...flights.map((flight) => flight.duration));
  return { departures, arrivals, duration, radioRange: dispatch.radioRange, blindSteps: [], vehicles: flights };
}
