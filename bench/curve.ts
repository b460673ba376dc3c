import { checkWritable, writeAtomically } from "../src/node/atomic-file.ts";
import { plot } from "./plot.ts";
import { type Case, runCordon, type Settings } from "./runs.ts";
import { type Entry, type Group, LEGEND, resultTable } from "./table.ts";

export interface CurveSettings extends Omit<Settings, "time"> {
  readonly time: readonly number[];
  readonly out?: string;
}

/** Length against time. Each limit gets its own run: the search paces itself, so a long run's early plans are poor. */
export async function curve(cases: readonly Case[], settings: CurveSettings): Promise<string[]> {
  const { out } = settings;
  if (out !== undefined)
    checkWritable(
      out,
      cases.map(({ input }) => input.source.path),
    );
  const groups: Group[] = [];
  for (const subject of cases) {
    const entries: Entry[] = [];
    for (const time of settings.time.toSorted((a, b) => a - b)) {
      entries.push({ label: `${time} s`, runs: await runCordon(subject, "auto", { ...settings, time }) });
    }
    groups.push({ ...subject, entries });
  }
  if (out !== undefined) writeAtomically(out, [plot(groups)]);
  return [...resultTable(groups, "Limit"), "", LEGEND, ...(out === undefined ? [] : [`Wrote ${out}.`])];
}
