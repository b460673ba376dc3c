import type { Random } from "../../base/random.ts";
import { Meter, type Sliced } from "../../base/work.ts";
import { nameAgents } from "../../model/assignment/name-agents.ts";
import { FREE, type Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import { stepsOf, thereAndBack, type Walk } from "../../model/walk.ts";
import { followOrder } from "../follow/follow.ts";
import { contract } from "../step/contract.ts";
import { MOST_WEIGHED_AGENTS } from "../step/lead.ts";
import { configurationHolding, configurationWithin } from "../step/placement.ts";
import { finishWalk } from "../step/travel.ts";
import { greedyWalk } from "./greedy.ts";
import { layoutFor, orderOfLayout } from "./lanes/layout.ts";
import { fittingLane } from "./lanes/width.ts";
import { trail } from "./trail.ts";

/** Below this much work, a second walk is worth trying. */
const MODEST = 400_000;
/** The work that the leaders of a huge team may take, in all and for each vertex. On a thin graph they need more, and gain nothing. */
const LEADERS_WORK = { least: 4_000_000, perVertex: 30 };
const CHEAP_POSITIONS = 2_000_000;

/** The first good start, in near-linear time: lanes on a grid, and a greedy walk elsewhere. */
export function* firstWalk(problem: Problem, random: Random): Sliced<Walk> {
  if (problem.agents > MOST_WEIGHED_AGENTS && problem.model === "graph") return yield* hugeTeamWalk(problem, random);
  const width = problem.requiredCount > 0 ? yield* fittingLane(problem, random) : 0;
  if (width === 0) return yield* greedyWalk(problem, random);
  const meter = new Meter();
  const order = yield* meter.run(orderOfLayout(problem, layoutFor(problem, width), random));
  // Keeping the formation is quickest, and best in the open; in clutter, it pays to break ranks.
  const strict = yield* meter.run(followOrder(problem, order, random, 1, ["formation"]));
  if (meter.spent > MODEST) return strict;
  const loose = yield* followOrder(problem, order, random);
  return loose.length < strict.length ? loose : strict;
}

/** A greedy walk moves so large a team by one vertex a step. So as many agents as a stepper can move lead, and the rest trail. */
function* hugeTeamWalk(problem: Problem, random: Random): Sliced<Walk> {
  const { graph, agents, start, end, requiredCount } = problem;
  const gathering = start.kind === "fixed" ? yield* contract(graph, start.vertices, 1) : undefined;
  let leaders = subproblem(problem, { agents: MOST_WEIGHED_AGENTS, range: 1, end: FREE, driving: undefined });
  if (gathering) {
    const vertices = configurationWithin(leaders, gathering.subarray(-agents));
    leaders = subproblem(leaders, { start: { kind: "fixed", vertices } });
  }
  const allowance = LEADERS_WORK.least + LEADERS_WORK.perVertex * graph.vertexCount;
  const led = yield* new Meter().runWithin(allowance, firstWalk(leaders, random));
  if (!led) return yield* greedyWalk(problem, random);
  const opening = gathering ?? configurationHolding(problem, led.subarray(0, leaders.agents));
  const out = yield* trail(problem, opening, nameAgents(leaders, led).tracks, leaders.agents);
  const turnsBack = end.kind === "start" && stepsOf(out, agents) < agents;
  const walk = turnsBack ? thereAndBack(out, agents) : yield* finishWalk(problem, out, random);
  if ((requiredCount - agents) * agents > CHEAP_POSITIONS) return walk;
  const greedy = yield* greedyWalk(problem, random);
  return greedy.length < walk.length ? greedy : walk;
}
