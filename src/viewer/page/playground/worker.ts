// The script of the playground's workers: the same readers, planner and writers as the command line's.

import { strToU8, zipSync } from "fflate";
import { InputError } from "../../../base/input-error.ts";
import { createMissions } from "../../../flight/index.ts";
import { readAny, readArea } from "../../../formats/read.ts";
import type { AnyReading, ReadOptions } from "../../../formats/reader.ts";
import { writeCsv } from "../../../formats/writers/csv.ts";
import { writeGeoJson } from "../../../formats/writers/geojson.ts";
import { writePlanJson } from "../../../formats/writers/plan-json.ts";
import { hyperedgeSizes } from "../../../graph/hypergraph.ts";
import type { Point } from "../../../graph/segments.ts";
import { isOnEarth } from "../../../network/metres.ts";
import type { Network } from "../../../network/network.ts";
import { TangentPlane } from "../../../network/tangent-plane.ts";
import { pick } from "../../../options/kinds.ts";
import { BUDGET, READING, VIEW } from "../../../options/options.ts";
import { FLIGHT } from "../../../options/output.ts";
import type { PlanDocument } from "../../../planner/document/schema.ts";
import { isFitted } from "../../../planner/fitted/network.ts";
import { openPlan, prepareJob } from "../../../planner/job.ts";
import { PLAN_OPTIONS, type PlanProgress, SITE_OPTIONS } from "../../../planner/options.ts";
import { type Prepared, planWith } from "../../../planner/plan.ts";
import { routesOf } from "../../../planner/routes/waypoints.ts";
import { placeAreas } from "../../../site/ground/areas.ts";
import { suggestFieldCell } from "../../../site/ground/field.ts";
import { groundArea } from "../../../site/ground/polygons.ts";
import { mapRings } from "../../../site/ground/rings.ts";
import { surveyOf } from "../../../site/roadmap/cells.ts";
import { suggestCell } from "../../../site/roadmap/suggest.ts";
import { openInline } from "../../../solver/runtime/runner.ts";
import { writeFigure } from "../../figure.ts";
import { layoutOf } from "../../layout.ts";
import { writeReplay } from "../../replay.ts";
import { planViewOf } from "../../subject.ts";
import type { AreaFile, Areas, Input, InputInfo, Job, Notices, PlanJob, Reply, Settings } from "./protocol.ts";

/** Showing a plan means building and verifying it, which may take no more than this share of the time. */
const SHOWING_SHARE = 0.1;

const stop = new AbortController();
const reply = (message: Reply): void => postMessage(message);
const notify = ({ notes = [], warnings = [] }: Partial<Notices>): void => reply({ kind: "notices", notes, warnings });

addEventListener("message", async ({ data }: MessageEvent<Job | "stop">) => {
  if (data === "stop") return stop.abort();
  try {
    await run(data);
    reply({ kind: "end" });
  } catch (error) {
    const message = error instanceof InputError ? error.message : `This is a bug in Cordon. Please report it: ${error}`;
    reply({ kind: "end", error: message });
  }
});

async function run(job: Job): Promise<void> {
  const { input, settings } = job;
  const reading = await read(input, (bytes, options) => readAny(bytes, { ...options, ...pick(settings, READING) }));
  if (job.kind === "plan") return plan(reading, job);
  if (job.kind === "write") return write(reading, input.file.name, job);
  const info = infoOf(reading, settings);
  const sized = { ...settings, toolWidth: settings.toolWidth ?? settings.cell ?? info.cell };
  const areas = await withFiles(reading, sized, job.areaFiles).finally(() => {
    const unused = input.siblings.filter(
      (file) => !used.has(file.name) && !/\.(shx|dbf|cpg|qix|sb[nx])$/i.test(file.name),
    );
    const warnings = unused.map(
      ({ name }) => `${name} was not used. To load it onto the site, choose “Keep-out” or “Zone”, and open it again.`,
    );
    reply({ kind: "info", info, notes: reading.notes, warnings: [...reading.warnings, ...warnings] });
  });
  if (job.areaFiles.length > 0) reply({ kind: "areas", areas });
  open(reading, { ...sized, ...areas }, job.plan);
}

/** The names of the files that another has named. */
const used = new Set<string>();

function read<Result>({ file, siblings }: Input, reader: (bytes: Uint8Array, options: ReadOptions) => Result): Result {
  const openSibling = (path: string): Uint8Array => {
    // A browser tells no folders, so only the name can be matched.
    const name = path.split(/[\\/]/).at(-1);
    const sibling = siblings.find((each) => each.name === name);
    if (!sibling) throw new InputError("bad-file", `Drop ${name} here too.`);
    used.add(sibling.name);
    return sibling.bytes;
  };
  return reader(file.bytes, { name: file.name, openSibling });
}

/** What the files hold joins what was drawn, as polygons that can be erased and saved alike. */
async function withFiles({ content }: AnyReading, settings: Settings, files: readonly AreaFile[]): Promise<Areas> {
  const areas = { keepOut: settings.keepOut, zone: settings.zone };
  for (const { role, ...input } of files) {
    if (content.kind === "network")
      throw new InputError("bad-option", `${input.file.name} needs a floor or a field to lie on.`);
    const area = await read(input, (bytes, options) =>
      readArea(bytes, options, content.kind === "field" ? content : "map"),
    );
    const site = surveyOf(content, pick(settings, SITE_OPTIONS));
    const [{ polygons }] = placeAreas([{ ...area, name: input.file.name }], role, { ...site, warnings: [] });
    const { field } = site.settings;
    const typed = (point: Point): Point => (isOnEarth(field) ? new TangentPlane(field.centre).toDegrees(point) : point);
    areas[role] = [...(areas[role] ?? []), ...polygons.map((rings) => mapRings(rings, typed))];
  }
  return areas;
}

function infoOf({ content }: AnyReading, settings: Settings): InputInfo {
  if (content.kind === "network") {
    const { grid, coordinates, hypergraph } = content;
    const sizes = hypergraph && [...hyperedgeSizes(hypergraph)];
    return { kind: grid ? "grid" : "graph", hasCoordinates: coordinates !== undefined, hyperedgeSizes: sizes };
  }
  if (content.kind === "field") {
    const largest = content.polygons.reduce((most, polygon) => Math.max(most, groundArea(polygon, content)), 0);
    return { kind: "field", hasCoordinates: true, cell: content.survey?.spacing ?? suggestFieldCell(largest) };
  }
  const cell = suggestCell(content, settings);
  return { kind: "occupancy", hasCoordinates: true, needsResolution: content.resolution === undefined, cell };
}

function showLayout(network: Network, { content }: AnyReading): void {
  reply({ kind: "layout", layout: layoutOf(network, content.kind === "occupancy" ? content : undefined) });
}

function open(reading: AnyReading, settings: Settings, json?: string): void {
  if (json) {
    const { network, plan } = openPlan(reading, JSON.parse(json));
    showLayout(network, reading);
    showPlan(network, reading, plan as PlanDocument);
    return;
  }
  const job = prepareJob(reading, pick(settings, { ...SITE_OPTIONS, ...VIEW }));
  notify(job);
  showLayout(job.network, reading);
}

async function plan(reading: AnyReading, { settings, algorithms, from }: Job & PlanJob): Promise<void> {
  let network!: Network;
  const onPrepared = (prepared: Prepared): number => {
    network = prepared.network;
    notify(prepared);
    // A start may choose another field, or other cells, than the page shows.
    if (network.mapSettings && !isFitted(network)) showLayout(network, reading);
    return 0;
  };
  // Among several algorithms, only finished plans are compared.
  const onProgress = algorithms.length === 1 ? reporterFor((best) => showPlan(network, reading, best)) : undefined;
  // A plan to go on from records the cells and the rules.
  const options = from ? { ...pick(settings, BUDGET), from: JSON.parse(from) } : pick(settings, PLAN_OPTIONS);
  const refusals: InputError[] = [];
  let least = Infinity;
  for (const algorithm of algorithms) {
    try {
      const all = { ...options, algorithm, threads: 1, signal: stop.signal, onProgress };
      const result = await planWith(openInline, reading, all, { onPrepared });
      const cost = result.duration ?? result.steps;
      if (cost < least) showPlan(network, reading, result);
      least = Math.min(least, cost);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
    }
  }
  if (refusals.length === algorithms.length) throw refusals[0];
}

/** Passes on every report, and the plan itself when it has changed and there is time. */
function reporterFor(show: (plan: PlanDocument) => void): (progress: PlanProgress) => void {
  let shown = "";
  let nextShowingAt = 0;
  return ({ plan: build, ...progress }) => {
    reply({ kind: "progress", progress });
    const state = JSON.stringify({ ...progress, elapsedMs: 0 });
    const startedAt = performance.now();
    if (state === shown || startedAt < nextShowingAt) return;
    show(build());
    shown = state;
    nextShowingAt = startedAt + (performance.now() - startedAt) / SHOWING_SHARE;
  };
}

function showPlan(network: Network, reading: AnyReading, result: PlanDocument): void {
  const routes = routesOf(network, result, "show");
  // A plan on a fitted roadmap has places of its own.
  if (isFitted(network)) showLayout(routes.network, reading);
  reply({
    kind: "planned",
    planned: {
      view: planViewOf(routes),
      notes: result.notes,
      warnings: result.warnings,
      json: [...writePlanJson(result)].join(""),
    },
  });
}

function write(reading: AnyReading, title: string, { plan, output, settings }: Job & { kind: "write" }): void {
  const saved: PlanDocument = JSON.parse(plan);
  const options = { title };
  const writers = {
    csv: () => writeCsv(reading, saved),
    geojson: () => writeGeoJson(reading, saved),
    svg: () => writeFigure(reading, saved, options),
    tex: () => writeFigure(reading, saved, { ...options, format: "tikz" }),
    html: () => writeReplay(reading, saved, options),
    zip() {
      const missions = createMissions(reading, saved, pick(settings, FLIGHT));
      const files = missions.vehicles.flatMap((_, robot) =>
        (saved.sorties ?? [0]).map((_, sortie, { length }) => [
          `robot${robot}${length > 1 ? `-sortie${sortie + 1}` : ""}.plan`,
          strToU8([...missions.write(robot, "plan", sortie)].join("")),
        ]),
      );
      return [zipSync(Object.fromEntries(files)) as Uint8Array<ArrayBuffer>];
    },
  };
  reply({ kind: "written", file: new Blob([...writers[output]()]) });
}
