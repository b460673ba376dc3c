// What is known of a run. It changes only by events, so that a journal of them brings it back.
import { Dispatch } from "../dispatch/dispatch.ts";
import { type TimedProblem, type Timetable, timetableOf } from "../dispatch/timetable.ts";
import type { Point } from "../graph/segments.ts";
import type { GraphInput } from "../network/graph-input.ts";
import { drivable } from "../planner/dispatcher.ts";
import type { Plan } from "../planner/document/schema.ts";
import { roomFrom, stepsIn } from "../planner/fitted/judge.ts";
import type { PlaceNetwork } from "../planner/fitted/network.ts";
import { type Opened, openPlan } from "../planner/job.ts";
import { sortieOf } from "../planner/routes/waypoints.ts";
import type { Cover } from "../site/coverage/cover.ts";
import { type Coverage, coverageOf } from "../site/coverage/reachable.ts";
import type { Move } from "./link.ts";

/** A robot is told of no more moves than this, since all that it is told of stays blocked if it is lost. */
const HORIZON = 5;

/** Why a plan is driven: to cover, or only to get to the starts, into contact, to the chargers, or home for good. */
export type Purpose = "work" | "starts" | "contact" | "charge" | "home";

export type RunEvent =
  /** Without a plan, it is the one that the run was given. `robots` has the robot of each of its columns. */
  | { readonly type: "plan"; readonly purpose: Purpose; readonly plan?: Plan; readonly robots: readonly number[] }
  | { readonly type: "sortie" }
  /** It has passed its waypoints up to that step, and was then at the point. */
  | { readonly type: "arrive"; readonly robot: number; readonly step: number; readonly point: Point }
  /** It may be anywhere on the claim. */
  | { readonly type: "lost"; readonly robot: number; readonly claim: readonly Point[] }
  | { readonly type: "block"; readonly point: Point }
  | { readonly type: "open" }
  /** Nothing more is released, until a new plan for this purpose. */
  | { readonly type: "halt"; readonly purpose: Purpose };

/** One sortie of one plan, under its dispatcher. Its steps count from 0, and robots are the plan's columns. */
export class Sortie {
  readonly steps: readonly (readonly Point[])[];
  readonly dispatch: Dispatch;
  readonly timetable: Timetable;
  /** For each robot, the last step that it may be told of. */
  readonly told: number[];

  constructor(opened: Opened, index: number) {
    const { problem, tracks, bodies } = drivable(opened);
    const [first, last] = sortieOf(opened.plan, index);
    this.steps = stepsIn(opened.network as PlaceNetwork, opened.plan.positions.slice(first, last + 1));
    const own = tracks.subarray(first * problem.agents, (last + 1) * problem.agents);
    this.dispatch = new Dispatch(problem, own, undefined, bodies);
    this.timetable = timetableOf(problem as TimedProblem, own, undefined, bodies) as Timetable;
    this.told = this.steps[0].map(() => 0);
    this.release();
  }

  get isOver(): boolean {
    return this.dispatch.reached.every((step) => step === this.steps.length - 1);
  }

  /** Waits are no moves. */
  movesOf(column: number, after: number = this.dispatch.reached[column], last: number = this.told[column]): Move[] {
    const moves = [];
    for (let step = after + 1; step <= last; step++)
      if (this.steps[step][column] !== this.steps[step - 1][column])
        moves.push({ step, point: this.steps[step][column] });
    return moves;
  }

  /** Passes the waits that are released, and moves each horizon on. */
  release(): void {
    const { dispatch, steps, told } = this;
    const { reached, released } = dispatch;
    const isWaiting = (step: number, column: number): boolean =>
      step < released[column] && steps[step][column] === steps[step + 1][column];
    for (let column = reached.findIndex(isWaiting); column >= 0; column = reached.findIndex(isWaiting))
      dispatch.advance(column);
    for (const column of told.keys()) {
      let step = reached[column];
      for (let moves = 0; step < released[column] && moves < HORIZON; step++)
        if (steps[step][column] !== steps[step + 1][column]) moves++;
      told[column] = Math.max(told[column], step);
    }
  }

  /** By the timetable: the seconds at which a robot gets to where it is, and those that it has still to drive. */
  timesOf(column: number): [past: number, left: number] {
    const { arrivals } = this.timetable;
    const past = arrivals[this.dispatch.reached[column] * this.told.length + column];
    return [past, arrivals[arrivals.length - this.told.length + column] - past];
  }
}

export class RunState {
  readonly starts: readonly Point[];
  readonly ends: readonly Point[];
  /** Where each robot has been, and what that covers. */
  readonly tracks: Point[][];
  readonly cover: Cover;
  readonly areas: Omit<Coverage, "share">;
  readonly lost = new Map<number, readonly Point[]>();
  blocks: Point[] = [];
  /** The plan that is being driven, and how many there have been. */
  current: Opened = this.given;
  plans = 0;
  purpose: Purpose = "work";
  robots: readonly number[] = [];
  sortieIndex = 0;
  sortie: Sortie = new Sortie(this.given, 0);
  /** What the next plan is for, once the team is halted. */
  due?: Purpose;

  constructor(
    readonly site: GraphInput,
    /** The plan that the run was given, and its first and last points. */
    readonly given: Opened & { readonly network: PlaceNetwork },
  ) {
    const { network, plan } = given;
    [this.starts, this.ends] = stepsIn(network, [plan.positions[0], plan.positions[plan.positions.length - 1]]);
    this.tracks = this.starts.map(() => []);
    const { swath, share: _, ...areas } = coverageOf(roomFrom(network, this.starts), []);
    this.cover = swath;
    this.areas = areas;
  }

  nameOf(robot: number): string {
    return this.given.plan.names?.[robot] ?? `robot${robot}`;
  }

  /** Where a robot last was. */
  placeOf(robot: number): Point {
    return this.tracks[robot].at(-1) ?? this.starts[robot];
  }

  /** Whether the rules say where the robots end. */
  get hasEnds(): boolean {
    const { end, endWithin, returnEach, returnToStart } = this.given.rules;
    return Boolean(end || endWithin || returnEach || returnToStart);
  }

  /** Where the robots charge. */
  get docks(): readonly Point[] {
    const { returnEach, returnToStart, endWithin } = this.given.rules;
    return returnEach || returnToStart || endWithin ? this.ends : this.starts;
  }

  apply(event: RunEvent): void {
    if (event.type === "plan") {
      this.current = event.plan ? openPlan(this.site, event.plan) : this.given;
      [this.purpose, this.robots, this.due, this.sortieIndex] = [event.purpose, event.robots, undefined, 0];
      this.sortie = new Sortie(this.current, 0);
      this.plans++;
    } else if (event.type === "sortie") this.sortie = new Sortie(this.current, ++this.sortieIndex);
    else if (event.type === "arrive") this.arrive(event.robot, event.step, event.point);
    else {
      if (event.type === "lost") this.lost.set(event.robot, event.claim);
      if (event.type === "block") this.blocks.push(event.point);
      if (event.type === "open") this.blocks = [];
      // A team that is on its way to charge still has to.
      const usual = this.due ?? (this.purpose === "charge" ? "charge" : "work");
      this.due = event.type === "halt" && event.purpose !== "work" ? event.purpose : usual;
    }
  }

  private arrive(robot: number, step: number, point: Point): void {
    const { sortie, tracks } = this;
    const column = this.robots.indexOf(robot);
    const passed = column < 0 ? [] : sortie.movesOf(column, undefined, step).slice(0, -1);
    for (const to of [...passed.map((move) => move.point), point]) {
      this.cover.paint(tracks[robot].at(-1) ?? to, to, 1);
      tracks[robot].push(to);
    }
    while (sortie.dispatch.reached[column] < step) sortie.dispatch.advance(column);
    if (!this.due) sortie.release();
  }
}
