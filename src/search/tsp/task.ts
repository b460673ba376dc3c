import { Random } from "../../base/random.ts";
import { runToEnd, type Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import { type Desk, type Finding, type Standing, slicedTask, type Task, type TaskKind } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { tourOf, walkOf } from "./conversion.ts";
import { firstWalk } from "./first-walk.ts";
import { Improver } from "./improver.ts";
import { reduceStops } from "./reduction.ts";
import { Router } from "./router.ts";
import { findStops, type Stops } from "./stops.ts";
import type { Tour } from "./tour.ts";

/**
 * Between two walks, the search works this many units for each step, and this many for each arc scanned to route
 * them.
 */
const WORK_PER_STEP = 4;
const WORK_PER_ARC = 0.2;
/** The least `maxPassed` with which a walk is read as a tour. */
const FEW_PASSED = 12;

/** The tour being improved, and the length that it had when it was last written out or read in. */
interface Round {
  readonly stops: Stops;
  readonly router: Router;
  readonly tour: Tour;
  writtenLength: number;
}

class OneAgentSearch implements Task {
  private readonly slices: Task;
  private reportedSteps = Number.POSITIVE_INFINITY;
  private round?: Round;

  constructor(problem: Problem, seed: number, from: Walk | undefined) {
    this.slices = slicedTask((desk) => this.run(desk, problem, new Random(seed), from));
  }

  advance(work: number, standing: Standing): Finding {
    const finding = this.slices.advance(work, standing);
    const { round } = this;
    if (standing.spent < 1 || !round || round.tour.length >= round.writtenLength) return finding;
    round.writtenLength = round.tour.length;
    const walk = this.ifShorter(runToEnd(walkOf(round.stops, round.tour, round.router))) ?? finding.walk;
    return { walk, done: finding.done || this.reportedSteps <= standing.lowerBound };
  }

  /** A copy for the planner to keep, if the walk is the shortest so far. */
  private ifShorter(walk: Walk): Walk | undefined {
    if (walk.length - 1 >= this.reportedSteps) return undefined;
    this.reportedSteps = walk.length - 1;
    return walk.slice();
  }

  private *run(desk: Desk, problem: Problem, random: Random, from: Walk | undefined): Sliced {
    const isOver = (): boolean => Math.min(this.reportedSteps, desk.standing.steps) <= desk.standing.lowerBound;
    const required = yield* findStops(problem);
    let walk = yield* firstWalk(required, random);
    if (from && from.length <= walk.length) walk = from;
    desk.walk = this.ifShorter(walk);
    if (required.count === 1 || isOver()) return;

    const stops = yield* reduceStops(required);
    const router = new Router(stops.graph);
    let tour = yield* tourOf(stops, walk, FEW_PASSED);
    const improver = new Improver(stops, tour, random);
    for (let routingArcs = 0; ; ) {
      const round = { stops, router, tour, writtenLength: tour.length };
      this.round = round;
      let left = WORK_PER_STEP * walk.length + WORK_PER_ARC * routingArcs;
      while (left > 0 && tour.length > desk.standing.lowerBound) {
        const work = improver.improve();
        left -= work;
        yield work;
        if (isOver()) return;
      }
      const before = router.effort;
      walk = yield* walkOf(stops, tour, router);
      routingArcs = router.effort - before;
      round.writtenLength = tour.length;
      desk.walk = this.ifShorter(walk) ?? desk.walk;
      if (isOver()) return;
      // Many tours describe one walk, and each allows other chains.
      tour = yield* tourOf(stops, walk, FEW_PASSED << random.below(6));
      improver.switchTo(tour);
    }
  }
}

/** Lin-Kernighan search for one agent, under any rules. `from` is a valid walk to go on from. */
export const oneAgentSearch: TaskKind<{ from?: Walk }> = {
  supports: (problem: Problem): boolean => problem.agents === 1 && problem.model !== "hypergraph",
  create: (problem: Problem, seed: number, { from }: { from?: Walk }): Task => new OneAgentSearch(problem, seed, from),
};
