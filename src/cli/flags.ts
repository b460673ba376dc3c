// The flags, in the groups that `--help` shows. One line here gives a flag its help, its parsing and its type.
import { renameOptions } from "../base/input-error.ts";
import { FORMATS } from "../formats/catalogue.ts";
import { MOST_THREADS } from "../planner/options.ts";
import { ALGORITHMS } from "../solver/request.ts";
import {
  type FlagTable,
  listOf,
  NOT_NEGATIVE,
  ONE_TEXT,
  oneOf,
  POSITIVE,
  repeatable,
  setOf,
  TEXT,
  toggle,
  type ValuesOf,
  valued,
  whole,
} from "./flag.ts";
import { FLIGHT_FLAGS, SITE_FLAGS, SITE_OUTPUT_FLAGS } from "./site.ts";

const NAME = { wanted: "a list with a comma between each two", read: (text: string) => text.trim() || undefined };

const TEAM_FLAGS = {
  agents: valued("-k, --agents <n>", "the team's size, or a list such as 2,4,8", setOf(whole(1))),
  names: valued("--names <a,b,c>", "the robots' names, which name their files", listOf(NAME)),
};

export const RULE_FLAGS = {
  start: repeatable("--start <place>", "once: the team starts round it; k times: a start for each agent", ONE_TEXT),
  end: repeatable("--end <place>", "once: the team ends round it; k times: on those places", ONE_TEXT),
  return: toggle("--return", "end on the places where the team began, in any order"),
  returnEach: toggle("--return-each", "every agent ends where it began"),
  targets: valued("--targets <file>", "visit only these places, one a line", TEXT),
  block: repeatable("--block <place>", "repeatable: something now stands there", ONE_TEXT),
  restricted: toggle("--restricted", "exactly one vertex enters the team at each step"),
  largestComponent: toggle("--largest-component", "cover only the largest component (maps do by default)"),
};

export const CONTACT_FLAGS = {
  range: valued("--range <n>", "how far a radio reaches: edges, or metres on a site (default: 1 edge)", POSITIVE),
  contact: valued(
    "--contact <kind>",
    "the range counts along a path (default), straight through walls (default on a field), or in sight",
    oneOf(["path", "straight", "sight"]),
  ),
  base: valued("--base <place>", "a fixed radio that stays connected with the team", TEXT),
};

export const DRIVING_FLAGS = {
  speed: valued("--speed <n>", "metres or cells a second (default: 0.5 m/s, or 1 cell/s)", POSITIVE),
  turnTime: valued("--turn-time <seconds>", "the time of a quarter turn; plans for the least duration", NOT_NEGATIVE),
};

const SEARCH_FLAGS = {
  algorithm: valued(
    "--algorithm <name>",
    `${ALGORITHMS.join(", ")}, or a list (default: auto)`,
    setOf(oneOf(ALGORITHMS)),
  ),
  time: valued(
    "--time <seconds>",
    "limit for the whole command, or for each run of a batch (default: 10)",
    NOT_NEGATIVE,
  ),
  iterations: valued("--iterations <n>", "a work budget instead of the clock, for repeatable plans", whole(0)),
  seed: valued("--seed <n>", "seed of the search, or a list (default: 1)", setOf(whole(0))),
  threads: valued("--threads <n>", "threads to use (default: all cores)", whole(1, MOST_THREADS)),
};

export const RESUME_FLAGS = {
  from: valued("--from <plan>", "go on shortening a saved plan", TEXT),
  at: valued("--at <step>", "with --from, plan only what is left after this step", whole(0)),
  lost: repeatable(
    "--lost <agents>",
    "with --at, the agents that have dropped out: names, or numbers from 0",
    setOf(NAME),
  ),
  blockLost: toggle("--block-lost", "with --lost, they stay where they stood, as obstacles"),
};

export const OUTPUT_FLAGS = {
  out: repeatable(
    "--out <file>",
    "repeatable: .json, .csv, .html, .svg, .tex, .yaml (Nav2), .txt (mapf-visualizer), .map; on a field also .geojson, .kml, .plan and .waypoints",
    ONE_TEXT,
  ),
  title: valued("--title <text>", "the title of a figure or a replay (default: the input's name)", TEXT),
  panels: toggle("--panels", "draw a small plan's figure as a panel for each step"),
  ...SITE_OUTPUT_FLAGS,
};

export const JSON_FLAGS = { json: toggle("--json", "print the result as JSON") };

export const REPORT_FLAGS = {
  certificate: valued("--certificate <file>", "write the proof of the lower bound, for anyone to check", TEXT),
  table: valued("--table <file|->", "write one CSV row for each run", TEXT),
  ...JSON_FLAGS,
};

export const READING_FLAGS = {
  format: valued("--format <name>", `instead of detecting it: ${FORMATS.map(({ name }) => name).join(", ")}`, TEXT),
  crs: valued("--crs <system>", "a field's coordinate system, as EPSG:32633 or a PROJ string", TEXT),
  sourceColumn: valued("--source-column <name|n>", "in a table of edges, the column of one end", TEXT),
  targetColumn: valued("--target-column <name|n>", "the column of the other end", TEXT),
  hyperedges: valued(
    "--hyperedges <view>",
    "size-k: keep the hyperedges of size k; graph: join the vertices that share one",
    oneOf(["size-k", "graph"]),
  ),
};

export type InputFlags = ValuesOf<typeof READING_FLAGS & typeof SITE_FLAGS>;
export type RuleFlags = ValuesOf<typeof RULE_FLAGS & typeof CONTACT_FLAGS & typeof DRIVING_FLAGS>;
export type OutputFlags = ValuesOf<typeof OUTPUT_FLAGS & typeof DRIVING_FLAGS>;
/** As they are typed, with `lost` in words. */
export type TypedPlanFlags = InputFlags &
  RuleFlags &
  OutputFlags &
  ValuesOf<typeof TEAM_FLAGS & typeof SEARCH_FLAGS & typeof RESUME_FLAGS & typeof REPORT_FLAGS>;
export type PlanFlags = Omit<TypedPlanFlags, "lost"> & { readonly lost?: readonly number[] };

/** Tables of flags under their headings in `--help`. A flag that is in two stands under the later. */
export type FlagGroups = Readonly<Record<string, FlagTable>>;

export const INPUT_GROUPS: FlagGroups = { Input: READING_FLAGS, "Sites in metres": SITE_FLAGS };
export const FLIGHT_GROUPS: FlagGroups = { "Missions for drones": FLIGHT_FLAGS };
export const RULE_GROUPS: FlagGroups = { Rules: RULE_FLAGS, Contact: CONTACT_FLAGS };
export const PLAN_GROUPS: FlagGroups = {
  Team: TEAM_FLAGS,
  ...RULE_GROUPS,
  Driving: DRIVING_FLAGS,
  Search: SEARCH_FLAGS,
  "Going on from a plan": RESUME_FLAGS,
  Output: { ...OUTPUT_FLAGS, ...REPORT_FLAGS },
  ...INPUT_GROUPS,
  ...FLIGHT_GROUPS,
};

/** The library's options whose flags have other names. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  agents: "-k",
  returnToStart: "--return",
  timeLimitMs: "--time",
  onCertificate: "--certificate",
  sharingNetwork: "--hyperedges graph",
  keepHyperedgesOfSize: "--hyperedges size-k",
};

/** The flag for one of the library's options. */
function flagOf(option: string): string | undefined {
  if (Object.hasOwn(OTHER_NAMES, option)) return OTHER_NAMES[option];
  const table = Object.values(PLAN_GROUPS).find((each) => Object.hasOwn(each, option));
  return table?.[option].usage.split(" ")[0];
}

/** A message of the library, with flags where it names options. */
export function withFlags(message: string): string {
  return renameOptions(message, flagOf);
}
