import { IntList } from "../../base/int-list.ts";
import type { Graph } from "../graph.ts";
import { Rings } from "../rings.ts";
import { Blossoms } from "./blossoms.ts";
import { Flood, GROWING, SHRINKING, STILL } from "./flood.ts";

/**
 * Edmonds' primal-dual search, with one alternating tree for each unmatched terminal. All trees grow at one rate, so
 * the unmatched terminals share the largest dual value, and the matching is always the cheapest of its size.
 * Only outermost regions are matched; the inside of a blossom is settled when it is opened.
 */
class AlternatingForest {
  private readonly blossoms = new Blossoms(this.terminals.length);
  private readonly flood: Flood;
  /** A region is matched from its terminal `base` to the terminal `mate` outside it, which is -1 for a root. */
  private readonly base: Int32Array;
  private readonly mate: Int32Array;
  /** A shrinking region hangs by its terminal `hook` from the terminal `peg` of its parent. */
  private readonly hook: Int32Array;
  private readonly peg: Int32Array;
  /** A tree is known by its unmatched terminal. */
  private readonly treeOf: Int32Array;
  private readonly members: Rings;
  private readonly roots = new Rings(this.terminals.length, 1);
  private treeCount: number = this.terminals.length;
  /** One ring: the shrinking regions that have yet to recede in this tick. */
  private readonly receding: Rings;
  private readonly climbedAt: Float64Array;
  private climbs = 0;
  private readonly cycle = new IntList();

  /** @param spare How many terminals stay unmatched. The others must be even in number. */
  constructor(
    graph: Graph,
    private readonly terminals: Int32Array,
    private readonly spare: number,
  ) {
    this.flood = new Flood(graph, terminals, this.blossoms);
    const { capacity } = this.blossoms;
    this.base = new Int32Array(capacity);
    this.mate = new Int32Array(capacity).fill(-1);
    this.hook = new Int32Array(capacity);
    this.peg = new Int32Array(capacity);
    this.treeOf = new Int32Array(capacity);
    this.members = new Rings(capacity, terminals.length);
    this.receding = new Rings(capacity, 1);
    this.climbedAt = new Float64Array(capacity);
    for (let terminal = 0; terminal < terminals.length; terminal++) {
      this.base[terminal] = terminal;
      this.roots.put(terminal, 0);
      this.enlist(terminal, terminal, GROWING);
    }
  }

  /** Searches to the end, or until it has looked at about `mostWork` arcs. Returns each terminal's mate, or -1. */
  match(mostWork: number): Int32Array {
    const { flood, receding } = this;
    const meet = (growing: number, other: number): void => this.meet(growing, other);
    while (this.treeCount > this.spare && flood.work < mostWork) {
      const region = receding.first(0);
      if (region < 0) this.tick();
      else this.recede(region);
      flood.spread(meet, mostWork);
    }
    const { blossoms } = this;
    return blossoms.leadOf.map((_, terminal) => {
      while (blossoms.around(terminal) !== terminal) this.open(blossoms.around(terminal));
      return this.mate[terminal];
    });
  }

  private tick(): void {
    const { flood, roots, members, blossoms } = this;
    flood.tick();
    for (let tree = roots.first(0); tree >= 0; tree = roots.after(tree)) {
      for (let region = members.first(tree); region >= 0; region = members.after(region)) {
        flood.advance(region);
        if (flood.rate[blossoms.lead[region]] === SHRINKING) this.receding.put(region, 0);
      }
    }
  }

  private recede(region: number): void {
    this.receding.remove(region);
    this.flood.recede(region);
    if (this.blossoms.radius[region] > 0) return;
    if (this.blossoms.largestChild[region] >= 0) this.expand(region);
    // The parent and the child of a terminal without a radius touch each other on it.
    else this.contract(this.peg[region], this.mate[region]);
  }

  private meet(growing: number, other: number): void {
    const { blossoms, treeOf } = this;
    const tree = treeOf[blossoms.around(growing)];
    const region = blossoms.around(other);
    if (this.flood.rate[blossoms.lead[region]] === STILL) {
      this.hang(region, other, growing, tree);
      this.enlist(blossoms.around(this.mate[region]), tree, GROWING);
    } else if (treeOf[region] === tree) {
      this.contract(growing, other);
    } else {
      this.augment(growing, other);
      this.augment(other, growing);
      if (this.treeCount === this.spare) while (this.roots.first(0) >= 0) this.dissolve(this.roots.first(0));
    }
  }

  private enlist(region: number, tree: number, rate: number): void {
    this.treeOf[region] = tree;
    this.members.put(region, tree);
    this.flood.setRate(region, rate);
  }

  private hang(region: number, hook: number, peg: number, tree: number): void {
    this.hook[region] = hook;
    this.peg[region] = peg;
    this.enlist(region, tree, SHRINKING);
    this.receding.put(region, 0);
  }

  private discharge(region: number): void {
    this.members.remove(region);
    this.receding.remove(region);
    this.flood.setRate(region, STILL);
  }

  private dissolve(tree: number): void {
    this.roots.remove(tree);
    while (this.members.first(tree) >= 0) this.discharge(this.members.first(tree));
  }

  /** Matches the region around one terminal to another terminal. */
  private pair(base: number, mate: number): void {
    const region = this.blossoms.around(base);
    this.base[region] = base;
    this.mate[region] = mate;
  }

  /** Matches `terminal` to `partner`, and flips the path from there to its root. */
  private augment(terminal: number, partner: number): void {
    const { blossoms, mate, hook, peg } = this;
    let above = mate[blossoms.around(terminal)];
    this.pair(terminal, partner);
    while (above >= 0) {
      const shrinking = blossoms.around(above);
      above = mate[blossoms.around(peg[shrinking])];
      this.pair(hook[shrinking], peg[shrinking]);
      this.pair(peg[shrinking], hook[shrinking]);
    }
    this.dissolve(this.treeOf[blossoms.around(terminal)]);
    this.treeCount--;
  }

  /** The growing region two levels up, or -1. */
  private grandparent(region: number): number {
    const { blossoms, mate } = this;
    return mate[region] < 0 ? -1 : blossoms.around(this.peg[blossoms.around(mate[region])]);
  }

  private commonAncestor(first: number, second: number): number {
    const stamp = ++this.climbs;
    for (let climber = first, waiting = second; ; ) {
      if (climber >= 0) {
        if (this.climbedAt[climber] === stamp) return climber;
        this.climbedAt[climber] = stamp;
        climber = this.grandparent(climber);
      }
      const other = waiting;
      waiting = climber;
      climber = other;
    }
  }

  /** Makes a blossom of the cycle that an edge between two growing regions of one tree closes. */
  private contract(left: number, right: number): void {
    const { blossoms, base, mate, hook, peg } = this;
    const stem = this.commonAncestor(blossoms.around(left), blossoms.around(right));
    for (let region = blossoms.around(left); region !== stem; region = this.grandparent(region)) {
      const parent = blossoms.around(mate[region]);
      blossoms.link(peg[parent], hook[parent]);
      blossoms.link(mate[region], base[region]);
    }
    blossoms.link(left, right);
    for (let region = blossoms.around(right); region !== stem; region = this.grandparent(region)) {
      const parent = blossoms.around(mate[region]);
      blossoms.link(base[region], mate[region]);
      blossoms.link(hook[parent], peg[parent]);
    }
    this.discharge(stem);
    for (let child = blossoms.next[stem]; child !== stem; child = blossoms.next[child]) this.discharge(child);
    const blossom = blossoms.close(stem);
    this.flood.joinBorders(blossom);
    this.pair(base[stem], mate[stem]);
    this.enlist(blossom, this.treeOf[stem], GROWING);
  }

  /** Opens a blossom and matches its children. Leaves them in `cycle`, from the one that holds its base. */
  private open(blossom: number): void {
    const { blossoms, cycle } = this;
    const { next, exit, entry } = blossoms;
    blossoms.open(blossom);
    this.pair(this.base[blossom], this.mate[blossom]);
    const first = blossoms.around(this.base[blossom]);
    cycle.length = 0;
    cycle.push(first);
    for (let child = next[first]; child !== first; child = next[next[child]]) {
      this.pair(exit[child], entry[child]);
      this.pair(entry[child], exit[child]);
      cycle.pushPair(child, next[child]);
    }
  }

  /** Replaces a shrinking blossom that has no radius left by the even way round it, from its hook to its base. */
  private expand(blossom: number): void {
    const { blossoms } = this;
    const { exit, entry } = blossoms;
    const tree = this.treeOf[blossom];
    this.discharge(blossom);
    this.open(blossom);
    this.flood.splitBorders(blossom);
    const { items: children, length } = this.cycle;
    const hooked = blossoms.around(this.hook[blossom]);
    this.hang(hooked, this.hook[blossom], this.peg[blossom], tree);
    const place = children.indexOf(hooked);
    if (place % 2 === 0) {
      for (let i = place - 2; i >= 0; i -= 2) {
        this.enlist(children[i + 1], tree, GROWING);
        this.hang(children[i], exit[children[i]], entry[children[i]], tree);
      }
    } else {
      for (let i = place + 1; i < length; i += 2) {
        this.enlist(children[i], tree, GROWING);
        this.hang(blossoms.next[children[i]], entry[children[i]], exit[children[i]], tree);
      }
    }
  }
}

/**
 * Pairs all but `spare` of the distinct `terminals` of a connected graph at the least total distance.
 * This is Edmonds' blossom algorithm run on the graph itself, after the idea of Higgott and Gidney's "sparse blossom":
 * memory is linear, and on sparse graphs time is close to it.
 *
 * @param mostWork Stops after about this many looks at an arc, with more terminals unmatched.
 * @returns For each place in `terminals`, the place of its mate, or -1.
 */
export function matchByDistance(
  graph: Graph,
  terminals: Int32Array,
  spare: number,
  mostWork: number = Infinity,
): Int32Array {
  return new AlternatingForest(graph, terminals, spare).match(mostWork);
}
