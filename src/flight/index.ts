import { InputError, option } from "../base/input-error.ts";
import { counted, durationText } from "../base/text.ts";
import { altitudeOf, type Flight, LAG, STRAY } from "../dispatch/flight.ts";
import type { Point } from "../graph/segments.ts";
import type { GraphInput } from "../network/graph-input.ts";
import type { MapSettings } from "../network/network.ts";
import { checkOptions, oneOf, pick, whole } from "../options/kinds.ts";
import { DRIVING } from "../options/options.ts";
import { AIRCRAFT } from "../options/output.ts";
import { drivable } from "../planner/dispatcher.ts";
import type { Plan } from "../planner/document/schema.ts";
import { contentOf, openPlan } from "../planner/job.ts";
import { asFlight } from "../planner/routes/as-flight.ts";
import { requireRobot, sortieOf } from "../planner/routes/waypoints.ts";
import { driverOf, statedRange } from "../planner/timing.ts";
import { distanceToRings } from "../site/ground/rings.ts";
import { metres } from "../site/ground/units.ts";
import { separationOf } from "../site/roadmap/docks.ts";
import { centreOf } from "../site/roadmap/places.ts";
import { roundUp } from "../site/roadmap/suggest.ts";
import { FENCE_POINTS, fenceOf } from "./fence.ts";
import { qgcPlan, waypointList } from "./files.ts";
import { fenceItemsOf, itemsOf } from "./items.ts";
import { checkFlightOptions, FLIGHT_OPTIONS, type FlightOptions, fieldOf } from "./options.ts";

export type { FlightOptions };

/** A mission for each vehicle and sortie, and what the missions promise. Lengths are in metres, and times in seconds. */
export interface Missions {
  /** The flight time is of all sorties, and the items are those of the longest mission. */
  readonly vehicles: readonly { readonly altitude: number; readonly flightTime: number; readonly items: number }[];
  /**
   * While no vehicle is more than `lag` behind its mission, radios of `radioRange` keep contact and no two vehicles meet,
   * whatever their heights. Absent for one vehicle without a base.
   */
  readonly contact?: { readonly radioRange: number; readonly lag: number };
  /** The same in words, with what they do not promise. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** One vehicle's file: QGroundControl's `.plan`, or a `.waypoints` list. With several sorties, say which, from 0. */
  write(robot: number, form?: "plan" | "waypoints", sortie?: number): Iterable<string>;
  /** The fence as a list of its own, since a `.waypoints` mission cannot hold one. */
  writeFence(): Iterable<string>;
}

const MOST_VEHICLES = 64;
const LONGEST_FLIGHT = 12 * 3600;
/** Without the home: PX4's default, and ArduCopter's on boards with 16 KB of storage and with 15. */
const MOST_ITEMS = { px4: 500, ardupilot: 649, smallBoard: 302 };

/**
 * Turns a plan on a field into missions for multicopters, each at its own height.
 *
 * @throws {InputError} If the plan is not on a field, if the vehicles would meet or lose contact, or if a mission has
 * more items than the autopilot holds.
 */
export function createMissions(input: GraphInput, saved: Plan, given: FlightOptions = {}): Missions {
  checkOptions("createMissions", given, FLIGHT_OPTIONS);
  const content = contentOf(input);
  const planned = openPlan(content, saved);
  fieldOf(planned.network, "A mission");
  const surveyed = content.kind === "field" ? pick(content.survey ?? {}, FLIGHT_OPTIONS) : {};
  const settings = { ...surveyed, ...planned.network.mapSettings, ...pick(given, AIRCRAFT) } as MapSettings;
  const range = given.radioRange ?? planned.rules.range;
  checkFlightOptions({ ...given, altitude: settings.altitude });
  const airborne = { ...planned, network: { ...planned.network, mapSettings: settings } };
  const { agents } = drivable({ ...airborne, rules: { ...planned.rules, endurance: undefined } }).problem;
  if (agents > MOST_VEHICLES)
    throw new InputError(
      "too-large",
      `Each vehicle needs a height of its own, so missions are for at most ${MOST_VEHICLES}, not ${agents}.`,
    );

  const opened = asFlight({ ...airborne, rules: { ...planned.rules, ...pick(given, DRIVING), range } });
  const { network, plan } = opened;
  const { problem, tracks, bodies } = drivable(opened);
  const options = { ...surveyed, ...pick(given, FLIGHT_OPTIONS), speed: problem.driving?.speed };
  const field = fieldOf(network, "A mission");
  const fly = driverOf({ ...opened, problem }, { bodies });
  const flights = (plan.sorties ?? [0]).map((_, i) => {
    const [first, last] = sortieOf(plan, i);
    return fly(tracks.subarray(first * agents, (last + 1) * agents)) as Flight;
  });
  const items = flights.map(({ vehicles }) =>
    vehicles.map(({ stops }, robot) => {
      const placed = stops.map(({ vertex, hold }) => ({ point: centreOf(network, vertex), hold }));
      requireRoom(
        settings,
        placed.map(({ point }) => point),
      );
      return itemsOf(placed, field, { ...options, altitude: altitudeOf(robot, settings) });
    }),
  );
  const vehicles = Array.from({ length: agents }, (_, robot) => ({
    altitude: altitudeOf(robot, settings),
    flightTime: flights.reduce((sum, flight) => sum + flight.vehicles[robot].duration, 0),
    items: Math.max(...items.map((sortie) => sortie[robot].length)),
  }));
  const count = Math.max(...vehicles.map((vehicle) => vehicle.items));
  requireFlyable(settings, agents, count, Math.max(...flights.map(({ duration }) => duration)), options);

  const fence = fenceOf(field, network.mapSettings.keepOut);
  const fenceItems = fenceItemsOf(fence, field);
  const radioRange = range ?? statedRange(opened, Math.max(...flights.map((flight) => flight.radioRange)));
  const hasContact = agents > 1 || problem.base !== undefined;
  const apart =
    agents > 1 ? `stay ${metres(separationOf(network.mapSettings))} apart whatever their heights, and ` : "";
  const notes = [
    hasContact &&
      `Start the missions together. While none lags by over ${LAG} s, the vehicles ${apart}keep contact with radios of ${Math.ceil(radioRange)} m. ` +
        "Only `cordon dispatch` over a live link allows for more.",
    "The times are those of ArduCopter's stock settings in calm air. Try the missions in your autopilot's simulator first.",
  ];
  const warnings = [
    !given.maxItems &&
      given.autopilot !== "px4" &&
      count > MOST_ITEMS.smallBoard &&
      `A mission has ${count} items, and ArduCopter holds ${MOST_ITEMS.smallBoard} on a board with 15 KB of storage.`,
    fenceItems.length > FENCE_POINTS &&
      `The fence has ${fenceItems.length} corners, and some autopilots store only ${FENCE_POINTS}. Check that its upload succeeds.`,
  ];
  return {
    vehicles,
    ...(hasContact && { contact: { radioRange, lag: LAG } }),
    notes: notes.filter((note) => note !== false),
    warnings: warnings.filter((warning) => warning !== false),
    write(robot, form = "plan", sortie = undefined) {
      requireRobot({ robots: agents }, robot);
      checkOptions("write", { form, sortie }, { form: oneOf(["plan", "waypoints"]), sortie: whole(0) });
      sortieOf(plan, sortie);
      const own = items[sortie ?? 0][robot];
      return form === "plan" ? qgcPlan(own, fence, field, options) : waypointList(own);
    },
    writeFence: () => waypointList(fenceItems),
  };
}

/** A vehicle that strays must still be out of every obstacle, and within the user's fence. */
function requireRoom({ field, keepOut = [], robotRadius }: MapSettings, route: readonly Point[]): void {
  const borders = [...(field?.rings.slice(1) ?? []), ...keepOut.flat(), ...(field?.fence ?? [])];
  if (robotRadius >= STRAY || route.every((to, i) => distanceToRings(borders, route[i - 1] ?? to, to) >= STRAY)) return;
  throw new InputError(
    "unsupported",
    `A route passes within ${STRAY} m of a hole, a keep-out or the fence, and a drone strays that far. Plan with a ${option("robotRadius")} of ${STRAY} or more.`,
  );
}

function requireFlyable(
  { cell }: MapSettings,
  agents: number,
  count: number,
  duration: number,
  options: FlightOptions,
): void {
  const { autopilot = "px4", maxItems = MOST_ITEMS[autopilot] } = options;
  if (count > maxItems) {
    // Corners at the border fall with the cell's side, and those in the open faster.
    const excess = (1.1 * count) / maxItems;
    const mends = [
      `about ${option("cell")} ${roundUp(cell * excess)}`,
      `about ${option("agents")} ${Math.ceil(agents * excess)}`,
      `an ${option("endurance")}, which gives a mission for each sortie`,
    ];
    throw new InputError(
      "too-large",
      `A mission has ${counted(count, "item")}, and the autopilot holds ${maxItems}. To fit, plan with ${mends.join(", or ")}. ` +
        `If yours holds more, give ${option("maxItems")} ${count}.`,
    );
  }
  if (duration < LONGEST_FLIGHT) return;
  throw new InputError(
    "too-large",
    `A flight would take ${durationText(duration)}, and the limit is 12 hours. Give an ${option("endurance")}, or check ${option("speed")} and ${option("altitude")}.`,
  );
}
