import { IntList } from "../../../base/int-list.ts";
import type { DistanceTable } from "../distances.ts";
import type { Links } from "../links.ts";
import type { Navigator } from "./navigator.ts";

/** A team that writes its plan a step at a time, and stays in contact. */
export class Team {
  readonly agents: number;
  /** Each agent's vertex, and then the base. */
  readonly radios: Int32Array;
  /** The agent on each vertex, or -1. */
  readonly holder = new Int32Array(this.links.problem.graph.vertexCount).fill(-1);
  readonly walk = new IntList();
  /** The pairs looked at so far. */
  effort = 0;
  /** A spanning tree of true contacts, which `links` may not all know; -1 for its root. */
  private support: Int16Array;
  private nextSupport: Int16Array;
  /** The order in which the radios choose, and the earlier one that each can follow. */
  private readonly order: Int32Array;
  private readonly parent: Int32Array;
  private readonly least: Int32Array;
  /** Each radio's vertex after this step; -1 until it has chosen. */
  private readonly chosen: Int32Array;
  private readonly placed = new IntList();
  private readonly isFrozen: Uint8Array;
  private readonly way = new IntList();

  constructor(
    private readonly links: Links,
    private readonly table: DistanceTable,
    first: Int32Array,
  ) {
    const count = first.length + (links.base < 0 ? 0 : 1);
    this.agents = first.length;
    this.radios = new Int32Array(count).fill(links.base);
    this.radios.set(first);
    for (let i = 0; i < first.length; i++) this.holder[first[i]] = i;
    this.support = new Int16Array(count);
    this.nextSupport = new Int16Array(count);
    this.order = new Int32Array(count);
    this.parent = new Int32Array(count);
    this.least = new Int32Array(count);
    this.chosen = new Int32Array(count);
    this.isFrozen = new Uint8Array(count);
    this.walk.append(first);
    this.respan();
  }

  get vertices(): Int32Array {
    return this.radios.subarray(0, this.agents);
  }

  /** Moves the agent on `path[from]` on, and pushes all who stand ahead of it. Returns the index that was free. */
  shift(path: Int32Array, from: number): number {
    const { holder, radios } = this;
    let free = from + 1;
    while (holder[path[free]] >= 0) free++;
    for (let at = free; at > from; at--) {
      holder[path[at]] = holder[path[at - 1]];
      radios[holder[path[at]]] = path[at];
    }
    holder[path[from]] = -1;
    this.walk.append(radios, 0, this.agents);
    return free;
  }

  /** Call after `shift`, before the next `step`. */
  respan(): void {
    this.prepare();
    if (this.links.canBreak) this.links.span(this.radios, this.support);
  }

  /**
   * Takes one step, and returns whether anybody moved. The base or else `file[0]` chooses first, and the others follow
   * in Prim's order: each takes its wish, or else waits or sidesteps, whichever first is in contact with one who has
   * chosen. The agents of `file` stand nose to tail, and all get their wishes or none. Under `path` contact everybody
   * can follow, so a file always moves; otherwise those whom somebody cannot follow wait.
   */
  step(wishes: Int32Array, file: readonly number[], navigator: Navigator): boolean {
    const { radios, chosen, holder, agents, isFrozen, parent } = this;
    this.prepare();
    this.orderFrom(radios.length > agents ? agents : file[0]);
    isFrozen.fill(0);
    for (let stuck = this.choose(wishes, file, navigator); stuck >= 0; stuck = this.choose(wishes, file, navigator)) {
      for (const i of this.placed.view()) if (i < agents) holder[chosen[i]] = -1;
      for (let i = 0; i < agents; i++) holder[radios[i]] = i;
      if (parent[stuck] < agents) wishes[stuck] = navigator.next(stuck, radios[stuck], radios[parent[stuck]]);
      for (let i = parent[stuck]; i >= 0; i = parent[i]) isFrozen[i] = 1;
    }
    if (chosen.every((v, i) => v === radios[i])) return false;
    radios.set(chosen);
    [this.support, this.nextSupport] = [this.nextSupport, this.support];
    this.walk.append(radios, 0, agents);
    return true;
  }

  private prepare(): void {
    const { table, links, radios } = this;
    table.makeRoom();
    if (links.isPath && links.canBreak) for (const v of radios) table.prepare(v);
  }

  private orderFrom(root: number): void {
    const { radios, order, parent, least, support, links } = this;
    const count = radios.length;
    for (let i = 0; i < count; i++) order[i] = (root + i) % count;
    least.fill(2 ** 30);
    parent.fill(root);
    parent[root] = -1;
    for (let joined = 1; joined < count && links.canBreak; joined++) {
      const last = order[joined - 1];
      let best = joined;
      for (let at = joined; at < count; at++) {
        const i = order[at];
        let excess = links.excess(radios[last], radios[i]);
        if (excess > 0 && (support[i] === last || support[last] === i)) excess = 0;
        if (excess < least[i]) {
          least[i] = excess;
          parent[i] = last;
        }
        if (least[i] < least[order[best]]) best = at;
      }
      const next = order[best];
      order[best] = order[joined];
      order[joined] = next;
      this.effort += count - joined;
    }
  }

  /** Lets everybody choose. Returns an agent who found no vertex in contact, or -1. */
  private choose(wishes: Int32Array, file: readonly number[], navigator: Navigator): number {
    const { radios, order, parent, chosen, holder, isFrozen, links } = this;
    const { offsets, neighbors } = links.problem.graph;
    chosen.fill(-1);
    this.placed.length = 0;
    const root = order[0];
    const leads = root < this.agents && !isFrozen[root];
    this.place(root, leads ? wishes[root] : radios[root], -1);
    for (const i of leads ? file.slice(1) : []) if (!this.tryPlace(i, wishes[i])) return i;
    for (const i of order) {
      if (chosen[i] >= 0) continue;
      const here = radios[i];
      const above = parent[i];
      if (!isFrozen[i] && holder[wishes[i]] < 0 && this.tryPlace(i, wishes[i])) continue;
      if (chosen[above] === radios[above]) {
        this.place(i, here, above);
        continue;
      }
      if (this.tryPlace(i, here)) continue;
      let aside = -1;
      let least = 1;
      for (let arc = offsets[here]; arc < offsets[here + 1]; arc++) {
        const excess = holder[neighbors[arc]] < 0 ? links.excess(chosen[above], neighbors[arc]) : 1;
        if (excess >= least) continue;
        least = excess;
        aside = neighbors[arc];
      }
      if (aside < 0 && links.isPath) {
        // The parent was in range and has moved one edge, so one edge towards where it stood is in range again.
        navigator.search(here, radios[above], this.way);
        if (holder[this.way.items[0]] < 0) aside = this.way.items[0];
      }
      if (aside < 0) return i;
      this.place(i, aside, above);
    }
    return -1;
  }

  private tryPlace(i: number, v: number): boolean {
    const { placed, chosen, links } = this;
    for (let at = placed.length - 1; at >= 0; at--) {
      this.effort++;
      if (links.canBreak && links.excess(chosen[placed.items[at]], v) > 0) continue;
      this.place(i, v, placed.items[at]);
      return true;
    }
    return false;
  }

  private place(i: number, v: number, support: number): void {
    const { holder, radios, links } = this;
    this.chosen[i] = v;
    this.nextSupport[i] = support;
    this.placed.push(i);
    if (i === this.agents) return;
    if (holder[radios[i]] === i) holder[radios[i]] = -1;
    holder[v] = i;
    if (links.isPath && links.canBreak) this.table.prepare(v);
  }
}
