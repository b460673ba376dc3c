// The forms that `--out` writes, by extension.

import { basename, extname } from "node:path";
import { fieldOf } from "../flight/options.ts";
import type { writeGeoJson } from "../formats/writers/geojson.ts";
import { writePlanJson } from "../formats/writers/plan-json.ts";
import { coordinatesOf } from "../planner/routes/waypoints.ts";
import type { OccupancyMap } from "../site/ground/occupancy-map.ts";
import type { Subject, Writer } from "./writer.ts";

/** Each loads its writer before the planning, and refuses then an input or flags that it cannot serve. */
export const WRITERS: Readonly<Record<string, (subject: Subject) => Promise<Writer>>> = {
  ".json": async () => ({ write: (plan) => writePlanJson(plan) }),
  ".csv": async ({ network, flags: { mergeStraight } }) => {
    const { writeCsv } = await import("../formats/writers/csv.ts");
    return { write: (plan) => writeCsv(network, plan, { mergeStraight }) };
  },
  ".html": async (subject) => {
    const { writeReplay } = await import("../viewer/replay.ts");
    return { write: (plan) => writeReplay(subject.network, plan, drawingOptionsOf(subject)) };
  },
  ".svg": (subject) => figureWriter(subject, "svg"),
  ".tex": (subject) => figureWriter(subject, "tikz"),
  ".yaml": async ({ network, flags: { mergeStraight } }) => {
    const { isNav2File, writeNav2 } = await import("../formats/writers/nav2.ts");
    coordinatesOf(network);
    return {
      isRobotFile: isNav2File,
      write: (plan, robot, sortie) => writeNav2(network, plan, { robot, sortie, mergeStraight }),
    };
  },
  ".geojson": async (subject) => geoWriter(subject, (await import("../formats/writers/geojson.ts")).writeGeoJson),
  ".kml": async (subject) => geoWriter(subject, (await import("../formats/writers/kml.ts")).writeKml),
  ".plan": async (subject) => (await import("./missions.ts")).missionWriter(subject, "plan"),
  ".waypoints": async (subject) => (await import("./missions.ts")).missionWriter(subject, "waypoints"),
  ".txt": async ({ network }) => {
    const { gridOf, writeMapf } = await import("../formats/writers/mapf.ts");
    gridOf(network, "mapf-visualizer text");
    return { write: (plan) => writeMapf(network, plan) };
  },
  ".map": async ({ network }) => {
    const { writeMovingAi } = await import("../formats/writers/moving-ai.ts");
    writeMovingAi(network);
    return { write: () => writeMovingAi(network) };
  },
};

const ALIASES: Readonly<Record<string, string>> = { ".yml": ".yaml", ".htm": ".html" };

function geoWriter({ network, flags }: Subject, write: typeof writeGeoJson): Writer {
  const { mergeStraight, altitude, altitudeStep } = flags;
  if (!network.degrees) fieldOf(network, "GeoJSON or KML");
  return { write: (plan) => write(network, plan, { mergeStraight, altitude, altitudeStep }) };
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
