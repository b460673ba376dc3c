import type { Random } from "../../graph/random.ts";
import type { Sliced } from "../../team/task.ts";
import type { Effort } from "../effort.ts";
import { Ascent } from "./ascent.ts";
import { type Certificate, certify, Loads, UNIT } from "./certificate.ts";
import { NO_EXTRAS } from "./cut.ts";
import { CutPool } from "./cut-pool.ts";
import { Separation } from "./separation.ts";
import type { Space } from "./space.ts";

/** The last rounds add no cuts and stiffen the ascent, so that little is lost in making the weights feasible. */
const POLISH_ROUNDS = 8;
const POLISH_STIFFENING = 30;

/** The sweeps in a round, and the work of finding cuts as a multiple of the work of the rest. */
const ON_VERTICES = { sweeps: 12, separating: 3 };
const ON_CONFIGURATIONS = { sweeps: 20, separating: 1 };

export interface RaiseOptions {
  readonly method: string;
  readonly random: Random;
  /** Depth cuts to start from, when raising configuration cuts. */
  readonly start?: Certificate;
  /** The share of the remaining budget to use at most. */
  readonly share: number;
  /** It has stalled when the last third of its rounds gained less than this share of the bound. */
  readonly leastGain: number;
}

/** Raises the bound by cuts on one space until it meets the plan, stalls or runs out of work. */
export function* raiseByCuts(space: Space, effort: Effort, options: RaiseOptions): Sliced<Certificate> {
  const { method, random, share, leastGain } = options;
  const begun = effort.used;
  const workLeft = (): number => share * (effort.left() + effort.used - begun) - (effort.used - begun);
  const pool = new CutPool(space);
  yield* addFirstCuts(space, pool, options.start);
  const { cuts, weights } = pool;
  const loads = new Loads(space);
  const ascent = new Ascent(space, random);
  const separation = new Separation(space, random);
  const isOnVertices = space.width === 1;
  const { sweeps, separating } = isOnVertices ? ON_VERTICES : ON_CONFIGURATIONS;
  const softness = Math.sqrt(space.tokens);
  let best: Certificate = { cuts: [], weights: new Float64Array(0), steps: 0, fractionalSteps: 0 };

  function* ascend(stiffness: number, isCertified: boolean): Sliced {
    yield* loads.measure(cuts, weights);
    yield* ascent.prepare(cuts, loads);
    const repaired = isCertified ? yield* ascent.repair(weights, loads) : undefined;
    if (stiffness > 0) yield* ascent.sweep(cuts, weights, loads, stiffness, sweeps);
    if (!repaired) return;
    const certificate = yield* certify(space, loads, cuts.slice(), repaired);
    if (certificate.fractionalSteps > best.fractionalSteps) best = certificate;
    effort.report({ steps: best.steps, method });
  }

  const history: number[] = [];
  for (let round = 0, fruitless = 0; ; round++) {
    const before = effort.used;
    yield* ascend(softness, isOnVertices || round % 2 === 0);
    const cost = effort.used - before;
    const estimate = ascent.fractionalSteps();
    history.push(best.fractionalSteps);
    if (effort.isProved()) return best;
    const gain = best.fractionalSteps - history[Math.max(0, Math.min(round - 8, Math.floor((2 * round) / 3)))];
    const hasStalled = round >= 12 && gain < leastGain * best.fractionalSteps;
    if (fruitless >= 3 && estimate < best.steps + 0.01 && estimate > best.fractionalSteps - 0.05) return best;
    if (hasStalled || workLeft() < (POLISH_ROUNDS + 2) * cost) break;
    pool.dropIdle();
    const count = cuts.length;
    const allowance = Math.max(2000, cost * separating);
    const isThorough = yield* separation.run(ascent, allowance, (set) => pool.add(set));
    fruitless = isThorough && cuts.length === count ? fruitless + 1 : 0;
  }
  for (let round = 1; round <= POLISH_ROUNDS + 1 && !effort.isProved(); round++) {
    const stiffness = round > POLISH_ROUNDS ? 0 : softness * POLISH_STIFFENING ** (round / POLISH_ROUNDS);
    yield* ascend(stiffness, true);
    pool.dropIdle();
  }
  return best;
}

/** Depth cuts split into one set for each agent that they hold; and the single vertices, which give the counting bound. */
function* addFirstCuts(space: Space, pool: CutPool, start?: Certificate): Sliced {
  const { agents, graph } = space.problem;
  for (const [i, { vertices, demand }] of start?.cuts.entries() ?? []) {
    const weight = Math.floor((start?.weights[i] ?? 0) / agents);
    for (let least = 1; weight > 0 && least <= demand / 2; least++) {
      yield pool.add({ vertices, least, extras: NO_EXTRAS }, weight);
    }
  }
  const weight = start ? 0 : Math.floor(UNIT / (2 * space.width));
  for (let v = 0; v < graph.vertexCount; v++) {
    yield pool.add({ vertices: Int32Array.of(v), least: 1, extras: NO_EXTRAS }, weight);
  }
}
