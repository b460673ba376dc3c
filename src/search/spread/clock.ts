import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Tracks } from "./tracks.ts";

/** The chance that a step is dropped or repeated, for each unit by which the slack there is off its aim. */
const GAIN = 1;
/** A drop that fails is tried again at a later step. */
const DROP_TRIES = 4;
/** A long slide of a wait is dear and seldom keeps contact, so only one drop in a few may make one. */
const SHORT_SLIDE = 40;
const DROPS_PER_LONG_SLIDE = 8;

/** Prices each agent's time, and changes the number of steps. */
export class Clock {
  private readonly tracks: Tracks;
  private readonly random: Random;
  /** The share of waits of the busiest agent round each step. */
  private slack = new Float32Array(0);
  private idle = new Uint8Array(0);
  private readonly smoothed: Float64Array;
  private readonly nearestWait: Int32Array;
  private readonly previous: Int32Array;
  private readonly hasChanged: Uint8Array;
  private readonly sources = new IntList();

  constructor(tracks: Tracks, random: Random) {
    this.tracks = tracks;
    this.random = random;
    this.smoothed = new Float64Array(tracks.agents);
    this.nearestWait = new Int32Array(tracks.agents);
    this.previous = new Int32Array(tracks.agents);
    this.hasChanged = new Uint8Array(tracks.agents);
  }

  /**
   * An agent's time is dear where it has fewer waits than the others, counted over about `width` steps each way.
   * So work flows from busy agents to idle ones. The prices of a step average 1, and a lower `floor` makes them steeper.
   */
  reprice(width: number, floor: number): void {
    const { tracks, smoothed } = this;
    const { agents, shift, steps, price } = tracks;
    if (this.idle.length < price.length) {
      this.idle = new Uint8Array(price.length);
      this.slack = new Float32Array(price.length >> shift);
    }
    const { idle, slack } = this;
    const decay = 1 - 1 / width;
    // The tiny term keeps the sums from decaying into denormal numbers, which are slow.
    const tiny = 1e-9;
    let weight = 0;
    smoothed.fill(0);
    for (let t = 0; t <= steps; t++) {
      const row = t << shift;
      slack[t] = weight;
      weight = weight * decay + 1;
      for (let i = 0; i < agents; i++) {
        const waits = t < steps && tracks.isIdle(t, i) ? 1 : 0;
        idle[row + i] = waits;
        price[row + i] = smoothed[i];
        smoothed[i] = smoothed[i] * decay + waits + tiny;
      }
    }
    weight = 0;
    smoothed.fill(0);
    for (let t = steps; t >= 0; t--) {
      const row = t << shift;
      if (t < steps) weight = weight * decay + 1;
      const scale = 1 / (slack[t] + weight + tiny);
      let least = 1;
      for (let i = 0; i < agents; i++) {
        smoothed[i] = smoothed[i] * decay + idle[row + i] + tiny;
        const share = (price[row + i] + smoothed[i]) * scale;
        price[row + i] = share;
        if (share < least) least = share;
      }
      let total = 0;
      for (let slot = row; slot < row + agents; slot++) {
        price[slot] = 1 / (price[slot] - least + floor);
        total += price[slot];
      }
      const norm = agents / total;
      for (let slot = row; slot < row + agents; slot++) price[slot] *= norm;
      slack[t] = least;
    }
  }

  /** After `reprice`: drops steps where every agent waits more than the share `aim`, and repeats steps elsewhere. */
  retime(aim: number): void {
    const { tracks, sources, slack, random } = this;
    const { steps, shift, agents, columns } = tracks;
    sources.length = 0;
    let isChanged = false;
    for (let t = 0, floor = 0, tries = 0; t <= steps; t++) {
      const surplus = GAIN * (slack[t] - aim);
      const draw = random.fraction();
      if (draw < surplus) tries = DROP_TRIES;
      if (tries > 0 && t >= floor && t < steps && this.busiestWaitsAt(t)) {
        tries--;
        if (this.lineUpWaits(t, floor)) {
          floor = t + 1 + 2 * tracks.turning.steps;
          tries = 0;
          isChanged = true;
          continue;
        }
      }
      sources.push(t);
      if (draw >= -surplus) continue;
      sources.push(t);
      isChanged = true;
    }
    if (!isChanged) return;
    tracks.resize(sources.length - 1);
    const { vertex, parent, price, slotOf } = tracks;
    const copy = (t: number): void => {
      const to = t << shift;
      const from = sources.items[t] << shift;
      for (let i = 0; i < columns; i++) {
        vertex[to + i] = vertex[from + i];
        parent[to + i] = parent[from + i];
        price[to + i] = price[from + i];
        if (i < agents) slotOf[vertex[to + i]] = to + i;
      }
    };
    for (let t = 0; t < sources.length; t++) if (sources.items[t] > t) copy(t);
    for (let t = sources.length - 1; t >= 0; t--) if (sources.items[t] < t) copy(t);
  }

  /** A step is dropped where the dearest agent waits, since its wait would have the furthest to slide. */
  private busiestWaitsAt(t: number): boolean {
    const { tracks } = this;
    const { price, agents } = tracks;
    const row = t << tracks.shift;
    let busiest = 0;
    for (let i = 1; i < agents; i++) if (price[row + i] > price[row + busiest]) busiest = i;
    return tracks.isIdle(t, busiest);
  }

  /** Slides each agent's nearest wait, from the step `floor` on, to between the steps t and t + 1. */
  private lineUpWaits(t: number, floor: number): boolean {
    const { tracks, nearestWait, previous, hasChanged } = this;
    const { agents, steps } = tracks;
    const longest = this.random.below(DROPS_PER_LONG_SLIDE) === 0 ? steps : SHORT_SLIDE;
    let first = t;
    let last = t;
    for (let i = 0; i < agents; i++) {
      let wait = -1;
      for (let d = 0; wait < 0; d++) {
        if (t + d < steps && tracks.isIdle(t + d, i)) wait = t + d;
        else if (t - d >= floor && tracks.isIdle(t - d, i)) wait = t - d;
        else if ((t + d >= steps && t - d < floor) || d > longest) return false;
      }
      nearestWait[i] = wait;
      first = Math.min(first, wait);
      last = Math.max(last, wait);
      tracks.effort += Math.abs(wait - t);
    }
    for (let s = first; s <= last + 1; s++) {
      for (let i = 0; i < agents; i++) {
        const wait = nearestWait[i];
        const old = tracks.at(s, i);
        const v = s > wait && s <= t ? tracks.at(s + 1, i) : s > t && s <= wait ? previous[i] : old;
        previous[i] = old;
        hasChanged[i] = tracks.write(s, i, v) ? 1 : 0;
      }
      for (let i = 0; i < agents; i++) {
        const isShifted = s > Math.min(t, nearestWait[i]) && s <= Math.max(t, nearestWait[i]) + 1;
        if (!isShifted || tracks.allows(s, i, hasChanged[i] === 1)) continue;
        tracks.undo();
        return false;
      }
    }
    tracks.keep();
    return true;
  }
}
