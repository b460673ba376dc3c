// Where to cut a plan into sorties.
import { InputError, option } from "../../base/input-error.ts";
import { durationText } from "../../base/text.ts";
import type { Battery } from "./battery.ts";

const MOST_SORTIES = 500;
/** The places for a cut that are tried within one sortie's time. */
const CUTS_TRIED = 200;
/** The cost of a sortie that is quite full, in its seconds. It leaves each some room, since their times are guesses. */
const FULL = 0.1;
/** Of a sortie, and of a cut at which the team parts: coordinating that takes minutes or fails, so a further sortie is better. */
const COST = { sortie: 10, parting: 15 };
/** An endurance that would do leaves this much over the way to the farthest ground, to work there. */
const ROOM_TO_WORK = 1.25;

/** A place on a plan: when the team gets there, and the seconds from there to its docks. */
export interface Stop {
  readonly time: number;
  readonly away: number;
  /** Whether the shortest ways to the docks lead out of each other's range, as round the two sides of a yard. */
  parts?: boolean;
}

/**
 * The shortest path through the stops: the fewest sorties, and then the least driving. Each goes on from the stop at which the
 * last went home, and may take `slack` times its limit. One that cannot keep to that is as short as can be.
 */
export function splitAt(stops: readonly Stop[], battery: Battery, slack: number): { last: number; seconds: number }[] {
  const most = slack * battery.limitOf(1);
  const total = stops[stops.length - 1].time;
  const tooMany = (): InputError =>
    new InputError(
      "too-large",
      `This would take over ${MOST_SORTIES} sorties. Raise ${option("endurance")}, or use more robots.`,
    );
  if (total > MOST_SORTIES * most) throw tooMany();
  const cuts = [0, 0];
  for (let at = 1; at < stops.length; at++) {
    const isDue = stops[at].time >= stops[cuts[cuts.length - 1]].time + most / CUTS_TRIED;
    if (at === stops.length - 1 || (isDue && stops[at].away < Infinity)) cuts.push(at);
  }
  const best = [{ cost: 0, from: 0, seconds: 0 }];
  for (let to = 1; to < cuts.length; to++) {
    const end = stops[cuts[to]];
    best[to] = { cost: Infinity, from: to - 1, seconds: 0 };
    for (let from = to - 1; from >= 0 && (from === to - 1 || end.time - stops[cuts[from]].time <= most); from--) {
      const { time, away } = stops[cuts[from]];
      const seconds = (from > 0 ? away : 0) + end.time - time + end.away;
      const load = seconds / Math.max(1e-9, from > 0 ? most : slack * battery.limitOf(0));
      const fixed = COST.sortie + (end.parts ? COST.parting : 0);
      const cost =
        best[from].cost + seconds / most + fixed + (load > 1 ? 1000 * Math.min(load, 1e3) : FULL * load ** 16);
      if (cost < best[to].cost) best[to] = { cost, from, seconds };
    }
  }
  const sorties = [];
  for (let to = cuts.length - 1; to > 0; to = best[to].from)
    sorties.push({ last: cuts[to], seconds: best[to].seconds });
  if (sorties.length > MOST_SORTIES) throw tooMany();
  return sorties.reverse();
}

/** `seconds` are those of a sortie to that place alone. */
export function tooFar({ endurance, turnaround }: Battery, place: string, seconds: number): InputError {
  return new InputError(
    "unsupported",
    `No sortie was found that gets to ${place} and back within ${durationText(endurance)}. Use an ${option("endurance")} of ` +
      `${Math.ceil(ROOM_TO_WORK * Math.max(endurance, seconds + turnaround))} or more, move the ${option("start")}, or leave that ground out.`,
  );
}

export function stranded(battery: Battery, seconds: number): InputError {
  return new InputError(
    "unsupported",
    `The team needs ${durationText(seconds)} to get home, and has ${durationText(Math.max(0, battery.limitOf(0)))} left. ` +
      `If the batteries hold more, lower ${option("spent")}.`,
  );
}
