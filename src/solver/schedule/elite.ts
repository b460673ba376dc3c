import { hasNamedAgents, type Problem } from "../../model/problem.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { withFewerAgents } from "../../search/construct/add-agents.ts";
import { recombine } from "../../search/crossover/recombine.ts";
import { wholeSegment } from "../../search/segment/segment.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";

/** Crossover runs on the calling thread, which a longer walk would hold up. */
const MOST_RECOMBINED_POSITIONS = 200_000;

/** The compact search's best plan for one size of team, which may be smaller than the problem's. */
export class Elite {
  readonly problem: Problem;
  /** The latest plan that is as short as the best. Changes that gain nothing open the way to others. */
  walk: Walk | undefined;
  /** That its operators have had, over all threads. */
  work = 0;
  private readonly session: Session;

  constructor(session: Session, agents: number) {
    this.session = session;
    this.problem = withFewerAgents(session.problem, agents);
  }

  /** Before there is a plan, those of the run's. */
  get steps(): number {
    return this.walk ? stepsOf(this.walk, this.problem.agents) : this.session.incumbent.steps;
  }

  /** Keeps the best parts of this walk and the best so far. */
  take(walk: Walk | undefined): void {
    if (!walk || walk === this.walk) return;
    const [better, worse] = this.walk && this.walk.length < walk.length ? [this.walk, walk] : [walk, this.walk];
    const isCheap = worse && worse.length <= MOST_RECOMBINED_POSITIONS;
    this.walk = isCheap ? recombine(this.problem, wholeSegment(this.problem, better), worse) : better;
    if (this.problem === this.session.problem) this.session.incumbent.offerSets(this.walk);
  }

  /** Runs a round of orders that each give a whole plan, and takes them all. */
  async round(name: string, orders: readonly TaskOrder[], work: number): Promise<(Walk | undefined)[]> {
    const { session, problem } = this;
    const countsAtOnce = problem === session.problem && !hasNamedAgents(problem);
    return this.measure(name, async () => {
      const walks = await session.round(this.forTeam(orders), work, countsAtOnce);
      for (const walk of walks) this.take(walk);
      return walks;
    });
  }

  forTeam(orders: readonly TaskOrder[]): TaskOrder[] {
    return orders.map((order) => ({ ...order, agents: this.problem.agents }));
  }

  async measure<Result>(name: string, act: () => Promise<Result>): Promise<Result> {
    const { session, steps } = this;
    const { searchWork } = session;
    const result = await act();
    this.work += session.searchWork - searchWork;
    session.statistics.record(name, session.searchWork - searchWork, Math.max(0, steps - this.steps));
    return result;
  }
}
