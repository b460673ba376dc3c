// What the solver's problem leaves out: one-way edges, sight between the steps, and the paper's algorithms on a site.
import { InputError, option } from "../base/input-error.ts";
import { instantBound } from "../bounds/instant/index.ts";
import { keepSight } from "../dispatch/keep-sight.ts";
import type { TimedProblem } from "../dispatch/timetable.ts";
import { placesOf } from "../graph/graph.ts";
import { nameAgents } from "../model/assignment/name-agents.ts";
import type { Problem } from "../model/problem.ts";
import { subproblem } from "../model/subproblem.ts";
import type { Bound } from "../model/task.ts";
import { Clock } from "../solver/clock.ts";
import { solveOneWay } from "../solver/one-way.ts";
import type { Request } from "../solver/request.ts";
import type { OpenExecutor } from "../solver/runtime/runner.ts";
import { solve } from "../solver/solve.ts";
import { checkBaseReach } from "./base-reach.ts";
import { type Solved, solverOn } from "./budget.ts";
import type { Instance } from "./build-problem.ts";
import { placeName } from "./find-vertices.ts";
import { isAnytime } from "./options.ts";
import { unseenOn, watchedOn } from "./sensor.ts";
import { batteryOf } from "./sorties/battery.ts";
import { solveInSorties } from "./sorties/graph.ts";
import { enduranceFault, runOf } from "./timing.ts";
import { Watch } from "./watch.ts";

/** Of a time limit, for rerouting robots that a wall would part between two steps. */
const SIGHT_SHARE = 0.2;
/** Of the budget for the plan that is cut into sorties. */
const WHOLE_SHARE = 0.25;

export function isDirected({ network, rules }: Instance): boolean {
  return network.oneWay !== undefined && !rules.undirected;
}

/** A sensor and a battery each make a series of plain problems. */
export async function solveInstance(instance: Instance, request: Request, open: OpenExecutor): Promise<Solved> {
  const { network, problem, rules, vertices } = instance;
  const battery = batteryOf(rules, problem.driving?.turnTime ?? 0);
  if (!battery && !rules.sensorRange) return solvePlain(instance, request, open);
  if (request.certify || !["auto", "search"].includes(request.algorithm)) {
    const rule = option(battery ? "endurance" : "sensorRange");
    throw new InputError("unsupported", `Certificates, exact search and the paper's algorithms know no ${rule}.`);
  }
  const watch = rules.sensorRange ? new Watch(problem, watchedOn(network, rules, vertices[0])) : undefined;
  if (watch) checkBaseReach({ ...instance, problem: watch.problem });
  // Only a bound on the whole problem holds, and that is solved first.
  let bound = watch && { steps: watch.leastSteps(), method: "way into view" };
  const solve = solverOn(request, new Clock(request), async (part, budget) => {
    const solution = await solvePlain({ ...instance, problem: part }, budget, open);
    bound ??= solution.bound;
    return solution;
  });
  const share = battery ? WHOLE_SHARE : 1;
  let walk = await (watch ? watch.solve(solve, share) : solve(problem, share));
  if (battery) {
    const timed = (watch?.problem ?? problem) as TimedProblem;
    walk = await solveInSorties(timed, walk, battery, solve, (v) =>
      placeName(network, network.names.idOf(vertices[v])),
    );
  }
  const costOf = (tracks: Int32Array): number =>
    enduranceFault(instance, tracks, {}) ? Infinity : (runOf(instance, tracks, {})?.duration ?? tracks.length);
  const saved = request.from && nameAgents(problem, request.from).tracks;
  if (
    saved &&
    costOf(saved) < costOf(walk) &&
    unseenOn(
      network,
      rules,
      saved.map((v) => vertices[v]),
    ).length === 0
  )
    walk = saved;
  return { walk, isNamed: true, bound: bound as Bound, algorithm: "search", guarantee: null, notes: [], searchWork: 0 };
}

async function solvePlain(instance: Instance, request: Request, open: OpenExecutor): Promise<Solved> {
  const { network, problem } = instance;
  if (isDirected(instance)) return solveDirected(instance, request, open);
  if (!network.mapSettings || isAnytime(request.algorithm)) return solveInSight(problem, request, open);
  // A site always has a turn time, and a range that holds the paper's. So the paper's plans are valid on it.
  const plain = subproblem(problem, { range: 1, contact: { kind: "path" }, driving: undefined });
  const solution = await solve(plain, request, open);
  const isSame = problem.agents === 1 || (problem.range === 1 && problem.contact.kind === "path");
  const walk = nameAgents(plain, solution.walk).tracks;
  return { ...solution, walk, ...(!isSame && { bound: instantBound(problem), guarantee: null }) };
}

/** `exact` is asked for the optimum of the rules as they stand, so its plan stays as it is. */
export async function solveInSight(problem: Problem, request: Request, open: OpenExecutor): Promise<Solved> {
  const { timeLimitMs, signal, algorithm } = request;
  if (problem.contact.kind !== "sight" || algorithm === "exact" || problem.model !== "graph")
    return solve(problem, request, open);
  const endsAt = performance.now() + (timeLimitMs ?? Infinity);
  const solution = await solve(
    problem,
    { ...request, timeLimitMs: timeLimitMs && (1 - SIGHT_SHARE) * timeLimitMs },
    open,
  );
  // Even a first plan gets a moment, since few blind steps matter more than a prompt answer.
  const stopsAt = Math.max(endsAt, performance.now() + 500);
  const { tracks } = nameAgents(problem, solution.walk);
  const walk = keepSight(problem, tracks, () => signal?.aborted === true || performance.now() > stopsAt);
  return { ...solution, walk, isNamed: true, ...(walk !== tracks && { guarantee: null }) };
}

async function solveDirected(
  { network, problem, vertices }: Instance,
  request: Request,
  open: OpenExecutor,
): Promise<Solved> {
  const places = placesOf(network.graph.vertexCount, vertices);
  const ends = (network.oneWay ?? new Int32Array()).map((v) => places[v]);
  const oneWay = ends.filter((v, i) => v >= 0 && ends[i ^ 1] >= 0);
  const solution = await solveOneWay(problem, oneWay, request, (part, budget) => solve(part, budget, open));
  if (solution) return { ...solution, isNamed: true };
  throw new InputError(
    "unsupported",
    `No plan was found that keeps to the one-way edges. If they may be driven both ways, give ${option("undirected")}.`,
  );
}
