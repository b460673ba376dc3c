// Drives a fleet through a plan, and plans again when something goes wrong. docs/running.md has the rules.

import { InputError, option } from "../base/input-error.ts";
import { durationText, listed } from "../base/text.ts";
import { between, distanceBetween, distanceToSegment, type Point } from "../graph/segments.ts";
import { placeText } from "../network/metres.ts";
import { callback, custom, type Table, type ValuesOf } from "../options/kinds.ts";
import { RUNNING } from "../options/running.ts";
import type { WaysHome } from "../planner/fitted/ways-home.ts";
import { LOWER_BOUND_OPTIONS } from "../planner/options.ts";
import { shareOf } from "../site/coverage/cover.ts";
import type { Coverage } from "../site/coverage/reachable.ts";
import { Clearance } from "../site/ground/clearance.ts";
import { rounded } from "../site/ground/frame.ts";
import { imageUnder } from "../site/roadmap/cells.ts";
import type { Link, Report } from "./link.ts";
import { type Planner, Recovery } from "./recover.ts";
import type { Purpose, RunEvent, RunState } from "./state.ts";

/** In metres: less is the noise of a localisation. */
const HEADWAY = 0.05;
/** Seconds by which one robot may fall behind another before it gives up work. */
const BEHIND = 120;
/** A charge must last for this many times the way home, and these seconds more. */
const RESERVE = { times: 1.5, seconds: 20 };
/** The charge that counts as full, and the least drop from which its rate is judged. */
const CHARGE = { full: 0.95, drop: 0.03 };
/** Plans in a row that may cover nothing new. */
const MOST_IDLE_PLANS = 8;

export interface Journal {
  /** What earlier runs recorded. */
  readonly events: readonly RunEvent[];
  /** Must not return before the event is safe. */
  append(event: RunEvent): void;
}

export const SUPERVISOR_OPTIONS = {
  stallTime: RUNNING.stallTime,
  signal: LOWER_BOUND_OPTIONS.signal,
  journal: custom<Journal>("a journal", (value) => "append" in Object(value)),
  /** Is asked often whether the ways that were blocked are free again. */
  isOpened: callback<() => boolean>(),
  /** Hears each mishap, and what is done about it. */
  onNote: callback<(note: string) => void>(),
  /** Called whenever the robots were heard. */
  onStatus: callback<(status: RunStatus) => void>(),
} satisfies Table;

export interface RunStatus {
  readonly share: number;
  readonly secondsLeft: number;
  /** As in "ada waits for bob". */
  readonly waits: readonly string[];
}

export interface RunResult {
  /** Whether all that can still be reached is covered, and the robots that are not lost are home. */
  readonly isComplete: boolean;
  /** By the robots' reports, of the ground that was in reach at the start. */
  readonly coverage: Coverage;
  /** The link's seconds. */
  readonly duration: number;
  readonly plans: number;
  /** By name. Those that are stranded are sound, and could not get home. */
  readonly lost: readonly string[];
  readonly stranded: readonly string[];
}

interface Robot {
  point?: Point;
  isIdle: boolean;
  charge?: number;
  /** Its charge when it last left its dock, and the timetable's seconds that it has driven since. */
  full: number;
  driven: number;
  heardAt: number;
  /** Where and when it last made headway, or had nothing to do. */
  headway: readonly [Point | undefined, number];
  /** In this sortie: the last step that it was told of, and the seconds for which it has had nothing to do. */
  sent: number;
  waited: number;
  isCancelled?: boolean;
}

export class Supervisor {
  private readonly options: ValuesOf<typeof SUPERVISOR_OPTIONS>;
  private readonly robots: Robot[];
  private readonly stallTime: number;
  /** How far from a point a robot may be, and count as on it. */
  private readonly slack: number = Math.max(this.state.given.network.mapSettings.tolerance, HEADWAY);
  /** Worked out once a charge is in doubt. */
  private waysHome?: WaysHome;
  /** What a charge was last found to be good for. Sorties as long as before would be cut short again. */
  private endurance = Infinity;
  private isDriving = false;
  private isCharging = false;
  private time: number = this.link.time;
  /** When the sortie began, and when the team last left its docks. */
  private began = 0;
  private leftAt: number = this.link.time - (this.state.given.rules.spent ?? 0);

  constructor(
    private readonly state: RunState,
    private readonly link: Link,
    private readonly planner: Planner,
    options: Supervisor["options"],
  ) {
    this.options = options;
    this.stallTime = options.stallTime ?? RUNNING.stallTime.default;
    this.robots = state.starts.map(() => ({
      isIdle: false,
      heardAt: link.time,
      headway: [undefined, link.time],
      sent: 0,
      waited: 0,
      full: 0,
      driven: 0,
    }));
  }

  /** @throws {InputError} If a robot does not appear, or stands where it cannot be. Nothing has moved then. */
  async run(): Promise<RunResult> {
    const { state, options, time: start } = this;
    await this.gather();
    let isDone = false;
    for (let idle = 0, covered = -1; !options.signal?.aborted && idle < MOST_IDLE_PLANS; ) {
      if (state.plans > 0 && !state.due) await this.drive();
      const hasSortie = state.sortieIndex + 1 < (state.current.plan.sorties?.length ?? 1);
      const isLast = !state.due && !hasSortie && ["work", "home"].includes(state.purpose);
      isDone = isLast && state.sortie.isOver && state.purpose === "work";
      if (isLast || options.signal?.aborted) break;
      if (!state.due && (hasSortie || state.purpose === "charge")) await this.recharge();
      if (options.signal?.aborted) break;
      if (!state.due && hasSortie) this.emit({ type: "sortie" });
      else if (!state.due && state.purpose === "starts")
        this.emit({ type: "plan", purpose: "work", robots: state.robots });
      else if (!(await this.replan(state.due ?? "work"))) break;
      [idle, covered] = [state.cover.covered > covered ? 0 : idle + 1, state.cover.covered];
    }
    const isAway = (robot: number): boolean =>
      state.hasEnds
        ? distanceBetween(state.placeOf(robot), state.ends[robot]) > this.slack
        : !state.robots.includes(robot);
    const stranded = this.living().filter(isAway);
    return {
      isComplete: isDone && stranded.length === 0,
      coverage: { share: shareOf(state.cover), ...state.areas },
      duration: this.time - start,
      plans: state.plans,
      lost: [...state.lost.keys()].map((robot) => state.nameOf(robot)),
      stranded: stranded.map((robot) => state.nameOf(robot)),
    };
  }

  private emit(event: RunEvent, note?: string): void {
    this.options.journal?.append(event);
    this.state.apply(event);
    if (note) this.options.onNote?.(note);
  }

  private living(): number[] {
    return [...this.robots.keys()].filter((robot) => !this.state.lost.has(robot));
  }

  /** Waits until every robot stands at a known place, and finds that place in the plan. */
  private async gather(): Promise<void> {
    const { state, robots, slack } = this;
    const { network } = state.given;
    const absent = (): number[] => this.living().filter((robot) => !robots[robot].point || !robots[robot].isIdle);
    while (absent().length > 0 && !this.options.signal?.aborted) {
      await this.listen();
      const late = absent().filter((robot) => this.time - robots[robot].headway[1] > this.stallTime);
      if (state.plans > 0 && late.length < this.living().length)
        for (const robot of late) this.lose(robot, "has not come back");
      else if (late.length > 0) {
        throw new InputError(
          "bad-option",
          `In ${durationText(this.stallTime)}, ${listed(late, (robot) => state.nameOf(robot))} did not report a position and stand still. ` +
            `Check that the plan's ${option("names")} are the vehicles' serial numbers, and that they are localised.`,
        );
      }
    }
    if (absent().length > 0) return;
    const clearance = new Clearance(imageUnder(network), network.mapSettings);
    let isInPlace = true;
    for (const robot of this.living()) {
      const point = rounded(robots[robot].point as Point);
      const column = state.robots.indexOf(robot);
      const here = { step: state.sortie.dispatch.reached[column] ?? 0, point: state.placeOf(robot) };
      const [nearest] = [here, ...(column < 0 ? [] : state.sortie.movesOf(column))].sort(
        (a, b) => distanceBetween(a.point, point) - distanceBetween(b.point, point),
      );
      const isOnRoute = distanceBetween(nearest.point, point) <= slack;
      if (!isOnRoute && !clearance.fits(point)) {
        throw new InputError(
          "bad-option",
          `${state.nameOf(robot)} reports ${placeText(network.mapSettings, point)}, where it does not fit on this map. ` +
            `Check its localisation, or put it at ${placeText(network.mapSettings, here.point)}.`,
        );
      }
      this.emit({ type: "arrive", robot, ...(isOnRoute ? nearest : { ...here, point }) });
      isInPlace &&= isOnRoute;
    }
    if (!isInPlace)
      this.emit(
        { type: "halt", purpose: state.plans > 0 ? "work" : "starts" },
        "Not every robot is where the plan has it.",
      );
    else if (state.plans === 0) this.emit({ type: "plan", purpose: "work", robots: this.living() });
  }

  /** Until the sortie ends, or the team is halted and stands. */
  private async drive(): Promise<void> {
    const { state, link, robots, options } = this;
    const { sortie } = state;
    const { reached } = sortie.dispatch;
    for (const [column, robot] of state.robots.entries()) {
      link.begin(robot, state.placeOf(robot));
      Object.assign(robots[robot], {
        sent: reached[column],
        waited: 0,
        isCancelled: false,
        headway: [undefined, link.time],
      });
    }
    [this.began, this.isDriving] = [
      link.time - Math.min(...state.robots.map((_, column) => sortie.timesOf(column)[0])),
      true,
    ];
    for (let isBusy = true; isBusy; ) {
      const isHalted = state.due !== undefined || options.signal?.aborted === true;
      isBusy = false;
      for (const [column, robot] of state.robots.entries()) {
        const own = robots[robot];
        if (state.lost.has(robot)) continue;
        const moves = isHalted ? [] : sortie.movesOf(column, Math.max(own.sent, reached[column]));
        if (moves.length > 0) {
          own.sent = moves[moves.length - 1].step;
          link.release(robot, moves);
        }
        isBusy ||= this.isUnderWay(robot) || (!isHalted && !sortie.isOver);
      }
      if (isBusy) await this.listen();
    }
    [this.isDriving, this.waysHome] = [false, undefined];
  }

  private isUnderWay(robot: number): boolean {
    const { sent, isCancelled } = this.robots[robot];
    return isCancelled
      ? !this.robots[robot].isIdle
      : this.state.sortie.dispatch.reached[this.state.robots.indexOf(robot)] < sent;
  }

  /** Takes in what the link has heard, and watches over the robots. */
  private async listen(): Promise<void> {
    const { state, link, robots } = this;
    const reports = await link.next();
    const passed = link.time - this.time;
    this.time = link.time;
    for (const report of reports) this.hear(report);
    if (this.options.isOpened?.()) this.hear({ type: "open" });
    const living = this.living();
    // If nobody is heard, the fault is likelier the link's.
    const isDeaf =
      !link.isConnected ||
      (living.length > 1 && living.every((robot) => this.time - robots[robot].heardAt > this.stallTime / 2));
    for (const robot of this.isDriving ? living.filter((each) => state.robots.includes(each)) : []) {
      const own = robots[robot];
      if (!this.isUnderWay(robot)) own.waited += passed;
      if (isDeaf || !this.isUnderWay(robot)) own.headway = [own.point, this.time];
      if (this.time - own.headway[1] > this.stallTime)
        this.lose(robot, `has made no headway for ${durationText(this.stallTime)}`);
    }
    if (this.isDriving && !state.due) this.watchOver();
    this.options.onStatus?.(this.status());
  }

  private hear(report: Report): void {
    const { state, robots } = this;
    if (report.type === "open") {
      if (state.blocks.length > 0) this.emit(report, "The blocked ways are open again.");
      return;
    }
    const { robot } = report;
    const own = robots[robot];
    if (!own || state.lost.has(robot)) return;
    const column = this.isDriving ? state.robots.indexOf(robot) : -1;
    const ahead = column < 0 ? [] : state.sortie.movesOf(column, undefined, own.sent);
    if (report.type === "fail") this.lose(robot, "has failed");
    if (report.type === "blocked" && ahead.length > 0 && !own.isCancelled) {
      // What blocks it is taken to be of its own size, and just ahead.
      const from = own.point ?? state.placeOf(robot);
      const to = (ahead.find(({ point }) => distanceBetween(point, from) > 1e-3) ?? ahead[0]).point;
      const share = (2.02 * state.given.network.mapSettings.robotRadius + this.slack) / distanceBetween(from, to);
      const point = rounded(between(from, to, share));
      Object.assign(own, { isCancelled: true, isIdle: false });
      this.link.cancel(robot);
      this.emit(
        { type: "block", point },
        `${state.nameOf(robot)} is blocked at ${placeText(state.given.network.mapSettings, point)}.`,
      );
    }
    if (report.type !== "state") return;
    const arrival = ahead.find(({ step }) => step === report.step);
    const point = report.point ?? arrival?.point ?? state.placeOf(robot);
    const hasStopped = own.isCancelled && report.isIdle && !own.isIdle;
    Object.assign(own, { point, isIdle: report.isIdle, charge: report.charge, heardAt: this.time });
    if (report.charge !== undefined && report.charge >= own.full) [own.full, own.driven] = [report.charge, 0];
    if (arrival || !own.headway[0] || distanceBetween(own.headway[0], point) > HEADWAY)
      own.headway = [point, this.time];
    if (arrival) {
      const [before] = state.sortie.timesOf(column);
      // A robot that reports late has gone on along its route, and must not seem to have cut the corner.
      const isOnRoute = ahead.some(
        (move, i) =>
          move.step >= arrival.step && distanceToSegment(point, move.point, (ahead[i + 1] ?? move).point) <= this.slack,
      );
      this.emit({ type: "arrive", robot, step: arrival.step, point: isOnRoute ? arrival.point : rounded(point) });
      own.driven += state.sortie.timesOf(column)[0] - before;
    }
    if (hasStopped && column >= 0)
      this.emit({ type: "arrive", robot, step: state.sortie.dispatch.reached[column], point: rounded(point) });
  }

  private lose(robot: number, reason: string): void {
    const { state } = this;
    const column = state.robots.indexOf(robot);
    const ahead = column < 0 ? [] : state.sortie.movesOf(column);
    const claim = [state.placeOf(robot), ...ahead.map(({ point }) => point)];
    this.link.cancel(robot);
    this.emit({ type: "lost", robot, claim }, `${state.nameOf(robot)} ${reason}. It is now an obstacle.`);
  }

  /** Halts the team for a robot that is low on charge, or far behind. */
  private watchOver(): void {
    const { state, robots, time } = this;
    const { sortie } = state;
    const delays = state.robots.map(
      (robot, column) => time - this.began - robots[robot].waited - sortie.timesOf(column)[0],
    );
    for (const [column, robot] of state.purpose === "work" ? state.robots.entries() : []) {
      const { charge = 1, full, driven } = robots[robot];
      // In the timetable's seconds, so that a slow robot's charge counts for less.
      const lasts =
        full - charge < CHARGE.drop || driven < RESERVE.seconds / 2 ? Infinity : (charge * driven) / (full - charge);
      const left = sortie.timesOf(column)[1];
      const isInDoubt = lasts < left + RESERVE.seconds / 4;
      if (isInDoubt) this.waysHome ??= new Recovery(state).waysHome();
      const wayHome = this.waysHome?.secondsFrom(state.placeOf(robot), column) ?? Infinity;
      if (isInDoubt && wayHome < Infinity && lasts < RESERVE.times * wayHome + RESERVE.seconds) {
        // One stall drains a battery too, so the estimate is believed only a little at a time.
        const least = 0.85 * (state.current.rules.endurance ?? Infinity);
        this.endurance = Math.max(least, CHARGE.full * (driven + lasts) - RESERVE.seconds / 4);
        this.emit(
          { type: "halt", purpose: "charge" },
          `${state.nameOf(robot)} is low on charge. The team goes home early.`,
        );
      } else if (delays[column] - Math.max(0, Math.min(...delays)) > BEHIND && left > BEHIND / 2)
        this.emit({ type: "halt", purpose: "work" }, `${state.nameOf(robot)} is far behind, and gives up work.`);
      if (state.due) return;
    }
  }

  /** Holds the team until all are full, or until the plan's time for it is over and no charge rises any more. */
  private async recharge(): Promise<void> {
    const { state, link, robots, options } = this;
    const team = (): Robot[] => this.living().flatMap((robot) => (state.robots.includes(robot) ? robots[robot] : []));
    const ends = link.time + (state.given.rules.recharge ?? 0);
    for (const robot of state.robots) link.charge(robot);
    this.isCharging = true;
    for (let [most, roseAt] = [0, link.time]; !options.signal?.aborted && !state.due; await this.listen()) {
      const total = team().reduce((sum, { charge = 0 }) => sum + charge, 0);
      if (total > most) [most, roseAt] = [total, link.time];
      const isOver = link.time >= ends;
      if (team().every(({ charge }) => (charge === undefined ? isOver : charge >= CHARGE.full))) break;
      if (isOver && link.time - roseAt > this.stallTime) break;
    }
    for (const own of robots) own.full = 0;
    [this.isCharging, this.leftAt] = [false, link.time];
  }

  /** If the work cannot be planned from here, the team goes home and tries there. Returns false if it can do nothing. */
  private async replan(wanted: Purpose): Promise<boolean> {
    const { state, options } = this;
    const recovery = new Recovery(state, this.endurance);
    const { robots, shutIn } = recovery;
    if (shutIn.length > 0) options.onNote?.(`Shut in: ${listed(shutIn, (robot) => state.nameOf(robot))}.`);
    const isApart = wanted === "work" && robots.length > 0 && !recovery.isInContact;
    const isHome = state.purpose === "charge" && !state.due;
    const first = isApart ? "contact" : wanted === "starts" && robots.length < state.starts.length ? "work" : wanted;
    for (const purpose of robots.length > 0 ? ([first, isHome ? "home" : "charge"] as const) : []) {
      try {
        const plan = await recovery.plan(purpose, this.planner, this.link.time - this.leftAt);
        const goals = {
          work: "the rest",
          starts: "the way to the starts",
          contact: "a way back into contact",
          charge: "the way to the docks",
          home: "the way home",
        };
        this.emit(
          { type: "plan", purpose, plan, robots },
          `Planned ${goals[purpose]}: ${durationText(plan.duration ?? 0)}.`,
        );
        return true;
      } catch (error) {
        if (!(error instanceof InputError) || state.plans === 0) throw error;
        options.onNote?.(error.message);
      }
    }
    return false;
  }

  private status(): RunStatus {
    const { state } = this;
    const { sortie, robots, current, sortieIndex } = state;
    const { reached, waitsFor } = sortie.dispatch;
    const later = current.plan.sorties?.slice(sortieIndex + 1) ?? [];
    const waits = robots.flatMap((robot, column) => {
      const other = waitsFor[column] >= 0 ? waitsFor[column] : reached.indexOf(Math.min(...reached));
      const isWaiting =
        this.isDriving && !state.due && !this.isUnderWay(robot) && reached[column] < sortie.steps.length - 1;
      return isWaiting
        ? `${state.nameOf(robot)} waits for ${robots[other] === undefined ? "the base" : state.nameOf(robots[other])}`
        : [];
    });
    return {
      share: shareOf(state.cover),
      secondsLeft: later.reduce(
        (sum, { duration }) => sum + duration + (current.rules.recharge ?? 0),
        Math.max(0, ...robots.map((_, column) => sortie.timesOf(column)[1])),
      ),
      waits: this.isCharging ? ["charging"] : this.link.isConnected ? waits : ["the link is down"],
    };
  }
}
