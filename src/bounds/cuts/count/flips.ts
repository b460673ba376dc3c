import type { Random } from "../../../base/random.ts";
import type { Sliced } from "../../../base/work.ts";
import { BreadthFirst } from "../../../graph/breadth-first.ts";
import { surelyVisited } from "../../../model/ends.ts";
import { Crossings } from "./crossings.ts";
import type { CountCut } from "./cuts.ts";
import type { Program } from "./program.ts";

/** A level is worth a cut if it is crossed less often than this, where 2 is owed. */
const TOO_FEW = 1.94;
const MOST_PASSES = 4;
const MOST_GROWTH = 400;
/** Larger sets are slow to set up, so they are drawn less often. */
const HANDY_SIZE = 60;

/** Finds sets whose levels the fractional plan changes too seldom, by single flips as in Fiduccia and Mattheyses (1982). */
export class FlipSeparation {
  private readonly isTarget: Uint8Array = surelyVisited(this.program.space.problem);
  private readonly seeds: Int32Array = this.program.watch.vertices.filter((v) => this.isTarget[v] === 1);
  /** Around the seed. It stays in the set, and so keeps the set deep enough. */
  private readonly core = new BreadthFirst(this.program.space.nodes);
  private readonly flippedIn = new Int32Array(this.program.space.nodes.vertexCount);
  private pass = 0;

  constructor(
    private readonly program: Program,
    private readonly random: Random,
  ) {}

  *run(work: number): Sliced {
    const { program, random, seeds } = this;
    if (seeds.length === 0) return;
    const crossings = new Crossings(program);
    const { neighbors } = program.space.nodes;
    const bordersWatch = ({ exits }: CountCut["set"]): boolean =>
      program.isWatched(neighbors[exits[0] * 32 + 31 - Math.clz32(exits[1])]);
    const weighted = program.cuts.all.filter(
      ({ weight, set }) => weight > 0 && set.vertices.length > 1 && bordersWatch(set),
    );
    for (let tries = 0, spent = 0; tries < 4 * seeds.length && spent < work; tries++) {
      const old = weighted.length > 0 && random.below(2) ? weighted[random.below(weighted.length)] : undefined;
      if (old && random.below(old.set.vertices.length) > HANDY_SIZE) continue;
      const done = this.search(crossings, old) + crossings.work;
      crossings.work = 0;
      spent += done;
      yield done;
    }
  }

  /** Grows a set from a ball or reshapes an old one, and adds the cuts that it gives. Returns the work of that. */
  private search(crossings: Crossings, old: CountCut | undefined): number {
    const { program, random, seeds, core } = this;
    const [low, high] = this.drawCounts(old);
    const start = old?.set.vertices.filter((v) => this.isTarget[v] === 1) ?? seeds;
    crossings.reset(low, high);
    for (const v of old?.set.vertices ?? []) crossings.flip(v);
    const coreSize = core.run(start[random.below(start.length)], high - 1);
    for (let i = 0; i < coreSize; i++) if (crossings.isInside[core.order[i]] === 0) crossings.flip(core.order[i]);
    // A heavy tail keeps most sets small, yet gives each scale about the same work.
    const length = old ? 20 : Math.min(MOST_GROWTH, (8 + coreSize) / (1 - random.fraction()));
    let gains = this.improve(crossings, length, !old);
    for (let pass = 1; pass < MOST_PASSES && gains; pass++) gains = this.improve(crossings, 10, false);

    const counts: [number, number][] = crossings.total < TOO_FEW * (high - low) ? [[low, high]] : [];
    for (const [j, total] of crossings.byThreshold().entries())
      if (j + 1 !== high && total < TOO_FEW) counts.push([j, j + 1]);
    if (counts.length === 0) return 2;
    const vertices = crossings.fringe.view().filter((v) => crossings.isInside[v] === 1);
    return 2 + 0.08 * vertices.length + program.cuts.add(vertices.sort(), counts);
  }

  private drawCounts(old: CountCut | undefined): [low: number, high: number] {
    const { random } = this;
    const { space, watch } = this.program;
    if (old && random.below(4) > 0) {
      if (old.high - old.low === 1 || random.below(2)) return [old.low, old.high];
      const low = random.below(old.high);
      return [low, low + 1];
    }
    // Over calm edges, one cut with many levels weighs no more than a cut with one.
    if (watch.vertices.length < space.nodes.vertexCount && random.below(7) === 0)
      return [0, 1 + random.below(space.tokens)];
    const low = random.below(2) ? 0 : random.below(space.tokens);
    return [low, low + 1];
  }

  /** Makes the best flip so many times, and goes back to the best set on the way. Returns whether that is a new one. */
  private improve(crossings: Crossings, length: number, mustGrow: boolean): boolean {
    const flipped: number[] = [];
    let best = mustGrow ? Infinity : crossings.total;
    let kept = 0;
    this.pass++;
    while (flipped.length < length) {
      const v = this.bestFlip(crossings);
      if (v < 0) break;
      crossings.flip(v);
      this.flippedIn[v] = this.pass;
      flipped.push(v);
      const score = crossings.total + (mustGrow && 3 * flipped.length < length ? 1 : 0);
      if (score >= best - 1e-4) continue;
      best = score;
      kept = flipped.length;
    }
    for (let i = flipped.length - 1; i >= kept; i--) crossings.flip(flipped[i]);
    return kept > 0;
  }

  /** Among the vertices on either side of the border; -1 if none may flip. */
  private bestFlip(crossings: Crossings): number {
    const { fringe, gains, isInside } = crossings;
    const { flippedIn, pass } = this;
    const { offsets, neighbors } = this.program.space.nodes;
    let best = -1;
    let least = Infinity;
    for (let i = 0; i < fringe.length; i++) {
      const v = fringe.items[i];
      const gain = gains[2 * v + isInside[v]];
      if (gain >= least || flippedIn[v] === pass || this.core.distance[v] >= 0) continue;
      let arc = offsets[v];
      while (arc < offsets[v + 1] && isInside[neighbors[arc]] === isInside[v]) arc++;
      if (arc === offsets[v + 1]) continue;
      best = v;
      least = gain;
    }
    crossings.work += 0.1 + 0.004 * fringe.length;
    return best;
  }
}
