// The part of count cuts that a bound rests on, with cuts.ts, watch.ts, window.ts, steps.ts and terms.ts.
import { IntList } from "../../../base/int-list.ts";
import type { Sliced } from "../../../base/work.ts";
import { sumOfLargest } from "../../../model/ends.ts";
import { runsOf, type WeightedCut, type Witness } from "../../../model/witness.ts";
import { UNIT } from "../weighting.ts";
import type { Program } from "./program.ts";

const FIRST_BAR = 0.9 * UNIT;
const BAR_RISE = Math.floor(UNIT / 200);
const HEAVY_PER_VERTEX = 15;
const SAMPLED_TEAMS = 200;

/** One pass over every watched step, under whole weights. */
export interface Survey {
  readonly weights: Float64Array;
  /** No step is heavier than this, but those in `heavy`. */
  readonly bar: number;
  /** The two teams of each. */
  readonly heavy: readonly Int32Array[];
  /** Of each watched team. */
  readonly heights: Float64Array;
}

/** The units of work that a survey would take under the present weights, from a sample. */
export function* surveyWork({ cuts, steps, watch, space }: Program): Sliced<number> {
  yield* cuts.index();
  const count = watch.teams.length / space.tokens;
  const samples = Math.min(count, SAMPLED_TEAMS + (count >> 9));
  let work = 0;
  steps.window.takeWork();
  for (let i = 0; i < samples; i++) {
    // Multiples of the golden ratio spread evenly, and fall in step with no pattern in the list.
    const at = space.tokens * Math.floor(((i * 0.6180339887498949) % 1) * count);
    steps.place(watch.teams.subarray(at, at + space.tokens), true);
    steps.weigh();
    const done = steps.window.takeWork() + 0.008 * steps.window.localCount;
    work += done;
    yield done;
  }
  return (work * count) / Math.max(1, samples);
}

export function* survey({ cuts, steps, watch, space }: Program): Sliced<Survey> {
  const { window } = steps;
  const agents = space.tokens;
  yield* cuts.index();
  const fullHeights = yield* cuts.fullHeights();
  const heights = new Float64Array(watch.teams.length / agents);
  const most = HEAVY_PER_VERTEX * space.nodes.vertexCount + 1000;
  let heavy: { step: Int32Array; load: number }[] = [];
  let bar = FIRST_BAR;
  for (let i = 0; i < heights.length; i++) {
    const team = watch.teams.subarray(i * agents, (i + 1) * agents);
    if (!steps.place(team, true)) throw new Error("A watched team does not fit its window.");
    heights[i] = window.height(fullHeights);
    steps.weigh(bar);
    for (let j = 0; j < steps.heavy.length; j += 2) {
      const step = new Int32Array(2 * agents);
      step.set(team);
      window.writeVertices(steps.heavy.items[j], step, agents);
      heavy.push({ step, load: steps.heavy.items[j + 1] });
    }
    window.work += 0.2 * steps.heavy.length;
    while (heavy.length > most) {
      bar += BAR_RISE;
      window.work += 0.02 * heavy.length;
      heavy = heavy.filter(({ load }) => load > bar);
    }
    if (window.work > 200) yield window.takeWork();
  }
  return { weights: cuts.weights, bar, heavy: heavy.map(({ step }) => step), heights };
}

/** The whole weight up to which cut c may rise, with all the others, before a step that is not heavy is overloaded. */
export function capOf({ weights, bar }: Survey, c: number): number {
  return Math.floor((weights[c] * UNIT) / bar);
}

/**
 * The bound that the present weights prove, on the cuts that were surveyed. It holds them to their caps, and lowers
 * them wherever a heavy step or a calm edge is overloaded. Lowering a weight raises no load.
 */
export function* certify(program: Program, surveyed: Survey): Sliced<Witness & { fractionalSteps: number }> {
  const { cuts, steps, watch, space } = program;
  const { window } = steps;
  const agents = space.tokens;
  yield* cuts.index();
  const { weights, firstLeaving, leaving } = cuts;
  for (let c = 0; c < weights.length; c++) weights[c] = Math.min(weights[c], capOf(surveyed, c));
  const crossed = new IntList();
  const lighten = (load: number): void => {
    for (let i = 0; load > UNIT && i < crossed.length; i++) {
      weights[crossed.items[i]] = Math.floor((weights[crossed.items[i]] * UNIT) / load);
    }
    crossed.length = 0;
  };
  for (const [arc, head] of space.nodes.neighbors.entries()) {
    if (program.isWatched(head)) continue;
    for (const each of [arc, space.reverseArc[arc]])
      crossed.append(leaving, firstLeaving[each], firstLeaving[each + 1]);
    yield 0.3 + 0.01 * crossed.length;
    lighten(crossed.view().reduce((load, c) => load + agents * weights[c], 0));
  }
  for (const step of surveyed.heavy) {
    window.cover(step);
    window.findCuts();
    const [from, to] = [window.maskOf(step, 0, agents), window.maskOf(step, agents, 2 * agents)];
    let load = 0;
    for (let i = 0; i < window.localCount; i++) {
      const change = Math.abs(window.level(i, from) - window.level(i, to));
      if (change > 0) crossed.push(window.local[i]);
      load += change * weights[window.local[i]];
    }
    lighten(load);
    yield window.takeWork() + 0.02 * window.localCount;
  }

  const weighted = cuts.all.flatMap(({ set, low, high }, c): WeightedCut[] =>
    weights[c] > 0 ? [[weights[c], low, high, runsOf(set.vertices)]] : [],
  );
  const demand = weighted.reduce((sum, [weight, low, high]) => sum + 2 * weight * (high - low), 0);
  const owed = Math.max(0, demand - (yield* heightAtEnds(program, surveyed)));
  const argument = { method: "count-cuts", watched: runsOf(watch.vertices.toSorted()), cuts: weighted } as const;
  return { steps: Math.ceil(owed / UNIT), argument, fractionalSteps: owed / UNIT };
}

/** At least the heights of the first and the last team together. */
function* heightAtEnds(program: Program, { heights, bar }: Survey): Sliced<number> {
  const { cuts, steps, watch, space, regions } = program;
  const { window } = steps;
  const agents = space.tokens;
  const fullHeights = yield* cuts.fullHeights();
  const shares = yield* cuts.shares();
  let total = 0;
  for (const { places = space.members, allows, ends } of regions) {
    const calm = places.filter((v) => !program.isWatched(v));
    let highest = calm.length < agents ? 0 : sumOfLargest(shares, agents, calm);
    for (let i = 0; i < heights.length; i++) {
      // Within the caps, a height has grown by no more than the weights may.
      if (Math.ceil((heights[i] * UNIT) / bar) < highest) continue;
      const team = watch.teams.subarray(i * agents, (i + 1) * agents);
      window.work += 0.15;
      if (allows(team)) {
        window.cover(team);
        window.findCuts();
        highest = Math.max(highest, window.height(fullHeights));
      }
      if (window.work > 200) yield window.takeWork();
    }
    total += ends * highest;
  }
  return total;
}
