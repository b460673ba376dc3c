// The script of the playground's workers: the same readers, planner and writers as the command line's.

import { InputError } from "../../../base/input-error.ts";
import { readGraph } from "../../../formats/read.ts";
import type { Reading } from "../../../formats/reader.ts";
import { writeCsv } from "../../../formats/writers/csv.ts";
import { writePlanJson } from "../../../formats/writers/plan-json.ts";
import { hyperedgeSizes } from "../../../graph/hypergraph.ts";
import { networkOfPlan, prepareMission } from "../../../maps/mission/index.ts";
import type { OccupancyMap } from "../../../maps/occupancy-map.ts";
import { suggestCell } from "../../../maps/suggest.ts";
import { keepHyperedgesOfSize, sharingNetwork } from "../../../network/hypergraph-views.ts";
import type { Network } from "../../../network/network.ts";
import type { PlanDocument } from "../../../planner/document/types.ts";
import type { PlanProgress } from "../../../planner/options.ts";
import { planWith } from "../../../planner/plan.ts";
import type { Algorithm } from "../../../solver/request.ts";
import { openInline } from "../../../solver/runtime/executor.ts";
import { writeFigure } from "../../figure.ts";
import { layoutOf } from "../../layout.ts";
import { planViewOf } from "../../plan-view.ts";
import { writeReplay } from "../../replay.ts";
import type { Input, Job, Output, PlanSettings, ReadSettings, Reply } from "./protocol.ts";

/** Showing a plan means building and verifying it, which may take no more than this share of the time. */
const SHOWING_SHARE = 0.1;

const stop = new AbortController();
const reply = (message: Reply): void => postMessage(message);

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
  const reading = await read(job.input, job.reading);
  if (job.kind === "open") open(reading, job.reading);
  else if (job.kind === "plan") await plan(viewOf(reading, job.reading), job.reading, job.settings, job.algorithms);
  else await write(viewOf(reading, job.reading), job.input.file.name, job.plan, job.output);
}

async function read({ file, siblings }: Input, { format, blockGrey }: ReadSettings): Promise<Reading> {
  const openSibling = (path: string): Promise<Uint8Array> => {
    // A browser tells no folders, so only the name can be matched.
    const name = path.split(/[\\/]/).at(-1);
    const sibling = siblings.find((each) => each.name === name);
    if (sibling) return bytesOf(sibling);
    throw new InputError("bad-file", `Drop ${name} here too.`);
  };
  return readGraph(await bytesOf(file), { name: file.name, format, blockGrey, openSibling });
}

async function bytesOf(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    const message = `Cannot read ${file.name}: it is a folder, or has changed since it was opened. Open the file again.`;
    throw new InputError("bad-file", message, { cause });
  }
}

function viewOf(reading: Reading, { hyperedges }: ReadSettings): Reading {
  const { content } = reading;
  if (hyperedges === undefined || content.kind !== "network") return reading;
  const view = hyperedges === "sharing" ? sharingNetwork(content) : keepHyperedgesOfSize(content, hyperedges);
  return { ...reading, content: view };
}

function imageOf({ content }: Reading): OccupancyMap | undefined {
  return content.kind === "occupancy" ? content : undefined;
}

function open(reading: Reading, settings: ReadSettings): void {
  const { content, graphs = 1 } = reading;
  const image = imageOf(reading);
  const hypergraph = content.kind === "network" ? content.hypergraph : undefined;
  const cell = image && (settings.cell ?? suggestCell(image, settings));
  const occupancy = cell === undefined ? undefined : { hasResolution: image?.resolution !== undefined, cell };
  const many = graphs > 1 ? [`The file holds ${graphs} graphs, and this is the first.`] : [];
  const remarks = { notes: reading.notes, warnings: [...reading.warnings, ...many] };
  const sizes = hypergraph && [...hyperedgeSizes(hypergraph)];
  reply({ kind: "facts", facts: { ...remarks, occupancy, hyperedgeSizes: sizes } });

  const { network, notes, warnings } = prepareMission(viewOf(reading, settings), { ...settings, cell, agents: 1 });
  reply({ kind: "remarks", notes, warnings });
  reply({ kind: "layout", layout: layoutOf(network, image) });
}

async function plan(
  reading: Reading,
  readSettings: ReadSettings,
  { agents, start, range, ...settings }: PlanSettings,
  algorithms: readonly Algorithm[],
): Promise<void> {
  const { network, options, notes, warnings } = prepareMission(reading, { ...readSettings, agents, start, range });
  reply({ kind: "remarks", notes, warnings });
  const warn = (warning: string): void => reply({ kind: "remarks", notes: [], warnings: [warning] });
  // Among several algorithms, only finished plans are compared.
  const onProgress = algorithms.length === 1 ? reporterFor(network) : undefined;
  const shared = { ...settings, ...options, threads: 1, signal: stop.signal, onProgress };
  const refusals: InputError[] = [];
  let shortest = Number.POSITIVE_INFINITY;
  for (const algorithm of algorithms) {
    try {
      const result = await planWith(openInline, network, { ...shared, algorithm }, { warn });
      reply({ kind: "remarks", notes: result.notes ?? [], warnings: [] });
      if (result.steps < shortest) show(network, result);
      shortest = Math.min(shortest, result.steps);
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
    const standing = `${progress.steps} ${progress.lowerBound}`;
    const startedAt = performance.now();
    if (standing === shown || startedAt < nextShowingAt) return;
    show(network, build());
    shown = standing;
    nextShowingAt = startedAt + (performance.now() - startedAt) / SHOWING_SHARE;
  };
}

function show(network: Network, result: PlanDocument): void {
  reply({
    kind: "planned",
    planned: { planView: planViewOf(network, result), json: new Blob([...writePlanJson(result)]) },
  });
}

async function write(reading: Reading, title: string, json: Blob, output: Output): Promise<void> {
  const saved: PlanDocument = JSON.parse(await json.text());
  const network = networkOfPlan(reading, saved.map);
  const pieces =
    output === "csv"
      ? writeCsv(network, saved)
      : { svg: writeFigure, html: writeReplay }[output](network, saved, { title, map: reading.content });
  reply({ kind: "written", file: new Blob([...pieces]) });
}
