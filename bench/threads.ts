import { grouped } from "../src/base/text.ts";
import { type Case, isResult, type Run, runCordon, type Settings } from "./runs.ts";
import { median } from "./statistics.ts";
import { type Entry, type Group, LEGEND, resultTable } from "./table.ts";

export interface ThreadSettings extends Omit<Settings, "threads"> {
  readonly threads: readonly number[];
}

/** The work that the search does in the same time on each number of threads. */
export async function compareThreads(cases: readonly Case[], settings: ThreadSettings): Promise<string[]> {
  const groups: Group[] = [];
  for (const subject of cases) {
    const entries: Entry[] = [];
    for (const threads of settings.threads) {
      const runs = await runCordon(subject, "auto", { ...settings, threads }, true);
      entries.push({ label: String(threads), runs, more: workCells(runs, entries[0]?.runs ?? runs) });
    }
    groups.push({ ...subject, entries });
  }
  const work = "Work is the search's own count over all threads, without the bounds'. The ratio is to the first row's.";
  return [...resultTable(groups, "Threads", ["Work", "Ratio"]), "", LEGEND, work];
}

export function workCells(runs: readonly Run[], baseline: readonly Run[]): string[] {
  if (!runs.every(isResult)) return [];
  const work = medianWork(runs);
  const endedEarly = [...runs, ...baseline].some((run) => isResult(run) && run.steps === run.lowerBound);
  const ratio = work / medianWork(baseline);
  return [grouped(Math.round(work)), endedEarly ? "ended by a proof" : Number.isFinite(ratio) ? ratio.toFixed(2) : ""];
}

function medianWork(runs: readonly Run[]): number {
  return runs.every(isResult) ? median(runs.map((run) => run.searchWork ?? 0)) : Number.NaN;
}
