import { ITEMS_PER_SLICE, ITEMS_PER_UNIT, type Sliced } from "../base/work.ts";
import type { BreadthFirst } from "./breadth-first.ts";

/** Takes a search on until it has reached `target`, or without one the whole graph. */
export function* searchInSlices(search: BreadthFirst, target = -1): Sliced {
  while (search.reached < search.order.length && (target < 0 || search.distance[target] < 0)) {
    const before = search.reached;
    const more = target < 0 ? ITEMS_PER_SLICE : Math.min(before, ITEMS_PER_SLICE);
    yield (search.expandTo(Number.POSITIVE_INFINITY, before + more) - before) / ITEMS_PER_UNIT;
  }
}
