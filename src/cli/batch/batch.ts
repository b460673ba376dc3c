// Many runs: read as a stream, done on all cores, reported in the input's order, in constant memory.

import { InputError } from "../../base/input-error.ts";
import { graphString } from "../../formats/graph-lines.ts";
import { type ByteSource, STDIN } from "../../node/byte-source.ts";
import { CORES } from "../../node/planning.ts";
import { SEARCH } from "../../options/options.ts";
import type { PlanFlags } from "../flags.ts";
import { catchInterrupts } from "../interrupt.ts";
import { readTargetList } from "../targets.ts";
import { Pool } from "./pool.ts";
import { Report } from "./report.ts";
import type { Forms, Run, Variant } from "./row.ts";

/** A parcel grows until it takes this long, so that posting it costs little and no thread hoards slow runs. */
const PARCEL_MS = 40;
const LARGEST_PARCEL = 256;
/** How many parcels each lane may finish ahead of a slow one. */
const PARCELS_AHEAD = 64;

export interface BatchInput {
  readonly source: ByteSource;
  /** Whether it is graph6 or a relative: a graph a line. */
  readonly isLines: boolean;
}

export async function planBatch(inputs: readonly BatchInput[], flags: PlanFlags): Promise<void> {
  checkFlags(inputs, flags);
  const { agents: teams = [undefined], algorithm: algorithms = ["auto"], seed: seeds = [SEARCH.seed.default] } = flags;
  const variants = teams.flatMap((agents): Variant[] =>
    algorithms.flatMap((algorithm) => seeds.map((seed) => ({ agents, algorithm, seed }))),
  );
  const forms: Forms = {
    stdout: flags.json ? "json" : flags.table === undefined ? "text" : undefined,
    table: flags.table !== undefined,
    varying: (["algorithm", "seed"] as const).filter((name) => (flags[name]?.length ?? 0) > 1),
    comparedRuns: algorithms.length > 1 && algorithms.includes("exact") ? algorithms.length * seeds.length : undefined,
  };
  const targetList = await readTargetList(flags.targets);
  const report = new Report(forms, flags.table, [
    ...inputs.map(({ source }) => source.path),
    flags.targets ?? "",
    ...(flags.keepOut ?? []),
    ...(flags.zone ?? []),
  ]);
  const threads = flags.threads ?? CORES;
  const lanes = inputs.some(({ isLines }) => isLines) ? threads : Math.min(threads, inputs.length * variants.length);
  const pool = new Pool(lanes, { flags, targetList, forms, threadsPerRun: Math.floor(threads / lanes) });

  const stopping = new AbortController();
  stopping.signal.addEventListener("abort", () => {
    pool.stop();
    for (const { source } of inputs) source.close();
  });
  const running = (async () => {
    let isWhole = false;
    try {
      await report.begin();
      await runInOrder(runsOf(inputs, variants), pool, report, stopping, PARCELS_AHEAD * lanes);
      isWhole = !stopping.signal.aborted;
    } finally {
      await Promise.all([pool.close(), report.end(isWhole)]);
    }
  })();
  catchInterrupts({
    finish() {
      stopping.abort();
      return true;
    },
    // Finished rows that waited behind a run under way are still written.
    halt: () => Promise.allSettled([pool.close(), running]),
  });
  await running;
  process.exitCode ??= report.exitStatus;
}

function checkFlags(inputs: readonly BatchInput[], flags: PlanFlags): void {
  const refuse = (message: string): InputError => new InputError("bad-option", message);
  if (flags.json && flags.table === STDIN)
    throw refuse("--json and --table - both want the standard output. Drop one.");
  if (!inputs.every(({ isLines }) => isLines)) return;
  if (!flags.agents) throw refuse("Give the team's size, as in -k 2.");
  if ((flags.sourceColumn ?? flags.targetColumn) !== undefined) {
    throw refuse("--source-column and --target-column do not apply to graph6.");
  }
}

/** The runs, as many at a time as have arrived. */
async function* runsOf(inputs: readonly BatchInput[], variants: readonly Variant[]): AsyncGenerator<Run[]> {
  for (const { source, isLines } of inputs) {
    const { name: input, path } = source;
    if (!isLines) {
      const bytes = source.isFile ? undefined : await source.readAll();
      yield variants.map((variant) => ({ input, path, bytes, ...variant }));
      continue;
    }
    let line = 0;
    for await (const lines of source.lines()) {
      yield lines.flatMap((text) => {
        const graph6 = graphString(text);
        line++;
        return graph6 === "" || graph6[0] === "#"
          ? []
          : variants.map((variant) => ({ input, path, line, graph6, ...variant }));
      });
    }
  }
}

async function runInOrder(
  arrivals: AsyncIterable<Run[]>,
  pool: Pool,
  report: Report,
  stopping: AbortController,
  mostUnreported: number,
): Promise<void> {
  const { signal } = stopping;
  const unreported: Promise<void>[] = [];
  let reported = Promise.resolve();
  let parcelSize = 1;
  try {
    for await (const runs of arrivals) {
      for (let next = 0; next < runs.length && !signal.aborted; ) {
        if (unreported.length >= mostUnreported) await unreported.shift();
        await pool.waitForLane();
        if (signal.aborted) return;
        // Whole files go one at a time: the next may be far larger than the last.
        const limit = Math.min(runs.length, next + (runs[next].graph6 === undefined ? 1 : parcelSize));
        const parcel = runs.slice(next, limit);
        next = limit;
        const startedAt = performance.now();
        const rows = pool.run(parcel).finally(() => {
          const fitting = Math.ceil((parcel.length * PARCEL_MS) / (performance.now() - startedAt + 1));
          parcelSize = Math.min(fitting, 2 * parcelSize, LARGEST_PARCEL);
        });
        reported = reported.then(async () => {
          await report.add(await rows);
          if (!report.isWanted) stopping.abort();
        });
        reported.catch(() => stopping.abort());
        unreported.push(reported);
      }
      if (signal.aborted) return;
    }
  } catch (error) {
    // Stopping closes the inputs under the reader's feet.
    if (!signal.aborted) throw error;
  } finally {
    await reported;
  }
}
