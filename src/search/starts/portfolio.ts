import type { Random } from "../../graph/random.ts";
import type { Problem } from "../../team/problem.ts";
import type { Sliced } from "../../team/task.ts";
import type { Walk } from "../../team/walk.ts";
import { breadthOf, followOrder } from "./follow.ts";
import { greedyWalk } from "./greedy.ts";
import { Meter } from "./meter.ts";
import { layoutFor, orderOfLayout, widestLane } from "./orders/layout.ts";
import { MOST_WEIGHED_AGENTS, USUAL_RANGE } from "./pace.ts";
import { tightenWalk } from "./tighten.ts";

/** The shares of the work for the race of layouts, and for a trial of each finalist. The winner gets the rest. */
const RACE_SHARE = 0.55;
const TRIAL_SHARE = 0.07;
const FINALISTS = 3;
/** Tightening seldom makes up for more than this. */
const CONTENDING = 1.04;
/** A small graph has few layouts. */
const ENTRANTS_PER_VERTEX = 0.5;
const RACING_WIDTH = 2;

/** The width of the lanes, 0 for none, and the most range that the team uses. */
interface Kind {
  readonly width: number;
  readonly range: number;
}

interface Entrant extends Kind {
  readonly walk: Walk;
}

/**
 * The best start that about `work` units can make, and at least a greedy one. Random layouts are followed by a narrow
 * beam, and the shortest walks are tightened. Variant 0 begins with the usual layout; even variants bet on the widest
 * lanes, and odd ones on narrower lanes and on stops.
 */
export function* startWalk(problem: Problem, random: Random, variant: number, work: number): Sliced<Walk> {
  const meter = new Meter();
  const finalists = yield* meter.run(race(problem, random, variant, work));
  let best = finalists[0];
  for (const walk of finalists.length > 1 ? finalists : []) {
    const tried = yield* meter.run(
      tightenWalk(problem, walk, random, Math.min(TRIAL_SHARE * work, work - meter.spent)),
    );
    if (tried.length < best.length) best = tried;
  }
  return yield* tightenWalk(problem, best, random, work - meter.spent);
}

/** The walks that are worth a trial, shortest first. */
function* race(problem: Problem, random: Random, variant: number, work: number): Sliced<Walk[]> {
  const { agents, graph } = problem;
  const meter = new Meter();
  const usual = { width: widestLane(problem), range: USUAL_RANGE };
  // On a large map, the work may last for one walk only.
  const first = usual.width > 0 ? enter(problem, usual, variant > 0, random) : greedyWalk(problem, random);
  const entrants: Entrant[] = [{ ...usual, walk: yield* meter.run(first) }];
  const isSettled = agents > MOST_WEIGHED_AGENTS || entrants[0].walk.length === agents;
  for (let count = 1; !isSettled && count < ENTRANTS_PER_VERTEX * graph.vertexCount; count++) {
    if (meter.spent + meter.spent / count > RACE_SHARE * work) break;
    const kind = drawKind(usual, entrants[0], variant, random);
    const walk = yield* meter.runWithin(work, enter(problem, kind, true, random));
    if (!walk) break;
    entrants.push({ ...kind, walk });
    entrants.sort((a, b) => a.walk.length - b.walk.length);
    entrants.splice(FINALISTS);
  }
  return entrants.map(({ walk }) => walk).filter((walk) => walk.length <= CONTENDING * entrants[0].walk.length);
}

/** Half of the draws go with the leader. The others give narrow lanes their turn, which a cramped map needs. */
function drawKind({ width: widest }: Kind, leader: Kind, variant: number, random: Random): Kind {
  if (random.below(2) === 0) return { width: leader.width, range: leader.range };
  const range = 2 ** random.below(4);
  if (widest === 0 || random.below(variant % 2 === 0 ? 2 : 4) === 0) return { width: widest, range };
  if (random.below(5) === 0) return { width: 0, range };
  return { width: Math.round(widest * Math.min(0.5, 4 / widest) ** random.fraction()), range };
}

function* enter(problem: Problem, { width, range }: Kind, isDrawn: boolean, random: Random): Sliced<Walk> {
  if (problem.requiredCount === 0) return yield* greedyWalk(problem, random);
  const order = yield* orderOfLayout(problem, layoutFor(problem.agents, width, isDrawn ? random : undefined), random);
  return yield* followOrder(problem, order, random, breadthOf(RACING_WIDTH), range);
}
