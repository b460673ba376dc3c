import { InputError, option } from "../base/input-error.ts";
import { checkOptions, oneOf } from "../base/options.ts";
import { counted, durationText } from "../base/text.ts";
import { basePointOf } from "../formats/writers/features.ts";
import { requireRobot, speedOf, teamSizeOfPlan } from "../formats/writers/waypoints.ts";
import { type GraphInput, toNetwork } from "../network/graph-input.ts";
import type { Network } from "../network/network.ts";
import { TangentPlane } from "../network/tangent-plane.ts";
import type { Plan } from "../planner/document/types.ts";
import { leastSeparation } from "../planner/site/launch.ts";
import { distanceBetween, type Point } from "../site/ground/frame.ts";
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
   * Absent for one vehicle without a base. The lag is undefined if contact is lost even on time.
   */
  readonly contact?: { readonly radioRange: number; readonly lag?: number; readonly rangeOnTime: number };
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
 * @throws {InputError} If the plan is not on a field, or a mission has more items than the autopilot holds.
 */
export function createMissions(graph: GraphInput, plan: Plan, options: FlightOptions): Missions {
  checkOptions("createMissions", options, FLIGHT_OPTIONS);
  checkFlightOptions(options);
  const network = toNetwork(graph);
  const plane = new TangentPlane(fieldOf(network, "A mission").centre);
  const robots = teamSizeOfPlan(plan);
  if (robots > MOST_VEHICLES) {
    throw new InputError(
      "too-large",
      `Each vehicle needs a height of its own, so missions are for at most ${MOST_VEHICLES}, not ${robots}.`,
    );
  }
  const startSecond = startSecondOf(options);
  const flightsWith = flightsOf(network, plan, options);
  const itemsIn = (flights: readonly Flight[]) => flights.map((flight) => itemsOf(flight, plane, startSecond));
  const cautious = flightsWith(LONGEST_LAG);
  requireFlyable(network, plan, cautious, Math.max(...itemsIn(cautious).map(({ length }) => length)), options);

  const contact = contactOf(network, plan, cautious, options);
  const flights = flightsWith(robots > 1 ? Math.max(LEAST_PAUSE, contact?.lag ?? 0) : 0);
  const items = itemsIn(flights);
  return {
    vehicles: flights.map(({ altitude, duration }, robot) => ({
      altitude,
      flightTime: duration,
      items: items[robot].length,
    })),
    ...(contact && { contact }),
    ...promisesOf(network, flights, contact, startSecond),
    write(robot, form = "plan") {
      requireRobot(plan, robot);
      checkOptions("write", { form }, { form: oneOf(["plan", "waypoints"]) });
      return form === "plan"
        ? qgcPlan(items[robot], speedOf(network, plan, options), options)
        : waypointList(items[robot]);
    },
  };
}

function requireFlyable(
  network: Network,
  plan: Plan,
  flights: readonly Flight[],
  count: number,
  options: FlightOptions,
): void {
  const { autopilot, startTime, maxItems = autopilot === "ardupilot" ? 700 : 500 } = options;
  if (count > maxItems) {
    // Corners at the border fall with the cell's side, and those in the open faster.
    const excess = (1.1 * count) / maxItems;
    const mends = [
      ...(plan.rules?.turnTime === undefined ? [`${option("turnTime")} 2, for fewer corners`] : []),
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

function contactOf(
  network: Network,
  plan: Plan,
  flights: readonly Flight[],
  options: FlightOptions,
): Missions["contact"] {
  const { base, contact = "path", range = 1 } = plan.rules ?? {};
  if (flights.length === 1 && base === undefined) return undefined;
  const cell = network.mapSettings?.cell ?? 1;
  let radioRange = options.radioRange ?? Math.ceil((contact === "path" ? range * cell : range) + 2 * cell);
  const ranges: number[] = [];
  for (const needed of rangesByLag(flights, basePointOf(network, plan))) {
    if (options.radioRange === undefined && ranges.length <= LEAST_LAG)
      radioRange = Math.max(radioRange, Math.ceil(needed));
    if (ranges.push(needed) > LONGEST_LAG || needed > radioRange) break;
  }
  const lag = ranges.findLastIndex((needed) => needed <= radioRange);
  return { radioRange, ...(lag >= 0 && { lag }), rangeOnTime: Math.ceil(ranges[0]) };
}

function promisesOf(
  network: Network,
  flights: readonly Flight[],
  contact: Missions["contact"],
  startSecond: number | undefined,
): Pick<Missions, "notes" | "warnings"> {
  const notes: string[] = [];
  const warnings: string[] = [];
  if (contact?.lag !== undefined) {
    notes.push(
      `The missions survive a lag of ${contact.lag} s between vehicles, with radios of ${contact.radioRange} m. ` +
        `On time, links stretch to ${contact.rangeOnTime} m.`,
    );
  } else if (contact) {
    warnings.push(
      `Even on time, the missions stretch links to ${contact.rangeOnTime} m, and the radios reach ${contact.radioRange} m. ` +
        `Plan with a shorter ${option("range")}, or take off nearer to the field.`,
    );
  }
  if (startSecond !== undefined) {
    notes.push(
      `Arm the vehicles before ${new Date(1000 * startSecond).toISOString().slice(11, 19)} UTC, when they take off; ` +
        `later, they wait for the next day. One that is over 3 s late at a stop waits there for a minute or more.`,
    );
  } else if (flights.length > 1) notes.push("Start the missions together. Nothing makes up for wind or a late start.");
  const [takeoffs, landings] = [0, -1].map((end) =>
    flights.flatMap(({ stops }) => stops.at(end) ?? []).map(({ point }) => point),
  );
  const separation = leastSeparation(network);
  const pads = [...takeoffs, ...(network.mapSettings?.field?.launch ?? [])];
  const isCrowded = (points: readonly Point[]): boolean =>
    points.some((a, i) => points.slice(0, i).some((b) => distanceBetween(a, b) < separation - 0.01));
  if (isCrowded(takeoffs) || isCrowded(landings)) {
    warnings.push(
      `Two vehicles take off or land within ${separation} m of each other, and may meet there. ` +
        `Plan with a ${option("start")} and ${option("returnEach")}, which gives each a place of its own.`,
    );
  } else if (landings.some((landing) => pads.every((pad) => distanceBetween(pad, landing) > 0.01))) {
    warnings.push(
      `The vehicles land in the field, where their routes end. To land where they took off, plan with ${option("returnEach")}.`,
    );
  }
  notes.push(
    `${contact ? "Uploaded missions cannot wait for each other: only `cordon dispatch` over a live link keeps contact. " : ""}` +
      "Nothing was flown: the times come from a model, so try the missions in your autopilot's simulator first.",
  );
  return { notes, warnings };
}
