// The forms that `--out` writes, by extension.
import { basename, extname } from "node:path";
import type { writeGeoJson } from "../formats/writers/geojson.ts";
import { writePlanJson } from "../formats/writers/plan-json.ts";
import type { Network } from "../network/network.ts";
import type { PlanDocument } from "../planner/document/types.ts";
import type { OccupancyMap } from "../site/ground/occupancy-map.ts";
import type { OutputFlags } from "./flags.ts";
import type { Input } from "./input.ts";

export interface Subject {
  readonly input: Input;
  readonly network: Network;
  readonly flags: OutputFlags;
}

export interface Writer {
  /** Whether each robot gets a file of its own, as `NAME-robot0.EXT` or under its name. */
  readonly perRobot?: boolean;
  readonly write: (plan: PlanDocument, robot: number) => Iterable<string>;
  /** Rows for the summary, asked for once the files are written. */
  readonly describe?: (plan: PlanDocument) => (readonly [label: string, value: string])[];
}

/** Each loads its writer before the planning, and refuses then an input or flags that it cannot serve. */
export const WRITERS: Readonly<Record<string, (subject: Subject) => Promise<Writer>>> = {
  ".json": async () => ({ write: (plan) => writePlanJson(plan) }),
  ".csv": async ({ network, flags: { speed, mergeStraight } }) => {
    const { writeCsv } = await import("../formats/writers/csv.ts");
    return { write: (plan) => writeCsv(network, plan, { speed, mergeStraight }) };
  },
  ".html": async (subject) => {
    const { writeReplay } = await import("../viewer/replay.ts");
    return { write: (plan) => writeReplay(subject.network, plan, drawingOptionsOf(subject)) };
  },
  ".svg": (subject) => figureWriter(subject, "svg"),
  ".tex": (subject) => figureWriter(subject, "tikz"),
  ".yaml": async ({ network, flags: { mergeStraight } }) => {
    const { writeNav2 } = await import("../formats/writers/nav2.ts");
    writeNav2(network, standingStill(network), { robot: 0 });
    return { perRobot: true, write: (plan, robot) => writeNav2(network, plan, { robot, mergeStraight }) };
  },
  ".geojson": async (subject) => geoWriter(subject, (await import("../formats/writers/geojson.ts")).writeGeoJson),
  ".kml": async (subject) => geoWriter(subject, (await import("../formats/writers/kml.ts")).writeKml),
  ".plan": async ({ input, network, flags }) =>
    (await import("./missions.ts")).missionWriter(input, network, flags, "plan"),
  ".waypoints": async ({ input, network, flags }) =>
    (await import("./missions.ts")).missionWriter(input, network, flags, "waypoints"),
  ".txt": async ({ network }) => {
    const { writeMapf } = await import("../formats/writers/mapf.ts");
    writeMapf(network, standingStill(network));
    return { write: (plan) => writeMapf(network, plan) };
  },
  ".map": async ({ network }) => {
    const { writeMovingAi } = await import("../formats/writers/moving-ai.ts");
    writeMovingAi(network);
    return { write: () => writeMovingAi(network) };
  },
};

const ALIASES: Readonly<Record<string, string>> = { ".yml": ".yaml", ".htm": ".html" };

function standingStill({ names }: Network): Pick<PlanDocument, "positions"> {
  return { positions: [[names.idOf(0)]] };
}

function geoWriter({ network, flags }: Subject, write: typeof writeGeoJson): Writer {
  const { speed, mergeStraight, altitude, altitudeStep } = flags;
  write(network, standingStill(network));
  return { write: (plan) => write(network, plan, { speed, mergeStraight, altitude, altitudeStep }) };
}

async function figureWriter(subject: Subject, format: "svg" | "tikz"): Promise<Writer> {
  const { writeFigure } = await import("../viewer/figure.ts");
  const options = { ...drawingOptionsOf(subject), format, panels: subject.flags.panels };
  return { write: (plan) => writeFigure(subject.network, plan, options) };
}

function drawingOptionsOf({ input, flags }: Subject): { title: string; map?: OccupancyMap } {
  const { content } = input.reading;
  return { title: flags.title ?? basename(input.name), map: content.kind === "occupancy" ? content : undefined };
}

export function kindOf(path: string): string {
  const extension = extname(path).toLowerCase();
  return ALIASES[extension] ?? extension;
}
