import type { Sliced } from "../../base/work.ts";
import type { Context } from "../../model/task.ts";
import type { LinkedWalk, Segment } from "../segment/segment.ts";
import { SetAnnealer } from "./annealer.ts";
import type { RegionTables } from "./region.ts";

/** Over a whole anneal: how far the price of a vertex that stays missed rises, and the share of a rise that wears off. */
const RISE = 10;
const DECAY = 0.5;
/** From this progress on, prices rise much faster and never fall. */
const LATE = 0.8;
const LATE_RISE = 100;
/** From this progress on, nothing is missed: detours visit what still is, and the price forbids losing it again. */
const CLOSING = 0.88;
const FORBIDDING_PRICE = 16;
/** Of a missed vertex at first, as a multiple of the steps that the walk spends on each. */
const PRICE = 1.1;

/** Leads an annealer from hot to cold, and sets the prices so that in the end nothing is missed. */
export class Cooling {
  private readonly annealer: SetAnnealer;
  private readonly needed: Int32Array;
  private readonly floor: number;
  private readonly prices: Float32Array;
  private readonly hottest: number;
  private progress = 0;
  private closing = false;

  constructor(annealer: SetAnnealer, { needed, walk }: Segment, hottest: number) {
    const { agents } = annealer.chain;
    this.annealer = annealer;
    this.needed = needed;
    const average = Math.min(4, walk.length / agents / Math.max(1, needed.length));
    this.floor = PRICE * annealer.tuning.priceFactor * average;
    this.hottest = hottest;
    this.prices = new Float32Array(needed.length).fill(this.floor);
    annealer.priceScale = 1.5 / agents ** 0.7;
    annealer.temperature = hottest;
    for (const v of needed) annealer.coverage.setPrice(v, this.floor);
  }

  /** `progress` runs from 0 to 1. */
  moveTo(progress: number): void {
    const { annealer, floor, prices, needed } = this;
    const { coverage, missedVertices } = annealer;
    const elapsed = progress - this.progress;
    this.progress = progress;
    annealer.temperature = this.hottest * (annealer.tuning.coldest / this.hottest) ** progress;
    if (progress > CLOSING) this.close();
    if (this.closing) return;
    const late = progress > LATE;
    const rise = elapsed * (late ? LATE_RISE : RISE);
    const decay = late ? 0 : elapsed * DECAY;
    missedVertices.length = 0;
    for (let i = 0; i < needed.length; i++) {
      const isMissed = coverage.visits[needed[i]] === 0;
      if (isMissed) missedVertices.push(needed[i]);
      prices[i] += isMissed ? rise : decay * (floor - prices[i]);
      coverage.setPrice(needed[i], prices[i]);
    }
  }

  close(): void {
    if (this.closing) return;
    this.closing = true;
    const { annealer, needed } = this;
    annealer.visitMissed(needed);
    annealer.missedVertices.length = 0;
    for (const v of needed) annealer.coverage.setPrice(v, FORBIDDING_PRICE);
    annealer.keepIfShorter(1);
  }
}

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
