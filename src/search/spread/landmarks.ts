import { ITEMS_PER_UNIT, type Sliced } from "../../base/work.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Graph } from "../../graph/graph.ts";
import { type Cells, cutIntoCells } from "./centres.ts";

const MOST_LANDMARKS = 2048;
/** Landmarks closer than the range over this would cost more to build than their precision gains. */
const RANGE_PER_RADIUS = 20;
const UNKNOWN = 2 ** 30;

/** Bounds a long distance from above, by the way through each end's nearest landmark. */
export class Landmarks {
  private readonly cellOf: Int32Array;
  private readonly toCentre: Int32Array;
  private readonly count: number;
  private readonly apart: Int32Array;

  private constructor({ centres, cellOf, toCentre }: Cells) {
    this.cellOf = cellOf;
    this.toCentre = toCentre;
    this.count = centres.length;
    this.apart = new Int32Array(this.count * this.count).fill(UNKNOWN);
  }

  /** Only bounds up to `range` are kept. */
  static *build(graph: Graph, range: number): Sliced<Landmarks> {
    let radius = Math.ceil(range / RANGE_PER_RADIUS);
    let cells = yield* cutIntoCells(graph, radius, 0);
    while (cells.centres.length > MOST_LANDMARKS) {
      radius = Math.ceil(radius * Math.sqrt(cells.centres.length / MOST_LANDMARKS));
      cells = yield* cutIntoCells(graph, radius, 0);
    }
    const landmarks = new Landmarks(cells);
    const { centres } = cells;
    const search = new BreadthFirst(graph);
    for (let a = 0; a < centres.length; a++) {
      const reached = search.run(centres[a], range);
      for (let b = 0; b < centres.length; b++) {
        const distance = search.distance[centres[b]];
        if (distance >= 0) landmarks.apart[a * centres.length + b] = distance;
      }
      yield (reached + centres.length / 4) / (2 * ITEMS_PER_UNIT);
    }
    return landmarks;
  }

  atMost(u: number, v: number): number {
    return this.toCentre[u] + this.apart[this.cellOf[u] * this.count + this.cellOf[v]] + this.toCentre[v];
  }
}
