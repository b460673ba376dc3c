import { durationText, grouped } from "../../../base/text.ts";
import type { PlanView } from "../../plan-view.ts";
import { byId, setText } from "../dom.ts";

/** The chart's own width and height, as its view box gives them. */
const CHART_SIDE = 100;

interface Sample {
  readonly best: number;
  readonly bound: number;
  readonly elapsedMs: number;
}

/** Shows a run: the plan's steps or duration falling and the bound rising, beside another algorithm's result. */
export class ProgressPanel {
  private readonly samples: Sample[] = [];
  private readonly startedAt = performance.now();

  constructor(algorithm: string, hasComparison: boolean) {
    byId("progress").hidden = false;
    byId("progress-chart").hidden = true;
    byId("comparison-row").hidden = !hasComparison;
    setText("best-name", algorithm === "auto" ? "Best plan" : algorithm);
    for (const id of ["best-value", "bound-value"]) setText(id, "…");
    this.showComparison("Comparing", "…");
  }

  record({
    steps,
    lowerBound,
    duration,
    durationBound,
  }: Pick<PlanView, "steps" | "lowerBound" | "duration" | "durationBound">): void {
    const { samples } = this;
    const [best, bound = samples.at(-1)?.bound ?? 0] =
      duration === undefined ? [steps, lowerBound] : [duration, durationBound];
    const elapsedMs = performance.now() - this.startedAt;
    // A stretch without news needs only its two ends.
    const stillHolds = (earlier: Sample): boolean => earlier.best === best && earlier.bound === bound;
    if (samples.length > 1 && samples.slice(-2).every(stillHolds)) samples.pop();
    samples.push({ best, bound, elapsedMs });
    const textOf = duration === undefined ? grouped : durationText;
    setText("best-value", textOf(best));
    setText("bound-value", textOf(bound));
    setText("elapsed", `${(elapsedMs / 1000).toFixed(1)} s`);

    // The first plan may be several times too long, and would flatten all that follows it.
    const low = samples[0].bound;
    const high = Math.min(samples[0].best, best + 2 * (best - low) + 1);
    for (const line of ["best", "bound"] as const) {
      const moves = samples.map((sample, i) => {
        const x = (CHART_SIDE * sample.elapsedMs) / elapsedMs;
        const y = (CHART_SIDE * (high - sample[line])) / (high - low || 1);
        return i === 0 ? `M${x} ${y}` : `H${x}V${y}`;
      });
      byId(`${line}-line`).setAttribute("d", moves.join(""));
    }
    byId("progress-chart").hidden = high === low;
  }

  showComparison(name: string, result: string): void {
    setText("comparison-name", name);
    setText("comparison-value", result);
  }
}
