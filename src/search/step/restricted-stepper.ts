import { FAR } from "./distance-table.ts";
import { BARRED, Stepper } from "./stepper.ts";

/** The restricted model: the heaviest candidate outside the team enters, and the lightest vertex that can be spared leaves. */
export class RestrictedStepper extends Stepper {
  private readonly tried = new Uint8Array(this.capacity);
  private readonly reached = new Int32Array(this.words);
  private readonly queue = new Int32Array(this.agents + 1);

  pick(out: Int32Array, at: number): boolean {
    const { candidates, weights, tried, agents, count } = this;
    for (let slot = agents; slot < count; slot++) tried[slot] = weights[slot] < BARRED / 2 ? 1 : 0;
    for (
      let entering = this.nextUntried(agents, count, 1);
      entering >= 0;
      entering = this.nextUntried(agents, count, 1)
    ) {
      const leaving = this.chooseLeaving(entering);
      if (leaving < 0) continue;
      for (let agent = 0; agent < agents; agent++) out[at + agent] = candidates[agent === leaving ? entering : agent];
      return true;
    }
    return false;
  }

  stepsBetween(store: Int32Array, first: number, second: number): number {
    const { distances, agents } = this;
    const n = this.graph.vertexCount;
    let shared = 0;
    let nearest = FAR;
    for (let i = 0; i < agents; i++) {
      for (let j = 0; j < agents; j++) {
        const distance = distances[store[first + i] * n + store[second + j]];
        if (distance === 0) shared++;
        if (distance < nearest) nearest = distance;
      }
    }
    return Math.max(1, this.entriesNeeded(shared, nearest));
  }

  /** Every vertex of the goal that is not held must enter, and so must a path to it. */
  private entriesNeeded(shared: number, nearest: number): number {
    return this.agents - shared + Math.max(0, nearest - 1);
  }

  private chooseLeaving(entering: number): number {
    const { tried, toGoal, agents, stepsLeft } = this;
    let shared = toGoal[entering] === 0 ? 1 : 0;
    let nearest = toGoal[entering];
    for (let agent = 0; agent < agents; agent++) {
      tried[agent] = 0;
      if (toGoal[agent] === 0) shared++;
      nearest = Math.min(nearest, toGoal[agent]);
    }
    if (stepsLeft > 0 && this.entriesNeeded(shared, nearest) > stepsLeft) return -1;
    for (let leaving = this.nextUntried(0, agents, -1); leaving >= 0; leaving = this.nextUntried(0, agents, -1)) {
      const spoilsGoal = stepsLeft > 0 && toGoal[leaving] === 0 && agents - shared >= stepsLeft;
      if (!spoilsGoal && this.staysConnected(entering, leaving)) return leaving;
    }
    return -1;
  }

  /** The untried slot in `from..to` with the greatest `sign * weight`, now marked as tried; or -1. */
  private nextUntried(from: number, to: number, sign: number): number {
    const { weights, tried } = this;
    let best = -1;
    for (let slot = from; slot < to; slot++) {
      if (!tried[slot] && (best < 0 || sign * weights[slot] > sign * weights[best])) best = slot;
    }
    if (best >= 0) tried[best] = 1;
    return best;
  }

  /** A candidate's movers are the team's vertices next to it, so they serve as adjacency lists. */
  private staysConnected(entering: number, leaving: number): boolean {
    const { movers, reached, queue, words } = this;
    for (let word = 0; word < words; word++) reached[word] = 0;
    reached[leaving >> 5] = 1 << (leaving & 31);
    queue[0] = entering;
    let size = 1;
    for (let head = 0; head < size; head++) {
      for (let word = 0; word < words; word++) {
        let fresh = movers[queue[head] * words + word] & ~reached[word];
        reached[word] |= fresh;
        for (; fresh; fresh &= fresh - 1) queue[size++] = 32 * word + 31 - Math.clz32(fresh & -fresh);
      }
    }
    return size === this.agents;
  }
}
