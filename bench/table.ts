// Tables in Markdown, padded so that they also read well on a terminal.

import { gapText, grouped } from "../src/base/text.ts";
import { secondsText } from "../src/cli/progress.ts";
import type { Miss } from "./isolate.ts";
import { type Case, isResult, type Run } from "./runs.ts";
import { bestBound, median, summarise } from "./statistics.ts";

/** One row's runs: a solver, a time limit or a number of threads, over the seeds. */
export interface Entry {
  readonly label: string;
  readonly runs: readonly Run[];
  /** Cells for the table's further columns. */
  readonly more?: readonly string[];
}

export interface Group extends Case {
  readonly entries: readonly Entry[];
}

export const LEGEND =
  "Steps and time are medians over the seeds, and memory is the highest peak. " +
  "The bound is the best that any run proved for that input and k.";

/** A row for each entry. `labelHeading` says what sets a group's entries apart. */
export function resultTable(groups: readonly Group[], labelHeading: string, more: readonly string[] = []): string[] {
  const isTimed = groups.some(({ entries }) => entries.some(({ runs }) => durationsOf(runs).length > 0));
  const durationCell = (runs: readonly Run[]): string[] =>
    isTimed ? [durationsOf(runs).length > 0 ? `${grouped(Math.round(median(durationsOf(runs))))} s` : ""] : [];
  const rows = groups.flatMap(({ input, agents, entries }) => {
    const lowerBound = bestBound(entries.flatMap(({ runs }) => runs));
    const subject = [input.name, grouped(input.graph.vertexCount), String(agents)];
    return entries.map((entry) => [
      ...subject,
      entry.label,
      ...figures(entry.runs, lowerBound),
      ...durationCell(entry.runs),
      ...(entry.more ?? []),
    ]);
  });
  return table(
    [
      "Input",
      "Vertices",
      "k",
      labelHeading,
      "Steps",
      "Bound",
      "Gap",
      "Time",
      "Memory",
      ...(isTimed ? ["Duration"] : []),
      ...more,
    ],
    rows,
  );
}

/** Columns of figures are set flush right. A short row is filled with empty cells. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const columns = headings.map((heading, column) => {
    const cells = rows.map((row) => (row[column] ?? "").replace(/[\\|<[*`&]/g, "\\$&").replace(/\s/g, " "));
    const width = Math.max(3, heading.length, ...cells.map((cell) => cell.length));
    const isFigures = column > 0 && cells.some((cell) => /^\d/.test(cell));
    const pad = (cell: string): string => (isFigures ? cell.padStart(width) : cell.padEnd(width));
    return [pad(heading), (isFigures ? ":" : "").padStart(width, "-"), ...cells.map(pad)];
  });
  return columns[0].map((_, line) => `| ${columns.map((cells) => cells[line]).join(" | ")} |`);
}

export function megabytesText(bytes: number): string {
  return `${grouped(Math.round(bytes / 1e6))} MB`;
}

/** The long reasons have been shown as the runs ended. */
export function missText({ miss, reason }: Miss): string {
  return miss === "failed" || miss === "refused" ? miss : reason;
}

function durationsOf(runs: readonly Run[]): number[] {
  return runs.every(isResult) ? runs.flatMap(({ duration }) => duration ?? []) : [];
}

function figures(runs: readonly Run[], lowerBound: number): string[] {
  const summary = summarise(runs);
  if (!summary) {
    const misses = runs.filter((run): run is Miss => !isResult(run));
    const share = misses.length < runs.length ? ` (${misses.length} of ${runs.length} seeds)` : "";
    return [missText(misses[0]) + share, "", "", "", ""];
  }
  const { steps, fewestSteps, mostSteps, wallMs, peakBytes } = summary;
  if (fewestSteps < lowerBound) throw new Error(`A bound of ${lowerBound} is above a plan of ${fewestSteps} steps.`);
  return [
    grouped(steps) + (fewestSteps < mostSteps ? ` (${grouped(fewestSteps)}–${grouped(mostSteps)})` : ""),
    grouped(lowerBound),
    gapText(steps, lowerBound),
    secondsText(wallMs),
    peakBytes > 0 ? megabytesText(peakBytes) : "",
  ];
}
