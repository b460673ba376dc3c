import type { Random } from "../../base/random.ts";
import type { Graph } from "../../graph/graph.ts";
import { type DistanceTable, FAR } from "./distances.ts";
import type { Tracks } from "./tracks.ts";

/** How many steps away an edit may find the waits that it needs. */
const REACH = 60;
/** The most vertices in a new path. */
const LONGEST = 2048;

/**
 * A new path from a step of one track to a step of the same or another. Once fitted, `fitted[0..to - from]` is to
 * replace the steps `from..to` of the track `column`. The steps -1 and `steps + 1` are the free ends.
 */
export class Edit {
  column = 0;
  from = 0;
  to = 0;
  fitted: Int32Array = new Int32Array(0);

  /** The steps at which the path begins and ends. */
  first = 0;
  last = 0;

  /** The track on which the path ends. */
  private lastColumn = 0;
  private size = 0;
  private isLost = false;
  private readonly path = new Int32Array(LONGEST + FAR + 1);
  private readonly offsets: Int32Array = this.graph.offsets;
  private readonly neighbors: Int32Array = this.graph.neighbors;

  constructor(
    private readonly tracks: Tracks,
    private readonly graph: Graph,
    private readonly table: DistanceTable,
    private readonly random: Random,
  ) {}

  begin(column: number, t: number): void {
    this.column = column;
    this.first = t;
    this.isLost = false;
    this.size = 0;
    if (t >= 0) this.path[this.size++] = this.tracks.at(t, column);
  }

  /** Goes on to v by a random shortest path, which mostly keeps straight on where turns matter. */
  goTo(v: number): void {
    const { path, table, offsets, neighbors } = this;
    let u = this.size > 0 ? path[this.size - 1] : v;
    let distance = this.size > 0 ? table.between(v, u) : 1;
    if (distance === FAR || this.size > LONGEST) {
      this.isLost = true;
      return;
    }
    const { turning } = this.tracks;
    for (; distance > 1; distance--) {
      const low = offsets[u];
      const end = offsets[u + 1];
      const bits = this.random.bits();
      let arc = low + (((bits & 0x7fff) * Math.min(end - low, 0x8000)) >> 15);
      if (turning.matters && this.size > 1 && bits >>> 30 > 0) {
        for (let a = low; a < end; a++) if (turning.quarters(path[this.size - 2], u, neighbors[a]) === 0) arc = a;
      }
      // A row is filled nearest first, so it holds a neighbour that is nearer.
      while (table.between(v, neighbors[arc]) !== distance - 1) if (++arc === end) arc = low;
      u = neighbors[arc];
      path[this.size++] = u;
    }
    if (distance > 0) path[this.size++] = v;
  }

  /** Goes on along the steps a to b of a track, forwards or backwards, without its waits. */
  follow(column: number, a: number, b: number): void {
    const { path, tracks } = this;
    this.goTo(tracks.at(a, column));
    if (this.size + Math.abs(b - a) > LONGEST) this.isLost = true;
    if (this.isLost) return;
    const direction = a < b ? 1 : -1;
    let { size } = this;
    for (let t = a; t !== b; ) {
      t += direction;
      const v = tracks.at(t, column);
      if (v !== path[size - 1]) path[size++] = v;
    }
    this.size = size;
  }

  /** Ends the path at step `last` of a track. False if there is no such path. */
  end(lastColumn: number, last: number): boolean {
    this.lastColumn = lastColumn;
    this.last = last;
    if (last <= this.tracks.steps) this.goTo(this.tracks.at(last, lastColumn));
    return this.size > 0 && !this.isLost;
  }

  /** The quarter turns on the ended path, less those on the steps that it replaces in the track `column`. */
  extraTurns(replacedTo: number): number {
    const { tracks, path, size, column, first, last } = this;
    const { turning, steps } = tracks;
    const entry = first < 0 ? -1 : tracks.beyond(first, column, -1);
    let extra = 0;
    let before = entry;
    for (let s = 0; s + 1 < size; before = path[s++]) extra += turning.quarters(before, path[s], path[s + 1]);
    if (last <= steps) extra += turning.quarters(before, path[size - 1], tracks.beyond(last, this.lastColumn, 1));
    const high = Math.min(replacedTo, steps);
    let here = tracks.at(Math.max(first, 0), column);
    before = entry;
    for (let t = Math.max(first, 0) + 1; t <= high; t++) {
      const v = tracks.at(t, column);
      if (v === here) continue;
      extra -= turning.quarters(before, here, v);
      before = here;
      here = v;
    }
    return extra - turning.quarters(before, here, tracks.beyond(high, column, 1));
  }

  /**
   * Fits the ended path to the clock. A longer path takes the nearest waits between the steps `floor` and `ceiling`,
   * which shifts the steps between; a shorter one gains waits at a random place.
   */
  fit(floor: number, ceiling: number): boolean {
    const { tracks, column, lastColumn, last, path, size } = this;
    const { steps, turning } = tracks;
    let low = Math.max(this.first, 0);
    let high = Math.min(last, steps);
    let length = size;
    let before = -1;
    let after = -1;
    if (turning.steps > 0) {
      if (this.first >= 0) before = tracks.beyond(low, column, -1);
      if (last <= steps) after = tracks.beyond(high, lastColumn, 1);
      // The turns at both ends are planned afresh, so their old waits join the edit.
      for (
        let w = 2 * turning.steps;
        w > 0 && low > floor && tracks.at(low - 1, column) === tracks.at(low, column);
        w--
      )
        low--;
      for (
        let w = 2 * turning.steps;
        w > 0 && high < ceiling && tracks.at(high + 1, lastColumn) === tracks.at(high, lastColumn);
        w--
      )
        high++;
      for (let s = 0; s < size; s++) length += this.turnStepsAt(s, before, after);
    }
    let lack = length - (high - low + 1);
    let from = low;
    let to = high;
    const earliest = Math.max(floor, low - REACH);
    const latest = Math.min(ceiling, high + REACH);
    for (let a = low, b = high; lack > 0; ) {
      if (a <= earliest && b >= latest) return false;
      if (b < latest && tracks.isIdle(b++, lastColumn)) {
        to = b;
        lack--;
      }
      if (lack > 0 && a > earliest && tracks.isIdle(--a, column)) {
        from = a;
        lack--;
      }
    }
    if (this.fitted.length <= steps) this.fitted = new Int32Array(2 * steps + 2);
    const { fitted } = this;
    let count = 0;
    for (let t = from; t < low; t++) if (!tracks.isIdle(t, column)) fitted[count++] = tracks.at(t, column);
    const rest = lack < 0 ? this.random.below(size) : -1;
    for (let s = 0; s < size; s++) {
      let waits = s === rest ? -lack : 0;
      if (length > size) waits += this.turnStepsAt(s, before, after);
      for (; waits >= 0; waits--) fitted[count++] = path[s];
    }
    for (let t = high; t < to; t++) if (!tracks.isIdle(t, lastColumn)) fitted[count++] = tracks.at(t + 1, lastColumn);
    this.from = from;
    this.to = to;
    return true;
  }

  /** Lengthens a fitted edit along the track on which it ends. */
  extendTo(t: number): void {
    while (this.to < t) this.fitted[++this.to - this.from] = this.tracks.at(this.to, this.lastColumn);
  }

  /** Moves the arrivals from the old steps to the fitted ones, or with -1 back. Returns how many more go unvisited. */
  countVisits(sign: number): number {
    const { tracks, fitted, from, to, column } = this;
    const { visits, vertex, shift } = tracks;
    let missed = 0;
    let oldBefore = from > 0 ? tracks.at(from - 1, column) : -1;
    let newBefore = oldBefore;
    for (let t = from; t <= to; t++) {
      const old = vertex[(t << shift) + column];
      const v = fitted[t - from];
      if (v !== newBefore) {
        if (visits[v] === 0) missed--;
        visits[v] += sign;
      }
      if (old !== oldBefore) {
        visits[old] -= sign;
        if (visits[old] === 0) missed++;
      }
      oldBefore = old;
      newBefore = v;
    }
    tracks.effort += to - from;
    return missed;
  }

  private turnStepsAt(s: number, before: number, after: number): number {
    const { path } = this;
    const { turning } = this.tracks;
    return (
      turning.steps * turning.quarters(s > 0 ? path[s - 1] : before, path[s], s + 1 < this.size ? path[s + 1] : after)
    );
  }
}
