import type { Pacing } from "../search/episodes.ts";
import type { Manner } from "../search/shorten.ts";
import { type Stretch, wholeStretch } from "../search/stretch.ts";
import { rotateClosedWalk, splitIntoWindows } from "../search/windows.ts";
import { stepsOf, type Walk } from "../team/walk.ts";
import type { Session } from "./schedule-session.ts";
import type { TaskOrder } from "./task-kinds.ts";

export type Method = Manner | "rework";

/** With fewer steps than this for each thread, the threads work on the same window and the best is kept. */
const SHORTEST_WINDOW = 60;

/** Shares the shortening of plans out among the threads. */
export class Rounds {
  private readonly session: Session;
  /** The latest plan that is as short as the best. Changes that gain nothing open the way to others. */
  private walk: Walk | undefined;
  private workDone = 0;

  constructor(session: Session) {
    this.session = session;
  }

  /** Anneals one whole plan on each thread: the best so far, and then the `rivals` in their order. */
  async annealEach(rivals: readonly Walk[], work: number): Promise<void> {
    const { problem, records, threads } = this.session;
    if (!records.walk) return;
    const walks = [records.walk, ...rivals.filter((walk) => walk !== records.walk)];
    const orders = Array.from({ length: threads }, (_, thread) =>
      this.order("whole", wholeStretch(problem, walks[thread % walks.length]), work),
    );
    await this.session.round(orders, work, true);
    this.workDone += work;
  }

  /** Cuts the best plan into a window for each thread, shortens them side by side, and joins them. */
  async inWindows(method: Method, work: number): Promise<void> {
    const { problem, records, random, threads } = this.session;
    const { agents, start, end } = problem;
    let walk = shortest([this.walk, records.walk]);
    if (!walk || this.session.left === 0) return;
    const steps = stepsOf(walk, agents);
    const mayRotate = end.kind === "start" && start.kind !== "fixed";
    const required = problem.required.slice();
    if (mayRotate && start.kind === "holding") required[start.vertex] = 1;
    if (mayRotate) walk = rotateClosedWalk(walk, agents, random.below(steps + 1));

    const count = Math.max(1, Math.min(threads, Math.floor(steps / SHORTEST_WINDOW)));
    const { stretches, join } = splitIntoWindows(problem, wholeStretch({ ...problem, required }, walk), count, random);
    const orders = Array.from({ length: threads }, (_, thread) => this.order(method, stretches[thread % count], work));
    const found = await this.session.round(orders, work, false);
    walk = join(stretches.map((_, window) => shortest(found.filter((_, thread) => thread % count === window))));
    if (mayRotate && start.kind === "holding") {
      walk = rotateClosedWalk(walk, agents, Math.floor(walk.indexOf(start.vertex) / agents));
    }
    this.walk = walk;
    this.workDone += work * count;
    records.offerWalk(walk);
  }

  private order(method: Method, stretch: Stretch, work: number): TaskOrder {
    if (method === "rework") return { kind: "reworking", input: { stretch, work } };
    const { left, records } = this.session;
    const pacing: Pacing = { work, horizon: left, workPerStep: (this.workDone + work) / (records.steps + 1) };
    return { kind: "shortening", input: { stretch, pacing, manner: method } };
  }
}

function shortest(walks: readonly (Walk | undefined)[]): Walk | undefined {
  return walks.reduce((best, walk) => (walk && (!best || walk.length < best.length) ? walk : best), undefined);
}
