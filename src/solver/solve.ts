import { InputError } from "../base/input-error.ts";
import { Random } from "../base/random.ts";
import { runToEnd } from "../base/work.ts";
import { instantBound } from "../bounds/instant/index.ts";
import { isTree } from "../graph/spanning-tree.ts";
import { hasPaperRules, serves } from "../model/features.ts";
import type { Problem } from "../model/problem.ts";
import type { Bound } from "../model/task.ts";
import { paperAlgorithms } from "../paper/algorithms.ts";
import { firstHypergraphWalk } from "../paper/set-cover.ts";
import { MOST_SEARCH_AGENTS } from "../search/anneal/by-region.ts";
import { greedyWalk } from "../search/construct/greedy.ts";
import { smooth } from "../search/smooth.ts";
import { Clock } from "./clock.ts";
import { Incumbent } from "./incumbent.ts";
import type { Limits, Request, Solution } from "./request.ts";
import type { OpenExecutor } from "./runtime/executor.ts";
import { Session } from "./runtime/session.ts";
import { compact } from "./schedule/compact.ts";
import { raceSchedules, schedulesFor } from "./schedule/index.ts";

/** Above this many vertices times agents, the fallback plan is built only if an interrupt needs it. */
const CHEAP_FALLBACK = 2_000_000;
/** Up to this size a proof of the optimum is likely, so it gets more of the budget, and is tried before workers start. */
const SMALL_GRAPH = 300;
/** About what starting a few workers costs. */
const WORK_BEFORE_WORKERS = 60_000;
const FEW_WORKERS = 8;
const PROOF_SHARE = { large: 0.22, small: 0.6, search: 0.2 };

/**
 * Runs the algorithm asked for under one budget. The walk is not yet verified.
 *
 * @throws {InputError} If the algorithm does not serve the problem.
 */
export async function solve(problem: Problem, request: Request, openExecutor: OpenExecutor): Promise<Solution> {
  const { algorithm } = request;
  if (algorithm === "auto" || algorithm === "search" || algorithm === "exact") {
    return solveAnytime(problem, { ...request, algorithm }, openExecutor);
  }
  const chosen = paperAlgorithms[algorithm];
  const refusal = chosen.refusal(problem);
  if (refusal) throw new InputError("unsupported", refusal);
  const { walk, guarantee, notes, bound } = chosen.run(problem);
  return { walk, bound: bound ?? instantBound(problem), algorithm, guarantee, notes, searchWork: 0 };
}

/** The best lower bound within the budget, with no search for a plan. */
export async function prove(problem: Problem, budget: Limits): Promise<Bound> {
  const clock = new Clock(budget);
  const incumbent = new Incumbent(problem.agents, instantBound(problem));
  const session = new Session(problem, budget, clock, incumbent);
  if (hasOptimalTreeWalk(problem)) holdFallback(problem, incumbent);
  session.startProof({ kind: "prove", input: { exhaustive: "never", certify: budget.certify } }, 1);
  await session.finishProof();
  return incumbent.bound;
}

type AnytimeRequest = Request & { readonly algorithm: "auto" | "search" | "exact" };

async function solveAnytime(problem: Problem, request: AnytimeRequest, openExecutor: OpenExecutor): Promise<Solution> {
  const { algorithm, from } = request;
  const { agents, graph } = problem;
  if (algorithm === "search" && agents > MOST_SEARCH_AGENTS) {
    throw new InputError("unsupported", `The search serves up to ${MOST_SEARCH_AGENTS} agents. Use auto or tree.`);
  }
  const clock = new Clock(request);
  const incumbent = new Incumbent(agents, instantBound(problem));
  const session = new Session(problem, request, clock, incumbent);
  incumbent.offerWalk(from);
  if (hasOptimalTreeWalk(problem) || (graph.vertexCount * agents <= CHEAP_FALLBACK && hasPaperRules(problem))) {
    holdFallback(problem, incumbent);
  }
  session.report();
  const schedules = schedulesFor(session);
  for (const schedule of schedules) if (!incumbent.proved && !from) await schedule.start(session);
  if (!incumbent.walk && serves(compact, problem)) holdFallback(problem, incumbent);
  try {
    await improve(session, request, openExecutor);
  } finally {
    session.close();
  }
  session.report();

  const { walk, bound, maker, proved } = incumbent;
  if (!walk)
    throw schedules.at(-1)?.failure?.(problem) ?? new InputError("unsupported", "No plan was found under these rules.");
  const credit = algorithm === "auto" ? maker : { algorithm, guarantee: null };
  const guarantee = credit.algorithm === "exact" && proved ? 1 : credit.guarantee;
  const { notes, searchWork } = session;
  return { walk: smooth(problem, walk), bound, algorithm: credit.algorithm, guarantee, notes, searchWork };
}

async function improve(session: Session, request: AnytimeRequest, openExecutor: OpenExecutor): Promise<void> {
  const { algorithm, threads, certify } = request;
  const { problem } = session;
  const isSmall = problem.graph.vertexCount <= SMALL_GRAPH;
  const exhaustive = (
    { auto: session.incumbent.walk ? "if-small" : "always", exact: "always", search: "never" } as const
  )[algorithm];
  const share = PROOF_SHARE[algorithm === "search" ? "search" : isSmall || algorithm === "exact" ? "small" : "large"];
  const startProof = (): void => session.startProof({ kind: "prove", input: { exhaustive, certify } }, share);
  if (session.left === 0) return;
  const schedules = schedulesFor(session);
  if (problem.agents > MOST_SEARCH_AGENTS || schedules.length === 0 || !session.incumbent.walk) {
    session.startProof({ kind: "prove", input: { exhaustive, certify } }, 1);
    return session.finishProof();
  }
  const warmsUp = threads > 1 && isSmall;
  if (warmsUp) {
    startProof();
    await raceSchedules(session, schedules, Math.min(session.left, WORK_BEFORE_WORKERS));
    if (session.left === 0) return;
  }
  const usesWorkers = session.left > WORK_BEFORE_WORKERS * Math.max(1, threads / FEW_WORKERS);
  if (usesWorkers) session.openThreads(openExecutor);
  if (usesWorkers || !warmsUp) startProof();
  await raceSchedules(session, schedules, session.left);
}

function hasOptimalTreeWalk(problem: Problem): boolean {
  const { graph, model, agents } = problem;
  return hasPaperRules(problem) && isTree(graph) && (model === "restricted" || (model === "graph" && agents <= 3));
}

/** Gets some plan at once: the paper's walk of a spanning tree where it applies. */
function holdFallback(problem: Problem, incumbent: Incumbent): void {
  if (!paperAlgorithms.tree.refusal(problem)) {
    const { walk, guarantee, bound } = paperAlgorithms.tree.run(problem);
    incumbent.offerWalk(walk, { algorithm: "tree", guarantee });
    incumbent.offerBound(bound);
  } else if (problem.hypergraph && hasPaperRules(problem)) {
    incumbent.offerWalk(firstHypergraphWalk(problem), { algorithm: "set-cover", guarantee: null });
  } else {
    incumbent.offerWalk(runToEnd(greedyWalk(problem, new Random(0))));
  }
}
