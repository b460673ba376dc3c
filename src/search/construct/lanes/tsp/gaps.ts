import { IntList } from "../../../../base/int-list.ts";
import { BreadthFirst } from "../../../../graph/breadth-first.ts";
import type { Graph } from "../../../../graph/graph.ts";

/** The vertex of an end that may be anywhere, and so is no distance from any other. */
export const ANYWHERE = -1;
export const TOO_FAR = 1 << 29;

/** Distances between the ends of passes. Each end keeps a list of its nearest, which grows when it is asked for more. */
export class Gaps {
  /** The work done so far. */
  work = 0;
  /** Pairs of an end and its distance, nearest first: end a's are `lists.items[listStart[a]..listEnd[a])`. */
  readonly lists = new IntList();
  readonly listStart: Int32Array;
  readonly listEnd: Int32Array;
  private readonly vertexOf: Int32Array;
  /** Every end this near is listed. */
  private readonly radius: Int32Array;
  /** The ends on each vertex, as linked lists. */
  private readonly firstEndOn: Int32Array;
  private readonly nextEnd: Int32Array;
  private readonly search: BreadthFirst;
  private readonly workPerVertex: number;
  /** A part of one end's list, spread out by end: `row[b]` holds if `rowOwner[b]` is that end. */
  private readonly row: Int32Array;
  private readonly rowOwner: Int32Array;
  private owner = -1;
  private spread = 0;

  constructor(graph: Graph, vertexOf: Int32Array) {
    const count = vertexOf.length;
    this.vertexOf = vertexOf;
    this.listStart = new Int32Array(count);
    this.listEnd = new Int32Array(count);
    this.radius = new Int32Array(count).fill(-1);
    this.row = new Int32Array(count);
    this.rowOwner = new Int32Array(count).fill(-1);
    this.search = new BreadthFirst(graph);
    this.workPerVertex = (2 + graph.neighbors.length / graph.vertexCount) / 250;
    this.firstEndOn = new Int32Array(graph.vertexCount).fill(-1);
    this.nextEnd = new Int32Array(count);
    for (let end = 0; end < count; end++) {
      if (vertexOf[end] === ANYWHERE) continue;
      this.nextEnd[end] = this.firstEndOn[vertexOf[end]];
      this.firstEndOn[vertexOf[end]] = end;
    }
  }

  isAnywhere(end: number): boolean {
    return this.vertexOf[end] === ANYWHERE;
  }

  /** Lists at least `count` ends near a, if there are so many. */
  listNearest(a: number, count: number): void {
    if (this.listEnd[a] - this.listStart[a] >= 2 * count || this.radius[a] === TOO_FAR || this.isAnywhere(a)) return;
    this.list(a, () => this.lists.length - this.listStart[a] >= 2 * count);
  }

  /** The nearest end to a that passes a test, and its distance. There must be one. */
  nearest(a: number, passes: (end: number) => boolean): [end: number, distance: number] {
    const { search, firstEndOn, nextEnd } = this;
    search.run(this.vertexOf[a], 0);
    for (let i = 0; ; i++) {
      if (i === search.reached) search.expandTo(TOO_FAR, i + 16);
      for (let end = firstEndOn[search.order[i]]; end >= 0; end = nextEnd[end]) {
        if (!passes(end)) continue;
        this.work += search.reached * this.workPerVertex;
        return [end, search.distance[search.order[i]]];
      }
    }
  }

  /** The distance from a to b. It may be `TOO_FAR` if it is above `limit`. Runs of questions about one a are fastest. */
  between(a: number, b: number, limit: number): number {
    if (this.isAnywhere(a) || this.isAnywhere(b)) return 0;
    const { row, rowOwner, lists } = this;
    if (rowOwner[b] === a) return row[b];
    if (this.owner !== a) this.spread = this.listStart[a];
    this.owner = a;
    for (const end = this.listEnd[a]; this.spread < end && lists.items[this.spread + 1] <= limit; this.spread += 2) {
      const other = lists.items[this.spread];
      row[other] = lists.items[this.spread + 1];
      rowOwner[other] = a;
      if (other === b) return row[b];
    }
    if (limit <= this.radius[a]) return TOO_FAR;
    // Growing by a share each time keeps the repeated searches to a constant factor of the last.
    const least = 1.4 * this.radius[a];
    this.list(a, (depth) => depth >= least && (depth >= limit || this.search.distance[this.vertexOf[b]] >= 0));
    return this.between(a, b, limit);
  }

  private list(a: number, isEnough: (depth: number) => boolean): void {
    const { search, lists, firstEndOn, nextEnd } = this;
    this.listStart[a] = lists.length;
    this.owner = -1;
    search.run(this.vertexOf[a], 0);
    for (let depth = 0, i = 0; ; depth++) {
      if (i === search.expandTo(depth)) {
        this.radius[a] = TOO_FAR;
        break;
      }
      for (; i < search.reached; i++) {
        for (let end = firstEndOn[search.order[i]]; end >= 0; end = nextEnd[end]) {
          if (end === a) continue;
          lists.push(end);
          lists.push(depth);
        }
      }
      this.radius[a] = depth;
      if (isEnough(depth)) break;
    }
    this.listEnd[a] = lists.length;
    this.work += search.reached * this.workPerVertex;
  }
}
