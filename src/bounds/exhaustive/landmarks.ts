import type { Sliced } from "../../base/work.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Problem } from "../../model/problem.ts";

const MOST_LANDMARKS = 32;

/** Distances from a few targets, to tell when one of them, or the end, is out of reach in the steps left. */
export class Landmarks {
  /** For each landmark, the hops from it to the end. */
  private readonly onward = new Int32Array(this.targets.length);
  private toEnd?: Int32Array;

  private constructor(
    private readonly search: BreadthFirst,
    private readonly targets: readonly number[],
    private readonly distances: readonly Int32Array[],
  ) {}

  /** Takes each time the target that is farthest from those taken. */
  static *of({ graph, required }: Problem): Sliced<Landmarks> {
    const search = new BreadthFirst(graph);
    const targets: number[] = [];
    const distances: Int32Array[] = [];
    const nearest = new Int32Array(graph.vertexCount).map((_, v) => required[v] * graph.vertexCount);
    for (let next = required.indexOf(1); next >= 0 && nearest[next] > 0 && targets.length < MOST_LANDMARKS; ) {
      search.run(next);
      targets.push(next);
      distances.push(search.distance.slice());
      for (let v = 0; v < nearest.length; v++) nearest[v] = Math.min(nearest[v], search.distance[v]);
      for (let v = 0; v < nearest.length; v++) if (nearest[v] > nearest[next]) next = v;
      yield 0.01 * graph.neighbors.length;
    }
    return new Landmarks(search, targets, distances);
  }

  /** From now on the walk must end within `vertices` or, unless `isWhole`, with one agent on them. */
  endAt(vertices: Int32Array, isWhole: boolean): void {
    const { search } = this;
    search.runFrom(vertices);
    this.toEnd = search.distance;
    for (const [i, target] of this.targets.entries()) this.onward[i] = isWhole ? search.distance[target] : 0;
  }

  /** Whether the team on `members[from..to)` is too far from an unvisited landmark or from the end. */
  isOutOfReach(members: Int32Array, from: number, to: number, visits: Int32Array, steps: number): boolean {
    const { targets, distances, onward, toEnd } = this;
    if (toEnd && !isWithin(toEnd, members, from, to, steps)) return true;
    for (let i = 0; i < targets.length; i++) {
      if (visits[targets[i]] === 0 && !isWithin(distances[i], members, from, to, steps - onward[i])) return true;
    }
    return false;
  }
}

function isWithin(distance: Int32Array, members: Int32Array, from: number, to: number, hops: number): boolean {
  for (let i = from; i < to; i++) if (distance[members[i]] <= hops) return true;
  return false;
}
