import { IntList } from "../../base/int-list.ts";
import { runToEnd, type Sliced } from "../../base/work.ts";
import { canPriceVisits } from "../../bounds/duration/tables.ts";
import { durationWithoutContact, type TimedProblem } from "../../dispatch/timetable.ts";
import type { Method } from "../../model/features.ts";
import { type Problem, requiresEveryVertex, returnsEach } from "../../model/problem.ts";
import { type Context, runPart } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { bringHome, orRetraced } from "../bring-home.ts";
import { problemOfOne, shortWalk } from "../one-agent.ts";
import type { SearchParams } from "../params.ts";
import type { Search, Start } from "../search.ts";
import { contactCanBreak } from "../spread/geometry.ts";
import type { Route } from "./annealer.ts";
import { giveWay } from "./give-way.ts";
import { inReachOfBase } from "./in-reach.ts";
import { roadsOf } from "./roads.ts";
import { RouteSearch } from "./route-search.ts";
import { anchorsOf, routesOf, shareOut } from "./team.ts";

/** The work between two reports, for each visit. Timing a team's routes costs about one. */
const REPORT_EVERY = 24;
/** A team's routes are cut from one that is annealed already, so their cooling begins at this stage. */
const TEAM_STAGE = 0.35;

/** The search for the least duration, where contact cannot be lost. It anneals routes that ignore one another. */
export const turns: Method = {
  name: "turns",
  handles: [
    "turn-time",
    "restricted",
    "range",
    "straight",
    "sight",
    "base",
    "targets",
    "start",
    "return",
    "return-each",
    "end-holding",
    "end-within",
  ],
  suits: (problem: Problem): boolean => {
    const { driving, agents, model, graph } = problem;
    if (!driving || graph.vertexCount < 2 || !canPriceVisits(graph)) return false;
    // Robots that meet wait, or trade their routes. One alone only has to keep to the ground that hears the base.
    return agents === 1 || (model === "graph" && !contactCanBreak(problem));
  },
};

export function openTurns(whole: Problem, params: SearchParams): Search {
  const ground = inReachOfBase(whole);
  const problem = ground.problem as TimedProblem;
  const { agents } = problem;
  const search = routeSearchOf(problem);
  const anchors = anchorsOf(problem);
  function* sharedOut(route: Walk): Sliced<Walk | undefined> {
    if (route.length < agents) return undefined;
    const walk = yield* walkOf(problem, search, yield* shareOut(search.roads, search.router, route, anchors, agents));
    return walk && ground.outward(walk);
  }
  const startOf = (name: string, draw: (context: Context) => Sliced<Walk>): Start => ({
    name,
    *build(context) {
      const route = yield* draw(context);
      // One route is annealed sooner than a team's, since it need not be balanced.
      return yield* sharedOut(agents > 1 ? yield* annealed(search, problem, route, context) : route);
    },
  });
  const ranks = startOf("ranks", function* ({ random }) {
    return (yield* search.alongRanks(anchors, random)).vertices;
  });
  const ordered = startOf("ordered", (context) => inShortOrder(search, problem, context));
  return {
    name: "turns",
    agents,
    starts: !ground.isWhole ? [] : isRanks(problem) ? [ranks] : [ordered, ranks],
    mostGain: 0.8,
    *first({ random }) {
      return ground.isWhole ? yield* sharedOut((yield* search.alongRanks(anchors, random)).vertices) : undefined;
    },
    trialWork: (walk) => params.turnTrial * Math.min(walk.length, 2 * problem.requiredCount + 10),
    *anneal(walk, stage, context) {
      const tracks = ground.inward(walk);
      if (!tracks) return;
      const report = (found: Walk): void => context.report(ground.outward(found));
      yield* annealTracks(problem, search, tracks, agents > 1 ? TEAM_STAGE + (1 - TEAM_STAGE) * stage : stage, {
        ...context,
        report,
      });
    },
  };
}

/** A quick route for a timed problem of one robot, searched for about `work`. */
export function* quickRoute(alone: Problem, work: number, context: Context, from?: Walk): Sliced<Walk | undefined> {
  const search = routeSearchOf(alone as TimedProblem);
  return yield* runPart(context, { work }, function* (part) {
    const first =
      from ??
      (isRanks(alone)
        ? (yield* search.alongRanks(anchorsOf(alone), part.random)).vertices
        : yield* inShortOrder(search, alone, part));
    part.report(yield* annealed(search, alone, first, part));
  });
}

/** Whether the ground is best driven in ranks. Chains change a route's details, and seldom the order of far targets. */
function isRanks(problem: Problem): boolean {
  return problem.grid !== undefined && requiresEveryVertex(problem);
}

function* inShortOrder(search: RouteSearch, problem: Problem, context: Context): Sliced<Walk> {
  return yield* search.router.straighten(yield* shortWalk(problemOfOne(problem), context.budget.work / 2, context));
}

/** One robot's route between the team's ends, annealed for what is left of the budget. */
function* annealed(search: RouteSearch, problem: Problem, route: Walk, { random, budget }: Context): Sliced<Walk> {
  return (yield* search.anneal(routesOf(route, 1, anchorsOf(problem)), 0, random, budget.spent))[0].vertices;
}

/** Now and then, and at its end, it reports the latest routes if they make the quickest plan yet. */
function* annealTracks(
  problem: TimedProblem,
  search: RouteSearch,
  tracks: Walk,
  stage: number,
  context: Context,
): Sliced {
  const { agents } = problem;
  const routes = routesOf(tracks, agents, anchorsOf(problem, tracks.subarray(-agents)));
  let unreported: Route[] | undefined = routes;
  let least = Infinity;
  const report = (): void => {
    const walk = unreported && runToEnd(walkOf(problem, search, unreported));
    const duration = walk ? durationWithoutContact(problem, walk) : least;
    unreported = undefined;
    if (!walk || duration >= least) return;
    least = duration;
    context.report(walk);
  };
  try {
    let sinceReport = 0;
    for (const work of search.anneal(
      routes,
      stage,
      context.random,
      context.budget.spent,
      (better) => (unreported = better),
    )) {
      yield work;
      sinceReport += work;
      if (!unreported || sinceReport < REPORT_EVERY * tracks.length) continue;
      report();
      sinceReport = 0;
    }
  } finally {
    report();
  }
}

function routeSearchOf(problem: TimedProblem): RouteSearch {
  const { speed, turnTime } = problem.driving;
  return new RouteSearch(roadsOf(problem, speed * turnTime), true, returnsEach(problem.end));
}

/** Drives the routes, each on to its own home if it must end there. */
function* walkOf(problem: TimedProblem, { router }: RouteSearch, routes: readonly Route[]): Sliced<Walk | undefined> {
  if (problem.agents === 1) return routes[0].vertices;
  const { starts, ends, returns, isOwn } = anchorsOf(problem);
  const driven: Route[] = [];
  for (const route of routes) {
    const [first] = route.vertices;
    const way = new IntList();
    way.append(route.vertices);
    if (isOwn) yield* router.driveTo(way, returns ? first : ends[starts.indexOf(first)]);
    driven.push({ ...route, vertices: way.view() });
  }
  const tracks = giveWay(problem, driven);
  return tracks && orRetraced(problem, tracks, yield* bringHome(problem, tracks));
}
