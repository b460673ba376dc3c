// The script of the playground's workers: the same readers, planner and writers as the command line's.

import { InputError } from "../../../base/input-error.ts";
import { readAny } from "../../../formats/read.ts";
import type { AnyReading } from "../../../formats/reader.ts";
import { writeCsv } from "../../../formats/writers/csv.ts";
import { writeGeoJson } from "../../../formats/writers/geojson.ts";
import { writePlanJson } from "../../../formats/writers/plan-json.ts";
import { hyperedgeSizes } from "../../../graph/hypergraph.ts";
import { keepHyperedgesOfSize, sharingNetwork } from "../../../network/hypergraph-views.ts";
import type { Network } from "../../../network/network.ts";
import type { PlanDocument } from "../../../planner/document/types.ts";
import type { PlanProgress } from "../../../planner/options.ts";
import { planWith } from "../../../planner/plan.ts";
import { networkOfPlan, prepareMission } from "../../../planner/site/index.ts";
import { reviewPlan } from "../../../planner/site/review.ts";
import { suggestFieldCell } from "../../../site/ground/field.ts";
import { groundArea } from "../../../site/ground/polygons.ts";
import { suggestCell } from "../../../site/roadmap/suggest.ts";
import { openInline } from "../../../solver/runtime/executor.ts";
import { writeFigure } from "../../figure.ts";
import { layoutOf } from "../../layout.ts";
import { writeReplay } from "../../replay.ts";
import { planViewOf } from "../../subject.ts";
import type { Input, InputInfo, Job, Notices, Output, PlanJob, ReadSettings, Reply } from "./protocol.ts";

/** Showing a plan means building and verifying it, which may take no more than this share of the time. */
const SHOWING_SHARE = 0.1;

/** What turns a file's content into cells. */
type CellSettings = Omit<ReadSettings, "format" | "crs" | "blockGrey" | "hyperedges">;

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
  const { format, crs, blockGrey, hyperedges, ...cells } = job.reading;
  const whole = await read(job.input, { format, crs, blockGrey });
  if (job.kind === "open") {
    const { graphs = 1, notes, warnings } = whole;
    const many = graphs > 1 ? [`The file holds ${graphs} graphs, and this is the first.`] : [];
    const info = infoOf(whole, cells);
    reply({ kind: "info", info, notes, warnings: [...warnings, ...many] });
    open(viewOf(whole, hyperedges), { ...cells, cell: cells.cell ?? cells.toolWidth ?? info.cell }, job.plan);
  } else if (job.kind === "plan") await plan(viewOf(whole, hyperedges), cells, job);
  else write(viewOf(whole, hyperedges), job.input.file.name, job.plan, job.output);
}

function read({ file, siblings }: Input, settings: ReadSettings): Promise<AnyReading> {
  const openSibling = (path: string): Uint8Array => {
    // A browser tells no folders, so only the name can be matched.
    const name = path.split(/[\\/]/).at(-1);
    const sibling = siblings.find((each) => each.name === name);
    if (sibling) return sibling.bytes;
    throw new InputError("bad-file", `Drop ${name} here too.`);
  };
  return readAny(file.bytes, { name: file.name, ...settings, openSibling });
}

function viewOf(reading: AnyReading, hyperedges: ReadSettings["hyperedges"]): AnyReading {
  const { content } = reading;
  if (hyperedges === undefined || content.kind !== "network") return reading;
  const view = hyperedges === "sharing" ? sharingNetwork(content) : keepHyperedgesOfSize(content, hyperedges);
  return { ...reading, content: view };
}

function infoOf({ content }: AnyReading, settings: CellSettings): InputInfo {
  if (content.kind === "network") {
    const { grid, coordinates, hypergraph } = content;
    const sizes = hypergraph && [...hyperedgeSizes(hypergraph)];
    return { kind: grid ? "grid" : "graph", hasCoordinates: coordinates !== undefined, hyperedgeSizes: sizes };
  }
  if (content.kind === "field") {
    const largest = content.polygons.reduce((most, polygon) => Math.max(most, groundArea(polygon)), 0);
    return { kind: "field", hasCoordinates: true, cell: content.survey?.spacing ?? suggestFieldCell(largest) };
  }
  const cell = suggestCell(content, settings);
  return { kind: "occupancy", hasCoordinates: true, needsResolution: content.resolution === undefined, cell };
}

function showLayout(network: Network, { content }: AnyReading): void {
  reply({ kind: "layout", layout: layoutOf(network, content.kind === "occupancy" ? content : undefined) });
}

function open(reading: AnyReading, settings: CellSettings, json?: string): void {
  const saved: PlanDocument | undefined = json && JSON.parse(json);
  const mission = prepareMission(reading, { ...settings, agents: 1 });
  const network = saved ? networkOfPlan(reading, saved.map) : mission.network;
  notify(mission);
  showLayout(network, reading);
  if (saved) showPlan(network, saved);
}

async function plan(
  reading: AnyReading,
  cells: CellSettings,
  { rules, budget, algorithms, from }: PlanJob,
): Promise<void> {
  const mission = prepareMission(reading, { ...cells, ...rules });
  const { network } = mission;
  notify(mission);
  // A start may choose another field, or other cells, than the page shows.
  if (network.mapSettings) showLayout(network, reading);
  // On a map in metres, the mission has said the same in its own terms.
  const warn = (warning: string): void => notify({ warnings: network.mapSettings ? [] : [warning] });
  // Among several algorithms, only finished plans are compared.
  const onProgress = algorithms.length === 1 ? reporterFor(network) : undefined;
  const shared = {
    ...mission.options,
    ...budget,
    from: from && JSON.parse(from),
    threads: 1,
    signal: stop.signal,
    onProgress,
  };
  const refusals: InputError[] = [];
  let least = Number.POSITIVE_INFINITY;
  for (const algorithm of algorithms) {
    try {
      const result = await planWith(openInline, network, { ...shared, algorithm }, { warn });
      const cost = result.duration ?? result.steps;
      notify(result);
      if (onProgress) notify(reviewPlan(network, result));
      if (cost < least) showPlan(network, result);
      least = Math.min(least, cost);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
    }
  }
  if (refusals.length === algorithms.length) throw refusals[0];
}

/** Passes on every report, and the plan itself when it has changed and there is time. */
function reporterFor(network: Network): (progress: PlanProgress) => void {
  let shown = "";
  let nextShowingAt = 0;
  return ({ plan: build, ...progress }) => {
    reply({ kind: "progress", progress });
    const state = JSON.stringify({ ...progress, elapsedMs: 0 });
    const startedAt = performance.now();
    if (state === shown || startedAt < nextShowingAt) return;
    showPlan(network, build());
    shown = state;
    nextShowingAt = startedAt + (performance.now() - startedAt) / SHOWING_SHARE;
  };
}

function showPlan(network: Network, result: PlanDocument): void {
  reply({ kind: "planned", planned: { view: planViewOf(network, result), json: [...writePlanJson(result)].join("") } });
}

function write(reading: AnyReading, title: string, json: string, output: Output): void {
  const saved: PlanDocument = JSON.parse(json);
  const network = networkOfPlan(reading, saved.map);
  const options = { title, map: reading.content };
  const writers = {
    csv: () => writeCsv(network, saved),
    geojson: () => writeGeoJson(network, saved),
    svg: () => writeFigure(network, saved, options),
    tex: () => writeFigure(network, saved, { ...options, format: "tikz" }),
    html: () => writeReplay(network, saved, options),
  };
  reply({ kind: "written", file: new Blob([...writers[output]()]) });
}
