import { IntList } from "../../base/int-list.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Contact } from "../contact/contact.ts";
import { type ContactRules, contactOf } from "../contact/index.ts";
import type { Visit } from "./moves.ts";

/** Narrows a listing to a family of sets that is closed under taking subsets. */
export interface Gate {
  /** False if no set of the family holds v. */
  admits(v: number): boolean;
  /** Adds v to the set being grown, unless that leaves the family. */
  take(v: number): boolean;
  drop(v: number): void;
}

const OPEN_GATE: Gate = { admits: () => true, take: () => true, drop: () => {} };

/** With fewer vertices than this still to take, running into a dead end is cheaper than looking for it. */
const LOOK_AHEAD_FROM = 5;

/** Tests and lists the sets of k vertices that are in contact, with the base if there is one. */
export class ContactSets {
  private readonly graph: Graph = this.rules.graph;
  private readonly contact: Contact = contactOf(this.rules);
  /** Whether the graph's own rows say who is in contact. */
  private readonly isAdjacency: boolean;
  private readonly around = new IntList();
  /** With a base, 1 for each vertex that hears it. */
  private readonly hearsBase?: Uint8Array;
  private readonly marked = new Uint8Array(this.graph.vertexCount);
  /** The marked vertices, in the order met. */
  private readonly frontier = new IntList();
  /** At each depth, `frontier[next..end)` is still to be tried. */
  private readonly next = new Int32Array(this.agents);
  private readonly end = new Int32Array(this.agents);
  private readonly taken = new Int32Array(this.agents);
  private readonly sorted = new Int32Array(this.agents);

  constructor(
    private readonly rules: ContactRules,
    private readonly agents: number,
  ) {
    const { graph, range, contact, base } = rules;
    this.isAdjacency = contact.kind === "path" && range === 1 && !base;
    if (base) {
      this.hearsBase = new Uint8Array(graph.vertexCount);
      this.contact.aroundBase(this.around);
      for (const v of this.around.view()) this.hearsBase[v] = 1;
    }
  }

  /**
   * Lists each set whose lowest vertex is `lowest` once, by Redelmeier's method (1981). With a base, only the vertices
   * that hear it count as the lowest, and any of them may join a set.
   */
  list(lowest: number, visit: Visit, gate: Gate = OPEN_GATE): boolean {
    if (this.hearsBase?.[lowest] === 0) return true;
    const { frontier, next, end, taken } = this;
    const last = taken.length - 1;
    this.mark(lowest);
    next[0] = 0;
    end[0] = 1;
    let going = true;
    for (let depth = 0; going; ) {
      const missing = taken.length - depth;
      if (next[depth] === end[depth] || (missing >= LOOK_AHEAD_FROM && !this.canReach(missing, depth, lowest, gate))) {
        if (depth-- === 0) break;
        this.unmarkFrom(end[depth]);
        gate.drop(taken[depth]);
        continue;
      }
      const v = frontier.items[next[depth]++];
      if (!gate.take(v)) continue;
      taken[depth] = v;
      if (depth === last) {
        going = visit(this.sortTaken());
        gate.drop(v);
      } else {
        this.markContacts(v, lowest, gate);
        next[depth + 1] = next[depth];
        end[++depth] = frontier.length;
      }
    }
    this.unmarkFrom(0);
    return going;
  }

  /** Without this test, a team that nearly fills the graph would try exponentially many dead ends. */
  private canReach(missing: number, depth: number, lowest: number, gate: Gate): boolean {
    const { frontier } = this;
    const enough = this.next[depth] + missing;
    for (let i = this.next[depth]; i < frontier.length && frontier.length < enough; i++) {
      this.markContacts(frontier.items[i], lowest, gate);
    }
    const reached = frontier.length;
    this.unmarkFrom(this.end[depth]);
    return reached >= enough;
  }

  private markContacts(v: number, lowest: number, gate: Gate): void {
    const { marked, graph, around, hearsBase, isAdjacency } = this;
    if (!isAdjacency) {
      around.length = 0;
      this.contact.around(v, around);
      if (v === lowest) this.contact.aroundBase(around);
    }
    const contacts = isAdjacency ? graph.neighbors : around.items;
    const end = isAdjacency ? graph.offsets[v + 1] : around.length;
    for (let i = isAdjacency ? graph.offsets[v] : 0; i < end; i++) {
      const w = contacts[i];
      if ((w > lowest || hearsBase?.[w] === 0) && marked[w] === 0 && gate.admits(w)) this.mark(w);
    }
  }

  private mark(v: number): void {
    this.marked[v] = 1;
    this.frontier.push(v);
  }

  private unmarkFrom(place: number): void {
    const { frontier, marked } = this;
    while (frontier.length > place) marked[frontier.pop()] = 0;
  }

  private sortTaken(): Int32Array {
    const { taken, sorted } = this;
    if (taken.length > 16) {
      sorted.set(taken);
      return sorted.sort();
    }
    for (let i = 0; i < taken.length; i++) {
      let place = i;
      for (; place > 0 && sorted[place - 1] > taken[i]; place--) sorted[place] = sorted[place - 1];
      sorted[place] = taken[i];
    }
    return sorted;
  }
}
