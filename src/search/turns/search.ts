import type { Sliced } from "../../base/work.ts";
import { durationWithoutContact, isTimed, type TimedProblem } from "../../dispatch/timetable.ts";
import { FREE, type Problem, requiresEveryVertex } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import type { Context } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { searchOneAgent } from "../tsp/search.ts";
import type { Route } from "./annealer.ts";
import { giveWay } from "./give-way.ts";
import type { From } from "./in-reach.ts";
import { TURN_PARAMS } from "./params.ts";
import { roadsOf } from "./roads.ts";
import { RouteSearch } from "./route-search.ts";
import { type Anchors, anchorsOf, shareOut } from "./team.ts";

/** The work between two reports, for each visit. Timing a team's routes costs about one. */
const REPORT_EVERY = 12;

/** A first plan of long straight passes, in near-linear time. */
export function* firstTurnPlan(problem: Problem, _: From, context: Context): Sliced {
  if (!isTimed(problem)) return;
  const search = routeSearchOf(problem, context);
  const anchors = anchorsOf(problem);
  const whole = yield* search.alongRanks(anchors);
  if (whole.vertices.length < problem.agents) return;
  const walk = walkOf(problem, yield* shareOut(search.roads, search.router, whole.vertices, anchors, problem.agents));
  if (walk) context.report(walk);
}

/** Searches for the least duration, for one robot or a team that is always in contact. */
export function* searchTurns(problem: Problem, { from }: From, context: Context): Sliced {
  if (!isTimed(problem)) return;
  const { agents } = problem;
  const search = routeSearchOf(problem, context);
  const anchors = anchorsOf(problem, from?.subarray(-agents));
  const given = from ? routesOf(from, agents, anchors) : [];
  const until = agents === 1 ? 1 : TURN_PARAMS.wholeRouteShare;
  const isRanks = problem.grid && requiresEveryVertex(problem);
  const ordered = isRanks ? [] : yield* inShortOrder(problem, anchors, context, until);
  const starts: Route[] = [];
  for (const route of agents === 1 ? [...given, ...ordered] : ordered) {
    starts.push({ ...route, vertices: yield* search.router.straighten(route.vertices) });
  }
  const forOne = search.forOneRobot(anchors, starts, until, until * context.budget.work);
  if (agents === 1) return yield* reporting(problem, search, forOne, context);

  const { vertices } = yield* forOne;
  const routes =
    vertices.length < agents ? given : yield* shareOut(search.roads, search.router, vertices, anchors, agents);
  if (routes.length > 0)
    yield* reporting(problem, search, search.anneal(routes, TURN_PARAMS.teamStage, 1), context, routes);
}

/** Anneals the routes of a plan for such a team, coolly enough to keep who covers what. */
export function* polishTurns(problem: Problem, { from }: From, context: Context): Sliced {
  if (!isTimed(problem) || !from) return;
  const search = routeSearchOf(problem, context);
  const routes = routesOf(from, problem.agents, anchorsOf(problem, from.subarray(-problem.agents)));
  yield* reporting(problem, search, search.anneal(routes, TURN_PARAMS.polishStage, 1), context, routes);
}

/** Runs a step of the search. Now and then, and at its end, it reports the latest routes if they make the quickest plan yet. */
function* reporting(
  problem: TimedProblem,
  search: RouteSearch,
  step: Sliced<unknown>,
  context: Context,
  first?: Route[],
): Sliced {
  let unreported = first;
  let least = Number.POSITIVE_INFINITY;
  search.onBetter = (routes) => {
    unreported = routes;
  };
  const report = (): void => {
    const walk = unreported && walkOf(problem, unreported);
    const duration = walk ? durationWithoutContact(problem, walk) : least;
    unreported = undefined;
    if (!walk || duration >= least) return;
    least = duration;
    context.report(walk);
  };
  try {
    let sinceReport = 0;
    for (const work of step) {
      yield work;
      sinceReport += work;
      if (!unreported || sinceReport < REPORT_EVERY * problem.agents * unreported[0].vertices.length) continue;
      report();
      sinceReport = 0;
    }
  } finally {
    report();
  }
}

function routeSearchOf(problem: TimedProblem, { random, budget }: Context): RouteSearch {
  const { speed, turnTime } = problem.driving;
  return new RouteSearch(roadsOf(problem, speed * turnTime), random, budget.spent);
}

function walkOf(problem: TimedProblem, routes: readonly Route[]): Walk | undefined {
  return problem.agents === 1 ? routes[0].vertices : giveWay(problem, routes);
}

/** Each robot's track without its waits. */
export function routesOf(tracks: Walk, agents: number, { starts, ends, returns }: Anchors): Route[] {
  return Array.from({ length: agents }, (_, robot) => {
    const vertices = tracks.filter((v, at) => at % agents === robot && v !== tracks[at - agents]);
    const keepsStart = returns || starts.includes(vertices[0]);
    return { vertices, keepsStart, keepsEnd: returns || ends.includes(vertices[vertices.length - 1]) };
  });
}

/** One robot's route of few steps. Chains change a route's details, and seldom the order of far targets. */
function* inShortOrder(problem: Problem, anchors: Anchors, context: Context, share: number): Sliced<Route[]> {
  const { starts, ends, returns } = anchors;
  const alone = subproblem(problem, {
    agents: 1,
    range: 1,
    contact: { kind: "path" },
    base: undefined,
    driving: undefined,
    start: starts.length > 0 ? { kind: "fixed", vertices: Int32Array.of(starts[0]) } : FREE,
    end: returns ? { kind: "start" } : ends.length > 0 ? { kind: "within", vertices: Int32Array.of(ends[0]) } : FREE,
  });
  let routes: Route[] = [];
  const report = (walk: Walk): void => {
    routes = routesOf(walk, 1, { starts: starts.slice(0, 1), ends: ends.slice(0, 1), returns });
  };
  const best = () => ({ steps: Number.POSITIVE_INFINITY, lowerBound: 0 });
  for (const work of searchOneAgent(alone, {}, { ...context, report, best })) {
    yield work;
    if (routes.length > 0 && context.budget.spent() >= share * TURN_PARAMS.orderingShare) break;
  }
  return routes;
}
