import { grouped } from "../src/base/text.ts";
import { Statistics } from "../src/solver/statistics.ts";
import { type Case, isResult, runCordon, type Settings } from "./runs.ts";
import { type Group, LEGEND, resultTable, table } from "./table.ts";

const HEADINGS = ["Input", "k", "Method", "Share of the work", "Steps gained", "For a million units"];

/** Where the search's work goes, and what each start and operator gains by it. */
export async function compareOperators(cases: readonly Case[], settings: Settings): Promise<string[]> {
  const groups: Group[] = [];
  const rows: string[][] = [];
  for (const subject of cases) {
    const runs = await runCordon(subject, "auto", settings, true);
    groups.push({ ...subject, entries: [{ label: "auto", runs }] });
    const results = runs.filter(isResult);
    const sums = new Statistics();
    for (const { name, work, gain } of results.flatMap(({ statistics = [] }) => statistics))
      sums.record(name, work, gain);
    const total = sums.list().reduce((sum, { work }) => sum + work, 0);
    for (const { name, work, gain } of sums.list()) {
      const figures = [`${Math.round((100 * work) / total)}%`, (gain / results.length).toFixed(1)];
      const rate = work > 0 ? grouped(Math.round((1e6 * gain) / work)) : "";
      rows.push([subject.input.name, String(subject.agents), name, ...figures, rate]);
    }
  }
  return [
    ...resultTable(groups, "Solver"),
    "",
    LEGEND,
    "",
    ...table(HEADINGS, rows),
    "",
    "Gains are means over the seeds.",
  ];
}
