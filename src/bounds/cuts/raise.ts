import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { BoundProgress } from "../progress.ts";
import { Ascent } from "./ascent.ts";
import { NO_EXTRAS } from "./cut.ts";
import { CutPool } from "./cut-pool.ts";
import type { FractionalPlan } from "./local-flow.ts";
import { Separation } from "./separation.ts";
import type { Space } from "./space.ts";
import { argumentOf, certify, Loads, UNIT, type Weighting } from "./weighting.ts";

/** The last rounds add no cuts and stiffen the ascent, so that little is lost in making the weights feasible. */
const POLISH_ROUNDS = 5;
const POLISH_STIFFENING = 30;
/** The sweeps in a round, and the work of finding cuts as a multiple of the work of the rest. */
const ON_VERTICES = { method: "depth-cuts", sweeps: 12, separating: 3, stiffness: 0.5 };
const ON_CONFIGURATIONS = { method: "configuration-cuts", sweeps: 12, separating: 2.5, stiffness: 1 };
const FEWEST_ROUNDS = 12;
/** On open ground the bound stays flat until large sets are found. A run waits for n^2 units of work, up to this. */
const MOST_PATIENCE = 600_000;

export interface RaiseOptions {
  readonly random: Random;
  /** Depth cuts to start from. */
  readonly start?: Weighting;
  /** The share of the remaining budget to use at most. */
  readonly share: number;
  /** It has stalled when the last third of its rounds gained less than this share of the bound. */
  readonly leastGain: number;
  /** Gets the best weighting each time the rounds have doubled, with the work that they took. */
  readonly interlude?: (weighting: Weighting, work: number) => Sliced;
}

/** The best weights, and the fractional plan as it was left. */
export interface Raised extends Weighting {
  readonly plan: FractionalPlan;
}

/** Raises the bound by cuts on one space until it meets the plan, stalls or runs out of work. */
export function* raiseByCuts(space: Space, progress: BoundProgress, options: RaiseOptions): Sliced<Raised> {
  const { random, share, leastGain, interlude } = options;
  const begun = progress.used;
  const workLeft = (): number => share * (progress.left() + progress.used - begun) - (progress.used - begun);
  const pool = new CutPool(space);
  yield* addFirstCuts(space, pool, options.start);
  const { cuts, weights } = pool;
  const loads = new Loads(space);
  const ascent = new Ascent(space, random);
  const separation = new Separation(space, random);
  const { method, sweeps, separating, stiffness } = space.width === 1 ? ON_VERTICES : ON_CONFIGURATIONS;
  let best: Raised = { plan: ascent, space, cuts: [], weights: new Float64Array(0), steps: 0, fractionalSteps: 0 };

  /** Certifies the present weights if asked, and moves them on unless `stiffening` is 0. */
  function* ascend(stiffening: number, isCertified: boolean): Sliced {
    yield* loads.measure(cuts, weights);
    yield* ascent.prepare(cuts, loads);
    const repaired = isCertified ? yield* ascent.repair(weights, loads) : undefined;
    if (stiffening > 0)
      yield* ascent.sweep(cuts, weights, loads, stiffness * stiffening * Math.sqrt(space.tokens), sweeps);
    if (!repaired) return;
    const weighting = yield* certify(space, loads, cuts.slice(), repaired);
    if (weighting.fractionalSteps > best.fractionalSteps) best = { ...weighting, plan: ascent };
    progress.report(best.steps, method, () => argumentOf(best));
  }

  const patience = share * Math.min(MOST_PATIENCE, space.problem.graph.vertexCount ** 2);
  const history: number[] = [];
  for (let round = 0, fruitless = 0, nextInterlude = 4, resumed = begun; ; round++) {
    const before = progress.used;
    yield* ascend(1, space.width === 1 || round % 2 === 0);
    const cost = progress.used - before;
    history.push(best.fractionalSteps);
    if (interlude && round === nextInterlude && !progress.isProved()) {
      yield* interlude(best, progress.used - resumed);
      resumed = progress.used;
      nextInterlude *= 2;
    }
    if (progress.isProved()) return best;

    // The fractional plan's length estimates the most that these cuts can prove.
    const hope = Math.max(best.fractionalSteps, ascent.fractionalSteps());
    const gain = best.fractionalSteps - history[Math.max(0, Math.min(round - 8, Math.floor((2 * round) / 3)))];
    if (fruitless >= 3 && hope < best.steps + 0.01) return best;
    const isMature = round >= FEWEST_ROUNDS && progress.used - begun >= patience;
    const isOutdone = space.tokens > 1 && hope + 6 * gain < progress.lowerBound();
    if (isMature && (isOutdone || hope + 2 * gain < best.steps)) return best;
    if ((isMature && gain <= leastGain * best.fractionalSteps) || workLeft() < (POLISH_ROUNDS + 2) * cost) break;

    pool.dropIdle();
    const count = cuts.length;
    const isThorough = yield* separation.run(ascent, Math.max(2000, separating * cost), (set) => pool.add(set));
    fruitless = isThorough && cuts.length === count ? fruitless + 1 : 0;
  }
  for (let round = 1; round <= POLISH_ROUNDS + 1 && !progress.isProved(); round++) {
    yield* ascend(round > POLISH_ROUNDS ? 0 : POLISH_STIFFENING ** (round / POLISH_ROUNDS), true);
    pool.dropIdle();
  }
  return best;
}

/** The single vertices, and the depth cuts of `start`: among configurations, as one set for each agent that they hold. */
function* addFirstCuts(space: Space, pool: CutPool, start?: Weighting): Sliced {
  const { width, problem } = space;
  for (let i = 0; start && i < start.cuts.length; i++) {
    const { vertices, demand } = start.cuts[i];
    const weight = Math.floor(start.weights[i] / width);
    for (let least = 1; weight > 0 && least <= Math.min(width, demand / 2); least++) {
      yield pool.add({ vertices, least, extras: NO_EXTRAS }, weight);
    }
  }
  const weight = start ? 0 : Math.floor(UNIT / (2 * width));
  for (let v = 0; v < problem.graph.vertexCount; v++) {
    yield pool.add({ vertices: Int32Array.of(v), least: 1, extras: NO_EXTRAS }, weight);
  }
}
