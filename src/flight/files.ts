import { decimal } from "../base/text.ts";
import { inDegrees } from "../network/metres.ts";
import type { FieldSettings } from "../network/network.ts";
import { signedArea } from "../site/ground/polygons.ts";
import type { Fence } from "./fence.ts";
import type { MissionItem } from "./items.ts";
import type { FlightOptions } from "./options.ts";

const FIRMWARE = { ardupilot: 3, px4: 12 };
const QUADROTOR = 2;
const HEIGHTS_ABOVE_HOME = 1;

/** The latitude and longitude of the first item, which is the takeoff or a corner of the fence. */
function homeOf(items: readonly MissionItem[]): (number | null)[] {
  return items[0].params.slice(4, 6);
}

export function* qgcPlan(
  items: readonly MissionItem[],
  { inclusion, exclusions }: Fence,
  field: FieldSettings,
  { autopilot = "ardupilot", speed }: FlightOptions,
): Generator<string> {
  const mission = {
    version: 2,
    firmwareType: FIRMWARE[autopilot],
    vehicleType: QUADROTOR,
    cruiseSpeed: speed,
    hoverSpeed: speed,
    globalPlanAltitudeMode: HEIGHTS_ABOVE_HOME,
    plannedHomePosition: [...homeOf(items), 0],
    items: items.map((item, i) => ({ type: "SimpleItem", doJumpId: i + 1, autoContinue: true, ...item })),
  };
  // Clockwise, and with the latitude first.
  const polygons = [inclusion, ...exclusions].map((ring) => ({
    version: 1,
    inclusion: ring === inclusion,
    polygon: (signedArea(ring) > 0 ? ring.toReversed() : ring).map((point) => inDegrees(field, point).toReversed()),
  }));
  const geoFence = { version: 2, circles: [], polygons };
  const file = {
    fileType: "Plan",
    version: 1,
    groundStation: "Cordon",
    mission,
    geoFence,
    rallyPoints: { version: 2, points: [] },
  };
  yield `${JSON.stringify(file, null, 2)}\n`;
}

/** `QGC WPL 110`. Its row 0 is the home, which is not flown. */
export function* waypointList(items: readonly MissionItem[]): Generator<string> {
  const home: MissionItem = { command: 16, frame: 0, params: [0, 0, 0, 0, ...homeOf(items), 0] };
  yield "QGC WPL 110\n";
  for (const [i, { frame, command, params }] of [home, ...items].entries()) {
    yield `${[i, Number(i === 0), frame, command, ...params.map((value) => decimal(value ?? 0)), 1].join("\t")}\n`;
  }
}

/** Whether a text is a mission of ours. A list has no mark, so it is known by how we write its home and its stops. */
export function isMissionFile(text: string): boolean {
  return /"groundStation": "Cordon"|^QGC WPL 110\n0\t1\t0\t16\t0\t0\t0\t0\t.*\t3\t16\t\d+\t1\t0\t0\t/s.test(text);
}
