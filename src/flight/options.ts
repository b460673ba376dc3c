import { InputError, option } from "../base/input-error.ts";
import { type Expectations, oneOf, POSITIVE, wholeNumber } from "../base/options.ts";
import { shown } from "../base/text.ts";
import { MOTION_OPTIONS, type MotionOptions } from "../formats/writers/waypoints.ts";
import type { FieldSettings, Network } from "../network/network.ts";

/** How multicopters fly a plan on a field. Lengths are in metres. */
export interface FlightOptions extends MotionOptions {
  /** The height of vehicle 0 above its takeoff point. */
  readonly altitude: number;
  /** Each further vehicle flies this much higher. Default 5. */
  readonly altitudeStep?: number;
  /** Metres a second squared, as the autopilot is set. Default 2.5. */
  readonly acceleration?: number;
  /** The default is ArduPilot's missions, of a size that either holds. */
  readonly autopilot?: "ardupilot" | "px4";
  /** When all take off, as in `2031-06-01T09:30:00Z` or `09:30Z`. Each leg then begins by ArduPilot's clock. */
  readonly startTime?: string;
  /** The most items in one mission. The default is 500, or 700 for `ardupilot`. */
  readonly maxItems?: number;
  /** How far the radios reach in a straight line. The lag is stated for this range. */
  readonly radioRange?: number;
}

export const FLIGHT_OPTIONS: Expectations<FlightOptions> = {
  ...MOTION_OPTIONS,
  altitude: POSITIVE,
  altitudeStep: POSITIVE,
  acceleration: POSITIVE,
  autopilot: oneOf(["ardupilot", "px4"]),
  startTime: { wanted: "a time such as 09:30Z", holds: (value) => typeof value === "string" },
  maxItems: wholeNumber(1),
  radioRange: POSITIVE,
};

export const DAY = 86_400;
/** Vehicles nearer in height than this are within the error of their barometers. */
const LEAST_STEP = 2;

export function fieldOf(network: Network, output: string): FieldSettings {
  if (network.mapSettings?.field) return network.mapSettings.field;
  throw new InputError(
    "unsupported",
    `${output} needs a field in longitude and latitude, and this input has no place on the Earth. Write a .csv file.`,
  );
}

export function altitudeOf(
  robot: number,
  { altitude, altitudeStep = 5 }: Pick<FlightOptions, "altitude" | "altitudeStep">,
): number {
  return Number((altitude + robot * altitudeStep).toFixed(3));
}

/** @throws {InputError} If the options do not suit each other. */
export function checkFlightOptions(options: Partial<FlightOptions>): asserts options is FlightOptions {
  const refuse = (message: string): InputError => new InputError("bad-option", message);
  if (options.altitude === undefined) {
    throw refuse(
      `A mission needs the lowest vehicle's height above its takeoff point, as in ${option("altitude")} 40.`,
    );
  }
  if ((options.altitudeStep ?? LEAST_STEP) < LEAST_STEP) {
    throw refuse(
      `Only their heights keep the vehicles apart, so ${option("altitudeStep")} must be ${LEAST_STEP} m or more.`,
    );
  }
  if (startSecondOf(options) !== undefined && options.autopilot === "px4") {
    throw refuse(
      `PX4 cannot wait for a time of day. Leave out ${option("startTime")}, and start the vehicles together.`,
    );
  }
}

/** The seconds after midnight, UTC. A mission knows no date. */
export function startSecondOf({ startTime }: Pick<FlightOptions, "startTime">): number | undefined {
  if (startTime === undefined) return undefined;
  const form =
    /^(?:\d{4}-\d\d-\d\d[T ])?([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.0+)?)? ?(?:Z|UTC|([+-])([01]\d):?([0-5]\d)?)?$/i;
  const match = form.exec(startTime.trim());
  if (!match) {
    throw new InputError(
      "bad-option",
      `${option("startTime")} must be a time in whole seconds, as in 09:30Z or 2031-06-01T11:30:00+02:00, not ${shown(startTime)}. Without a zone it is UTC.`,
    );
  }
  const [hour, minute, second, , zoneHours, zoneMinutes] = match.slice(1).map((part) => Number(part ?? 0));
  const zone = (match[4] === "-" ? -1 : 1) * (3600 * zoneHours + 60 * zoneMinutes);
  return (3600 * hour + 60 * minute + second - zone + DAY) % DAY;
}
