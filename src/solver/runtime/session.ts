import { Random } from "../../base/random.ts";
import type { Problem } from "../../model/problem.ts";
import type { Finding, Origin } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { DEFAULT_PARAMS, type SearchParams } from "../../search/params.ts";
import type { SearchName } from "../../search/search.ts";
import { namesOfSearches } from "../../search/searches.ts";
import type { Clock } from "../clock.ts";
import type { Incumbent } from "../incumbent.ts";
import type { Request } from "../request.ts";
import { type Executor, type Job, type OpenExecutor, type Outcome, openInline, type TaskOrder } from "./runner.ts";

/** Ticks start short, so that an easy input ends at once, and grow until waiting for the slowest thread costs little. */
const FIRST_TICK = 500;
const LONGEST_TICK = 100_000;
/** At range 1 a proof runs ahead of its budget by this factor, since count cuts report only as their budget ends. */
const PROOF_HASTE = 1.25;
const MOST_SHARED = 0.6;
export const SHORTEST_ROUND = 2000;
const PROGRESS_EVERY_MS = 80;

/** A task from its first slice to its last. */
interface Running {
  readonly id: number;
  readonly create: Job["create"];
  budget: number;
  readonly thread: number;
  /** Whether its worker has died, and the calling thread has begun it again. */
  isTakenOver?: boolean;
  used: number;
  /** The share of the budget that the task has been told is gone. It never falls, though the budget may grow. */
  spent: number;
  done: boolean;
  walk?: Walk;
  origin?: Origin;
}

export type Found = Pick<Finding, "walk" | "origin">;

/**
 * Runs rounds of search tasks, one a thread, with a proof in the background. All threads advance in ticks, and
 * findings merge after each tick in a fixed order, so a work budget gives the same plan however the threads are timed.
 */
export class Session {
  readonly random: Random;
  readonly params: SearchParams;
  readonly notes: string[] = [];
  /** Whether the run goes on from a given plan. */
  readonly isResumed: boolean;
  searchWork = 0;
  /** Those that take part, the finest first. */
  searches: readonly SearchName[];
  /** Whether a first plan was given up unfinished. */
  wasCutShort = false;
  private readonly request: Pick<Request, "threads" | "onProgress">;
  private readonly inline: Executor = openInline(this.problem);
  private executor: Executor;
  private readonly deadThreads = new Set<number>();
  private proof: Running | undefined;
  /** The share of each tick that goes to the proof, when a search task runs on its thread. */
  private proofShare = 0;
  private tickSize = FIRST_TICK;
  private nextId = 0;
  private reportedAt = -Infinity;

  constructor(
    readonly problem: Problem,
    request: Omit<Request, "algorithm">,
    private readonly clock: Clock,
    readonly incumbent: Incumbent,
  ) {
    this.request = request;
    this.params = { ...DEFAULT_PARAMS, ...request.params };
    this.isResumed = request.from !== undefined;
    this.searches = namesOfSearches(problem, this.params);
    this.random = new Random(request.seed);
    this.executor = this.inline;
  }

  get threads(): number {
    return this.executor.threads;
  }

  /** The threads for the next round: also the proof's, unless it leaves little of it. Otherwise it would idle if the proof ended. */
  get usableThreads(): number {
    return this.proofShare > MOST_SHARED ? this.freeThreads : this.threads;
  }

  /** The threads that no proof runs on. */
  get freeThreads(): number {
    return Math.max(1, this.threads - (this.isProving ? 1 : 0));
  }

  get isProving(): boolean {
    return this.proof !== undefined && !this.proof.done;
  }

  get isLate(): boolean {
    return this.clock.isLate;
  }

  /** The work left for each thread; 0 when the run is over. */
  get left(): number {
    return this.incumbent.proved ? 0 : this.clock.left(this.threads);
  }

  /** The work for each thread after which the search gains little. */
  get ampleWork(): number {
    return Math.max(this.params.ampleWork, this.params.ampleWorkPerVertex * this.problem.graph.vertexCount);
  }

  /** Sets `work` on each thread aside, and gives a function that tells how much of it is left. */
  allot(work: number): () => number {
    const kept = Math.max(0, this.left - work);
    return (): number => Math.max(0, this.left - kept);
  }

  /** Moves from the calling thread to workers. A proof under way stays behind, so start it afterwards. */
  openThreads(openExecutor: OpenExecutor): void {
    if (this.threads < this.request.threads) this.executor = openExecutor(this.problem, this.request.threads);
  }

  close(): void {
    this.executor.close();
  }

  /** Starts a proof that may use `share` of all the work left, and at most one thread. */
  startProof(order: TaskOrder, share: number): void {
    const { threads, left } = this;
    // It is best over early: starts mind a slow thread less than a plan cut in pieces does.
    const haste = this.problem.range === 1 ? PROOF_HASTE : 1;
    this.proofShare = share < 1 ? Math.min(0.75, Math.max(MOST_SHARED, haste * 2 * share)) : 1;
    this.proof = this.open(order, threads - 1, Math.min(1, share * threads) * left);
  }

  /** Lets a proof that is still under way have its thread until the run ends. */
  extendProof(): void {
    if (!this.proof || this.threads === 1) return;
    this.proof.budget = Math.max(this.proof.budget, this.proof.used + this.left / PROOF_HASTE);
    this.proofShare = 0.9;
  }

  /** Gives the proof the rest of the run, with no search beside it. */
  async finishProof(): Promise<void> {
    while (this.isProving && this.left > 0) await this.tick([]);
  }

  /**
   * Runs the orders for `work` each, one a thread and the rest in further waves, and gives their last reports. If they
   * `arePlans` for the whole problem, they count as soon as they are found.
   */
  async round(orders: readonly TaskOrder[], work: number, arePlans: boolean): Promise<Found[]> {
    const found: Found[] = [];
    while (found.length < orders.length) {
      const tasks = orders
        .slice(found.length, found.length + this.threads)
        .map((order, i) => this.open(order, i, work));
      while (tasks.some(({ done }) => !done)) {
        await this.tick(tasks);
        if (arePlans) for (const { walk, origin } of tasks) this.incumbent.offerWalk(walk, origin);
      }
      found.push(...tasks);
    }
    return found;
  }

  /** Runs orders that have no budget side by side, each to its end or until it may not go on. */
  async complete(
    orders: readonly TaskOrder[],
    mayGoOn: (order: TaskOrder, used: number) => boolean,
    arePlans = true,
  ): Promise<Found[]> {
    const tasks = orders.map((order, i) => this.open(order, i % this.threads, Infinity));
    for (;;) {
      const live = tasks.filter(({ done, used }, i) => !done && mayGoOn(orders[i], used));
      if (live.length === 0) break;
      const outcomes = await Promise.all(live.map((task) => this.slice(task, LONGEST_TICK / 5)));
      for (const [i, task] of live.entries()) {
        this.merge(task, outcomes[i]);
        if (arePlans) this.incumbent.offerWalk(task.walk, task.origin);
      }
      await this.pause();
    }
    this.wasCutShort ||= tasks.some(({ done }) => !done);
    return tasks;
  }

  /** The origins of the plans that were found, the best first. */
  ranked(found: readonly Found[]): Origin[] {
    const costed = found.flatMap(({ walk, origin }) =>
      walk && origin ? { origin, cost: this.incumbent.costOf(walk, origin) } : [],
    );
    return costed.sort((a, b) => a.cost - b.cost).map(({ origin }) => origin);
  }

  report(): void {
    const { walk, steps, bound, cost } = this.incumbent;
    if (!walk || !this.request.onProgress) return;
    this.reportedAt = this.clock.elapsedMs;
    this.request.onProgress(
      { steps, lowerBound: bound.steps, duration: this.problem.driving && cost, elapsedMs: this.reportedAt },
      walk,
    );
  }

  private open(order: TaskOrder, thread: number, budget: number): Running {
    const create = { order, params: this.params, seed: this.random.bits() >>> 0, budget: { work: budget } };
    return { id: this.nextId++, create, budget, thread, used: 0, spent: 0, done: false };
  }

  private async tick(search: readonly Running[]): Promise<void> {
    const { proof, left } = this;
    const live = search.filter(({ done }) => !done);
    const longestNeed = live.length > 0 ? Math.max(...live.map(({ budget, used }) => budget - used)) : left;
    const size = Math.min(this.tickSize, left, longestNeed);
    this.tickSize = Math.min(this.threads > 1 ? LONGEST_TICK : LONGEST_TICK / 4, 1.5 * this.tickSize);
    const proving = proof && !proof.done && left > 0 ? proof : undefined;
    const sharer = live.find(({ thread }) => thread === proving?.thread);

    // When the budget ends with this tick, each task is told that its own does, and makes its last report.
    const isLast = size === left;
    const slices = live.map((task) => this.slice(task, size, isLast, task === sharer ? 1 - this.proofShare : 1));
    if (proving) slices.push(this.slice(proving, sharer ? size * this.proofShare : size, isLast));
    const outcomes = await Promise.all(slices);
    for (const [i, task] of live.entries()) this.merge(task, outcomes[i]);
    if (proving) {
      this.merge(proving, outcomes[live.length]);
      this.incumbent.offerWalk(proving.walk, undefined, { algorithm: "exact", guarantee: null });
    }
    await this.pause();
    // A slow tick uses up the round's time too; otherwise a busy machine would leave none for the later rounds.
    const overrun = this.clock.timed ? Math.max(0, left - this.left - size) : 0;
    for (const task of live) task.used = Math.max(task.used, Math.min(task.used + overrun, task.budget - FIRST_TICK));
  }

  /** A task that gets only a `share` of its thread keeps pace with the others, and does less on the way. */
  private async slice(task: Running, size: number, isLast = false, share = 1): Promise<Outcome> {
    const { steps, bound } = this.incumbent;
    const amount = Math.max(1, Math.min(size, task.budget - task.used));
    const ends = isLast || task.used + amount >= task.budget - 1;
    const from = task.spent;
    task.spent = ends ? 1 : from + ((1 - from) * amount) / (task.budget - task.used);
    const job: Job = {
      taskId: task.id,
      create: task.used === 0 ? task.create : undefined,
      amount: Math.max(1, share * amount),
      timed: this.clock.timed,
      steps,
      lowerBound: bound.steps,
      spent: [from, task.spent],
    };
    task.used += amount;
    const outcome = this.deadThreads.has(task.thread) ? undefined : await this.executor.run(task.thread, job);
    return outcome ?? this.takeOver(task, job);
  }

  /** A dead worker's tasks begin again on the calling thread, with what is left of their budgets. */
  private async takeOver(task: Running, job: Job): Promise<Outcome> {
    if (this.deadThreads.size === 0)
      this.notes.push("A worker thread stopped, and the calling thread took over its work.");
    this.deadThreads.add(task.thread);
    const create = task.isTakenOver ? undefined : task.create;
    task.isTakenOver = true;
    // These slices run one after another, and together must fit the time of one.
    const amount = job.timed ? job.amount / this.deadThreads.size : job.amount;
    return (await this.inline.run(0, { ...job, create, amount })) ?? { done: true, work: 0 };
  }

  private merge(task: Running, { walk, origin, bound, done, work }: Outcome): void {
    if (walk) Object.assign(task, { walk, origin });
    task.done = done;
    this.incumbent.offerBound(bound);
    this.clock.charge(work);
    if (task !== this.proof) this.searchWork += work;
  }

  private async pause(): Promise<void> {
    if (this.request.onProgress && this.clock.elapsedMs - this.reportedAt >= PROGRESS_EVERY_MS) this.report();
    await this.clock.breathe();
  }
}
