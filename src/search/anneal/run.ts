import type { Sliced } from "../../base/work.ts";
import type { Context } from "../../model/task.ts";
import type { LinkedWalk, Segment } from "../segment/segment.ts";
import { SetAnnealer } from "./annealer.ts";
import { Cooling } from "./cooling.ts";
import type { RegionTables } from "./region.ts";

/** It begins this hot if it has 1,000 units of work for each step; with more, it can afford to be hotter. */
const TEMPERATURE = { usual: 0.29, least: 0.15, most: 0.5 };
const MOVES_WORK = 200;
/** Prices change this many times in one anneal, at most. Each change looks at every needed vertex. */
const PRICE_CHANGES = 400;

/** Cools a segment until the budget is spent, and gives the best walk that misses nothing. */
export function* anneal(tables: RegionTables, segment: Segment, { budget, random }: Context): Sliced<LinkedWalk> {
  const begun = budget.spent();
  const workPerStep = (budget.work * (1 - begun) * tables.rules.agents) / segment.walk.length;
  const { usual, least, most } = TEMPERATURE;
  const temperature = Math.min(most, Math.max(least, usual * (workPerStep / 1000) ** 0.25));
  const annealer = new SetAnnealer(tables, segment, random);
  const cooling = new Cooling(annealer, segment, temperature);
  for (let nextChange = 0, spent = begun; spent < 1; spent = budget.spent()) {
    const share = (spent - begun) / (1 - begun);
    if (share >= nextChange) {
      cooling.moveTo(share);
      nextChange = share + 1 / PRICE_CHANGES;
    }
    yield annealer.run(MOVES_WORK);
  }
  cooling.close();
  annealer.keepIfShorter(0);
  return annealer.best;
}
