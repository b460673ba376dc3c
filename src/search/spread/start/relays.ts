import { IntList } from "../../../base/int-list.ts";
import { ITEMS_PER_UNIT, type Sliced } from "../../../base/work.ts";
import { BreadthFirst } from "../../../graph/breadth-first.ts";
import type { Contact } from "../../../model/contact/contact.ts";
import { contactOf } from "../../../model/contact/index.ts";
import type { Problem } from "../../../model/problem.ts";

export const THE_BASE = -1;
const NO_RELAY = -2;
/** The pairs that the last and most thorough attempt may test. */
const MOST_TESTS = 4e6;

/** Which vertices are tried as places for a relay: those beside ground not yet reached, beside deeper ground, or all. */
type Places = "few" | "rim" | "all";

/**
 * A tree of relay places, rooted at the base. An agent can walk from a vertex's relay to the vertex without leaving
 * the contact of that relay and those above it. So a team can reach every vertex whose depth is at most its size.
 */
export class RelayTree {
  /** For each vertex, its relay's vertex or {@link THE_BASE}; lower if the tree does not reach it. */
  readonly relayOf = new Int32Array(this.problem.graph.vertexCount).fill(NO_RELAY);
  /** The agents that it takes to stand on each vertex; 0 if the tree does not reach it. */
  readonly depth = new Int32Array(this.problem.graph.vertexCount);
  /** The vertices reached, by depth. */
  readonly reached = new IntList();
  /** How many of the wanted vertices it does not reach. */
  missing = 0;
  private readonly contact: Contact = contactOf(this.problem);
  private readonly floodedBy = new Int32Array(this.problem.graph.vertexCount);
  private readonly queue = new Int32Array(this.problem.graph.vertexCount);
  private floods = 0;

  private constructor(
    private readonly problem: Problem,
    private readonly wanted: Uint8Array,
  ) {
    for (const isWanted of wanted) this.missing += isWanted;
  }

  /** The sparsest tree found that reaches the most of `wanted` within `mostDepth`, trying places up to `last`. */
  static *build(problem: Problem, wanted: Uint8Array, mostDepth: number, last: Places = "all"): Sliced<RelayTree> {
    if (problem.contact.kind === "path") return new RelayTree(problem, wanted).alongShortestPaths(mostDepth);
    let best: RelayTree | undefined;
    for (const places of ["few", "rim", "all"] as const) {
      const tree = new RelayTree(problem, wanted);
      yield* tree.grow(places, mostDepth);
      if (!best || tree.missing < best.missing) best = tree;
      if (best.missing === 0 || places === last) break;
    }
    return best as RelayTree;
  }

  /** The places from the base's first relay down to v itself. Empty if the tree does not reach v. */
  chainTo(v: number): number[] {
    const chain: number[] = [];
    for (let place = v; place >= 0 && this.depth[v] > 0; place = this.relayOf[place]) chain.push(place);
    return chain.reverse();
  }

  /** Under `path` contact, a relay at each multiple of the range along a tree of shortest paths is the best possible. */
  private alongShortestPaths(mostDepth: number): RelayTree {
    const { graph, range, base } = this.problem;
    const search = new BreadthFirst(graph);
    for (const v of search.order.subarray(0, search.run(base?.vertex ?? 0, mostDepth * range))) {
      const level = Math.max(1, Math.ceil(search.distance[v] / range));
      const parent = search.parentOf(v);
      this.add(v, level === 1 ? THE_BASE : this.depth[parent] < level ? parent : this.relayOf[parent], level);
    }
    return this;
  }

  private *grow(places: Places, mostDepth: number): Sliced {
    const { contact, reached, depth } = this;
    const { offsets, neighbors } = this.problem.graph;
    const entry = this.entry();
    if (entry >= 0)
      this.claim(
        this.flood(entry, (v) => contact.hearsBase(v)),
        THE_BASE,
        1,
      );
    for (let level = 1, from = 0; level < mostDepth && from < reached.length; level++) {
      const end = reached.length;
      // Far places first: they add the most.
      for (let at = end - 1; at >= from && this.missing > 0; at--) {
        const place = reached.items[at];
        let isTried = places === "all";
        for (let arc = offsets[place]; !isTried && arc < offsets[place + 1]; arc++) {
          isTried = depth[neighbors[arc]] === 0 || (places === "rim" && depth[neighbors[arc]] > level);
        }
        if (!isTried) continue;
        const relays = places === "all" ? this.chainTo(place).reverse() : [place];
        const before = contact.effort;
        const size = this.flood(
          place,
          (v) => relays.some((relay) => contact.hears(relay, v)) || (places === "all" && contact.hearsBase(v)),
        );
        this.claim(size, place, level + 1);
        yield (4 * (contact.effort - before)) / ITEMS_PER_UNIT;
        if (places === "all" && contact.effort > MOST_TESTS) return;
      }
      from = end;
    }
  }

  /** A vertex of the ground round the base. Walls may split what hears the base: then the largest part counts. */
  private entry(): number {
    const { contact, floodedBy } = this;
    const around = new IntList();
    contact.aroundBase(around);
    const own = this.problem.base?.vertex ?? -1;
    if (own >= 0 && contact.hearsBase(own)) return own;
    let best = -1;
    let most = 0;
    for (const v of around.view()) {
      const size = floodedBy[v] === 0 ? this.flood(v, (u) => contact.hearsBase(u)) : 0;
      if (size <= most) continue;
      most = size;
      best = v;
    }
    return best;
  }

  /** Fills the queue with the vertices that can be walked to over ground that `hears`, and returns their number. */
  private flood(from: number, hears: (v: number) => boolean): number {
    const { floodedBy, queue } = this;
    const { offsets, neighbors } = this.problem.graph;
    const mark = ++this.floods;
    floodedBy[from] = mark;
    queue[0] = from;
    let size = 1;
    for (let head = 0; head < size; head++) {
      for (let arc = offsets[queue[head]], end = offsets[queue[head] + 1]; arc < end; arc++) {
        const v = neighbors[arc];
        if (floodedBy[v] === mark) continue;
        floodedBy[v] = mark;
        if (hears(v)) queue[size++] = v;
      }
    }
    return size;
  }

  private claim(size: number, relay: number, level: number): void {
    for (const v of this.queue.subarray(0, size)) if (this.depth[v] === 0) this.add(v, relay, level);
  }

  private add(v: number, relay: number, level: number): void {
    this.depth[v] = level;
    this.relayOf[v] = relay;
    this.reached.push(v);
    this.missing -= this.wanted[v];
  }
}
