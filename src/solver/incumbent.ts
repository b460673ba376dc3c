import type { Bound } from "../model/task.ts";
import { stepsOf, type Walk } from "../model/walk.ts";
import type { Solution } from "./request.ts";

export type Maker = Pick<Solution, "algorithm" | "guarantee">;

const BY_SEARCH: Maker = { algorithm: "search", guarantee: null };

/** The best plan and the best bound of a run. The one only falls and the other only rises. */
export class Incumbent {
  walk: Walk | undefined;
  maker: Maker = BY_SEARCH;
  bound: Bound;
  private readonly agents: number;

  constructor(agents: number, bound: Bound) {
    this.agents = agents;
    this.bound = bound;
  }

  get steps(): number {
    return this.walk ? stepsOf(this.walk, this.agents) : Number.POSITIVE_INFINITY;
  }

  /** True also when the bound is above the plan: that is a bug, which the plan's last check reports. */
  get proved(): boolean {
    return this.bound.steps >= this.steps;
  }

  offerWalk(walk: Walk | undefined, maker: Maker = BY_SEARCH): void {
    if (!walk || (this.walk && walk.length >= this.walk.length)) return;
    this.walk = walk;
    this.maker = maker;
  }

  /** Also takes a walk that is only as good as the best, from a search that breaks ties by turns. */
  offerTie(walk: Walk | undefined): void {
    if (walk && walk.length === this.walk?.length) this.walk = walk;
    else this.offerWalk(walk);
  }

  offerBound(bound: Bound | undefined): void {
    if (!bound) return;
    const best = bound.steps > this.bound.steps ? bound : this.bound;
    const isStronger = (bound.witness?.steps ?? -1) > (this.bound.witness?.steps ?? -1);
    this.bound = { ...best, witness: isStronger ? bound.witness : this.bound.witness };
  }
}
