import type { Radios } from "./radios.ts";

/** Coordinates are rounded, so a distance may pass a range by this share of it. */
const ROUNDING = 1e-9;
/** While robots wait for an answer, a broken link gets this many tries at a replacement for each radio. */
const TRIES_PER_RADIO = 32;
const NONE = -1;

/** How far each robot has come, and how far it may drive. */
export interface Progress {
  readonly reached: Int32Array;
  readonly released: Int32Array;
}

/**
 * For each step t, a spanning tree of links that hold wherever each robot is in its span at t: its places of the steps
 * from max(reached, t) to max(released, t + 1). docs/dispatch.md has the proofs.
 */
export class ContactTrees {
  /** The range at which every tree holds. */
  readonly range: number;
  /** 1 for each step during whose moves a wall may come between two radios that the team relies on. */
  readonly blind: Uint8Array;
  private readonly agents: number = this.progress.reached.length;
  /** At `t * radios + i`. */
  private readonly parent: Int16Array;
  /** The range that each step's tree holds at. */
  private readonly limits: Float64Array;
  /** For each radio, 1 below the link that is being replaced and 0 elsewhere. */
  private readonly side = new Int8Array(this.radios.count);

  /** Nothing may be released yet. A step that needs more than `range` gets what it needs. */
  constructor(
    private readonly radios: Radios,
    private readonly tracks: Int32Array,
    private readonly progress: Progress,
    range: number,
  ) {
    const { count } = radios;
    const steps = tracks.length / this.agents - 1;
    this.parent = new Int16Array(Math.max(1, steps) * count);
    this.limits = new Float64Array(steps).fill(range);
    this.blind = new Uint8Array(steps);
    for (let i = 0; i < count; i++) this.parent[i] = i - 1;
    for (let t = 0; t < steps; t++) {
      if (t > 0) this.parent.copyWithin(t * count, (t - 1) * count, t * count);
      this.plant(t);
    }
    this.range = this.limits.reduce((most, limit) => Math.max(most, limit), range);
  }

  /**
   * Fits the tree of step t to the robot's span, which has just gained its last place.
   * Returns -1, or the radio whose link to the robot breaks and cannot be replaced.
   */
  admit(robot: number, t: number): number {
    const { parent } = this;
    const { count } = this.radios;
    const step = this.progress.released[robot];
    for (let other = 0, first = t * count; other < count; other++) {
      const child = parent[first + other] === robot ? other : parent[first + robot] === other ? robot : NONE;
      if (child === NONE || this.lengthFrom(robot, step, other, t) === 0) continue;
      if (this.replace(child, t, TRIES_PER_RADIO * count) > 0) return other;
    }
    return NONE;
  }

  /** Turns the tree of the step before into one for step t. */
  private plant(t: number): void {
    const { count, sureRange, inSight } = this.radios;
    const first = t * count;
    // A replacement turns other links round, so each is known by its two ends.
    for (const [i, j] of this.parent.slice(first, first + count).entries()) {
      while (j !== NONE && this.length(i, j, t) > 0) {
        const least = this.replace(this.parent[first + i] === j ? i : j, t, Infinity);
        if (least === 0) break;
        if (least <= sureRange * (1 + 2 * ROUNDING)) this.limits[t] = least;
        else if (inSight && !this.blind[t]) this.blind[t] = 1;
        else throw new Error(`The team is out of contact at step ${t}.`);
      }
    }
  }

  /** Replaces the link from `child` to its parent. Returns 0, or a range below which no link that was tried would do. */
  private replace(child: number, t: number, tries: number): number {
    const { parent, side } = this;
    const { count } = this.radios;
    const first = t * count;
    side.fill(NONE);
    side[child] = 1;
    for (let i = 0; i < count; i++) {
      let known = i;
      while (known !== NONE && side[known] === NONE) known = parent[first + known];
      const found = known === NONE ? 0 : side[known];
      for (let j = i; j !== known; j = parent[first + j]) side[j] = found;
    }

    let least = Infinity;
    for (let turn = 0, left = tries; turn < count && left > 0; turn++) {
      const below = (child + turn) % count;
      for (let above = 0; above < count && side[below] === 1; above++) {
        if (side[above] === 1) continue;
        left--;
        least = Math.min(least, this.length(below, above, t));
        if (least > 0) continue;
        for (let i = below, next = above; next !== child; ) {
          const old = parent[first + i];
          parent[first + i] = next;
          next = i;
          i = old;
        }
        return 0;
      }
    }
    return least;
  }

  /** 0 if the link holds between the two spans at t; else a range below which it does not. */
  private length(i: number, j: number, t: number): number {
    for (let step = this.firstOfSpan(i, t), last = this.lastOfSpan(i, t); step <= last; step++) {
      const length = this.lengthFrom(i, step, j, t);
      if (length > 0) return length;
    }
    return 0;
  }

  /** The same, for one place of i. */
  private lengthFrom(i: number, step: number, j: number, t: number): number {
    const { radios } = this;
    const limit = this.limits[t] * (1 + ROUNDING);
    for (let other = this.firstOfSpan(j, t), last = this.lastOfSpan(j, t); other <= last; other++) {
      const distance = radios.distance(i, step, j, other, limit);
      if (distance > limit) return distance;
      if (radios.inSight) {
        const isExcused = this.blind[t] && this.isOfStep(i, step, t) && this.isOfStep(j, other, t);
        const isSeen = radios.inSight(i, step, j, other) || (isExcused && radios.inSight(i, t, j, t));
        if (!isSeen) return Infinity;
      } else other += Math.floor((limit - distance) / radios.stride);
    }
    return 0;
  }

  /** Whether the radio's place of `step` is an end of its move from step t. */
  private isOfStep(i: number, step: number, t: number): boolean {
    const { tracks, agents } = this;
    const v = tracks[step * agents + i];
    return i === agents || v === tracks[t * agents + i] || v === tracks[(t + 1) * agents + i];
  }

  private firstOfSpan(i: number, t: number): number {
    return i < this.agents ? Math.max(this.progress.reached[i], t) : t;
  }

  private lastOfSpan(i: number, t: number): number {
    return i < this.agents ? Math.max(this.progress.released[i], t + 1) : t;
  }
}
