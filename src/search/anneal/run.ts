import type { Sliced } from "../../base/work.ts";
import { recombinationWork, recombine } from "../crossover/recombine.ts";
import type { SearchContext } from "../params.ts";
import type { LinkedWalk, Segment } from "../segment/segment.ts";
import { SetAnnealer } from "./annealer.ts";
import { Cooling, type Heat } from "./cooling.ts";
import type { RegionTables } from "./region.ts";

export const MOVES_WORK = 200;
/** Prices change this many times in one anneal, at most. Each change looks at every needed vertex. */
const PRICE_CHANGES = 400;

/** From this progress on, the annealer works this many times as much as a crossover costs between two of them. */
const FIRST_CROSSOVER = 0.3;
const WORK_PER_CROSSOVER = 14;

/**
 * Cools a segment from `heat` while `shareDone` runs from 0 to 1, and gives the best walk that misses nothing. An anneal
 * is lucky in some places and unlucky in others, so now and then its walk is recombined with the best.
 */
export function* anneal(
  tables: RegionTables,
  segment: Segment,
  heat: Heat,
  { random, params }: SearchContext,
  slice: number,
  shareDone: (used: number) => number,
): Sliced<LinkedWalk> {
  const annealer = new SetAnnealer(tables, segment, random);
  const cooling = new Cooling(annealer, segment, heat);
  let best = segment.walk;
  const cost = recombinationWork(tables.rules, best);
  const crossOver = (): void => {
    const walk = annealer.best.length < best.length ? annealer.best : best;
    best = params.without.includes("crossover")
      ? walk
      : recombine(tables.rules, { ...segment, walk }, annealer.chain.toWalk());
  };
  let due = cost * WORK_PER_CROSSOVER;
  for (let used = 0, share = shareDone(0), nextChange = 0; share < 1; share = shareDone(used)) {
    if (share >= nextChange) {
      cooling.moveTo(share);
      nextChange = share + 1 / PRICE_CHANGES;
    }
    const work = annealer.run(slice);
    used += work;
    yield work;
    if (used < due || share < FIRST_CROSSOVER) continue;
    crossOver();
    due = used + cost * WORK_PER_CROSSOVER;
    yield cost;
  }
  cooling.close();
  annealer.keepIfShorter(0);
  crossOver();

  return annealer.best.length <= best.length ? annealer.best : best;
}

export function shareSince(begun: number, progress: number): number {
  return progress >= 1 ? 1 : (progress - begun) / (1 - begun);
}
