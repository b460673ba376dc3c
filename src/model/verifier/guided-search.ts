import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Grid } from "../../network/network.ts";

const LANDMARKS = 8;

/** A* under landmark and grid distances. The length that it returns is that of a real path, whatever they estimate. */
export class GuidedSearch {
  /** For each vertex, its distance from each landmark, and then its column and row. */
  private readonly marks = new Int32Array((LANDMARKS + 2) * this.graph.vertexCount);
  private readonly length = new Int32Array(this.graph.vertexCount);
  private readonly seenIn = new Int32Array(this.graph.vertexCount);
  private search = 0;
  /** An edge adds 0, 1 or 2 to the estimate, so three stacks hold the queue. The last in is the furthest along. */
  private readonly stacks: number[][] = [[], [], []];

  /** The landmarks lie far apart in the component of `from`. */
  constructor(
    private readonly graph: Graph,
    grid: Grid | undefined,
    from: number,
  ) {
    const n = graph.vertexCount;
    const { marks } = this;
    const search = new BreadthFirst(graph);
    search.run(from);
    const toNearest = search.distance.slice();
    for (let mark = 0; mark < LANDMARKS; mark++) {
      search.run(toNearest.indexOf(toNearest.reduce((a, b) => Math.max(a, b))));
      for (let v = 0; v < n; v++) {
        marks[(LANDMARKS + 2) * v + mark] = search.distance[v];
        toNearest[v] = Math.min(mark === 0 ? n : toNearest[v], search.distance[v]);
      }
    }
    grid?.cellOf.forEach((cell, v) => {
      marks[(LANDMARKS + 2) * v + LANDMARKS] = cell % grid.width;
      marks[(LANDMARKS + 2) * v + LANDMARKS + 1] = cell / grid.width;
    });
  }

  /** The length of a path of at most `most` edges, or `most + 1` if it finds none. */
  lengthWithin(from: number, to: number, most: number): number {
    const { length, seenIn, stacks } = this;
    const { offsets, neighbors } = this.graph;
    const search = ++this.search;
    for (const stack of stacks) stack.length = 0;
    let level = this.estimate(from, to);
    seenIn[from] = search;
    length[from] = 0;
    stacks[level % 3].push(from);
    for (; level <= most && stacks.some((stack) => stack.length > 0); level++) {
      const stack = stacks[level % 3];
      for (let u = stack.pop(); u !== undefined; u = stack.pop()) {
        if (u === to) return length[u];
        for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
          const v = neighbors[arc];
          if (seenIn[v] === search && length[v] <= length[u] + 1) continue;
          seenIn[v] = search;
          length[v] = length[u] + 1;
          const total = length[v] + this.estimate(v, to);
          if (total <= most) stacks[total % 3].push(v);
        }
      }
    }
    return most + 1;
  }

  private estimate(u: number, v: number): number {
    const { marks } = this;
    const a = (LANDMARKS + 2) * u;
    const b = (LANDMARKS + 2) * v;
    let most =
      Math.abs(marks[a + LANDMARKS] - marks[b + LANDMARKS]) +
      Math.abs(marks[a + LANDMARKS + 1] - marks[b + LANDMARKS + 1]);
    for (let mark = 0; mark < LANDMARKS; mark++) most = Math.max(most, Math.abs(marks[a + mark] - marks[b + mark]));
    return most;
  }
}
