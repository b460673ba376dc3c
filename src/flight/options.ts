import { InputError, option } from "../base/input-error.ts";
import { shown } from "../base/text.ts";
import type { FieldSettings, Network } from "../network/network.ts";
import type { ValuesOf } from "../options/kinds.ts";
import { DRIVING } from "../options/options.ts";
import { FLIGHT } from "../options/output.ts";

export const FLIGHT_OPTIONS = { ...DRIVING, ...FLIGHT };

/** How multicopters fly a plan on a field. The altitude is by default the plan's. */
export type FlightOptions = ValuesOf<typeof FLIGHT_OPTIONS>;

export const DAY = 86_400;

export function fieldOf(network: Network, output: string): FieldSettings {
  if (network.mapSettings?.field) return network.mapSettings.field;
  throw new InputError(
    "unsupported",
    `${output} needs a field in longitude and latitude, and this input has no place on the Earth. Write a .csv file.`,
  );
}

export function altitudeOf(
  robot: number,
  { altitude = 0, altitudeStep = FLIGHT.altitudeStep.default }: Pick<FlightOptions, "altitude" | "altitudeStep">,
): number {
  return Number((altitude + robot * altitudeStep).toFixed(3));
}

/** @throws {InputError} If the options do not suit each other. */
export function checkFlightOptions(options: FlightOptions): void {
  const refuse = (message: string): InputError => new InputError("bad-option", message);
  if (options.altitude === undefined) {
    throw refuse(
      `A mission needs the lowest vehicle's height above its takeoff point, as in ${option("altitude")} 40.`,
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
