// The flags are the options of the schema. This adds what only a command line has: files, lists of runs, and reports.
import * as v from "valibot";
import { renameOptions } from "../base/input-error.ts";
import { FORMATS } from "../formats/catalogue.ts";
import {
  flagOf,
  type Option,
  pick,
  repeated,
  SWITCH,
  setOf,
  type Table,
  TEXT,
  type ValuesOf,
} from "../options/kinds.ts";
import * as schema from "../options/options.ts";
import * as output from "../options/output.ts";
import { RUNNING, SIMULATION } from "../options/running.ts";

export const FILE = { ...TEXT, unit: "file", repeats: false };
const FILES = { ...repeated<readonly string[]>(v.array(v.string()), "a file"), unit: "file" };

/** A list makes a batch, with a run for each value. */
function several<Value>(option: Option<Value>): Option<readonly Value[]> {
  return { ...option, ...setOf(option), help: `${option.help}, or a list` };
}

const TEAM = { ...schema.TEAM, agents: several(schema.TEAM.agents) };
const SEARCH = { ...schema.SEARCH, algorithm: several(schema.SEARCH.algorithm), seed: several(schema.SEARCH.seed) };
export const ROUTES = { ...schema.ROUTES, targets: { ...schema.ROUTES.targets, ...FILE } };
export const RESUME = { from: { ...FILE, unit: "plan", help: "go on from a saved plan" }, ...schema.RESUME };
const SITE = {
  ...schema.SITE,
  keepOut: { ...schema.SITE.keepOut, ...FILES },
  zone: { ...schema.SITE.zone, ...FILES },
};
export const READING = {
  ...schema.READING,
  format: { ...schema.READING.format, help: `one of ${FORMATS.map(({ name }) => name).join(", ")}` },
  ...schema.VIEW,
};
export const OUTPUT = {
  out: {
    ...FILES,
    help: ".json, .csv, .html, .svg, .tex, .yaml (Nav2), .txt (mapf-visualizer), .map; on a field also .geojson, .kml, .plan and .waypoints",
  },
  ...output.OUTPUT,
};
export const JSON_FLAG = { json: { ...SWITCH, help: "print the result as JSON" } };
export const REPORTS = {
  certificate: { ...FILE, help: "write the proof of the lower bound, for anyone to check" },
  table: { ...FILE, unit: "file|-", help: "write one CSV row for each run" },
  ...JSON_FLAG,
};

const RUN = {
  ...RUNNING,
  lines: { ...SWITCH, help: "your own robots, as JSON lines on stdin and stdout" },
  journal: { ...FILE, help: "record the run; the same command with the same journal goes on where it stopped" },
  watch: { ...SWITCH, help: "serve the live page, on loopback" },
  ...JSON_FLAG,
};
export const RUN_GROUPS: FlagGroups = {
  Running: RUN,
  "With --simulate": SIMULATION,
  Input: pick(READING, { format: 0, crs: 0 }),
};

export type RunFlags = ValuesOf<typeof RUN & typeof SIMULATION & typeof READING>;
export type InputFlags = ValuesOf<typeof READING & typeof SITE>;
export type RuleFlags = InputFlags &
  ValuesOf<typeof ROUTES & typeof schema.CONTACT & typeof schema.DRIVING & typeof schema.BATTERY>;
export type OutputFlags = ValuesOf<typeof OUTPUT & typeof output.FLIGHT>;
export type PlanFlags = RuleFlags &
  OutputFlags &
  ValuesOf<typeof TEAM & typeof SEARCH & typeof RESUME & typeof REPORTS>;

/** Tables of flags under their headings in `--help`. */
export type FlagGroups = Readonly<Record<string, Table>>;

export const INPUT_GROUPS: FlagGroups = { "Sites in metres": SITE, Input: READING };
export const RULE_GROUPS: FlagGroups = {
  Rules: ROUTES,
  Contact: schema.CONTACT,
  Driving: schema.DRIVING,
  Batteries: schema.BATTERY,
};
export const FLIGHT_GROUPS: FlagGroups = { "Missions for drones": output.FLIGHT };
export const PLAN_GROUPS: FlagGroups = {
  Team: TEAM,
  ...RULE_GROUPS,
  Search: SEARCH,
  "Going on from a plan": RESUME,
  Output: { ...OUTPUT, ...REPORTS },
  ...INPUT_GROUPS,
  ...FLIGHT_GROUPS,
};

/** A message of the library, with flags where it names options. */
export function withFlags(message: string): string {
  return renameOptions(message, (name) => {
    const table = [...Object.values(PLAN_GROUPS), ...Object.values(RUN_GROUPS)].find((each) =>
      Object.hasOwn(each, name),
    );
    return table && flagOf(name, table[name]).split(",")[0];
  });
}
