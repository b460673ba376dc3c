import type { Sliced } from "../../../base/work.ts";
import type { Problem } from "../../../model/problem.ts";
import type { Grid } from "../../../network/network.ts";
import { GridView, layOutCells } from "./grid-view.ts";
import { Passes } from "./passes.ts";
import { AT_HIGH_EDGE, AT_LOW_EDGE, findStrips, OPEN_HIGH, OPEN_LOW, type Strips } from "./strips.ts";

/** What makes a lane a good one. */
export interface LaneParams {
  readonly width: number;
  /** Lanes run over obstacles up to this many cells wide and high. */
  readonly bridgedSize: number;
  /** The steps that it costs to get to a lane. */
  readonly setUp: number;
  /** The steps that it costs when a side of the lane moves by a cell. */
  readonly swerve: number;
  /** The share by which a section is worth more for each side on which it leaves nothing to be done. */
  readonly tidiness: number;
  /** What an upright lane is worth beside a level one. */
  readonly upright: number;
  /** The fewest new cells for each step that make a lane. */
  readonly leastYield: number;
  /** Once chosen, a lane runs on while it has this share of its yield. */
  readonly runOn: number;
}

/** The yield asked of a lane falls by this factor from pass to pass. */
const RELAXATION = 0.94;
/** Lanes are at most this many times as wide as the mean run, which keeps the number of sections linear. */
const MOST_WIDTH_PER_RUN = 4;

/** Covers most of a map with straight lanes, those with the most new cells for each step first. */
export function* coverWithLanes(problem: Problem, grid: Grid, params: LaneParams): Sliced<Passes> {
  const cells = yield* layOutCells(grid, params.bridgedSize);
  const views = [false, true].map((isUpright) => new GridView(problem, grid, cells, isUpright));
  const lanes = new Passes();
  const pickers: LanePicker[] = [];
  for (const [i, view] of views.entries()) {
    yield* view.findRuns();
    const meanRun = grid.cellOf.length / (view.runs.length / 2);
    const strips = yield* findStrips(view, Math.min(params.width, Math.ceil(MOST_WIDTH_PER_RUN * meanRun)));
    pickers.push(new LanePicker(strips, views[1 - i], params, lanes));
  }
  for (let wanted = params.width * (1 + 2 * params.tidiness); wanted > params.leastYield; wanted *= RELAXATION) {
    const [level, upright] = [pickers[0].pick(wanted), pickers[1].pick(wanted / params.upright)];
    for (const pass of params.upright > 1 ? [upright, level] : [level, upright]) yield* pass;
  }
  return lanes;
}

class LanePicker {
  /** No lane in a strip can yield more than this, now or later. */
  private readonly ceilings = new Float32Array(this.strips.starts.length - 1).fill(Infinity);
  /** For the strip in hand: each section's worth, and the steps to it from the one before. */
  private readonly worth = new Float32Array(this.strips.view.columns);
  private readonly steps = new Float32Array(this.strips.view.columns);

  constructor(
    private readonly strips: Strips,
    private readonly crossing: GridView,
    private readonly params: LaneParams,
    private readonly lanes: Passes,
  ) {}

  /** Takes every lane that yields at least `wanted` for each step. */
  *pick(wanted: number): Sliced {
    const { starts } = this.strips;
    let sections = 0;
    for (let strip = 0; strip < this.ceilings.length; strip++) {
      if (this.ceilings[strip] < wanted) continue;
      this.ceilings[strip] = this.appraise(starts[strip], starts[strip + 1]);
      if (this.ceilings[strip] >= wanted) this.takeLanes(starts[strip], starts[strip + 1] - starts[strip], wanted);
      sections += starts[strip + 1] - starts[strip];
      if (sections < 30_000) continue;
      yield sections / 30;
      sections = 0;
    }
    yield sections / 30 + this.ceilings.length / 500;
  }

  /** Fills `worth` and `steps`, and returns the strip's ceiling. */
  private appraise(first: number, end: number): number {
    const { view, spots, sizes, flags } = this.strips;
    const { tidiness, swerve, setUp } = this.params;
    let total = 0;
    let most = 1;
    for (let section = first; section < end; section++) {
      const from = spots[section];
      const to = from + sizes[section];
      const count = view.countWanted(from, to);
      const lowIsDone = !(flags[section] & OPEN_LOW && view.isWanted(from - 1));
      const highIsDone = !(flags[section] & OPEN_HIGH && view.isWanted(to));
      // One finished side counts only if the band is flush with it; otherwise the band wastes a part of its width.
      let tidySides = 0;
      if (lowIsDone && highIsDone) tidySides = 2;
      else if (lowIsDone && flags[section] & AT_LOW_EDGE) tidySides = view.isWanted(from);
      else if (highIsDone && flags[section] & AT_HIGH_EDGE) tidySides = view.isWanted(to - 1);
      this.worth[section - first] = count * (1 + tidiness * tidySides);
      const lowShift = section > first ? from - view.breadth - spots[section - 1] : 0;
      const highShift = section > first ? lowShift + sizes[section] - sizes[section - 1] : 0;
      this.steps[section - first] = 1 + swerve * Math.max(Math.abs(lowShift), Math.abs(highShift));
      total += count;
      most = Math.max(most, count);
    }
    return (total * (1 + 2 * tidiness)) / (setUp + total / most);
  }

  /** Finds the segments of the greatest surplus over `wanted`, in one scan. */
  private takeLanes(first: number, length: number, wanted: number): void {
    const { worth, steps } = this;
    const fee = wanted * this.params.setUp;
    for (let at = 0, free = 0; at < length; ) {
      let surplus = worth[at] - wanted;
      let peak = surplus;
      let last = at;
      let next = at + 1;
      for (; next < length; next++) {
        surplus += worth[next] - wanted * steps[next];
        if (surplus < Math.max(worth[next] - wanted, peak - fee)) break;
        if (surplus <= peak) continue;
        peak = surplus;
        last = next;
      }
      if (peak >= fee) {
        const from = this.runOn(at, free - 1, -1, wanted);
        free = this.runOn(last, length, 1, wanted) + 1;
        this.addLane(first + from, first + free);
      }
      at = Math.max(next, free);
    }
  }

  /** The best place for a lane's end, from `end` on towards `stop`. */
  private runOn(end: number, stop: number, direction: number, wanted: number): number {
    const modest = wanted * this.params.runOn;
    let best = end;
    for (let at = end + direction, surplus = 0; at !== stop && surplus > -modest * this.params.setUp; at += direction) {
      surplus += this.worth[at] - modest * this.steps[direction > 0 ? at : at + 1];
      if (surplus <= 0) continue;
      best = at;
      surplus = 0;
    }
    return best;
  }

  private addLane(first: number, end: number): void {
    const { view, spots, sizes } = this.strips;
    for (let section = first; section < end; section++) {
      for (let spot = spots[section]; spot < spots[section] + sizes[section]; spot++) {
        view.cover(spot, this.crossing);
        const v = view.vertexAt(spot);
        if (v >= 0) this.lanes.addVertex(v);
      }
      this.lanes.endSection();
    }
    this.lanes.endPass();
  }
}
