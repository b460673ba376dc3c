import { IntList } from "../../../base/int-list.ts";
import { ITEMS_PER_UNIT, type Sliced } from "../../../base/work.ts";
import { BreadthFirst } from "../../../graph/breadth-first.ts";
import type { Contact } from "../../../model/contact/contact.ts";
import { contactOf } from "../../../model/contact/index.ts";
import type { Problem } from "../../../model/problem.ts";
import type { RelayTree } from "./relays.ts";
import type { Team } from "./team.ts";

/**
 * Moves a team one agent at a time, which is slow but does not stall. The agent that walks is one that the others do
 * not need, and it keeps to ground that they hear. It passes an agent in its way by pushing it, which leaves the same
 * vertices held. Under `path` contact such an agent and such a way always exist: a leaf of a spanning tree of the
 * contacts, and the union of the others' balls, which is connected.
 */
export class PebbleMotion {
  private readonly contact: Contact = contactOf(this.problem);
  private readonly search = new BreadthFirst(this.problem.graph);
  /** `mark` on the ground that is heard, and `mark + 1` on what the search for a way has reached or ruled out. */
  private readonly marks = new Int32Array(this.problem.graph.vertexCount);
  private readonly onward = new Int32Array(this.problem.graph.vertexCount);
  private readonly list = new IntList();
  private mark = 0;

  constructor(
    private readonly problem: Problem,
    private readonly team: Team,
    private readonly relays?: RelayTree,
  ) {}

  /** Fills the places in turn. Each must hear the base or an earlier one; without a base the first must be held. */
  *occupy(places: readonly number[]): Sliced<boolean> {
    const kept = new Set<number>();
    const wanted = new Set(places);
    let isDone = true;
    for (const place of places) {
      isDone &&= this.team.holder[place] >= 0 || (yield* this.bring(place, kept, wanted));
      kept.add(place);
    }
    this.team.respan();
    return isDone;
  }

  /** Puts an agent on `target`, by its chain of relays or else by leapfrog. After `leaps` leaps it may stop short. */
  *reach(target: number, leaps: number = Infinity): Sliced<boolean> {
    const { team, search } = this;
    const chain = this.relays?.chainTo(target) ?? [];
    if (chain.length > 0 && (yield* this.occupy(chain))) return true;
    const way = search.pathFrom(this.nearestFirst(target, team.vertices, 1)[0]);
    for (let at = 1; at < way.length && at <= leaps; at++)
      if (!(yield* this.occupy([way[at - 1], way[at]]))) return false;
    return true;
  }

  /** At least the `count` nearest of `vertices`, nearest first. */
  private nearestFirst(from: number, vertices: Int32Array, count: number): number[] {
    const { search } = this;
    search.run(from, 0);
    for (let depth = 1; ; depth *= 2) {
      const near = Array.from(vertices).filter((v) => search.distance[v] >= 0);
      if (near.length >= count) return near.sort((a, b) => search.distance[a] - search.distance[b]);
      search.expandTo(depth);
    }
  }

  private *bring(place: number, kept: ReadonlySet<number>, wanted: ReadonlySet<number>): Sliced<boolean> {
    const { team, contact, relays } = this;
    const free = team.vertices.filter((v) => !kept.has(v));
    // Leaves of the relay tree go first. A team that only ever gives up such leaves can always walk back along the tree.
    const inner = new Set(relays ? team.vertices.map((v) => relays.relayOf[v]) : []);
    const reluctance = (v: number): number => (inner.has(v) ? 2 : 0) + (wanted.has(v) ? 1 : 0);
    const candidates = this.nearestFirst(place, free, free.length).sort((a, b) => reluctance(a) - reluctance(b));
    yield this.search.reached / ITEMS_PER_UNIT;
    for (const from of candidates) {
      const before = contact.effort;
      const others = team.vertices.filter((v) => v !== from);
      const way = others.length === 0 || contact.connects(others) ? this.wayWithin(others, from, place) : undefined;
      yield (4 * (contact.effort - before) + 4 * team.agents) / ITEMS_PER_UNIT;
      if (!way) continue;
      for (let at = 0; at < way.length - 1; ) at = team.shift(way, at);
      return true;
    }
    return false;
  }

  /** A shortest way over ground that the base or `others` hear. */
  private wayWithin(others: Int32Array, from: number, to: number): Int32Array | undefined {
    const { marks, onward, list, contact } = this;
    const { offsets, neighbors } = this.problem.graph;
    this.mark += 2;
    const heard = this.mark;
    list.length = 0;
    // Under the other kinds of contact, it is cheaper to ask only about the ground that the search comes to.
    const isListed = this.problem.contact.kind === "path";
    if (isListed) {
      contact.aroundBase(list);
      for (const v of others) contact.around(v, list);
    }
    list.append(others);
    list.push(from);
    for (let i = 0; i < list.length; i++) marks[list.items[i]] = heard;
    this.team.effort += list.length;
    const isOpen = (v: number): boolean => {
      if (isListed || marks[v] >= heard) return marks[v] === heard;
      marks[v] = others.some((u) => contact.hears(u, v)) || contact.hearsBase(v) ? heard : heard + 1;
      return marks[v] === heard;
    };
    if (!isOpen(to)) return undefined;
    list.length = 0;
    list.push(to);
    marks[to]++;
    for (let head = 0; head < list.length && marks[from] === heard; head++) {
      const u = list.items[head];
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = neighbors[arc];
        if (!isOpen(v)) continue;
        marks[v]++;
        onward[v] = u;
        list.push(v);
      }
    }
    if (marks[from] === heard) return undefined;
    list.length = 0;
    for (let v = from; v !== to; v = onward[v]) list.push(v);
    list.push(to);
    return list.toArray();
  }
}
