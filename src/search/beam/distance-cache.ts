import { IntList } from "../../base/int-list.ts";
import type { Graph } from "../../graph/graph.ts";

/** The most vertex entries that all distances together may hold. */
const MOST_ENTRIES = 1 << 24;
const FEWEST_FIELDS = 6;

/** Distances to one vertex, measured only as far out as they have been needed. */
export class DistanceField {
  source = -1;
  lastUsed = 0;
  /** Every vertex this near has been reached. */
  private radius = 0;
  /** The distance plus 1, so that fresh memory means "not reached". */
  private readonly marks: Int32Array;
  private readonly reached = new IntList();
  private head = 0;
  private readonly graph: Graph;
  private readonly bill: { operations: number };

  constructor(graph: Graph, bill: { operations: number }) {
    this.graph = graph;
    this.bill = bill;
    this.marks = new Int32Array(graph.vertexCount);
  }

  /** The distance, or `radius + 1` for every vertex further out. */
  distanceTo(v: number): number {
    const mark = this.marks[v];
    return mark === 0 ? this.radius + 1 : mark - 1;
  }

  moveTo(source: number): void {
    const { marks, reached } = this;
    for (let i = 0; i < reached.length; i++) marks[reached.items[i]] = 0;
    this.source = source;
    this.head = this.radius = reached.length = 0;
    marks[source] = 1;
    reached.push(source);
  }

  /** Reaches the nearest of a team's vertices, and returns its distance. */
  reach(teams: Int32Array, at: number, agents: number): number {
    for (; ; this.widen()) {
      let nearest = this.radius + 1;
      for (let i = at; i < at + agents; i++) nearest = Math.min(nearest, this.distanceTo(teams[i]));
      if (nearest <= this.radius) return nearest;
    }
  }

  /** Reaches the team, and all of it if that costs no more than it does on an open grid. */
  surround(teams: Int32Array, at: number, agents: number): void {
    this.reach(teams, at, agents);
    for (let i = at; i < at + agents && this.reached.length < 2 * agents * agents; ) {
      if (this.marks[teams[i]] > 0) i++;
      else this.widen();
    }
  }

  private widen(): void {
    const { marks, reached } = this;
    const { offsets, neighbors } = this.graph;
    const mark = ++this.radius + 1;
    const layerEnd = reached.length;
    let arcs = 0;
    for (let head = this.head; head < layerEnd; head++) {
      const u = reached.items[head];
      const end = offsets[u + 1];
      arcs += end - offsets[u];
      for (let arc = offsets[u]; arc < end; arc++) {
        const v = neighbors[arc];
        if (marks[v] !== 0) continue;
        marks[v] = mark;
        reached.push(v);
      }
    }
    this.head = layerEnd;
    this.bill.operations += arcs;
  }
}

/** Distances to the few vertices that were asked for last. They stand in for a table of all distances. */
export class DistanceCache {
  /** The arcs looked at so far. */
  operations = 0;
  private readonly graph: Graph;
  private readonly capacity: number;
  private readonly distances: DistanceField[] = [];
  /** For a vertex with a field, the field's place. */
  private readonly placeOf: Uint8Array;
  private clock = 0;

  constructor(graph: Graph, wanted: number) {
    this.graph = graph;
    this.capacity = Math.max(FEWEST_FIELDS, Math.min(wanted, 256, MOST_ENTRIES / graph.vertexCount));
    this.placeOf = new Uint8Array(graph.vertexCount);
  }

  /** Valid until the next call. */
  on(source: number): DistanceField {
    const { distances } = this;
    let place = this.placeOf[source];
    if (place >= distances.length || distances[place].source !== source) {
      place = 0;
      if (distances.length < this.capacity) place = distances.push(new DistanceField(this.graph, this)) - 1;
      else for (let i = 1; i < distances.length; i++) if (distances[i].lastUsed < distances[place].lastUsed) place = i;
      distances[place].moveTo(source);
      this.placeOf[source] = place;
    }
    distances[place].lastUsed = ++this.clock;
    return distances[place];
  }
}
