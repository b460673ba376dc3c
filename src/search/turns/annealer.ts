import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import { degree } from "../../graph/graph.ts";
import { Chains, FIRST_END, MOST_ARCS, MOST_PLACES, MOST_VISITS, ROLE } from "./chains.ts";
import { costAt, END_SIDE, type Roads, sideOf } from "./roads.ts";

const LEAST_PLACES = 100;
const CHAINS_PER_VISIT = 5;
/** Of the chains, those that cut a route's end off. */
const END_SHARE = 0.05;
const NODES_PER_UNIT = 8;
const VISITS_PER_UNIT = 180;

/** One robot's vertices, without waits. */
export interface Route {
  readonly vertices: Int32Array;
  /** Whether some route must begin on the first, and end on the last. */
  readonly keepsStart: boolean;
  readonly keepsEnd: boolean;
}

/**
 * Anneals routes that ignore one another, a window at a time. All routes lie in one list, each between two entries
 * `~role`. What lies outside the window is contracted to locked links, so a chain is judged at the window's cost.
 */
export class RouteAnnealer {
  /** The cost of the dearest route, after a window. */
  dearest = Infinity;
  private readonly chains = new Chains(this.roads, this.robots, this.random);
  private list = new IntList();
  /** Of each visit in the list. */
  private costs = new IntList();
  private spareList = new IntList();
  private spareCosts = new IntList();
  private readonly visitCounts = new Int32Array(this.roads.graph.vertexCount);
  private readonly ball = new BreadthFirst(this.roads.graph);
  /** Each vertex's place in the window, or -1. */
  private readonly placeOf = new Int16Array(this.roads.graph.vertexCount).fill(-1);
  private readonly window = new IntList();
  /** The place of each visit that the window began with. */
  private readonly visited = new IntList();
  /** For a slot whose link leaves the window, the index of its visit in the list. Odd slots face forwards. */
  private readonly indexOf = new Int32Array(this.chains.mate.length);
  /** The robot that starts on v, and under `~v` the one whose home v is. */
  private readonly owners = new Map<number, number>();

  constructor(
    private readonly roads: Roads,
    readonly robots: number,
    private readonly random: Random,
    private readonly mayLengthen: boolean,
  ) {}

  get visits(): number {
    return this.list.length - 2 * this.robots;
  }

  setRoutes(routes: readonly Route[]): void {
    const { list, costs } = this;
    list.length = costs.length = 0;
    this.visitCounts.fill(0);
    for (const { vertices, keepsStart, keepsEnd } of routes) {
      list.push(~(keepsStart ? ROLE.start : ROLE.free));
      list.append(vertices);
      list.push(~(keepsEnd ? ROLE.end : ROLE.free));
      for (const v of vertices) this.visitCounts[v]++;
    }
    for (let at = 0; at < list.length; at++) costs.push(list.items[at] < 0 ? 0 : costAt(this.roads, list.items, at));
  }

  /** From now on a route that ends where another of these did is charged for the way on to its own end. */
  setHomes(routes: readonly Route[]): void {
    const { ball, robots } = this;
    const homes = routes.map(({ vertices }) => vertices[vertices.length - 1]);
    this.chains.detours = new Float64Array(robots * robots);
    for (const [robot, home] of homes.entries()) {
      this.owners.set(routes[robot].vertices[0], robot).set(~home, robot);
      ball.run(home, 0);
      const detours = homes.map(
        (other) => this.roads.meanMove * ball.expandUntil(other) + (other === home ? 0 : this.roads.halfTurn),
      );
      this.chains.detours.set(detours, robot * robots);
    }
  }

  routes(): Route[] {
    const { items, length } = this.list;
    const routes: Route[] = [];
    for (let first = 0, last = 1; first < length; first = last + 1, last = first + 1) {
      while (items[last] >= 0) last++;
      const roles = ~items[first] | ~items[last];
      const vertices = items.slice(first + 1, last);
      if (~items[first] === ROLE.end || ~items[last] === ROLE.start) vertices.reverse();
      routes.push({ vertices, keepsStart: (roles & ROLE.start) > 0, keepsEnd: (roles & ROLE.end) > 0 });
    }
    return routes;
  }

  /** Tries chains among the vertices nearest a random visit. Returns the work done. */
  workWindow(temperature: number, evenness: number): number {
    const { chains, random, visited } = this;
    this.pickWindow();
    this.readRoutes();
    chains.nodes = chains.traced = 0;
    chains.evenness = evenness;
    chains.adopt(Infinity);
    for (let left = CHAINS_PER_VISIT * Math.min(MOST_PLACES, visited.length); left > 0; left--) {
      const tail = random.fraction() < END_SHARE ? this.anyEnd() : this.anySlot();
      chains.mostVisits = this.mayLengthen ? FIRST_END : chains.visits;
      if (tail >= 0) chains.tryFrom(tail, (-temperature * Math.log(1 - random.fraction())) | 0);
    }
    this.dearest = chains.dearest;
    this.writeRoutes();
    return (
      chains.nodes / NODES_PER_UNIT + (chains.traced + 2 * this.list.length + 60 * this.window.length) / VISITS_PER_UNIT
    );
  }

  private anyEnd(): number {
    const { endSlots } = this.chains;
    return endSlots[this.random.below(endSlots.length)];
  }

  /** -1 if the place that it draws has lost its visits. */
  private anySlot(): number {
    const { random, visited } = this;
    const place = visited.items[random.below(visited.length)];
    const used = this.chains.used[place];
    if (used === 0) return -1;
    let slot = random.bits() & 15;
    while (!((used >> (slot >> 1)) & 1)) slot = (slot + 2) & 15;
    return (place << 4) + slot;
  }

  private pickWindow(): void {
    const { ball, window, placeOf, chains, random, list } = this;
    const { graph, points, sides, reverse, required, stride } = this.roads;
    let centre = -1;
    while (centre < 0) centre = list.items[random.below(list.length)];
    const size = Math.round(LEAST_PLACES * (MOST_PLACES / LEAST_PLACES) ** random.fraction());
    ball.run(centre, 0);
    ball.expandTo(Infinity, size);
    while (window.length > 0) placeOf[window.pop()] = -1;
    for (let i = 0, arcs = 0; i < Math.min(size, ball.reached); i++) {
      const v = ball.order[i];
      if (this.visitCounts[v] > MOST_VISITS || arcs + Math.min(size, degree(graph, v)) > MOST_ARCS) continue;
      arcs += Math.min(size, degree(graph, v));
      placeOf[v] = window.length;
      window.push(v);
    }

    for (let place = 0, size = 0; place < window.length; place++) {
      const v = window.items[place];
      chains.used[place] = 0;
      chains.required[place] = required[v];
      chains.x[place] = (points[2 * v] - points[2 * centre]) / stride || 0;
      chains.y[place] = (points[2 * v + 1] - points[2 * centre + 1]) / stride || 0;
      for (let arc = graph.offsets[v]; arc < graph.offsets[v + 1]; arc++) {
        if (placeOf[graph.neighbors[arc]] < 0) continue;
        chains.arcs[size++] = placeOf[graph.neighbors[arc]];
        chains.arcs[size++] = sides[arc];
        chains.arcs[size++] = sides[reverse[arc]];
      }
      chains.firstArc[place + 1] = size;
    }
  }

  private readRoutes(): void {
    const { chains, placeOf, indexOf, visited, roads } = this;
    const { side, locked, beyond } = chains;
    const { items, length } = this.list;
    const costs = this.costs.items;
    locked.fill(0);
    beyond.fill(0);
    chains.visits = visited.length = 0;
    for (let at = 0, ends = 0, previous = 0, outside = 0; at < length; at++) {
      const v = items[at];
      if (v >= 0 && placeOf[v] < 0) {
        outside += costs[at];
        continue;
      }
      const slot = v < 0 ? FIRST_END + 2 * ends : chains.addVisit(placeOf[v]);
      const opens = v < 0 && ends % 2 === 0;
      side[slot] = v < 0 ? END_SIDE : sideOf(roads, v, items[at - 1]);
      side[slot + 1] = v < 0 ? END_SIDE : sideOf(roads, v, items[at + 1]);
      indexOf[slot] = indexOf[slot + 1] = at;
      if (v >= 0) visited.push(placeOf[v]);
      else {
        const last = items[opens ? at + 1 : at - 1];
        chains.owners[ends] = this.owners.get(~v === ROLE.start ? last : ~last) ?? 0;
        chains.roles[ends] = ~v;
        chains.endSlots[ends++] = opens ? slot + 1 : slot;
      }
      if (!opens) {
        chains.link(previous, slot);
        beyond[previous] = beyond[slot] = outside;
        const isKept = v < ~ROLE.free || items[indexOf[previous]] < ~ROLE.free;
        locked[previous] = locked[slot] = isKept || indexOf[previous] < at - 1 ? 1 : 0;
      }
      previous = slot + 1;
      outside = 0;
    }
  }

  private writeRoutes(): void {
    const { chains, window, visitCounts, spareList: list, spareCosts: costs } = this;
    const { mate, roles, endSlots } = chains;
    const isWritten = new Uint8Array(roles.length);
    list.length = costs.length = 0;
    for (let place = 0; place < window.length; place++) visitCounts[window.items[place]] = 0;
    for (let end = 0; end < roles.length; end++) {
      if (isWritten[end]) continue;
      list.push(~roles[end]);
      costs.push(0);
      let slot = endSlots[end];
      for (this.copyOutside(slot); mate[slot] < FIRST_END; this.copyOutside(slot)) {
        slot = mate[slot] ^ 1;
        list.push(window.items[slot >> 4]);
        costs.push(chains.costOf(slot));
        visitCounts[window.items[slot >> 4]]++;
      }
      const other = (mate[slot] - FIRST_END) >> 1;
      isWritten[other] = 1;
      list.push(~roles[other]);
      costs.push(0);
    }
    [this.list, this.costs, this.spareList, this.spareCosts] = [list, costs, this.list, this.costs];
  }

  /** Copies the visits that a slot's link stands for. */
  private copyOutside(slot: number): void {
    if (!this.chains.locked[slot]) return;
    const here = this.indexOf[slot];
    const there = this.indexOf[this.chains.mate[slot]];
    for (const [from, to] of [
      [this.list, this.spareList],
      [this.costs, this.spareCosts],
    ]) {
      const stretch = from.items.subarray(Math.min(here, there) + 1, Math.max(here, there));
      to.reserve(stretch.length);
      to.items.set(stretch, to.length);
      if (there < here) to.items.subarray(to.length, to.length + stretch.length).reverse();
      to.length += stretch.length;
    }
  }
}
