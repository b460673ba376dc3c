import { isSmallWorld } from "../../graph/small-world.ts";
import type { MoveRules } from "../step/stepper-for.ts";

/** The annealer's constants that depend on the team and the kind of graph. */
export interface Tuning {
  /** The share of moves with a single cut, and the most steps that it removes. */
  readonly redrawShare: number;
  readonly mostRedrawn: number;
  /** In steps, for each edge from a candidate to a bridge's goal: a missed one's gain, and any one's loss by the mean. */
  readonly urgency: number;
  readonly centring: number;
  /** On the weights of a bridge's vertices in half of the moves, in usual prices. */
  readonly loudNoise: number;
  /** The last temperature, and a factor on the first price of a missed vertex. */
  readonly coldest: number;
  readonly priceFactor: number;
}

export function tuningFor({ graph, agents }: MoveRules): Tuning {
  // A large team does its work stretched out.
  const centring = 0.13 / Math.max(1, agents / 6);
  // Here the team soon passes any vertex again, so missing one is cheap, and a long bridge seldom finds its goal.
  if (isSmallWorld(graph)) {
    return {
      redrawShare: 0.7,
      mostRedrawn: 6,
      urgency: 0.3,
      centring,
      loudNoise: 0.4,
      coldest: 0.07,
      priceFactor: 0.82,
    };
  }
  // A team needs about as many steps to change its shape as it has agents, and a large one's shapes seldom match for an exchange.
  const mostRedrawn = Math.round(Math.min(28, Math.max(7, 1.2 * agents - 2)));
  const redrawShare = Math.min(0.9, 0.5 + agents / 100);
  return { redrawShare, mostRedrawn, urgency: 0.8, centring, loudNoise: 0.85, coldest: 0.11, priceFactor: 1 };
}
