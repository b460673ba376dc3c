// Times a plan sortie by sortie.
import { option } from "../../base/input-error.ts";
import { durationText } from "../../base/text.ts";
import type { Timetable } from "../../dispatch/timetable.ts";
import type { PlanDocument } from "../document/schema.ts";
import type { PlanFault } from "../fault.ts";
import type { Battery } from "./battery.ts";

export type Sorties = NonNullable<PlanDocument["sorties"]>;
/** Drives some steps as a plan of their own. */
type Drive = (tracks: Int32Array) => Timetable | undefined;

/** The run with the team held at its docks to recharge. Sorties that are not stated last as long as the battery lets them. */
export function timetableInSorties(
  tracks: Int32Array,
  agents: number,
  battery: Battery | undefined,
  drive: Drive,
  stated?: Sorties,
): (Timetable & { readonly sorties?: Sorties }) | undefined {
  if (!battery) return drive(tracks);
  const steps = tracks.length / agents - 1;
  const driveFrom = (first: number, last: number) => drive(tracks.subarray(first * agents, (last + 1) * agents));
  const ends = stated?.map(({ lastStep }) => lastStep) ?? dockedSteps(tracks, agents);
  const [departures, arrivals] = [new Float64Array(tracks.length), new Float64Array(tracks.length)];
  const sorties: Sorties = [];
  const blindSteps: number[] = [];
  let [duration, radioRange] = [0, 0];
  for (let first = 0, end = 0; first < steps || sorties.length === 0; first = ends[end++]) {
    const fits = (last: number): boolean => Number(driveFrom(first, last)?.duration) <= battery.limitOf(sorties.length);
    while (!stated && end + 1 < ends.length && fits(ends[end + 1])) end++;
    const run = driveFrom(first, ends[end]);
    if (!run) return undefined;
    const [recharge, turnaround] = sorties.length > 0 ? [battery.recharge, battery.turnaround] : [0, 0];
    const begins = duration + recharge + turnaround;
    for (let at = agents; at < run.arrivals.length; at++) {
      departures[first * agents + at] = begins + run.departures[at];
      arrivals[first * agents + at] = begins + run.arrivals[at];
    }
    blindSteps.push(...run.blindSteps.map((step) => first + step));
    sorties.push({ lastStep: ends[end], duration: Math.floor(1000 * (turnaround + run.duration)) / 1000 });
    [duration, radioRange] = [begins + run.duration, Math.max(radioRange, run.radioRange)];
  }
  return { departures, arrivals, duration, radioRange, blindSteps, sorties };
}

/** The steps at which every robot is where it ends. */
function dockedSteps(tracks: Int32Array, agents: number): number[] {
  const steps = Array.from({ length: tracks.length / agents }, (_, step) => step);
  return steps.filter((step) => (step > 0 || steps.length === 1) && isDocked(tracks, agents, step));
}

function isDocked(tracks: Int32Array, agents: number, step: number): boolean {
  return tracks.subarray(-agents).every((v, i) => tracks[step * agents + i] === v);
}

/** For a plan that keeps every other rule. */
export function sortieFault(
  tracks: Int32Array,
  agents: number,
  battery: Battery,
  drive: Drive,
  stated?: Sorties,
): PlanFault | undefined {
  const fault = (step: number, reason: string): PlanFault => ({
    rule: "endurance",
    step,
    message: `Step ${step}: ${reason}.`,
  });
  const stray =
    stated?.findIndex(
      ({ lastStep }, i) => !isDocked(tracks, agents, lastStep) || lastStep <= stated[i - 1]?.lastStep,
    ) ?? -1;
  if (stated && stray >= 0)
    return fault(stated[stray].lastStep, `sortie ${stray + 1} does not end with every robot on its own dock`);
  const steps = tracks.length / agents - 1;
  if (stated && stated.at(-1)?.lastStep !== steps) return fault(steps, "the last sortie does not end with the plan");
  const sorties = timetableInSorties(tracks, agents, battery, drive, stated)?.sorties;
  if (!sorties) return fault(0, "the robots cannot drive this plan, so its sorties have no duration");
  const outOf = (i: number): number => sorties[i].duration + (i === 0 ? battery.spent : 0);
  const over = sorties.findIndex((_, i) => outOf(i) > battery.endurance);
  if (over < 0) return undefined;
  const reason = `sortie ${over + 1} has taken ${durationText(outOf(over))}, and the ${option("endurance")} is ${durationText(battery.endurance)}`;
  return fault(sorties[over].lastStep, reason);
}
