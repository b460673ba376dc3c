import { Random } from "../../graph/random.ts";
import type { Problem } from "../../team/problem.ts";
import {
  type Desk,
  type Finding,
  runToEnd,
  type Sliced,
  type Standing,
  slicedTask,
  type Task,
  type TaskKind,
} from "../../team/task.ts";
import type { Walk } from "../../team/walk.ts";
import { tourOf, walkOf } from "./conversion.ts";
import { firstWalk } from "./first-walk.ts";
import { Improver } from "./improver.ts";
import { Nearby } from "./nearby.ts";
import { Router } from "./router.ts";
import { findStops, type Stops } from "./stops.ts";
import type { Tour } from "./tour.ts";

/** The work between two looks at the standing. */
const ROUND = 200;
/** The search works this many times as long as it takes to write a walk out, before it writes the next. */
const REPORT_RATIO = 20;

class OneAgentSearch implements Task {
  private readonly slices: Task;
  private reportedSteps = Number.POSITIVE_INFINITY;
  private state?: { readonly stops: Stops; readonly router: Router; readonly tour: Tour };

  constructor(problem: Problem, seed: number, from: Walk | undefined) {
    this.slices = slicedTask((desk) => this.run(desk, problem, new Random(seed), from));
  }

  advance(work: number, standing: Standing): Finding {
    const finding = this.slices.advance(work, standing);
    if (standing.spent < 1 || !this.state || this.state.tour.length >= this.reportedSteps) return finding;
    const walk = runToEnd(walkOf(this.state.stops, this.state.tour, this.state.router));
    this.reportedSteps = walk.length - 1;
    return { walk, done: finding.done || this.reportedSteps <= standing.lowerBound };
  }

  private report(desk: Desk, walk: Walk): void {
    if (walk.length - 1 >= this.reportedSteps) return;
    this.reportedSteps = walk.length - 1;
    desk.walk = walk.slice();
  }

  private *run(desk: Desk, problem: Problem, random: Random, from: Walk | undefined): Sliced {
    const stops = yield* findStops(problem);
    let walk = yield* firstWalk(stops, random);
    if (from && from.length <= walk.length) walk = from;
    this.report(desk, walk);
    if (stops.count === 1) return;
    const router = new Router(stops.graph);
    const nearby = new Nearby(stops, random);
    const isOver = (): boolean => Math.min(this.reportedSteps, desk.standing.steps) <= desk.standing.lowerBound;
    while (!isOver()) {
      const tour = yield* tourOf(stops, walk, 12);
      const improver = new Improver(stops, nearby, tour, random);
      this.state = { stops, router, tour };
      for (let work = 0; work < REPORT_RATIO * walk.length * 0.2 && tour.length > desk.standing.lowerBound; ) {
        const done = improver.improve(ROUND);
        work += done;
        yield done;
        if (isOver()) return;
      }
      walk = yield* walkOf(stops, tour, router);
      this.report(desk, walk);
    }
  }
}

/** Lin-Kernighan search for one agent, under any rules. `from` is a valid walk to go on from. */
export const oneAgentSearch: TaskKind<{ from?: Walk }> = {
  supports: (problem: Problem): boolean => problem.agents === 1 && problem.model !== "hypergraph",
  create: (problem: Problem, seed: number, { from }: { from?: Walk }): Task => new OneAgentSearch(problem, seed, from),
};
