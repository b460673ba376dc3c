import { Meter, type Sliced } from "../../base/work.ts";
import { FREE, returnsEach } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import type { Context } from "../../model/task.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { Annealer, sweepAt } from "./anneal.ts";
import type { Oracles } from "./oracles.ts";
import { joinWalks, reversed, wholePiece } from "./pieces.ts";
import { buildStart } from "./start/build.ts";

/** A stretch is between these shares of the plan. */
const SHORTEST = 0.15;
const LONGEST = 0.6;
/** Where the end is free, this share of the stretches are last ones, which need not dock. */
const OPEN_SHARE = 0.7;
const VARIANTS = 420;
/** A new stretch that is this much longer than the old, half way through its annealing, is given up. */
const HOPELESS = 1.25;

/**
 * Annealing keeps the route of the whole team. This deals a random stretch afresh, between the same configurations,
 * and anneals it for its share of `work`, which should be what the plan has had. Returns the shorter plan.
 */
export function* rebuildStretch(oracles: Oracles, given: Walk, work: number, context: Context): Sliced<Walk> {
  const { problem } = oracles;
  const { agents, start, end } = problem;
  const { random } = context;
  // With both ends free a plan is as good backwards, and then its last stretch is its first.
  const walk = start.kind === "free" && end.kind === "free" && random.below(2) ? reversed(given, agents) : given;
  const steps = stepsOf(walk, agents);
  const length = Math.ceil(steps * (SHORTEST + (LONGEST - SHORTEST) * random.fraction()));
  const isOpen = end.kind === "free" && random.fraction() < OPEN_SHARE;
  const from = isOpen ? steps - length : random.below(steps - length + 1);
  const before = walk.subarray(0, (from + 1) * agents);
  const after = walk.subarray((from + length) * agents);
  const required = problem.required.slice();
  for (const v of before) required[v] = 0;
  if (!isOpen) for (const v of after) required[v] = 0;
  const closing = after.slice(0, agents);
  const stretch = subproblem(problem, {
    required,
    start: { kind: "fixed", vertices: before.slice(-agents) },
    end: isOpen ? FREE : { kind: "within", vertices: closing, homes: returnsEach(end) ? closing : undefined },
  });
  const draft = yield* buildStart(oracles, stretch, random.below(VARIANTS), context);
  if (!draft) return given;
  const annealer = yield* Annealer.of(oracles, wholePiece(stretch, draft), random);
  const meter = new Meter();
  for (let spent = 0; spent < 1; spent = (meter.spent * steps) / (work * length)) {
    if (spent > 0.5 && annealer.steps > HOPELESS * length) return given;
    yield* meter.run(annealer.sweep(sweepAt(oracles, spent, work / walk.length, spent)));
  }
  if (!annealer.isHome || annealer.steps >= length) return given;
  return joinWalks(isOpen ? [before, annealer.toWalk()] : [before, annealer.toWalk(), after], agents);
}
