import { Random } from "../base/random.ts";
import { between, distanceBetween, type Point } from "../graph/segments.ts";
import type { Table, ValuesOf } from "../options/kinds.ts";
import { RUNNING, SIMULATION } from "../options/running.ts";
import type { Link, Move, Report } from "./link.ts";
import type { RunState } from "./state.ts";

const TICK = 0.2;
const LONGEST_STALL = 10;
/** The share of its charge that a robot has left after the plan's endurance. */
const SPARE = 0.15;

export const SIMULATOR_OPTIONS = { ...SIMULATION, seed: RUNNING.seed } satisfies Table;

export interface SimulatedRobot {
  point: Point;
  heading?: number;
  moves: Move[];
  step?: number;
  /** The seconds for which it still turns or stalls. */
  pause: number;
  speed: number;
  /** Absent without a battery. `drain` is what a second takes of it. */
  charge?: number;
  drain: number;
  isCharging: boolean;
  /** From then on it stands, and is silent. */
  failsAt: number;
}

/** Robots that turn on the spot and drive straight, on a clock of their own. */
export class Simulator implements Link {
  time = 0;
  readonly isConnected: boolean = true;
  readonly robots: SimulatedRobot[];
  private readonly options: ValuesOf<typeof SIMULATOR_OPTIONS>;
  private readonly random: Random;
  private readonly turnTime: number;
  private readonly recharge: number;

  constructor(
    { given, starts, sortie, plans, ...state }: Pick<RunState, "given" | "starts" | "sortie" | "plans" | "tracks">,
    options: Simulator["options"],
  ) {
    const { speed = 1, turnTime = 0, endurance, recharge = 0, spent = 0 } = given.rules;
    const { seed = 1, failures = 0 } = options;
    [this.options, this.random, this.turnTime, this.recharge] = [options, new Random(seed), turnTime, recharge];
    const drain = (1 - SPARE) / (endurance ?? Infinity);
    const first = this.random.below(starts.length);
    this.robots = starts.map((start, robot) => ({
      point: state.tracks[robot].at(-1) ?? start,
      moves: [],
      pause: 0,
      speed,
      drain,
      isCharging: false,
      charge: endurance && 1 - spent * drain,
      failsAt:
        plans === 0 && (robot + first) % starts.length < failures
          ? this.random.fraction() * sortie.timetable.duration
          : Infinity,
    }));
  }

  async next(): Promise<readonly Report[]> {
    const { timeLapse } = this.options;
    this.time += TICK;
    // Signals and the live page are heard only between timers.
    if (timeLapse || Math.round(this.time / TICK) % 500 === 0)
      await new Promise((resolve) => setTimeout(resolve, (1000 * TICK) / (timeLapse ?? Infinity)));
    return this.robots.flatMap((own, robot): Report[] => {
      if (this.time >= own.failsAt || Number(own.charge) <= 0) return [];
      this.drive(own);
      if (own.charge !== undefined)
        own.charge = Math.min(1, own.charge + TICK * (own.isCharging ? 1 / Math.max(TICK, this.recharge) : -own.drain));
      return [
        { type: "state", robot, point: own.point, step: own.step, isIdle: own.moves.length === 0, charge: own.charge },
      ];
    });
  }

  private drive(own: SimulatedRobot): void {
    for (let left = TICK; left > 0 && own.moves.length > 0; ) {
      const {
        point,
        moves: [{ step, point: to }],
      } = own;
      const length = distanceBetween(point, to);
      const heading = length > 1e-6 ? Math.atan2(to[1] - point[1], to[0] - point[0]) : own.heading;
      const turn = Math.acos(Math.cos(Number(heading) - Number(own.heading))) || 0;
      [own.heading, own.pause] = [heading, own.pause + (turn > 1e-4 ? (this.turnTime * turn) / (Math.PI / 2) : 0)];
      const paused = Math.min(left, own.pause);
      const share = Math.min(1, ((left - paused) * own.speed) / length);
      [own.pause, left] = [own.pause - paused, left - paused - length / own.speed];
      own.point = share < 1 ? between(point, to, share) : to;
      if (share < 1) return;
      own.step = step;
      own.moves.shift();
      if (this.random.fraction() < (this.options.stalls ?? 0)) own.pause += LONGEST_STALL * this.random.fraction();
    }
  }

  begin(robot: number): void {
    this.robots[robot].step = undefined;
  }

  release(robot: number, moves: readonly Move[]): void {
    this.robots[robot].isCharging = false;
    this.robots[robot].moves.push(...moves);
  }

  cancel(robot: number): void {
    this.robots[robot].moves = [];
  }

  charge(robot: number): void {
    this.robots[robot].isCharging = true;
  }

  close(): void {
    for (const robot of this.robots.keys()) this.cancel(robot);
  }
}
