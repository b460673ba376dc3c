import { InputError, option } from "../base/input-error.ts";
import { counted, shown } from "../base/text.ts";
import { requireRoom } from "../model/size-limit.ts";
import type { Bound } from "../model/task.ts";
import { stepsOf } from "../model/walk.ts";
import { graphRecordOf } from "../network/fingerprint.ts";
import type { GraphInput } from "../network/graph-input.ts";
import { checkOptions } from "../options/kinds.ts";
import { BUDGET, MOST_THREADS } from "../options/options.ts";
import type { Limits, Request } from "../solver/request.ts";
import type { OpenExecutor } from "../solver/runtime/runner.ts";
import { prove } from "../solver/solve.ts";
import { checkBaseReach } from "./base-reach.ts";
import { requirePlanToFit } from "./build-problem.ts";
import { certificateOf } from "./certificate.ts";
import type { Certificate } from "./certificate-types.ts";
import { documentOf } from "./document/build.ts";
import type { PlanDocument } from "./document/schema.ts";
import { bodiesOf } from "./fitted/judge.ts";
import { isFitted } from "./fitted/network.ts";
import { planFitted } from "./fitted/plan.ts";
import { contentOf, type Job, openPlan, prepareJob } from "./job.ts";
import { judge } from "./judge.ts";
import {
  DEFAULT_TIME_LIMIT_MS,
  isAnytime,
  LOWER_BOUND_OPTIONS,
  type LowerBoundOptions,
  type PlanOptions,
} from "./options.ts";
import { buildOrResume } from "./resume.ts";
import { reviewed } from "./review.ts";
import { isDirected, solveInstance } from "./solve-instance.ts";
import { boundDuration, driverOf, statedBound, statedDuration } from "./timing.ts";

/** The time kept back for naming the agents, verifying and building the document. */
const FINISHING_MS_PER_POSITION = 0.0004;
/** And, on a site, for measuring what is swept. */
const REVIEWING_MS_PER_CELL = 0.02;
/** On a fitted roadmap, for coordinating the robots too. */
const FITTED_MS = { aPixel: 0.0001, aPlace: 0.1 };

/** A job whose problem is built, with all that is said of it before the search. */
export interface Prepared extends Pick<Job, "network" | "notes" | "warnings">, Pick<PlanDocument, "agents" | "names"> {
  /** A guess at the milliseconds that it takes to go once through the plan. */
  readonly passMs: number;
}

/** What the entry point knows about where it runs. */
export interface Host {
  /** The default for `threads`. */
  readonly cores?: number;
  /** Is called before the search, and may refuse it. It gives the milliseconds of the limit to keep back for the caller. */
  readonly onPrepared?: (prepared: Prepared) => number | Promise<number>;
}

export async function planWith(
  openExecutor: OpenExecutor,
  input: GraphInput,
  given: PlanOptions = {},
  host: Host = {},
): Promise<PlanDocument> {
  const startedAt = performance.now();
  const job = prepareJob(input, withSpent(input, given), "plan");
  const { network, options } = job;
  const { algorithm = "auto", onProgress, onCertificate } = options;
  if (job.fitted) {
    const { rules, room } = job.fitted;
    if (!options.agents && !options.from)
      throw new InputError("bad-option", `Give the team's size, with ${option("agents")}.`);
    const names = checkedNames(options.names ?? job.fitted.names, rules.agents);
    const said = { names, notes: job.notes, warnings: job.warnings };
    const passMs = FITTED_MS.aPixel * room.spots.length + FITTED_MS.aPlace * network.graph.vertexCount;
    const hostMs = (await host.onPrepared?.({ network, agents: rules.agents, ...said, passMs: passMs / 4 })) ?? 0;
    const limits = budgetOf(options, performance.now() - startedAt + passMs + hostMs, host);
    return planFitted(job.fitted, said, limits, openExecutor, onProgress);
  }
  if (options.from && options.at === undefined && !isAnytime(algorithm)) {
    throw new InputError("unsupported", `${algorithm} cannot go on from a plan. Use auto, search or exact.`);
  }
  const { instance, walk, ...resumed } = buildOrResume(job);
  const { problem } = instance;
  const { agents } = problem;
  requirePlanToFit(problem, algorithm);
  checkBaseReach(instance);
  const names = checkedNames(options.names ?? resumed.carried?.names, agents);
  const notes = [...job.notes, ...(resumed.notes ?? [])];
  const warnings = [...job.warnings, ...instance.warnings, ...(resumed.warnings ?? [])];
  const carried = { ...resumed.carried, names };
  // A plan has about this many positions, since larger teams retread more ground.
  const passMs = FINISHING_MS_PER_POSITION * problem.requiredCount * Math.sqrt(Math.min(agents, 256));
  const hostMs = (await host.onPrepared?.({ network, agents, names, notes, warnings, passMs })) ?? 0;

  // A saved bound comes without its argument.
  const saved = onCertificate ? undefined : resumed.bound;
  const orSaved = (bound: Bound, steps: number): Bound =>
    saved && saved.steps > bound.steps && saved.steps <= steps ? saved : bound;
  // Done now, so that the clock sees what it costs.
  graphRecordOf(network);
  const durationBound = await boundDuration(problem, budgetOf(options, 0, host));

  const preparingMs = performance.now() - startedAt;
  const finishingMs = passMs + hostMs + (network.mapSettings ? REVIEWING_MS_PER_CELL * network.graph.vertexCount : 0);
  const report: Request["onProgress"] = (progress, best) => {
    const bound = orSaved({ steps: progress.lowerBound, method: "unfinished" }, progress.steps);
    const maker = algorithm === "auto" ? "search" : algorithm;
    const result = {
      walk: best,
      isNamed: isDirected(instance),
      bound,
      durationBound,
      algorithm: maker,
      guarantee: null,
      notes,
      warnings,
    };
    onProgress?.({
      steps: progress.steps,
      lowerBound: bound.steps,
      ...(progress.duration !== undefined && { duration: statedDuration(progress.duration) }),
      ...(durationBound && { durationBound: statedBound(durationBound, agents, bound.steps) }),
      elapsedMs: preparingMs + progress.elapsedMs,
      plan: () => documentOf(instance, result, carried),
    });
  };
  const request: Request = {
    ...budgetOf(options, preparingMs + finishingMs, host),
    ...(walk && !problem.driving && stepsOf(walk, agents) === saved?.steps && { timeLimitMs: 0 }),
    algorithm,
    certify: onCertificate !== undefined,
    from: isAnytime(algorithm) ? walk : undefined,
    onProgress: onProgress && report,
  };
  const solution = await solveInstance(instance, request, openExecutor);
  requireRoom(agents, solution.walk.length);
  const bound = orSaved(solution.bound, stepsOf(solution.walk, agents));
  const result = { ...solution, bound, durationBound, notes: [...notes, ...solution.notes], warnings };
  const document = documentOf(instance, result, carried);
  onCertificate?.(certificateOf(instance, bound, durationBound));
  return network.mapSettings ? reviewed(network, document, options) : document;
}

/** A replan knows how long the team has been out: since it last left its docks, by the earlier plan's timetable. */
function withSpent(input: GraphInput, options: PlanOptions): PlanOptions {
  const { from, at, spent, endurance = from?.rules?.endurance } = Object(options) as PlanOptions;
  if (!from || at === undefined || spent !== undefined || endurance === undefined) return options;
  const { network, plan, rules } = openPlan(input, from);
  const { problem, tracks, fault } = judge(network, plan, rules);
  const left = plan.sorties?.findLast(({ lastStep }) => lastStep <= at)?.lastStep;
  if (fault && fault.step <= at && !["coverage", "end", "endurance"].includes(fault.rule)) return options;
  const drive = driverOf({ network, problem, rules }, { bodies: bodiesOf(network, rules) });
  const out = drive(tracks.subarray((left ?? 0) * problem.agents, (at + 1) * problem.agents))?.duration ?? 0;
  const before = left === undefined ? (rules.spent ?? 0) : left < at ? 2 * (rules.turnTime ?? 0) : 0;
  return { ...options, spent: statedDuration(before + out) };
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
  const { problem } = buildOrResume(prepareJob(graph, inCells(graph, options))).instance;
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
  const { instance } = buildOrResume(prepareJob(graph, inCells(graph, options)));
  const limits = { ...budgetOf(options, performance.now() - startedAt, {}), certify: true };
  const duration = await boundDuration(instance.problem, limits);
  const certificate = certificateOf(instance, await prove(instance.problem, limits), duration);
  return { steps: certificate.bound, method: certificate.argument.method, certificate };
}

/** A bound on steps is for a site's plain lattice. */
function inCells(input: GraphInput, options: LowerBoundOptions): LowerBoundOptions {
  const content = contentOf(input);
  if (options.sensorRange)
    throw new InputError("unsupported", `With a ${option("sensorRange")}, only a plan has a bound.`);
  if (content.kind === "network" ? !isFitted(content) : (options.coverage ?? "cells") === "cells") {
    return content.kind === "network" ? options : { ...options, coverage: "cells" };
  }
  throw new InputError(
    "unsupported",
    `A bound on steps needs ${option("coverage")} cells. A plan has its own bound on duration.`,
  );
}

function budgetOf(options: LowerBoundOptions, overheadMs: number, { cores }: Host): Limits {
  const {
    iterations,
    seed = BUDGET.seed.default,
    threads: asked = Math.min(cores ?? 1, MOST_THREADS),
    signal,
  } = options;
  // Against a clock, threads beyond the cores only slow each other. Under `iterations` their number fixes the plan.
  const threads = iterations === undefined ? Math.min(asked, cores ?? asked) : asked;
  const limitMs = options.timeLimitMs ?? (iterations === undefined ? DEFAULT_TIME_LIMIT_MS : undefined);
  // A limit that the overhead uses up stays above 0, so that the solver reports the overrun.
  const timeLimitMs = limitMs && Math.max(1e-6, limitMs - overheadMs);
  return { timeLimitMs, iterations, seed, threads, signal };
}
