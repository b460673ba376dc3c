import { durationText, grouped } from "../src/base/text.ts";
import { secondsText } from "../src/cli/progress.ts";
import { percent } from "../src/site/ground/units.ts";
import type { FloorResult } from "./children/floor.ts";
import { childScript, isolate } from "./isolate.ts";
import { megabytesText, table } from "./table.ts";

/** The time and peak memory of a first plan on drawn floors of these areas, for one robot and for three. */
export async function floors(areas: readonly number[], sensorRange = 0): Promise<string[]> {
  const rows: string[][] = [];
  for (const order of areas.flatMap((area) => [1, 3].map((agents) => [area, agents]))) {
    const run = await isolate<FloorResult>(childScript("floor"), [...order, sensorRange], 0);
    if ("miss" in run) throw new Error(`Planning ${order[0]} m² failed: ${run.reason}`);
    const { share, duration, wallMs, peakBytes } = run;
    rows.push([
      ...order.map(grouped),
      percent(share),
      durationText(duration),
      secondsText(wallMs),
      megabytesText(peakBytes),
    ]);
  }
  return table(["Area in m²", "Robots", "Covered", "Duration", "First plan", "Memory"], rows);
}
