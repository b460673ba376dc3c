// Shares the ground out among sorties. Each is a returning plan for some of it, so no search knows of batteries.
import { InputError, option } from "../../base/input-error.ts";
import { durationText } from "../../base/text.ts";
import { durationOf, type TimedProblem, timetableOf } from "../../dispatch/timetable.ts";
import type { Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import type { Walk } from "../../model/walk.ts";
import type { Solve } from "../budget.ts";
import { type Battery, secondsFrom } from "./battery.ts";

const MOST_SORTIES = 500;
/** An endurance that would do leaves this much over the way to the farthest ground, to work there. */
const ROOM_TO_WORK = 1.25;

export interface Cutting {
  readonly battery: Battery;
  /** A walk may take this many times its real seconds, since the polish shortens it. */
  readonly stretch: number;
  readonly solve: Solve;
  /** For refusals: the real seconds of a walk, and a vertex's name. */
  secondsOf(walk: Walk): number;
  nameOf(v: number): string;
}

/**
 * Cuts a returning plan for all the ground into the fewest even pieces, and plans each from the docks. A piece that proves
 * too long hands its end on to the next, and what a sortie covers on its way is taken from the later ones.
 *
 * @throws {InputError} If some ground is too far to reach and return from.
 */
export async function cutIntoSorties(
  problem: TimedProblem,
  whole: Walk,
  cutting: Cutting,
  share: number,
): Promise<Walk[]> {
  const { battery, stretch, solve } = cutting;
  const k = problem.agents;
  const docks = whole.slice(-k);
  const away = secondsFrom(problem, docks);
  const { order, loads } = inOrder(problem, whole);
  const sorties: Walk[] = [];
  const limitOf = (sortie: number): number => stretch * battery.limitOf(sortie);
  const plan = (targets: readonly number[], part: number, start = docks): Promise<Walk> => {
    const isWhole = targets.length === order.length && start.every((v, i) => v === whole[i]);
    return solve(sortieOf(problem, start, docks, targets), part, isWhole ? whole : undefined);
  };
  const tooFar = (v: number, walk: Walk): InputError => {
    const seconds = Math.max(cutting.secondsOf(walk), battery.limitOf(1)) + battery.turnaround;
    return new InputError(
      "unsupported",
      `No sortie was found that gets to ${cutting.nameOf(v)} and back within ${durationText(battery.endurance)}. Use an ` +
        `${option("endurance")} of ${Math.ceil(ROOM_TO_WORK * seconds)} or more, move the ${option("start")}, or leave that ground out.`,
    );
  };
  const farthest = order.reduce((a, b) => (away[b] > away[a] ? b : a), order[0]);
  if (2 * away[farthest] > limitOf(1) / 2) {
    const walk = await plan([farthest], share / 10);
    if (durationOf(problem, walk) > limitOf(1)) throw tooFar(farthest, walk);
  }

  const isOut = docks.some((v, i) => v !== whole[i]);
  let [left, ratio, most, mayGrow] = [order, 1, Infinity, true];
  while (left.length > 0 || sorties.length === 0) {
    const isFirst = sorties.length === 0;
    const limit = limitOf(sorties.length);
    // What the first sortie has spent already counts as a load of its own.
    const head = Math.max(0, limitOf(1) - limit) / ratio;
    const piecesAt = (cap: number): Piece[] => piecesOf(left, loads, away, cap, head, isFirst && isOut);
    const count = piecesAt(limitOf(1) / ratio).length;
    if (sorties.length + count > MOST_SORTIES) {
      throw new InputError(
        "too-large",
        `This would take over ${MOST_SORTIES} sorties. Raise ${option("endurance")}, or use more robots.`,
      );
    }
    let [short, cap] = [0, limitOf(1) / ratio];
    for (let halvings = 0; halvings < 10; halvings++) {
      if (piecesAt((short + cap) / 2).length > count) short = (short + cap) / 2;
      else cap = (short + cap) / 2;
    }
    const [piece] = piecesAt(cap);
    const size = Math.min(piece.size, most);
    const walk = await plan(left.slice(0, size), share / (count + 0.5), isFirst ? whole.slice(0, k) : docks);
    const seconds = durationOf(problem, walk);
    if (size === piece.size && piece.seconds > limit / 3) ratio = seconds / piece.seconds;
    if (seconds > limit && size > (isFirst && isOut ? 0 : 1)) {
      [most, mayGrow] = [
        Math.max(isFirst && isOut ? 0 : 1, Math.min(size - 1, Math.floor((0.98 * size * limit) / seconds))),
        false,
      ];
    } else if (seconds > limit) {
      if (size > 0 && !(isFirst && battery.spent > 0)) throw tooFar(left[0], walk);
      throw new InputError(
        "unsupported",
        `The team needs ${durationText(cutting.secondsOf(walk))} to get home, and has ${durationText(Math.max(0, battery.limitOf(0)))} left. ` +
          `If the batteries hold more, lower ${option("spent")}.`,
      );
    } else if (mayGrow && piecesAt(limitOf(1) / ratio).length < count) mayGrow = false;
    else {
      const visited = new Set(walk);
      sorties.push(walk);
      [left, most, mayGrow] = [left.filter((v) => !visited.has(v)), Infinity, false];
    }
  }
  return sorties;
}

/** Plans each sortie again for the ground that no other covers, which moves ground to those that pass it anyway. */
export async function improveSorties(
  problem: Problem,
  given: readonly Walk[],
  solve: Solve,
  share: number,
): Promise<Walk[]> {
  const k = problem.agents;
  const sorties = [...given];
  const visits = new Int32Array(problem.graph.vertexCount);
  for (const walk of sorties) for (const v of new Set(walk)) visits[v]++;
  for (const [i, walk] of given.entries()) {
    const own = [...new Set(walk)].filter((v) => --visits[v] === 0 && problem.required[v]);
    const part = share / (given.length - i * share);
    const better = await solve(sortieOf(problem, walk.slice(0, k), walk.slice(-k), own), part, walk);
    if (durationOf(problem as TimedProblem, better) <= durationOf(problem as TimedProblem, walk)) sorties[i] = better;
    for (const v of new Set(sorties[i])) visits[v]++;
  }
  return sorties.filter((walk, i) => walk.length > k || (i === 0 && sorties.every(({ length }) => length === k)));
}

function sortieOf(problem: Problem, start: Int32Array, docks: Int32Array, targets: readonly number[]): Problem {
  const required = new Uint8Array(problem.graph.vertexCount);
  for (const v of targets) required[v] = 1;
  const isHome = docks.every((v, i) => v === start[i]);
  return subproblem(problem, {
    required,
    start: { kind: "fixed", vertices: start },
    end: isHome ? { kind: "own-start" } : { kind: "within", vertices: docks.toSorted(), homes: docks },
  });
}

/** The vertices that need a visit, as the plan first gets to them, and for each the seconds since the one before. */
function inOrder(problem: TimedProblem, walk: Walk): { order: number[]; loads: Float64Array } {
  const arrivals = timetableOf(problem, walk)?.arrivals;
  const times = new Map<number, number>();
  for (const [at, v] of walk.entries()) {
    if (problem.required[v] && !times.has(v)) times.set(v, arrivals?.[at] ?? at / problem.agents);
  }
  const order = [...times.keys()].sort((a, b) => Number(times.get(a)) - Number(times.get(b)));
  const loads = new Float64Array(problem.graph.vertexCount);
  for (const [i, v] of order.entries()) loads[v] = Number(times.get(v)) - (times.get(order[i - 1]) ?? 0);
  return { order, loads };
}

interface Piece {
  readonly size: number;
  /** A guess: the way out, the plan's own time for these vertices, and the way home. */
  readonly seconds: number;
}

/** Fills each piece up to `cap` seconds, and the first up to `head` less. With `isOut`, the first needs no way out. */
function piecesOf(
  order: readonly number[],
  loads: Float64Array,
  away: Float64Array,
  cap: number,
  head: number,
  isOut: boolean,
): Piece[] {
  const pieces: Piece[] = [];
  for (let first = 0; first < order.length || pieces.length === 0; ) {
    const goesOn = isOut && pieces.length === 0;
    let piece = { size: goesOn || order.length === 0 ? 0 : 1, seconds: goesOn ? 0 : 2 * away[order[first]] };
    let out = goesOn ? 0 : away[order[first]] - loads[order[first]];
    for (let at = first, most = cap - (pieces.length === 0 ? head : 0); at < order.length; at++) {
      out += loads[order[at]];
      if (out > most) break;
      if (out + away[order[at]] <= most) piece = { size: at + 1 - first, seconds: out + away[order[at]] };
    }
    pieces.push(piece);
    first += piece.size;
  }
  return pieces;
}
