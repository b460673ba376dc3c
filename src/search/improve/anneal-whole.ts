import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import { annealByRegion, canAnneal } from "../anneal/by-region.ts";
import type { RegionTables } from "../anneal/region.ts";
import { anneal, MOVES_WORK, shareSince } from "../anneal/run.ts";
import { type Operator, STEPPER_FEATURES } from "../operator.ts";
import type { LinkedWalk, Segment } from "../segment/segment.ts";

/** It begins this hot if it has 1,000 units of work for each step; with more, it can afford to be hotter. */
const TEMPERATURE = { usual: 0.29, least: 0.15, most: 0.5 };
const PRICE = 1.1;

/** One long anneal of everything. It can change the route, and gains the most from a fresh start. */
export const annealWhole: Operator = {
  name: "anneal-whole",
  handles: STEPPER_FEATURES,
  suits: canAnneal,
  improve: (problem: Problem, segment: Segment, context: Context): Sliced =>
    annealByRegion(problem, segment, context, annealOnce),
};

function* annealOnce(tables: RegionTables, segment: Segment, { budget, random }: Context): Sliced<LinkedWalk> {
  const begun = budget.spent();
  const workPerStep = (budget.work * (1 - begun) * tables.rules.agents) / segment.walk.length;
  const { usual, least, most } = TEMPERATURE;
  const temperature = Math.min(most, Math.max(least, usual * (workPerStep / 1000) ** 0.25));
  const heat = { temperature, price: PRICE };
  return yield* anneal(tables, segment, heat, random, MOVES_WORK, () => shareSince(begun, budget.spent()));
}
