import type { Sliced } from "../../base/work.ts";
import type { TimedProblem } from "../../dispatch/timetable.ts";
import { timesFrom } from "../../graph/shortest-path.ts";
import { vertexEndRegions } from "../../model/ends.ts";
import type { Problem } from "../../model/problem.ts";
import { relaxed } from "../relaxation.ts";
import { balancedShifts } from "./balance.ts";
import { canPriceVisits, type DrivingTables, drivingTablesOf, MICROSECONDS } from "./tables.ts";
import { cheapestVisit, type DurationWitness, tollBound } from "./tolls.ts";

/** Shifts that suit the inner visits can give the ends too much, which shows on a small map or with many robots. */
const SHARES_OF_SHIFT = [1, 0.9, 0.7, 0.4];

/** The least duration under any rules: contact, a base and collisions only add to it. */
export interface DurationBound {
  /** Of the tolls, the farthest target and the count of targets, whichever proves most. */
  readonly seconds: number;
  /** The seconds of the shortest move. */
  readonly leastMove: number;
  readonly witness?: DurationWitness;
}

/** With no `work`, it takes time linear in a map. */
export function* proveDuration(timed: TimedProblem, work: number): Sliced<DurationBound> {
  const problem = { ...relaxed(timed), driving: timed.driving, points: timed.points };
  const { graph, agents, requiredCount } = problem;
  const tables = drivingTablesOf(problem);
  const leastMove = tables.moveTimes.reduce((least, time) => Math.min(least, time), tables.moveTimes[0] ?? 0);
  const counted = leastMove * Math.max(0, Math.ceil(requiredCount / agents) - 1);
  const farthest = farthestTargetBound(problem, tables);
  const witness = canPriceVisits(graph) ? yield* bestTolls(problem, tables, work) : undefined;
  const seconds = Math.max(counted, farthest, witness?.microseconds ?? 0) / MICROSECONDS;
  return { seconds, leastMove: leastMove / MICROSECONDS, witness };
}

/** Adds what a least number of steps proves. A team's steps prove nothing, since a wait takes no time. */
export function withSteps({ seconds, leastMove }: DurationBound, agents: number, leastSteps: number): number {
  return agents === 1 ? Math.max(seconds, leastSteps * leastMove) : seconds;
}

function* bestTolls(problem: TimedProblem, tables: DrivingTables, work: number): Sliced<DurationWitness> {
  const { graph } = problem;
  const { moveTimes } = tables;
  // Rounding both tolls of an edge down keeps their sum within its time.
  const tollsOf = (shifts: Float64Array, share: number): Float64Array =>
    moveTimes.map((time, arc) => Math.floor(time / 2 + share * shifts[arc]));
  const shifts = yield* balancedShifts(problem, tables, work);
  const halves = tollsOf(shifts, 0);
  let best = { tables, tolls: halves, microseconds: tollBound(problem, tables, halves) };
  if (shifts.every((shift) => shift === 0)) return best;

  // A cheapest visit is concave in the share, and at a share of 0 it costs nothing or more.
  const whole = tollsOf(shifts, 1);
  let most = 1;
  for (let v = 0; v < graph.vertexCount; v++) {
    const cost = cheapestVisit(problem, tables, whole, v);
    if (cost >= 0) continue;
    const atHalves = cheapestVisit(problem, tables, halves, v);
    most = Math.min(most, (0.999 * atHalves) / (atHalves - cost));
  }
  for (const share of SHARES_OF_SHIFT) {
    const tolls = tollsOf(shifts, most * share);
    const microseconds = tollBound(problem, tables, tolls);
    if (microseconds > best.microseconds) best = { tables, tolls, microseconds };
    yield graph.neighbors.length / 20;
  }
  return best;
}

/** Microseconds: some robot drives from a start to each target, and on to an end. The problem is a relaxed one. */
function farthestTargetBound(problem: Problem, { moveTimes }: DrivingTables): number {
  const { graph, start, end, required } = problem;
  // The regions pin down a free start that is returned to, which is sound for steps only.
  if (start.kind === "free" && end.kind !== "within") return 0;
  const legs = vertexEndRegions(problem).flatMap(({ places, ends }) =>
    places ? [{ ends, times: timesFrom(graph, places, (_, arc) => moveTimes[arc]) }] : [],
  );
  let most = 0;
  for (let v = 0; v < graph.vertexCount; v++) {
    let time = 0;
    for (const { ends, times } of legs) time += ends * times[v];
    if (required[v]) most = Math.max(most, time);
  }
  return most;
}
