import type { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Sliced } from "../../team/task.ts";

const ITEMS_PER_SLICE = 30_000;
const ITEMS_PER_UNIT = 30;

/** Does something brief for each index in `from..to`. */
export function* inSlices(from: number, to: number, act: (index: number) => void): Sliced {
  for (let first = from; first < to; first += ITEMS_PER_SLICE) {
    const end = Math.min(to, first + ITEMS_PER_SLICE);
    for (let index = first; index < end; index++) act(index);
    yield (end - first) / ITEMS_PER_UNIT;
  }
}

/** Takes a search on until it has reached `target`, or without one the whole graph. */
export function* searchInSlices(search: BreadthFirst, target = -1): Sliced {
  while (search.reached < search.order.length && (target < 0 || search.distance[target] < 0)) {
    const before = search.reached;
    const more = target < 0 ? ITEMS_PER_SLICE : Math.min(before, ITEMS_PER_SLICE);
    yield (search.expandTo(Number.POSITIVE_INFINITY, before + more) - before) / ITEMS_PER_UNIT;
  }
}
