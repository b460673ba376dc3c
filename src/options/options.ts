// Every option, declared once. Its type, its check, its flag, its field in the playground and its place in a saved plan
// all follow from here. The tables are the groups of `--help`.
import * as v from "valibot";
import {
  between,
  FINITE,
  ID,
  IDS,
  kind,
  listOf,
  METRES,
  NOT_NEGATIVE,
  oneOf,
  or,
  POINT,
  POSITIVE,
  readNumber,
  repeated,
  SWITCH,
  type Table,
  TEXT,
  whole,
} from "./kinds.ts";
import { FLIGHT, OUTPUT } from "./output.ts";

export const ALGORITHMS = ["auto", "search", "exact", "tree", "christofides", "packing", "set-cover"] as const;
export const MOST_THREADS = 256;

/** A vertex's id, or on a map `"x,y"` or `[x, y]`: metres on a floor, and longitude and latitude on a field. */
export type Place = string | number | readonly number[];

const PLACE: v.GenericSchema<Place> = v.union([ID, v.array(FINITE)]);
const PLACE_LIST: v.GenericSchema<readonly Place[]> = v.array(PLACE);
const PLACES = {
  ...repeated(PLACE_LIST, 'an array of places, as in [[1.2, -0.5]] or ["a"]'),
  saved: IDS,
  unit: "place",
};
const ONE_OR_EACH = { ...PLACES, schema: v.union([ID, PLACE_LIST]), wanted: `a place or ${PLACES.wanted}` };
export const RINGS: v.GenericSchema<readonly (readonly v.InferOutput<typeof POINT>[])[]> = v.pipe(
  v.array(v.pipe(v.array(POINT), v.minLength(3))),
  v.minLength(1),
);
/** Each is checked when it is placed on the site, which can say more. */
const AREAS = { ...repeated<readonly unknown[]>(v.array(v.unknown()), "an array of areas"), unit: "file" };
const NAME = kind(v.pipe(v.string(), v.regex(/\S/)), "a name", (text) => text.trim());
const COLUMN = { ...kind(v.union([v.string(), whole(1).schema]), "a name or a number", TEXT.read), unit: "name|n" };
const readShare = (text: string): number => readNumber(text.replace(/\s*%\s*$/, "e-2"));
const SECONDS_IN: Record<string, number> = { h: 3600, min: 60, s: 1 };
const TIME = {
  ...kind(NOT_NEGATIVE.schema, "a time such as 2400, 40min or 1.5h", (text) => {
    const [, count = text, unit = "s"] = /^(.*?)\s*(h|min|s)\s*$/.exec(text.toLowerCase()) ?? [];
    return readNumber(count) * SECONDS_IN[unit];
  }),
  unit: "s",
};
const GREY = kind(v.union([whole(0, 254).schema, v.literal(true)]), "a grey from 0 to 254", readNumber);

export const TEAM = {
  agents: { ...whole(1), flag: "-k, --agents", help: "the team's size", form: ["Team", "Agents"] },
  names: {
    ...listOf(NAME, "a list of names, none of them empty"),
    unit: "a,b,c",
    help: "the robots' names, which name their files",
  },
} satisfies Table;

export const CONTACT = {
  range: {
    ...POSITIVE,
    help: "how far the radios reach: metres on a site, and otherwise edges or the coordinates' units",
    default: "no limit on a site; 1 edge",
    form: ["Team", "Range"],
  },
  contact: {
    ...oneOf(["path", "straight", "sight"]),
    help: "the range counts along a path, straight through walls, or in sight",
    default: "path; straight on a field",
    needs: "coordinates",
    form: ["Team", "Contact"],
  },
  base: {
    ...kind(v.union([ID, POINT]), "a place", TEXT.read),
    unit: "place",
    help: "a fixed radio that stays connected with the team",
    form: ["More rules", "Base"],
  },
} satisfies Table;

export const ROUTES = {
  start: { ...ONE_OR_EACH, help: "once: the team's dock; k times: a start for each agent", form: ["Team", "Start"] },
  end: { ...ONE_OR_EACH, help: "once: the team ends round it; k times: on those places", form: ["More rules", "End"] },
  returnToStart: {
    ...SWITCH,
    flag: "--return",
    help: "end on the places where the team began, in any order",
    form: ["More rules", "Return to the start"],
  },
  returnEach: { ...SWITCH, help: "every agent ends where it began", form: ["More rules", "Return each"] },
  targets: { ...PLACES, unit: "file", help: "visit only these places, one a line" },
  sensorRange: {
    ...POSITIVE,
    unit: "m",
    help: "ground counts when it is seen from a route within this range, in place of a tool; cells on a grid map",
    needs: "coordinates",
    form: ["Map", "Sensor"],
  },
  block: { ...PLACES, help: "something now stands there; on a site x,y or x,y,radius" },
  restricted: {
    ...SWITCH,
    help: "exactly one vertex enters the team at each step",
    form: ["More rules", "Restricted"],
  },
  largestComponent: {
    ...SWITCH,
    help: "cover only the largest component, as maps do by default",
    form: ["More rules", "Largest component only"],
  },
  undirected: { ...SWITCH, help: "one-way edges may be driven both ways", form: ["More rules", "Undirected"] },
} satisfies Table;

export const DRIVING = {
  speed: {
    ...POSITIVE,
    help: "metres or cells a second",
    default: "0.5 m/s; 5 m/s on a field; 1 cell/s",
    needs: "coordinates",
    form: ["Team", "Speed"],
  },
  turnTime: {
    ...NOT_NEGATIVE,
    unit: "s",
    help: "the time of a quarter turn; with one, the plan is made for the least duration",
    default: "1 on a site",
    needs: "coordinates",
    form: ["Team", "Turn time"],
  },
} satisfies Table;

export const BATTERY = {
  endurance: {
    ...TIME,
    schema: POSITIVE.schema,
    help: "the longest that a robot may be away from its dock; 40min is 2400",
    default: "no limit",
    needs: "coordinates",
    form: ["Team", "Endurance"],
  },
  recharge: {
    ...TIME,
    help: "the time at the docks between two sorties",
    default: 0,
    needs: "coordinates",
    form: ["More rules", "Recharge"],
  },
  spent: {
    ...TIME,
    help: "with --at, how long the team has been out",
    default: "by the earlier plan",
    needs: "coordinates",
  },
} satisfies Table;

/** What a plan must keep to. It records them as its `rules`. */
export const RULES = { ...ROUTES, ...CONTACT, ...DRIVING, ...BATTERY };

/** The robot, and how a site becomes a graph. A plan records them as its `map`. */
export const SITE = {
  toolWidth: {
    ...METRES,
    help: "the width that a robot sweeps",
    default: "the cell",
    needs: "site",
    form: ["Map", "Tool width"],
  },
  robotRadius: {
    ...NOT_NEGATIVE,
    unit: "m",
    help: "the robot is a disc of this radius",
    default: "half the tool; at most 2 on a field",
    needs: "site",
    form: ["Map", "Radius"],
  },
  cell: {
    ...METRES,
    help: "the side of a cell; under the tool's width, lanes overlap",
    default: "the tool",
    needs: "site",
    form: ["Map", "Cell"],
  },
  coverage: {
    ...or(kind(v.pipe(POSITIVE.schema, v.maxValue(1)), "a share such as 0.97 or 97%", readShare), "cells"),
    unit: "share",
    help: "the share of the reachable ground to cover; cells: visit each whole cell of the plain lattice",
    default: 0.97,
    needs: "site",
    form: ["Map", "Coverage"],
  },
  tolerance: {
    ...NOT_NEGATIVE,
    unit: "m",
    help: "how early a robot may count a place as reached; it is kept between robots",
    default: "0.1; 2 in a flight",
    needs: "site",
    form: ["More options", "Tolerance"],
  },
  angle: {
    ...or(between(-360, 360, "degrees from -360 to 360"), "auto"),
    saved: FINITE,
    unit: "degrees",
    help: "turn the cells; auto follows the walls",
    default: "auto",
    needs: "site",
    form: ["More options", "Angle"],
  },
  offset: {
    ...or(kind(POINT, "x,y in metres, as in 0.1,0.25", listOf(POSITIVE).read), "auto"),
    saved: POINT,
    unit: "x,y",
    help: "shift the cells, in metres; auto tries many shifts",
    default: "auto",
    needs: "site",
    form: ["More options", "Offset"],
  },
  resolution: { ...METRES, help: "the side of a pixel in a bare image", needs: "floor", form: ["Map", "Pixel"] },
  blockGrey: {
    ...GREY,
    unit: "grey",
    help: "a robot keeps off this grey and all darker ones, whatever the map's thresholds",
    default: "205; 245 in a bare image",
    needs: "floor",
    form: ["More options", "Block grey"],
  },
  keepOut: { ...AREAS, help: "no robot enters this mask, or these polygons, lines and discs", needs: "site" },
  zone: { ...AREAS, help: "cover only this mask or these polygons", needs: "site" },
} satisfies Table;

export const BUDGET = {
  timeLimitMs: {
    ...NOT_NEGATIVE,
    read: (text: string): number => 1000 * readNumber(text),
    flag: "--time",
    unit: "s",
    help: "limit for the whole command, or for each run of a batch",
    default: 10,
    form: ["Planner", "Time limit"],
  },
  iterations: { ...whole(0), help: "a work budget instead of the clock, for repeatable plans" },
  seed: { ...whole(0), help: "seed of the search", default: 1, form: ["More options", "Seed"] },
  threads: { ...whole(1, MOST_THREADS), help: "threads to use", default: "all cores" },
} satisfies Table;

export const SEARCH = {
  algorithm: { ...oneOf(ALGORITHMS), help: ALGORITHMS.join(", "), default: "auto", form: ["Planner", "Algorithm"] },
  ...BUDGET,
} satisfies Table;

export const RESUME = {
  at: { ...whole(0), unit: "step", help: "with --from, plan only what is left after this step" },
  lost: {
    ...listOf(
      kind(v.union([whole(0).schema, NAME.schema]), "", NAME.read),
      "a list of agents: names, or numbers from 0",
    ),
    repeats: true,
    unit: "agents",
    help: "with --at, the agents that have dropped out: names, or numbers from 0",
  },
  blockLost: {
    ...SWITCH,
    help: "the lost agents stay where they stood, as obstacles",
    default: "wherever lengths are metres",
    negated: "the lost robots were removed",
  },
} satisfies Table;

export const VIEW = {
  hyperedges: {
    ...or(whole(1), "size-k", "graph"),
    unit: "view",
    help: "size-k, or a size: keep the hyperedges of that size; graph: join the vertices that share one",
    needs: "hyperedges",
    form: ["Map", "Hyperedges"],
  },
} satisfies Table;

export const READING = {
  format: {
    ...TEXT,
    unit: "name",
    help: "the file's format",
    default: "detected",
    form: ["More options", "File format"],
  },
  crs: {
    ...TEXT,
    unit: "system",
    help: "a field's coordinate system, as EPSG:32633 or a PROJ string; local: the robot's own metres",
    default: "the file's own",
    form: ["More options", "Coordinate system"],
  },
  sourceColumn: { ...COLUMN, help: "in a table of edges, the column of one end" },
  targetColumn: { ...COLUMN, help: "the column of the other end" },
} satisfies Table;

export const OPTIONS = { ...TEAM, ...RULES, ...SITE, ...SEARCH, ...RESUME, ...VIEW, ...READING, ...OUTPUT, ...FLIGHT };
