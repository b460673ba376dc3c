import { MECHANISMS, type Mechanism } from "../src/search/params.ts";
import { type Case, isResult, type Run, runCordon, type Settings } from "./runs.ts";
import { type Entry, type Group, LEGEND, resultTable, table } from "./table.ts";

const METHOD =
  "A gain is how much longer the plans are without that mechanism, or slower under a turn time, by the mean over the seeds.";

/** Runs each case with every mechanism, and then without each in turn. */
export async function ablate(cases: readonly Case[], settings: Settings): Promise<string[]> {
  const mechanisms = settings.without ?? MECHANISMS;
  const groups: Group[] = [];
  for (const subject of cases) {
    const run = (without: Mechanism[]): Promise<Run[]> => runCordon(subject, "auto", { ...settings, without });
    const entries: Entry[] = [{ label: "nothing", runs: await run([]) }];
    for (const mechanism of mechanisms) entries.push({ label: mechanism, runs: await run([mechanism]) });
    groups.push({ ...subject, entries });
  }
  return [...resultTable(groups, "Without"), "", LEGEND, "", ...gainTable(groups), "", METHOD];
}

/** Each group's first entry has every mechanism. A case in which some run gave no plan is left out. */
export function gainTable(groups: readonly Group[]): string[] {
  const costOf = ({ runs }: Entry): number =>
    runs.reduce((sum, run) => sum + (isResult(run) ? (run.duration ?? run.steps) : Number.NaN), 0);
  const percent = (gain: number): string => (Number.isFinite(gain) ? `${(100 * gain).toFixed(1)}%` : "");
  const rows = groups[0].entries.slice(1).map(({ label }, i) => {
    const gains = groups.map(({ entries }) => costOf(entries[i + 1]) / costOf(entries[0]) - 1).filter(Number.isFinite);
    const mean = gains.reduce((sum, gain) => sum + gain, 0) / gains.length;
    return [label, String(gains.length), percent(mean), percent(Math.max(...gains))];
  });
  return table(["Mechanism", "Cases", "Mean gain", "Best gain"], rows);
}
