import type { Graph } from "../../../graph/graph.ts";
import { IntList } from "../../../graph/int-list.ts";

/** The most vertex entries that all beacons together may hold. */
const MOST_ENTRIES = 1 << 24;
const FEWEST_BEACONS = 6;

/** Distances to one vertex, measured only as far out as they have been needed. */
export class Beacon {
  source = -1;
  lastUsed = 0;
  /** Every vertex this near has been reached. */
  radius = 0;
  /** The distance plus 1, so that fresh memory means "not reached". */
  private readonly marks: Int32Array;
  private readonly reached = new IntList();
  private head = 0;
  private readonly graph: Graph;

  constructor(graph: Graph) {
    this.graph = graph;
    this.marks = new Int32Array(graph.vertexCount);
  }

  get size(): number {
    return this.reached.length;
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

  /** Reaches one edge further, and returns the arcs looked at. */
  widen(): number {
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
    return arcs;
  }
}

/** Beacons on the few vertices that were asked for last. They stand in for a table of all distances. */
export class Beacons {
  /** The arcs looked at so far. */
  effort = 0;
  private readonly graph: Graph;
  private readonly agents: number;
  private readonly capacity: number;
  private readonly beacons: Beacon[] = [];
  /** For a vertex with a beacon, the beacon's place. */
  private readonly placeOf: Uint8Array;
  private clock = 0;

  constructor(graph: Graph, agents: number, wanted: number) {
    this.graph = graph;
    this.agents = agents;
    this.capacity = Math.max(FEWEST_BEACONS, Math.min(wanted, 256, MOST_ENTRIES / graph.vertexCount));
    this.placeOf = new Uint8Array(graph.vertexCount);
  }

  /** A beacon on `source` that reaches the team's nearest vertex, and the others too if that is cheap. */
  reaching(source: number, teams: Int32Array, at: number): Beacon {
    const { agents } = this;
    const beacon = this.on(source);
    const cheapSize = 2 * agents * agents;
    for (let i = at; i < at + agents && beacon.size < cheapSize; ) {
      if (beacon.distanceTo(teams[i]) <= beacon.radius) i++;
      else this.effort += beacon.widen();
    }
    for (;;) {
      for (let i = at; i < at + agents; i++) if (beacon.distanceTo(teams[i]) <= beacon.radius) return beacon;
      this.effort += beacon.widen();
    }
  }

  private on(source: number): Beacon {
    const { beacons } = this;
    let place = this.placeOf[source];
    if (place >= beacons.length || beacons[place].source !== source) {
      place = 0;
      if (beacons.length < this.capacity) place = beacons.push(new Beacon(this.graph)) - 1;
      else for (let i = 1; i < beacons.length; i++) if (beacons[i].lastUsed < beacons[place].lastUsed) place = i;
      beacons[place].moveTo(source);
      this.placeOf[source] = place;
    }
    beacons[place].lastUsed = ++this.clock;
    return beacons[place];
  }
}
