import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Tracks } from "./tracks.ts";

/** The chance that a step is dropped or repeated, for each unit by which the slack there is off its aim. */
const GAIN = 1;
/** The waits for one drop are gathered over at most this many widths of the prices. */
const LONGEST_CARRY = 4;

/** Prices each agent's time, and changes the number of steps. */
export class Clock {
  /** The share of waits of the busiest agent round each step. */
  private slack = new Float32Array(0);
  private width = 0;
  private idle = new Uint8Array(0);
  private readonly smoothed = new Float64Array(this.tracks.agents);
  /** Whether each agent has skipped a wait, and whether that changed its slot at the step in hand. */
  private readonly isAhead = new Uint8Array(this.tracks.agents);
  private readonly hasChanged = new Uint8Array(this.tracks.agents);
  private readonly drops = new IntList();
  private readonly sources = new IntList();

  constructor(
    private readonly tracks: Tracks,
    private readonly random: Random,
  ) {}

  /**
   * An agent's time is dear where it has fewer waits than the others, counted over about `width` steps each way.
   * So work flows from busy agents to idle ones. The prices of a step average 1, and a lower `floor` makes them steeper.
   */
  reprice(width: number, floor: number): void {
    this.width = Math.ceil(width);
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
    const { tracks, sources, drops, slack, random } = this;
    const { steps, shift, agents, columns } = tracks;
    drops.length = 0;
    for (let t = 0, floor = 0; t < steps; t++) {
      if (t < floor || random.fraction() >= GAIN * (slack[t] - aim)) continue;
      floor = 1 + this.gatherWaits(Math.max(floor, t - random.below(this.width / 2)));
    }
    sources.length = 0;
    for (let t = 0, next = 0; t <= steps; t++) {
      if (next < drops.length && drops.items[next] === t) next++;
      else if (slack[t] >= aim || random.fraction() >= GAIN * (aim - slack[t])) sources.push(t);
      else {
        sources.pushPair(t, t);
      }
    }
    if (drops.length === 0 && sources.length === steps + 1) return;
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

  /**
   * From the step `first` on, each agent skips its next wait and runs a step ahead. One who cannot waits again, and skips
   * a later wait. Once all are ahead, a step is spare and joins `drops`. Returns the step at which this ended.
   */
  private gatherWaits(first: number): number {
    const { tracks, idle, isAhead } = this;
    const { agents, shift } = tracks;
    const end = Math.min(tracks.steps, first + LONGEST_CARRY * this.width);
    isAhead.fill(0);
    for (let t = first; t < end; t++) {
      if (!this.advanceAll(t)) this.advanceEach(t);
      let ahead = 0;
      for (let i = 0; i < agents; i++) {
        isAhead[i] |= idle[(t << shift) + i];
        ahead += isAhead[i];
      }
      tracks.effort += 4 * agents;
      if (ahead < agents) continue;
      tracks.keep();
      this.drops.push(t);
      return t;
    }
    tracks.undo();
    return end;
  }

  private advanceAll(t: number): boolean {
    const { tracks, isAhead, hasChanged } = this;
    const { agents } = tracks;
    tracks.mark();
    for (let i = 0; i < agents; i++) hasChanged[i] = isAhead[i] && tracks.write(t, i, tracks.at(t + 1, i)) ? 1 : 0;
    for (let i = 0; i < agents; i++) {
      if (!isAhead[i] || tracks.allows(t, i, hasChanged[i] === 1)) continue;
      tracks.undoToMark();
      return false;
    }
    return true;
  }

  /** One agent's advance may clear the way for another's, so those who fail get a second try. */
  private advanceEach(t: number): void {
    const { tracks, isAhead, hasChanged } = this;
    const { agents } = tracks;
    for (let pass = 0; pass < 2; pass++) {
      for (let i = 0; i < agents; i++) {
        if (!hasChanged[i]) continue;
        tracks.mark();
        if (tracks.allows(t, i, tracks.write(t, i, tracks.at(t + 1, i)))) hasChanged[i] = 0;
        else tracks.undoToMark();
      }
    }
    for (let i = 0; i < agents; i++) if (hasChanged[i]) isAhead[i] = 0;
  }
}
