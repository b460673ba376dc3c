import { degree, type Graph, hasEdge } from "../../graph/graph.ts";
import type { Problem } from "../problem.ts";
import type { Groups } from "./groups.ts";
import { GuidedSearch } from "./guided-search.ts";

/** Up to this range, searching round every agent costs less than keeping links. */
const SHORT_RANGE = 6;
/** The guided search is set up once the plain one has cost this many passes over the graph. */
const PASSES_BEFORE_GUIDE = 8;

/**
 * Joins the radios that are within range along edges. A link of the step before is longer by at most the two moves,
 * so it needs no search until it may have passed the range.
 */
export class PathLinks {
  private readonly graph: Graph = this.problem.graph;
  /** Each radio's vertex, and the most edges that it has crossed since the last call. */
  private readonly places = new Int32Array(this.groups.radios);
  private readonly moved = new Int32Array(this.groups.radios);
  /** For each vertex in `queue`, its nearest radio; -1 for the others. */
  private readonly nearest = new Int32Array(this.graph.vertexCount).fill(-1);
  private readonly hops = new Int32Array(this.graph.vertexCount);
  private readonly queue = new Int32Array(this.graph.vertexCount);
  private queued = 0;
  private searched = 0;
  private guide?: GuidedSearch;

  constructor(
    private readonly problem: Problem,
    private readonly groups: Groups,
  ) {
    const { agents, base } = problem;
    if (base) this.places[agents] = base.vertex;
  }

  join(tracks: Int32Array, at: number): void {
    const { graph, places, moved, groups, nearest, hops, queue } = this;
    const { agents, range } = this.problem;
    const keepsLinks = range > SHORT_RANGE;
    for (let agent = 0; agent < agents; agent++) {
      const v = tracks[at + agent];
      if (keepsLinks) moved[agent] = v === places[agent] ? 0 : hasEdge(graph, v, places[agent]) ? 1 : range + 1;
      places[agent] = v;
    }
    if (keepsLinks) this.keepLinks();
    if (groups.count === 1) return;

    this.queued = 0;
    for (let radio = 0; radio < places.length; radio++) {
      const v = places[radio];
      if (v < 0) continue;
      // An agent may stand on the base.
      if (nearest[v] >= 0) groups.join(radio, nearest[v], 0);
      else {
        queue[this.queued++] = v;
        nearest[v] = radio;
        hops[v] = 0;
      }
    }
    this.joinNeighbors();
    if (range > 1) this.joinWithinRange();
    for (let i = 0; i < this.queued; i++) nearest[queue[i]] = -1;
    this.searched += this.queued;
    if (keepsLinks && this.searched > PASSES_BEFORE_GUIDE * graph.vertexCount) {
      this.guide ??= new GuidedSearch(graph, this.problem.grid, places[0]);
    }
  }

  private keepLinks(): void {
    const { groups, places, moved, guide } = this;
    const { earlier, earlierLength } = groups;
    const { range } = this.problem;
    for (let i = 0; i < earlierLength; i += 3) {
      const [a, b] = [earlier[i], earlier[i + 1]];
      let length = earlier[i + 2] + moved[a] + moved[b];
      if (length > range && guide) length = guide.lengthWithin(places[a], places[b], range);
      if (length <= range) groups.join(a, b, length);
    }
  }

  private joinNeighbors(): void {
    const { graph, groups, nearest, queue, queued } = this;
    const { offsets, neighbors } = graph;
    for (let i = 0; i < queued && groups.count > 1; i++) {
      const u = queue[i];
      if (degree(graph, u) > 8 * queued) {
        for (let j = 0; j < queued; j++) if (hasEdge(graph, u, queue[j])) groups.join(nearest[u], nearest[queue[j]], 1);
        continue;
      }
      for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
        if (nearest[neighbors[arc]] >= 0) groups.join(nearest[u], nearest[neighbors[arc]], 1);
      }
    }
  }

  /**
   * Grows all radios' regions at once, to half the range. Wherever a path within range crosses from one region
   * into another, those regions' radios are within range too, so the groups come out the same.
   */
  private joinWithinRange(): void {
    const { groups, nearest, hops, queue } = this;
    const { range } = this.problem;
    const { offsets, neighbors } = this.graph;
    for (let head = 0; head < this.queued && groups.count > 1 && 2 * hops[queue[head]] < range; head++) {
      const u = queue[head];
      for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
        const v = neighbors[arc];
        if (nearest[v] < 0) {
          nearest[v] = nearest[u];
          hops[v] = hops[u] + 1;
          queue[this.queued++] = v;
        } else if (nearest[v] !== nearest[u] && hops[u] + 1 + hops[v] <= range) {
          groups.join(nearest[u], nearest[v], hops[u] + 1 + hops[v]);
        }
      }
    }
  }
}
