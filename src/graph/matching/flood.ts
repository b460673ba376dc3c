import type { Graph } from "../graph.ts";
import { Rings } from "../rings.ts";
import type { Blossoms } from "./blossoms.ts";

export const GROWING = 1;
export const STILL = 0;
export const SHRINKING = -1;

/** Lengths are counted in half edges, so that two growing regions meet on a whole tick. */
const EDGE = 2;

// Each lead has two rings of border vertices: those still to be scanned, and those scanned in this tick.
const unscanned = (lead: number): number => 2 * lead;
const scanned = (lead: number): number => 2 * lead + 1;

/**
 * The ground that regions cover: each terminal floods the graph as far as its dual value. Two regions touch just when
 * the edge between two of their terminals is tight in the complete graph of distances, which is so never built.
 */
export class Flood {
  /** By lead, how an outermost region's radius changes at each tick. */
  readonly rate = new Int8Array(this.terminals.length);
  /** The arcs looked at so far. */
  work = 0;
  /** The terminal that flooded a vertex, or -1, and how far away it is. */
  private readonly source = new Int32Array(this.graph.vertexCount).fill(-1);
  private readonly distance = new Int32Array(this.graph.vertexCount);
  /** Each region's stack of the vertices that it flooded while it was outermost. */
  private readonly lastFlooded = new Int32Array(this.blossoms.capacity).fill(-1);
  private readonly floodedBefore = new Int32Array(this.graph.vertexCount);
  private readonly border = new Rings(this.graph.vertexCount, 2 * this.terminals.length);
  private readonly scannedAt = new Int32Array(this.terminals.length);
  private now = 0;
  /** One ring: the leads of growing regions with vertices to scan. */
  private readonly agenda = new Rings(this.terminals.length, 1);
  /** By lead, the vertices that touched a region while it shrank, and must look again when it stops. */
  private readonly watchers: (number[] | undefined)[] = new Array(this.terminals.length).fill(undefined);

  constructor(
    private readonly graph: Graph,
    private readonly terminals: Int32Array,
    private readonly blossoms: Blossoms,
  ) {
    for (let terminal = 0; terminal < terminals.length; terminal++) {
      this.source[terminals[terminal]] = terminal;
      this.border.put(terminals[terminal], unscanned(terminal));
    }
  }

  setRate(region: number, rate: number): void {
    const lead = this.blossoms.lead[region];
    this.rate[lead] = rate;
    const watchers = this.watchers[lead];
    while (watchers && watchers.length > 0) this.wake(watchers.pop() as number);
    if (rate === GROWING) this.schedule(lead);
  }

  /** Starts a tick, in which `advance` must be called for every region that is not still. */
  tick(): void {
    this.now++;
  }

  advance(region: number): void {
    const lead = this.blossoms.lead[region];
    this.blossoms.grow(region, this.rate[lead]);
    this.work++;
    const watchers = this.watchers[lead];
    if (watchers) watchers.length = 0;
    if (this.rate[lead] === GROWING) this.schedule(lead);
  }

  /** Floods all that growing regions reach. Where one touches a region that is not shrinking, `meet` gets the terminals. */
  spread(meet: (growing: number, other: number) => void, mostWork: number): void {
    const { agenda, border, rate } = this;
    for (let lead = agenda.first(0); lead >= 0 && this.work < mostWork; lead = agenda.first(0)) {
      const u = rate[lead] === GROWING ? border.first(unscanned(lead)) : -1;
      if (u < 0) agenda.remove(lead);
      else this.scan(u, meet);
    }
  }

  /** Gives up the vertices at the very edge of a shrinking region. */
  recede(region: number): void {
    for (let v = this.lastFlooded[region]; v >= 0 && this.depthAt(v) === 0; v = this.floodedBefore[v]) {
      this.lastFlooded[region] = this.floodedBefore[v];
      this.source[v] = -1;
      this.border.remove(v);
      this.wakeNeighbours(v);
    }
  }

  /** Call after a blossom is closed, with its children still. */
  joinBorders(blossom: number): void {
    const { lead, next, largestChild } = this.blossoms;
    const largest = largestChild[blossom];
    for (let child = next[largest]; child !== largest; child = next[child]) {
      this.border.pour(unscanned(lead[child]), unscanned(lead[blossom]));
      this.border.pour(scanned(lead[child]), unscanned(lead[blossom]));
    }
  }

  /** Call after a blossom is opened. Every new border lies along a child other than the largest. */
  splitBorders(blossom: number): void {
    const { blossoms, terminals } = this;
    const largest = blossoms.largestChild[blossom];
    for (let child = blossoms.next[largest]; child !== largest; child = blossoms.next[child]) {
      const { items, length } = blossoms.regionsWithin(child);
      for (let i = 0; i < length; i++) {
        if (items[i] < terminals.length) this.wakeWithNeighbours(terminals[items[i]]);
        for (let v = this.lastFlooded[items[i]]; v >= 0; v = this.floodedBefore[v]) this.wakeWithNeighbours(v);
      }
    }
  }

  /** How far the flood goes on beyond the flooded vertex v. */
  private depthAt(v: number): number {
    return this.blossoms.dual(this.source[v]) - this.distance[v];
  }

  private scan(u: number, meet: (growing: number, other: number) => void): void {
    const { source, rate, border, blossoms } = this;
    const { offsets, neighbors } = this.graph;
    const { leadOf } = blossoms;
    const terminal = source[u];
    const gap = EDGE - this.depthAt(u);
    let inland = true;
    border.put(u, scanned(leadOf[terminal]));
    this.work += offsets[u + 1] - offsets[u];
    for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
      const v = neighbors[arc];
      const other = source[v];
      if (other < 0) {
        if (gap === 0) this.flood(v, u);
        else inland = false;
        continue;
      }
      if (leadOf[other] === leadOf[terminal]) continue;
      inland = false;
      if (this.depthAt(v) !== gap) continue;
      if (rate[leadOf[other]] !== SHRINKING) meet(terminal, other);
      if (rate[leadOf[terminal]] !== GROWING) {
        border.put(u, unscanned(leadOf[terminal]));
        return;
      }
      if (rate[leadOf[other]] === SHRINKING) {
        const watchers = this.watchers[leadOf[other]] ?? [];
        this.watchers[leadOf[other]] = watchers;
        watchers.push(u);
      }
    }
    if (inland) border.remove(u);
  }

  private flood(v: number, from: number): void {
    const terminal = this.source[from];
    const region = this.blossoms.around(terminal);
    this.source[v] = terminal;
    this.distance[v] = this.distance[from] + EDGE;
    this.floodedBefore[v] = this.lastFlooded[region];
    this.lastFlooded[region] = v;
    this.border.put(v, unscanned(this.blossoms.leadOf[terminal]));
  }

  private schedule(lead: number): void {
    if (this.scannedAt[lead] !== this.now) this.border.pour(scanned(lead), unscanned(lead));
    this.scannedAt[lead] = this.now;
    this.agenda.put(lead, 0);
  }

  private wake(v: number): void {
    if (this.source[v] < 0) return;
    const lead = this.blossoms.leadOf[this.source[v]];
    this.border.put(v, unscanned(lead));
    if (this.rate[lead] === GROWING) this.agenda.put(lead, 0);
  }

  private wakeNeighbours(v: number): void {
    const { offsets, neighbors } = this.graph;
    this.work += offsets[v + 1] - offsets[v];
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) this.wake(neighbors[arc]);
  }

  private wakeWithNeighbours(v: number): void {
    this.wake(v);
    this.wakeNeighbours(v);
  }
}
