import { InputError, option } from "../base/input-error.ts";
import { checkOptions } from "../base/options.ts";
import { counted, shown } from "../base/text.ts";
import { requireRoom } from "../model/size-limit.ts";
import type { Bound } from "../model/task.ts";
import { stepsOf } from "../model/walk.ts";
import { graphRecordOf } from "../network/fingerprint.ts";
import { type GraphInput, toNetwork } from "../network/graph-input.ts";
import type { Algorithm, Limits, Request } from "../solver/request.ts";
import type { OpenExecutor } from "../solver/runtime/executor.ts";
import { prove, solve } from "../solver/solve.ts";
import { checkBaseReach } from "./base-reach.ts";
import { buildProblem } from "./build-problem.ts";
import { certificateOf } from "./certificate.ts";
import type { Certificate } from "./certificate-types.ts";
import { documentOf } from "./document/build.ts";
import type { PlanDocument } from "./document/types.ts";
import {
  DEFAULT_SEED,
  DEFAULT_TIME_LIMIT_MS,
  LOWER_BOUND_OPTIONS,
  type LowerBoundOptions,
  MOST_THREADS,
  PLAN_OPTIONS,
  type PlanOptions,
} from "./options.ts";
import type { Resumed } from "./resume.ts";
import { requirePlanToFit } from "./size.ts";
import { boundDuration, statedBound, statedDuration } from "./timing.ts";

/** The time kept back for naming the agents, verifying and building the document. */
const FINISHING_MS_PER_POSITION = 0.0004;

/** What the entry point knows about where it runs. */
export interface Host {
  /** The default for `threads`. */
  readonly cores?: number;
  /** Hears what the plan will leave out, before the search begins. The plan's notes repeat it. */
  readonly warn?: (warning: string) => void;
}

/** Whether the algorithm works to a budget. The paper's run to their end. */
export function isAnytime(algorithm: Algorithm): boolean {
  return algorithm === "auto" || algorithm === "search" || algorithm === "exact";
}

/** A guess at a plan's size, steps times agents, for keeping time back. Larger teams retread more ground. */
export function likelyPositions(vertices: number, agents: number): number {
  return vertices * Math.sqrt(Math.min(agents, 256));
}

export async function planWith(
  openExecutor: OpenExecutor,
  graph: GraphInput,
  options: PlanOptions = {},
  host: Host = {},
): Promise<PlanDocument> {
  const startedAt = performance.now();
  checkOptions("plan", options, PLAN_OPTIONS);
  const { algorithm = "auto", onProgress, onCertificate } = options;
  const { instance, walk, notes = [], ...resumed } = await buildOrResume(graph, options);
  // A saved bound comes without its argument.
  const saved = onCertificate ? undefined : resumed.bound;
  const { agents, driving } = instance.problem;
  const { names, resumedAt, covered } = resumed.carried ?? {};
  const carried = { names: checkedNames(options.names ?? names, agents), resumedAt, covered };
  const orSaved = (bound: Bound, steps: number): Bound =>
    saved && saved.steps > bound.steps && saved.steps <= steps ? saved : bound;
  requirePlanToFit(instance.problem, algorithm);
  checkBaseReach(instance);
  for (const warning of instance.warnings) host.warn?.(warning);
  // Done now, so that the clock sees what it costs.
  graphRecordOf(instance.network);
  const durationBound = await boundDuration(instance.problem, budgetOf(options, 0, host));

  const preparingMs = performance.now() - startedAt;
  const finishingMs =
    FINISHING_MS_PER_POSITION * likelyPositions(instance.problem.requiredCount, instance.problem.agents);
  const report: Request["onProgress"] = (progress, best) => {
    const bound = orSaved({ steps: progress.lowerBound, method: "unfinished" }, progress.steps);
    const maker = algorithm === "auto" ? "search" : algorithm;
    onProgress?.({
      steps: progress.steps,
      lowerBound: bound.steps,
      ...(progress.duration !== undefined && { duration: statedDuration(progress.duration) }),
      ...(durationBound && { durationBound: statedBound(durationBound, agents, bound.steps) }),
      elapsedMs: preparingMs + progress.elapsedMs,
      plan: () =>
        documentOf(instance, { walk: best, bound, durationBound, algorithm: maker, guarantee: null, notes }, carried),
    });
  };
  const request: Request = {
    ...budgetOf(options, preparingMs + finishingMs, host),
    ...(walk && !driving && stepsOf(walk, agents) === saved?.steps && { timeLimitMs: 0 }),
    algorithm,
    certify: onCertificate !== undefined,
    from: isAnytime(algorithm) ? walk : undefined,
    onProgress: onProgress && report,
  };
  const solution = await solve(instance.problem, request, openExecutor);
  requireRoom(agents, solution.walk.length);
  const bound = orSaved(solution.bound, stepsOf(solution.walk, agents));
  const document = documentOf(
    instance,
    { ...solution, bound, durationBound, notes: [...notes, ...solution.notes] },
    carried,
  );
  onCertificate?.(certificateOf(instance, bound, durationBound));
  return document;
}

function checkedNames(names: readonly string[] | undefined, agents: number): readonly string[] | undefined {
  if (!names) return undefined;
  if (names.length !== agents) {
    const counts = `${counted(names.length, "name")} for ${counted(agents, "agent")}`;
    throw new InputError("bad-option", `${option("names")} has ${counts}. Give one for each.`);
  }
  // Names become file names, and some file systems ignore case.
  const seen = new Set<string>();
  const repeated = names.find((name) => seen.size === seen.add(name.toLowerCase()).size);
  if (repeated === undefined) return names;
  throw new InputError("bad-option", `${option("names")} has ${shown(repeated)} twice. Give each agent its own.`);
}

/**
 * Proves a least number of steps, without searching for a plan. It ends when the bounds stall or the budget is spent.
 *
 * @throws {InputError} If an option is wrong, or no plan exists.
 */
export async function lowerBound(graph: GraphInput, options: LowerBoundOptions = {}): Promise<number> {
  const startedAt = performance.now();
  checkOptions("lowerBound", options, LOWER_BOUND_OPTIONS);
  const { problem } = buildProblem(toNetwork(graph), options);
  return (await prove(problem, budgetOf(options, performance.now() - startedAt, {}))).steps;
}

export interface ProvedBound {
  /** No plan under these rules has fewer steps. */
  readonly steps: number;
  readonly method: string;
  readonly certificate: Certificate;
}

/**
 * As {@link lowerBound}, with the name of the argument and a certificate that anyone can check.
 *
 * @throws {InputError} If an option is wrong, or no plan exists.
 */
export async function proveBound(graph: GraphInput, options: LowerBoundOptions = {}): Promise<ProvedBound> {
  const startedAt = performance.now();
  checkOptions("proveBound", options, LOWER_BOUND_OPTIONS);
  const instance = buildProblem(toNetwork(graph), options);
  const limits = { ...budgetOf(options, performance.now() - startedAt, {}), certify: true };
  const duration = await boundDuration(instance.problem, limits);
  const certificate = certificateOf(instance, await prove(instance.problem, limits), duration);
  return { steps: certificate.bound, method: certificate.argument.method, certificate };
}

async function buildOrResume(graph: GraphInput, options: PlanOptions): Promise<Resumed> {
  const { from, at, lost, algorithm = "auto" } = options;
  if (at === undefined && lost !== undefined) {
    throw new InputError(
      "bad-option",
      `Lost agents need ${option("from")} and ${option("at")}, to say where the others stand.`,
    );
  }
  if (options.blockLost && !lost?.length) {
    throw new InputError(
      "bad-option",
      `${option("blockLost")} needs ${option("lost")}, to say which agents stay behind.`,
    );
  }
  if (from === undefined) {
    if (at !== undefined)
      throw new InputError("bad-option", `${option("at")} needs ${option("from")}: the plan whose step it counts.`);
    return { instance: buildProblem(toNetwork(graph), options) };
  }
  if (at === undefined && !isAnytime(algorithm)) {
    throw new InputError("unsupported", `${algorithm} cannot go on from a plan. Use auto, search or exact.`);
  }
  // Loaded on demand, since it brings in the schema library.
  const { resume } = await import("./resume.ts");
  return resume(toNetwork(graph), from, options);
}

function budgetOf(options: LowerBoundOptions, overheadMs: number, { cores }: Host): Limits {
  const { iterations, seed = DEFAULT_SEED, threads: asked = Math.min(cores ?? 1, MOST_THREADS), signal } = options;
  // Against a clock, threads beyond the cores only slow each other. Under `iterations` their number fixes the plan.
  const threads = iterations === undefined ? Math.min(asked, cores ?? asked) : asked;
  const limitMs = options.timeLimitMs ?? (iterations === undefined ? DEFAULT_TIME_LIMIT_MS : undefined);
  // A limit that the overhead uses up stays above 0, so that the solver reports the overrun.
  const timeLimitMs = limitMs && Math.max(1e-6, limitMs - overheadMs);
  return { timeLimitMs, iterations, seed, threads, signal };
}
