// A flag that changes nothing is likely to be a mistake, so it gets a warning.
import { option } from "../base/input-error.ts";
import type { Network } from "../network/network.ts";
import type { OutputFlags } from "./flags.ts";
import { warn } from "./terminal.ts";
import { kindOf } from "./writers.ts";

const MISSIONS = [".plan", ".waypoints"];
const ON_THE_GLOBE = [".geojson", ".kml", ...MISSIONS];

/** The forms of `--out` that each flag bears on. */
const FORMS: Readonly<Record<Exclude<keyof OutputFlags, "out" | "turnTime">, readonly string[]>> = {
  speed: [".csv", ".html", ...ON_THE_GLOBE],
  title: [".html", ".svg", ".tex"],
  panels: [".svg", ".tex"],
  mergeStraight: [".csv", ".yaml", ...ON_THE_GLOBE],
  altitude: ON_THE_GLOBE,
  altitudeStep: ON_THE_GLOBE,
  acceleration: MISSIONS,
  autopilot: MISSIONS,
  startTime: MISSIONS,
  maxItems: MISSIONS,
  radioRange: MISSIONS,
};

/** `usesSpeed` is whether the plan or its summary does. */
export function warnOfIdleFlags(flags: OutputFlags, { coordinates }: Network, usesSpeed: boolean): void {
  const asked = (flags.out ?? []).map(kindOf);
  for (const [name, forms] of Object.entries(FORMS)) {
    if (!(name in flags)) continue;
    if (name === "speed" && !coordinates) {
      warn("--speed has no effect, since this graph has no coordinates to measure moves by.");
    } else if (!(name === "speed" && usesSpeed) && !forms.some((form) => asked.includes(form))) {
      warn(`${option(name)} has no effect here. It is for an --out that ends in ${forms.join(" or ")}.`);
    }
  }
}
