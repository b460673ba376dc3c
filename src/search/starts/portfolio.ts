import type { Random } from "../../graph/random.ts";
import type { Problem } from "../../team/problem.ts";
import type { Sliced } from "../../team/task.ts";
import type { Walk } from "../../team/walk.ts";
import { breadthOf, followOrder } from "./follow.ts";
import { greedyWalk } from "./greedy.ts";
import { Meter } from "./meter.ts";
import { type Layout, orderOfLayout, randomLayout, usualLayout } from "./orders/layout.ts";
import { MOST_WEIGHED_AGENTS } from "./pace.ts";
import { tightenWalk } from "./tighten.ts";

/** The shares of the work for the race of layouts, and for a trial of each finalist. The winner gets the rest. */
const RACE_SHARE = 0.55;
const TRIAL_SHARE = 0.07;
const FINALISTS = 3;
const MOST_ENTRANTS = 100;
const RACING_WIDTH = 3;

/** A walk, and the width of the lanes that it came from: 0 for none. */
interface Entrant {
  readonly walk: Walk;
  readonly width: number;
}

/**
 * The best start that about `work` units can make. Random layouts are followed by a narrow beam, and the shortest
 * walks are tightened. Even variants bet on lanes as wide as the team, and odd ones on narrower lanes and on stops.
 */
export function* startWalk(problem: Problem, random: Random, variant: number, work: number): Sliced<Walk> {
  const meter = new Meter();
  const greedy = yield* meter.run(greedyWalk(problem, random));
  if (problem.agents > MOST_WEIGHED_AGENTS || greedy.length === problem.agents) return greedy;
  const entrants = [{ walk: greedy, width: 0 }];
  for (
    let count = 0, cost = 0;
    count < MOST_ENTRANTS && (count === 0 || meter.spent + cost <= RACE_SHARE * work);
    count++
  ) {
    const width = count === 0 ? problem.agents : drawWidth(problem, entrants[0], variant, random);
    const layout =
      count === 0 && variant === 0
        ? usualLayout(width)
        : randomLayout(problem.agents, hasLanes(problem) ? width : 0, random);
    const before = meter.spent;
    const walk = yield* meter.runWithin(work, enter(problem, layout, random));
    if (!walk) break;
    cost = meter.spent - before;
    entrants.push({ walk, width });
    entrants.sort((a, b) => a.walk.length - b.walk.length);
    entrants.splice(FINALISTS);
  }

  let best = entrants[0].walk;
  for (const { walk } of entrants.filter(({ walk }) => isContender(walk, entrants))) {
    const tried = yield* meter.run(
      tightenWalk(problem, walk, random, Math.min(TRIAL_SHARE * work, work - meter.spent)),
    );
    if (tried.length < best.length) best = tried;
  }
  return yield* tightenWalk(problem, best, random, work - meter.spent);
}

function hasLanes({ grid, model }: Problem): boolean {
  return grid !== undefined && model === "graph";
}

/** Tightening seldom makes up for more than a few percent. */
function isContender(walk: Walk, entrants: readonly Entrant[]): boolean {
  return walk.length <= 1.04 * entrants[0].walk.length;
}

/** Half of the draws go with the leader. The others give narrow lanes their turn, which a cramped map needs. */
function drawWidth({ agents }: Problem, leader: Entrant, variant: number, random: Random): number {
  if (random.below(2) === 0) return leader.width;
  if (random.below(variant % 2 === 0 ? 2 : 4) === 0) return agents;
  if (random.below(5) === 0) return 0;
  return Math.round(agents * Math.min(0.5, 4 / agents) ** random.fraction());
}

function* enter(problem: Problem, layout: Layout, random: Random): Sliced<Walk> {
  const order = yield* orderOfLayout(problem, layout, random);
  return yield* followOrder(problem, order, random, breadthOf(RACING_WIDTH));
}
