import { isTimed } from "../dispatch/timetable.ts";
import type { Problem } from "../model/problem.ts";
import type { Bound, Origin } from "../model/task.ts";
import { stepsOf, type Walk } from "../model/walk.ts";
import { costOf } from "../search/search.ts";
import type { Solution } from "./request.ts";

export type Maker = Pick<Solution, "algorithm" | "guarantee">;

const BY_SEARCH: Maker = { algorithm: "search", guarantee: null };

/** The best plan and the best bound of a run. The one only falls and the other only rises. */
export class Incumbent {
  walk: Walk | undefined;
  /** What is minimised: the walk's duration under a turn time, and otherwise its steps. */
  cost = Infinity;
  maker: Maker = BY_SEARCH;
  /** Of the walk, if it came from a first plan or a race. */
  origin: Origin | undefined;
  /** A task's last walk is offered after each tick, and driving it is dear. */
  private readonly costs = new WeakMap<Walk, number>();

  constructor(
    private readonly problem: Problem,
    public bound: Bound,
  ) {}

  get steps(): number {
    return this.walk ? stepsOf(this.walk, this.problem.agents) : Infinity;
  }

  /** Whether the run can end. True also when the bound is above the plan: that is a bug, which the plan's last check reports. */
  get proved(): boolean {
    return isTimed(this.problem) && this.walk ? this.steps === 0 : this.bound.steps >= this.steps;
  }

  /** It may be too low for a plan that is no better than the best. */
  costOf(plan: Walk, origin?: Origin): number {
    const cost = origin?.cost ?? this.costs.get(plan) ?? costOf(this.problem, plan, this.cost);
    this.costs.set(plan, cost);
    return cost;
  }

  /** If the problem has named agents, the walk's columns must be their tracks. */
  offerWalk(walk: Walk | undefined, origin?: Origin, maker: Maker = BY_SEARCH): void {
    if (!walk) return;
    const cost = this.costOf(walk, origin);
    if (this.walk && cost >= this.cost) return;
    this.walk = walk;
    this.cost = cost;
    this.maker = maker;
    this.origin = origin;
  }

  /** Also takes a walk with as many steps as the best, from a search that breaks ties by turns. */
  offerTie(walk: Walk | undefined): void {
    if (walk && walk.length === this.walk?.length && !isTimed(this.problem)) this.walk = walk;
    else this.offerWalk(walk);
  }

  offerBound(bound: Bound | undefined): void {
    if (!bound) return;
    const best = bound.steps > this.bound.steps ? bound : this.bound;
    const isStronger = (bound.witness?.steps ?? -1) > (this.bound.witness?.steps ?? -1);
    this.bound = { ...best, witness: isStronger ? bound.witness : this.bound.witness };
  }
}
