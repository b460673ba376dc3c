// Sorties on a graph. Each is a returning plan for some of the vertices, so no search knows of batteries.
import { durationOf, type TimedProblem, timetableOf } from "../../dispatch/timetable.ts";
import type { Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import type { Walk } from "../../model/walk.ts";
import type { Solve } from "../budget.ts";
import { type Battery, secondsFrom } from "./battery.ts";
import { splitAt, stranded, tooFar } from "./split.ts";

/** Of the budget, for the sorties' first plans. */
const FIRST_SHARE = 0.6;

/**
 * Cuts a returning plan for all the targets into pieces, and plans each from the docks. A piece that proves too long hands
 * its end on to the next, and what a sortie covers on its way is taken from the others.
 *
 * @throws {InputError} If a target is too far to reach and return from.
 */
export async function solveInSorties(
  problem: TimedProblem,
  whole: Walk,
  battery: Battery,
  solve: Solve,
  nameOf: (v: number) => string,
): Promise<Walk> {
  const k = problem.agents;
  const [start, docks] = [whole.slice(0, k), whole.slice(-k)];
  const away = secondsFrom(problem, docks);
  const { order, loads } = inOrder(problem, whole);
  const farthest = order.reduce((a, b) => (away[b] > away[a] ? b : a), order[0]);
  if (4 * away[farthest] > battery.limitOf(1)) {
    const seconds = durationOf(problem, await solve(sortieOf(problem, docks, docks, [farthest]), 0.05));
    if (seconds > battery.limitOf(1) && durationOf(problem, whole) > battery.limitOf(0))
      throw tooFar(battery, nameOf(farthest), seconds);
  }

  const sorties: Walk[] = [];
  const isOut = battery.spent > 0 || docks.some((v, i) => v !== start[i]);
  // `ratio` is how much longer a sortie has been than its guess.
  for (let [left, ratio, most, mayGrow] = [order, 1, Infinity, true]; left.length > 0 || sorties.length === 0; ) {
    const isFirst = sorties.length === 0;
    const limit = battery.limitOf(sorties.length);
    let time = isFirst ? 0 : away[left[0]] - loads[left[0]];
    const stops = [{ time: 0, away: isFirst ? Math.max(...Array.from(start, (v) => away[v])) : 0 }];
    for (const v of left) {
      time += loads[v];
      stops.push({ time, away: away[v] });
    }
    const split = () => splitAt(stops, isFirst ? battery : { ...battery, limitOf: () => limit }, 1 / ratio);
    const pieces = split();
    const least = isFirst && isOut ? 0 : Math.min(1, left.length);
    const size = Math.max(least, Math.min(pieces[0].last, most));
    const sortie = sortieOf(problem, isFirst ? start : docks, docks, left.slice(0, size));
    const walk = await solve(
      sortie,
      FIRST_SHARE / (pieces.length + 0.5),
      isFirst && size === order.length ? whole : undefined,
    );
    const seconds = durationOf(problem, walk);
    if (size === pieces[0].last && pieces[0].seconds > limit / 3) ratio = seconds / pieces[0].seconds;
    if (seconds > limit) {
      if (size === least) throw size > 0 ? tooFar(battery, nameOf(left[0]), seconds) : stranded(battery, seconds);
      most = Math.min(size - 1, Math.floor((0.98 * size * limit) / seconds));
    } else if (!mayGrow || split().length >= pieces.length) {
      const visited = new Set(walk);
      sorties.push(walk);
      [left, most] = [left.filter((v) => !visited.has(v)), Infinity];
    }
    mayGrow = false;
  }

  // Each is planned again for what no other covers, which moves ground to those that pass it anyway.
  const visits = new Int32Array(problem.graph.vertexCount);
  for (const walk of sorties) for (const v of new Set(walk)) visits[v]++;
  for (const [i, walk] of sorties.entries()) {
    const own = [...new Set(walk)].filter((v) => --visits[v] === 0 && problem.required[v]);
    const isNeedless = own.length === 0 && (i > 0 || !isOut);
    const better = isNeedless
      ? docks
      : await solve(sortieOf(problem, walk.slice(0, k), docks, own), 1 / (sorties.length - i), walk);
    if (durationOf(problem, better) <= durationOf(problem, walk)) sorties[i] = better;
    for (const v of new Set(sorties[i])) visits[v]++;
  }
  return Int32Array.from([...start, ...sorties.flatMap((walk) => [...walk.subarray(k)])]);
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

/** The targets as the plan first gets to them, and for each the seconds since the one before. */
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
