import { grouped } from "../../../base/text.ts";
import type { Progress } from "../../../solver/request.ts";
import { byId, setText } from "../dom.ts";

/** The chart's own width and height, as its view box gives them. */
const CHART_SIDE = 100;

/** Shows a run: the plan's length falling and the bound rising, beside another algorithm's length. */
export class Race {
  private readonly history: Progress[] = [];
  private readonly startedAt = performance.now();

  constructor(algorithm: string, hasRival: boolean) {
    byId("race").hidden = false;
    byId("race-chart").hidden = true;
    byId("rival-row").hidden = !hasRival;
    setText("race-name", algorithm === "auto" ? "Best plan" : algorithm);
    for (const id of ["race-steps", "race-bound"]) setText(id, "…");
    this.showRival("Comparison", "…");
  }

  record({ steps, lowerBound }: Pick<Progress, "steps" | "lowerBound">): void {
    const { history } = this;
    const elapsedMs = performance.now() - this.startedAt;
    // A stretch without news needs only its two ends.
    const stillHolds = (earlier: Progress): boolean => earlier.steps === steps && earlier.lowerBound === lowerBound;
    if (history.length > 1 && history.slice(-2).every(stillHolds)) history.pop();
    history.push({ steps, lowerBound, elapsedMs });
    setText("race-steps", grouped(steps));
    setText("race-bound", grouped(lowerBound));
    setText("race-time", `${(elapsedMs / 1000).toFixed(1)} s`);

    // The first plan may be several times too long, and would flatten all that follows it.
    const low = history[0].lowerBound;
    const high = Math.min(history[0].steps, steps + 2 * (steps - low) + 1);
    const line = (stepsOf: (progress: Progress) => number): string =>
      history
        .map((progress, i) => {
          const x = (CHART_SIDE * progress.elapsedMs) / elapsedMs;
          const y = (CHART_SIDE * (high - stepsOf(progress))) / (high - low || 1);
          return i === 0 ? `M${x} ${y}` : `H${x}V${y}`;
        })
        .join("");
    byId("race-steps-line").setAttribute(
      "d",
      line((progress) => progress.steps),
    );
    byId("race-bound-line").setAttribute(
      "d",
      line((progress) => progress.lowerBound),
    );
    byId("race-chart").hidden = high === low;
  }

  showRival(name: string, result: string): void {
    setText("rival-name", name);
    setText("rival-steps", result);
  }
}
