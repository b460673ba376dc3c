import { InputError, option } from "../base/input-error.ts";
import { isOnEarth } from "../network/metres.ts";
import type { FieldSettings, Network } from "../network/network.ts";
import type { ValuesOf } from "../options/kinds.ts";
import { DRIVING } from "../options/options.ts";
import { FLIGHT } from "../options/output.ts";

export const FLIGHT_OPTIONS = { ...DRIVING, ...FLIGHT };

/** How multicopters fly a plan on a field. What the plan records is the default. */
export type FlightOptions = ValuesOf<typeof FLIGHT_OPTIONS>;

/** In metres: its acceptance radius, and one more. */
const LOWEST_PX4_TAKEOFF = 11;

export function fieldOf(network: Network, output: string): FieldSettings {
  const { mapSettings } = network;
  if (isOnEarth(mapSettings?.field)) return mapSettings.field;
  throw new InputError(
    "unsupported",
    `${output} needs a field in longitude and latitude, and this input has no place on the Earth. Write a .csv file.`,
  );
}

/** @throws {InputError} If the options do not suit each other. */
export function checkFlightOptions({ altitude, autopilot }: FlightOptions): void {
  const refuse = (message: string): InputError => new InputError("bad-option", message);
  if (altitude === undefined)
    throw refuse(
      `A mission needs the lowest vehicle's height above its takeoff point, as in ${option("altitude")} 40.`,
    );
  if (autopilot === "px4" && altitude < LOWEST_PX4_TAKEOFF)
    throw refuse(`PX4 refuses a takeoff below ${LOWEST_PX4_TAKEOFF} m. Raise ${option("altitude")}.`);
}
