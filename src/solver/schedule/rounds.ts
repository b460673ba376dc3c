import type { Problem } from "../../model/problem.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import type { OperatorName as Method } from "../../search/methods.ts";
import { type Segment, wholeSegment } from "../../search/segment/segment.ts";
import { rotateClosedWalk, splitIntoWindows } from "../../search/segment/split.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";

/** With fewer steps than this for each thread, the threads work on the same window and the best is kept. */
const SHORTEST_WINDOW = 60;
export const SHORTEST_ROUND = 2000;
/** Polishing begins with this much work for each agent and step, and doubles it with each round. */
const FIRST_WORK_PER_POSITION = 400;
/** Rounds end this often so that the windows move and the other method gets its chance. */
const FEWEST_ROUNDS = 5;
const USUAL_ROUND = 200_000;
/** In steps a round: how fast the hope grows for a method that is not in use. */
const HOPE_REGAINED = 0.5;

/** Shares the shortening of one team's plans out among the threads. The team may be smaller than the problem's. */
export class Rounds {
  /** The latest plan that is as short as the best. Changes that gain nothing open the way to others. */
  walk: Walk | undefined;
  private readonly session: Session;
  private readonly problem: Problem;
  private readonly isFullTeam: boolean;
  private workDone = 0;

  constructor(session: Session, agents: number, walk: Walk | undefined) {
    this.session = session;
    this.problem = { ...session.problem, agents };
    this.isFullTeam = agents === session.problem.agents;
    this.walk = walk;
  }

  /**
   * Runs rounds while work is left, each by the method that last gained the most for its work. It ends sooner if two
   * rounds in a row each gain less than `leastGain`, a share of the steps.
   */
  async polish(left: () => number, leastGain = 0): Promise<void> {
    const methods: Method[] = ["rebuild", "annealLocal"];
    const gains = methods.map(() => Number.POSITIVE_INFINITY);
    const longest = Math.max(USUAL_ROUND, left() / FEWEST_ROUNDS);
    let size = Math.max(SHORTEST_ROUND, FIRST_WORK_PER_POSITION * this.problem.agents * this.steps);
    for (let poorRounds = 0; this.walk && left() > 0 && poorRounds < 2; size *= 2) {
      const chosen = gains.indexOf(Math.max(...gains));
      const work = left() < 1.5 * Math.min(size, longest) ? left() : Math.min(size, longest);
      const before = this.steps;
      await this.inWindows(methods[chosen], work);
      for (let i = 0; i < gains.length; i++) gains[i] += HOPE_REGAINED / work;
      gains[chosen] = (before - this.steps) / work;
      poorRounds = before - this.steps < leastGain * before ? poorRounds + 1 : 0;
    }
  }

  /** Anneals one whole plan on each thread: the best so far, and then the `rivals` in their order. */
  async annealEach(rivals: readonly Walk[], work: number): Promise<void> {
    const { problem, incumbent, threads } = this.session;
    if (!incumbent.walk || this.session.left === 0) return;
    const walks = [incumbent.walk, ...rivals.filter((walk) => walk !== incumbent.walk)];
    const orders = Array.from({ length: threads }, (_, thread) =>
      this.order("annealWhole", wholeSegment(problem, walks[thread % walks.length]), work),
    );
    await this.session.round(orders, work, true);
    this.workDone += work;
  }

  /** Cuts the best plan into a window for each thread, shortens them side by side, and joins them. */
  async inWindows(method: Method, work: number): Promise<void> {
    const { incumbent, random, threads } = this.session;
    const { problem } = this;
    const { agents, start, end } = problem;
    let walk = this.best;
    if (!walk || this.session.left === 0) return;
    const steps = stepsOf(walk, agents);
    const mayRotate = end.kind === "start" && start.kind !== "fixed";
    const required = problem.required.slice();
    if (mayRotate && start.kind === "holding") required[start.vertex] = 1;
    if (mayRotate) walk = rotateClosedWalk(walk, agents, random.below(steps + 1));

    const count = Math.max(1, Math.min(threads, Math.floor(steps / SHORTEST_WINDOW)));
    const { segments, join } = splitIntoWindows(problem, wholeSegment({ ...problem, required }, walk), count, random);
    const orders = Array.from({ length: threads }, (_, thread) => this.order(method, segments[thread % count], work));
    const found = await this.session.round(orders, work, false);
    walk = join(segments.map((_, window) => shortest(found.filter((_, thread) => thread % count === window))));
    if (mayRotate && start.kind === "holding") {
      walk = rotateClosedWalk(walk, agents, Math.floor(walk.indexOf(start.vertex) / agents));
    }
    this.walk = walk;
    this.workDone += work * count;
    if (this.isFullTeam) incumbent.offerWalk(walk);
  }

  private get best(): Walk | undefined {
    return shortest([this.walk, this.isFullTeam ? this.session.incumbent.walk : undefined]);
  }

  private get steps(): number {
    const { best } = this;
    return best ? stepsOf(best, this.problem.agents) : 0;
  }

  private order(method: Method, segment: Segment, work: number): TaskOrder {
    const { agents } = this.problem;
    const workPerStep = (this.workDone + work) / (this.steps + 1);
    return { kind: "improve", input: { name: method, segment }, agents, workPerStep };
  }
}

function shortest(walks: readonly (Walk | undefined)[]): Walk | undefined {
  return walks.reduce((best, walk) => (walk && (!best || walk.length < best.length) ? walk : best), undefined);
}
