import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { SearchContext } from "../params.ts";
import type { LinkedWalk, Segment } from "../segment/segment.ts";
import { annealByRegion } from "./by-region.ts";
import type { RegionTables } from "./region.ts";
import { anneal, MOVES_WORK, shareSince } from "./run.ts";

/** It begins this hot if it has 1,000 units of work for each step; with more, it can afford to be hotter. */
const TEMPERATURE = { usual: 0.29, least: 0.15, most: 0.5 };
const PRICE = 1.1;

/** One long anneal of everything. It can change the route, and gains the most from a fresh start. */
export function annealWhole(problem: Problem, segment: Segment, context: SearchContext): Sliced {
  return annealByRegion(problem, segment, context, annealOnce);
}

function* annealOnce(tables: RegionTables, segment: Segment, context: SearchContext): Sliced<LinkedWalk> {
  const { budget } = context;
  const begun = budget.spent();
  const workPerStep = (budget.work * (1 - begun) * tables.rules.agents) / segment.walk.length;
  const { usual, least, most } = TEMPERATURE;
  const temperature = Math.min(most, Math.max(least, usual * (workPerStep / 1000) ** 0.25));
  const heat = { temperature, price: PRICE };
  return yield* anneal(tables, segment, heat, context, MOVES_WORK, () => shareSince(begun, budget.spent()));
}
