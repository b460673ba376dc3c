import { InputError, option } from "../base/input-error.ts";
import { counted, durationText } from "../base/text.ts";
import type { GraphInput } from "../network/graph-input.ts";
import type { Network } from "../network/network.ts";
import { TangentPlane } from "../network/tangent-plane.ts";
import { checkOptions, oneOf } from "../options/kinds.ts";
import type { Plan } from "../planner/document/schema.ts";
import { openPlan } from "../planner/job.ts";
import { basePointOf, type Routes, requireRobot, routesOf, speedOf } from "../planner/routes/waypoints.ts";
import { distanceBetween } from "../site/ground/frame.ts";
import { leastSeparation } from "../site/roadmap/launch.ts";
import { roundUp } from "../site/roadmap/suggest.ts";
import { qgcPlan, waypointList } from "./files.ts";
import { type Flight, flightsOf } from "./flights.ts";
import { itemsOf } from "./items.ts";
import { rangesByLag } from "./lag.ts";
import { checkFlightOptions, DAY, FLIGHT_OPTIONS, type FlightOptions, fieldOf, startSecondOf } from "./options.ts";

export type { FlightOptions };

/** A mission for each vehicle, and what the missions promise. Lengths are in metres, and times in seconds. */
export interface Missions {
  readonly vehicles: readonly { readonly altitude: number; readonly flightTime: number; readonly items: number }[];
  /**
   * While no vehicle is more than `lag` behind another, radios of `radioRange` keep contact and no two vehicles meet.
   * Absent for one vehicle without a base.
   */
  readonly contact?: { readonly radioRange: number; readonly lag: number; readonly rangeOnTime: number };
  /** The same in words, with what they do not promise. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** One vehicle's file: QGroundControl's `.plan`, or a `.waypoints` list. */
  write(robot: number, form?: "plan" | "waypoints"): Iterable<string>;
}

/** The team hovers for the lag after takeoff and before landing, so a longer one is not worth the battery. */
const LONGEST_LAG = 30;
/** Without a radio range, one is stated that allows at least this lag. */
const LEAST_LAG = 2;
const LEAST_PAUSE = 5;
const MOST_VEHICLES = 64;

/**
 * Turns a plan on a field into missions for multicopters, each at its own height.
 *
 * @throws {InputError} If the plan is not on a field, if the vehicles would meet or lose contact, or if a mission has
 * more items than the autopilot holds.
 */
export function createMissions(input: GraphInput, saved: Plan, given: FlightOptions = {}): Missions {
  checkOptions("createMissions", given, FLIGHT_OPTIONS);
  const onGround = openPlan(input, saved).network;
  const plane = new TangentPlane(fieldOf(onGround, "A mission").centre);
  const options = { ...given, altitude: given.altitude ?? onGround.mapSettings?.altitude };
  checkFlightOptions(options);
  const mapSettings = onGround.mapSettings && { ...onGround.mapSettings, altitude: options.altitude };
  const routes = routesOf({ ...onGround, mapSettings }, saved);
  const { network, plan, robots } = routes;
  if (robots > MOST_VEHICLES) {
    throw new InputError(
      "too-large",
      `Each vehicle needs a height of its own, so missions are for at most ${MOST_VEHICLES}, not ${robots}.`,
    );
  }
  const startSecond = startSecondOf(options);
  const flightsWith = flightsOf(routes, options);
  const itemsIn = (flights: readonly Flight[]) => flights.map((flight) => itemsOf(flight, plane, startSecond));
  const cautious = flightsWith(LONGEST_LAG);
  requireFlyable(network, cautious, Math.max(...itemsIn(cautious).map(({ length }) => length)), options);

  const contact = contactOf(routes, cautious, options);
  const flights = flightsWith(robots > 1 ? Math.max(LEAST_PAUSE, contact?.lag ?? 0) : 0);
  requireApart(network, flights);
  const items = itemsIn(flights);
  return {
    vehicles: flights.map(({ altitude, duration }, robot) => ({
      altitude,
      flightTime: duration,
      items: items[robot].length,
    })),
    ...(contact && { contact }),
    notes: promisesOf(flights, contact, startSecond),
    warnings: [],
    write(robot, form = "plan") {
      requireRobot(routes, robot);
      checkOptions("write", { form }, { form: oneOf(["plan", "waypoints"]) });
      return form === "plan"
        ? qgcPlan(items[robot], speedOf(network, plan, options), options)
        : waypointList(items[robot]);
    },
  };
}

function requireFlyable(network: Network, flights: readonly Flight[], count: number, options: FlightOptions): void {
  const { autopilot, startTime, maxItems = autopilot === "ardupilot" ? 700 : 500 } = options;
  if (count > maxItems) {
    // Corners at the border fall with the cell's side, and those in the open faster.
    const excess = (1.1 * count) / maxItems;
    const mends = [
      `about ${option("cell")} ${roundUp((network.mapSettings?.cell ?? 1) * excess)}`,
      `about ${option("agents")} ${Math.ceil(flights.length * excess)}`,
      `a ${option("zone")} at a time`,
    ];
    throw new InputError(
      "too-large",
      `A mission has ${counted(count, "item")}, and the autopilot holds ${maxItems}. To fit, plan with ${mends.join(", or ")}. ` +
        `${startTime === undefined ? "" : `Without ${option("startTime")} it has about half. `}` +
        `If yours holds more, give ${option("maxItems")} ${count}.`,
    );
  }
  const duration = Math.max(...flights.map((flight) => flight.duration));
  if (duration < DAY / 2) return;
  throw new InputError(
    "too-large",
    `A flight would take ${durationText(duration)}, and the limit is 12 hours. Check ${option("speed")} and ${option("altitude")}.`,
  );
}

function contactOf(routes: Routes, flights: readonly Flight[], options: FlightOptions): Missions["contact"] {
  const base = basePointOf(routes);
  if (flights.length === 1 && !base) return undefined;
  const { radioRange: limit = routes.rules.range } = options;
  let radioRange = limit ?? 0;
  const ranges: number[] = [];
  for (const needed of rangesByLag(flights, base)) {
    if (limit === undefined && ranges.length <= LEAST_LAG) radioRange = Math.max(radioRange, Math.ceil(needed));
    if (ranges.push(needed) > LONGEST_LAG || needed > radioRange) break;
  }
  const [lag, rangeOnTime] = [ranges.findLastIndex((needed) => needed <= radioRange), Math.ceil(ranges[0])];
  if (lag >= 0) return { radioRange, lag, rangeOnTime };
  throw new InputError(
    "unsupported",
    `Even on time, the missions stretch links to ${rangeOnTime} m, and the radios reach ${radioRange} m. Plan with ` +
      `${option("returnEach")} and a shorter ${option("range")}, and give what the radios reach as ${option("radioRange")}.`,
  );
}

function requireApart(network: Network, flights: readonly Flight[]): void {
  const separation = leastSeparation(network);
  for (const end of [0, -1]) {
    const points = flights.flatMap(({ stops }) => stops.at(end) ?? []).map(({ point }) => point);
    if (!points.some((a, i) => points.slice(0, i).some((b) => distanceBetween(a, b) < separation - 0.01))) continue;
    throw new InputError(
      "unsupported",
      `Two vehicles would take off or land within ${separation} m of each other. ` +
        `Plan with a ${option("start")} and no ${option("end")}, which gives each a pad of its own.`,
    );
  }
}

function promisesOf(flights: readonly Flight[], contact: Missions["contact"], startSecond?: number): string[] {
  const notes: string[] = [];
  if (contact) {
    notes.push(
      `The missions survive a lag of ${contact.lag} s between vehicles, with radios of ${contact.radioRange} m. ` +
        `On time, links stretch to ${contact.rangeOnTime} m.`,
    );
  }
  if (startSecond !== undefined) {
    notes.push(
      `Arm the vehicles before ${new Date(1000 * startSecond).toISOString().slice(11, 19)} UTC, when they take off; ` +
        `later, they wait for the next day. One that is over 3 s late at a stop waits there for a minute or more.`,
    );
  } else if (flights.length > 1) notes.push("Start the missions together. Nothing makes up for wind or a late start.");
  notes.push(
    `${contact ? "Uploaded missions cannot wait for each other: only `cordon dispatch` over a live link keeps contact. " : ""}` +
      "Nothing was flown: the times come from a model, so try the missions in your autopilot's simulator first.",
  );
  return notes;
}
