// A roadmap fitted to the ground: lanes where the lattice fits, a lane along each wall, and a way through every door.

import { IntList } from "../../base/int-list.ts";
import { buildGraph, type Graph } from "../../graph/graph.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import type { Cover } from "../coverage/cover.ts";
import { along, Lattice } from "../ground/frame.ts";
import type { StandingRoom } from "../ground/room.ts";
import { lengthOfRoute } from "../routes/route.ts";

/** The shares of a cell that a place off the lattice must newly cover. The best places are taken first. */
const LEAST_GAINS = [0.6, 0.45, 0.3, 0.2, 0.15, 0.08, 0.04, 0.02, 0.005];
const SHIFTS = 6;
/** A lane's two ends cost about as much as it takes to drive this many cells. */
const CELLS_A_LANE = 2;
/** A way is dropped if those kept so far are within this factor of its length: a straight one, or one that bends. */
const STRETCH = { straight: 1.42, bent: 2 };
/** In pitches. */
export const LONGEST_EDGE = 1.5;

export interface Roadmap {
  readonly graph: Graph;
  readonly places: readonly Point[];
  /** 1 for each place that must be visited to cover the ground. */
  readonly required: Uint8Array;
  /** The vertex of each of the given places. */
  readonly given: readonly number[];
}

export interface Fitting {
  readonly pitch: number;
  /** The user's places. Each is in the room, or on the way from a pad. */
  readonly given: readonly Point[];
  /** What is still to be covered, and the share that is wanted. Without it, no place needs a visit. */
  readonly goal?: { readonly cover: Cover; readonly share: number };
}

export function fitRoadmap(room: StandingRoom, { pitch, given, goal }: Fitting): Roadmap {
  const builder = new Builder(room, pitch);
  const { launch = [], entries = [] } = room.settings.field ?? {};
  for (const [i, entry] of entries.entries()) builder.connect(builder.addOutside(launch[i]), builder.add(entry));
  const vertices = given.map((point) => builder.add(point));
  const lattice = latticeOf(room, pitch);
  const centres = Array.from({ length: lattice.columns * lattice.rows }, (_, cell) =>
    lattice.pointAt(cell % lattice.columns, Math.floor(cell / lattice.columns)),
  );
  const fitted = centres.map((centre) => (room.pixelBeside(centre) < 0 ? -1 : builder.add(centre)));
  if (goal) {
    const { cover, share } = goal;
    const least = Math.min(LEAST_GAINS[4], 5 * (1 - share));
    const gainAt = (point: Point): number => {
      const before = cover.covered;
      cover.paint(point, point, 1);
      const gain = ((cover.covered - before) * cover.sampleArea) / pitch ** 2;
      cover.paint(point, point, -1);
      return gain;
    };
    const lanes = fitted.map((v, cell) => (v >= 0 && gainAt(centres[cell]) >= Math.max(least, 1e-9) ? v : -1));
    for (const [cell, v] of lanes.entries()) {
      if (v < 0) continue;
      builder.required.add(v);
      for (const next of [cell, cell + 1, cell + lattice.columns]) {
        const isBeside = lanes[next] >= 0 && distanceBetween(centres[cell], centres[next]) < 1.01 * pitch;
        if (isBeside && room.clearance.isClear(centres[cell], centres[next]))
          cover.paint(centres[cell], centres[next], 1);
      }
    }
    // A centre that does not fit moves to the nearest point that does, which lengthens its lane to the wall.
    const moved = centres.flatMap((centre, cell) =>
      fitted[cell] >= 0
        ? []
        : [room.nearest(centre, pitch, (_, at) => room.spots[at] > 0) ?? []].filter((point) => point.length > 0),
    ) as Point[];
    const rim: Point[] = [];
    for (let at = 0; at < room.spots.length; at++) if (room.spots[at] && room.isEdge(at)) rim.push(room.pointOf(at));
    for (const [points, first] of [
      [moved, 0],
      [rim, 2],
    ] as const) {
      let left = points;
      for (const wanted of LEAST_GAINS.filter((gain, i) => i >= first && (gain >= least || i <= 4))) {
        left = left.filter((point) => {
          const gain = gainAt(point);
          if (gain < wanted) return gain >= Math.max(least, 1e-9);
          builder.required.add(builder.add(point));
          cover.paint(point, point, 1);
          return false;
        });
      }
    }
  }
  return { ...builder.finish(), given: vertices };
}

/** The lattice at the shift that has most centres in the fewest lanes. One that hugs a jagged wall would make a comb. */
function latticeOf(room: StandingRoom, cell: number): Lattice {
  const { map, settings, spots } = room;
  const layout = { ...settings, cell };
  if (settings.offset) return new Lattice(map, layout);
  let best = { score: -Infinity, lattice: new Lattice(map, layout) };
  for (let shift = 0; shift < SHIFTS * SHIFTS; shift++) {
    const offset = [shift % SHIFTS, Math.floor(shift / SHIFTS)].map(
      (i) => (i * cell) / SHIFTS + settings.resolution / 2,
    );
    const lattice = new Lattice(map, { ...layout, offset: [offset[0], offset[1]] });
    const { columns, rows } = lattice;
    const fits = new Uint8Array(columns * rows);
    let [count, inRows, inColumns] = [0, 0, 0];
    for (let at = 0; at < fits.length; at++) {
      const x = lattice.xOf(at);
      if (x < 0 || x >= map.width || !spots[(map.height - 1 - Math.floor(lattice.yOf(at))) * map.width + Math.floor(x)])
        continue;
      fits[at] = 1;
      count++;
      if (at % columns === 0 || !fits[at - 1]) inRows++;
      if (!fits[at - columns]) inColumns++;
    }
    const score = count - (CELLS_A_LANE * (inRows + inColumns)) / 2;
    if (score > best.score) best = { score, lattice };
  }
  return best.lattice;
}

/** Gathers places, and joins those whose regions of the room touch. So the roadmap is connected wherever the room is. */
class Builder {
  readonly required = new Set<number>();
  private readonly places: Point[] = [];
  private readonly edges: Map<number, number>[] = [];
  /** For each pixel, the place whose region holds it, from 1. */
  private readonly owner = new Int32Array(this.room.spots.length);
  private readonly queue = new IntList();
  private readonly outside = new Map<string, number>();

  constructor(
    private readonly room: StandingRoom,
    private readonly pitch: number,
  ) {}

  addOutside(point: Point): number {
    this.outside.set(point.join(), this.places.length);
    return this.addLoose(point);
  }

  add(point: Point): number {
    const pad = this.outside.get(point.join());
    const at = this.room.pixelBeside(point);
    const other = this.owner[at] - 1;
    if (other >= 0 && distanceBetween(this.places[other], point) < 1e-6) return other;
    if (pad !== undefined && (at < 0 || other >= 0)) return pad;
    const v = pad ?? this.addLoose(point);
    if (other >= 0)
      this.connect(
        v,
        ...(this.room.clearance.isClear(point, this.places[other]) ? [] : [this.addLoose(this.room.pointOf(at))]),
        other,
      );
    else {
      this.owner[at] = v + 1;
      this.queue.push(at);
    }
    return v;
  }

  /** Joins places in a row by straight ways, in pieces where they are long. */
  connect(...chain: number[]): void {
    for (let i = 1; i < chain.length; i++) {
      const points = along(this.places[chain[i - 1]], this.places[chain[i]], LONGEST_EDGE * this.pitch);
      const pieces = [chain[i - 1], ...points.slice(0, -1).map((point) => this.addLoose(point)), chain[i]];
      for (let j = 1; j < pieces.length; j++) {
        const [u, v] = [pieces[j - 1], pieces[j]];
        const length = distanceBetween(this.places[u], this.places[v]);
        this.edges[u].set(v, length);
        this.edges[v].set(u, length);
      }
    }
  }

  finish(): Omit<Roadmap, "given"> {
    const { places, edges } = this;
    const ways = this.ways().map((way) => ({
      ...way,
      length: lengthOfRoute([places[way.u], ...way.bends, places[way.v]]),
    }));
    ways.sort((a, b) => a.bends.length - b.bends.length || a.length - b.length);
    for (const { u, v, bends, length } of ways) {
      if (this.isWithin(u, v, length * (bends.length > 0 ? STRETCH.bent : STRETCH.straight))) continue;
      this.connect(u, ...bends.map((point) => this.addLoose(point)), v);
    }
    const ends = edges.flatMap((next, u) => [...next.keys()].flatMap((v) => (u < v ? [u, v] : [])));
    const required = Uint8Array.from(places, (_, v) => Number(this.required.has(v)));
    return { graph: buildGraph(places.length, ends), places, required };
  }

  private addLoose(point: Point): number {
    this.edges.push(new Map());
    return this.places.push(point) - 1;
  }

  /** Grows all regions at once, and gives the way between each two that touch, pulled straight. */
  private ways(): { u: number; v: number; bends: Point[] }[] {
    const { room, owner, queue, places } = this;
    const { spots, clearance } = room;
    const offsets = [-1, 1, -room.map.width, room.map.width];
    const cameBy = new Uint8Array(spots.length);
    const trailOf = (from: number): Point[] => {
      const trail = [room.pointOf(from)];
      for (let at = from; cameBy[at] > 0; trail.push(room.pointOf(at))) at -= offsets[cameBy[at] - 1];
      return trail;
    };
    const ways = new Map<number, { u: number; v: number; bends: Point[] }>();
    for (let head = 0; head < queue.length; head++) {
      const at = queue.items[head];
      for (let side = 0; side < 4; side++) {
        const next = at + offsets[side];
        if (!spots[next] || owner[next] === owner[at]) continue;
        const u = owner[at] - 1;
        const v = owner[next] - 1;
        const key = Math.min(u, v) * places.length + Math.max(u, v);
        if ((v >= 0 && ways.has(key)) || !room.joins(at, next)) continue;
        if (v < 0) {
          owner[next] = u + 1;
          cameBy[next] = side + 1;
          queue.push(next);
          continue;
        }
        const isStraight = clearance.isClear(places[u], places[v]);
        const trail = isStraight ? [] : [...trailOf(at).reverse(), ...trailOf(next)];
        const bends = clearance.pulledStraight([places[u], ...trail, places[v]]).slice(1, -1);
        ways.set(key, { u, v, bends });
      }
    }
    return [...ways.values()];
  }

  private isWithin(from: number, to: number, most: number): boolean {
    const distances = new Map([[from, 0]]);
    const open = [from];
    for (const u of open) {
      for (const [v, length] of this.edges[u]) {
        const distance = Number(distances.get(u)) + length;
        if (distance + distanceBetween(this.places[v], this.places[to]) > most || Number(distances.get(v)) <= distance)
          continue;
        if (v === to) return true;
        distances.set(v, distance);
        open.push(v);
      }
    }
    return false;
  }
}
