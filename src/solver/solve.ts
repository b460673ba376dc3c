import { InputError } from "../base/input-error.ts";
import { instantBound } from "../bounds/instant/index.ts";
import { isTree } from "../graph/spanning-tree.ts";
import { hasPaperRules } from "../model/features.ts";
import type { Problem } from "../model/problem.ts";
import type { Bound, Origin } from "../model/task.ts";
import { paperAlgorithms } from "../paper/algorithms.ts";
import { firstHypergraphWalk } from "../paper/set-cover.ts";
import { MOST_SEARCH_AGENTS } from "../search/anneal/by-region.ts";
import { canTake } from "../search/searches.ts";
import { breakTies, workForTies } from "./break-ties.ts";
import { Clock } from "./clock.ts";
import { Incumbent } from "./incumbent.ts";
import type { Limits, Request, Solution } from "./request.ts";
import type { OpenExecutor } from "./runtime/runner.ts";
import { Session } from "./runtime/session.ts";
import { buildFirstPlans, noPlanError } from "./schedule/first-plans.ts";
import { improve } from "./schedule/index.ts";

/** Up to this many vertices times agents, the tree walk costs nothing beside the first plan, and may be shorter. */
const CHEAP_FALLBACK = 2_000_000;
/** Up to this size a proof of the optimum is likely, so it gets more of the budget, and is tried before workers start. */
const SMALL_GRAPH = 300;
/** About what starting a few workers costs. */
const WORK_BEFORE_WORKERS = 60_000;
const FEW_WORKERS = 8;
/** Each thread compiles its own code, on a second core if there is one. In a shorter run, that takes about half of the time. */
const BRIEF_RUN = 2_500_000;
/** For a larger team the bounds would need minutes. */
const LARGEST_BOUNDED_TEAM = 16;
/** The workers build the first plans if a search will follow, since it needs the same tables and compiled code. */
const WORK_PER_VERTEX_FOR_WORKERS = 50;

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
  const incumbent = new Incumbent(problem, instantBound(problem));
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
  const incumbent = new Incumbent(problem, instantBound(problem));
  const isBrief = clock.timed && clock.left(1) < BRIEF_RUN;
  const threads = isBrief ? Math.ceil(request.threads / 2) : request.threads;
  const session = new Session(problem, { ...request, threads }, clock, incumbent);
  incumbent.offerWalk(from);
  if (hasOptimalTreeWalk(problem) || (graph.vertexCount * agents <= CHEAP_FALLBACK && hasPaperRules(problem))) {
    holdFallback(problem, incumbent);
  }
  session.report();
  try {
    const { vertexCount } = graph;
    if (
      vertexCount > SMALL_GRAPH &&
      session.left > workForWorkers(request) + WORK_PER_VERTEX_FOR_WORKERS * vertexCount
    ) {
      session.openThreads(openExecutor);
    }
    const firsts = await buildFirstPlans(session);
    if (request.timeLimitMs && clock.elapsedMs > request.timeLimitMs && !incumbent.proved && !from) {
      session.notes.push(
        "Building the first plan took all of the time limit, so it was not improved. Allow more time.",
      );
    }
    await searchAndProve(session, firsts, { ...request, threads }, openExecutor);
  } finally {
    session.close();
  }
  session.report();

  const { walk, bound, maker, proved } = incumbent;
  if (!walk && proved) {
    throw new InputError(
      "unsupported",
      "No plan exists under these rules: every way for the team to move was tried. Give it more range or more agents.",
    );
  }
  if (!walk) throw noPlanError(session);
  const credit = algorithm === "auto" ? maker : { algorithm, guarantee: null };
  const guarantee = credit.algorithm === "exact" && proved ? 1 : credit.guarantee;
  const { notes, searchWork } = session;
  return {
    walk: await breakTies(problem, walk, clock, request.seed),
    bound,
    algorithm: credit.algorithm,
    guarantee,
    notes,
    searchWork,
  };
}

async function searchAndProve(
  session: Session,
  firsts: readonly Origin[],
  request: AnytimeRequest,
  openExecutor: OpenExecutor,
): Promise<void> {
  const { algorithm, threads, certify } = request;
  const { problem } = session;
  const isSmall = problem.graph.vertexCount <= SMALL_GRAPH;
  const exhaustive = (
    { auto: session.incumbent.walk ? "if-small" : "always", exact: "always", search: "never" } as const
  )[algorithm];
  const startProof = (): void =>
    session.startProof({ kind: "prove", input: { exhaustive, certify } }, proofShare(session, algorithm));
  if (session.left === 0) return;
  const canSearch = firsts.length > 0 || session.searches.some((name) => canTake(problem, name));
  if (problem.agents > MOST_SEARCH_AGENTS || !canSearch || !session.incumbent.walk) {
    session.startProof({ kind: "prove", input: { exhaustive, certify } }, 1);
    return session.finishProof();
  }
  const warmsUp = threads > 1 && isSmall;
  if (warmsUp) {
    startProof();
    await improve(session, firsts, Math.min(session.left, WORK_BEFORE_WORKERS));
    if (session.left === 0) return;
  }
  const usesWorkers = session.left > workForWorkers(request);
  if (usesWorkers) session.openThreads(openExecutor);
  if (usesWorkers || !warmsUp) startProof();
  await improve(session, firsts, session.left - workForTies(problem, session.incumbent.steps, session.left));
}

function workForWorkers({ threads }: Request): number {
  return WORK_BEFORE_WORKERS * Math.max(1, threads / FEW_WORKERS);
}

/** Of all the work that is left. */
function proofShare({ problem, params, left, ampleWork }: Session, algorithm: AnytimeRequest["algorithm"]): number {
  const { vertexCount } = problem.graph;
  if (algorithm === "exact") return params.smallProofShare;
  if (problem.driving) return params.slightProofShare;
  // The search needs the time more, and the bounds soon stall or would need minutes.
  const isLoose = problem.range > 1 || problem.agents > LARGEST_BOUNDED_TEAM;
  if (isLoose && vertexCount > SMALL_GRAPH && left <= ampleWork) return params.slightProofShare;
  if (algorithm === "auto" && vertexCount <= SMALL_GRAPH) return params.smallProofShare;
  const eager = Math.min(1, ampleWork / left);
  return eager * params.proofShare + (1 - eager) / 2;
}

function hasOptimalTreeWalk(problem: Problem): boolean {
  const { graph, model, agents } = problem;
  return hasPaperRules(problem) && isTree(graph) && (model === "restricted" || (model === "graph" && agents <= 3));
}

/** Offers the paper's quickest plan, where one applies. */
function holdFallback(problem: Problem, incumbent: Incumbent): void {
  if (!paperAlgorithms.tree.refusal(problem)) {
    const { walk, guarantee, bound } = paperAlgorithms.tree.run(problem);
    incumbent.offerWalk(walk, undefined, { algorithm: "tree", guarantee });
    incumbent.offerBound(bound);
  } else if (problem.hypergraph && hasPaperRules(problem)) {
    incumbent.offerWalk(firstHypergraphWalk(problem), undefined, { algorithm: "set-cover", guarantee: null });
  }
}
