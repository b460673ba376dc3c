// What the solver's problem leaves out: one-way edges, sight between the steps, and the paper's algorithms on a site.
import { InputError, option } from "../base/input-error.ts";
import { instantBound } from "../bounds/instant/index.ts";
import { keepSight } from "../dispatch/keep-sight.ts";
import { placesOf } from "../graph/graph.ts";
import { nameAgents } from "../model/assignment/name-agents.ts";
import type { Problem } from "../model/problem.ts";
import { subproblem } from "../model/subproblem.ts";
import { solveOneWay } from "../solver/one-way.ts";
import type { Request, Solution } from "../solver/request.ts";
import type { OpenExecutor } from "../solver/runtime/executor.ts";
import { solve } from "../solver/solve.ts";
import type { Instance } from "./build-problem.ts";
import { isAnytime } from "./options.ts";

/** Of a time limit, for rerouting robots that a wall would part between two steps. */
const SIGHT_SHARE = 0.2;

/** With `isNamed`, column i of the walk is agent i, and naming the agents afresh would break a rule. */
export type Solved = Solution & { readonly isNamed?: boolean };

export function isDirected({ network, rules }: Instance): boolean {
  return network.oneWay !== undefined && !rules.undirected;
}

export async function solveInstance(instance: Instance, request: Request, open: OpenExecutor): Promise<Solved> {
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
