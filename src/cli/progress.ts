import { counted, durationText, gapText, grouped } from "../base/text.ts";

interface Standing {
  readonly steps: number;
  readonly lowerBound: number;
  readonly duration?: number;
  readonly durationBound?: number;
}

export function secondsText(ms: number): string {
  return `${(ms / 1000).toFixed(ms < 995 ? 2 : 1)} s`;
}

/** The line that a terminal shows during a run. */
export function progressLine({ steps, lowerBound, duration, durationBound }: Standing, elapsedMs: number): string {
  if (duration !== undefined && durationBound === undefined)
    return `${secondsText(elapsedMs)}  duration ${durationText(duration)}`;
  const isTimed = duration !== undefined && durationBound !== undefined && Number.isFinite(duration);
  const [plan, bound, gap] = isTimed
    ? [`duration ${durationText(duration)}`, durationText(durationBound), gapText(duration, durationBound)]
    : [counted(steps, "step"), grouped(lowerBound), gapText(steps, lowerBound)];
  return `${secondsText(elapsedMs)}  ${Number.isFinite(steps) ? plan : "no plan yet"}  lower bound ${bound}  gap ${gap}`;
}
