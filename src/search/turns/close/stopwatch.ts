import { IntList } from "../../../base/int-list.ts";
import { lengthOf, quartersBetween } from "../../../dispatch/geometry.ts";
import type { TimedProblem } from "../../../dispatch/timetable.ts";

/** For contact, a robot of a close team sets off only when all have reached the step this many before. */
const LEAD = 3;
/** How far to look for the move that a waiting robot will turn towards. */
const LOOK_AHEAD = 8;
/** The weight of the last robot's time against the mean. A robot with slack now may hold the others up later. */
const LAST_WEIGHT = 0.5;

const WAITING = 0;
const DRIVING = 1;
const ARRIVED = 2;

/** Times tracks a step at a time, nearly as the dispatcher would, and looks ahead from there without going on. */
export class Stopwatch {
  /** The robots' steps timed so far. */
  operations = 0;

  private readonly problem: TimedProblem;
  private tracks: Int32Array = new Int32Array(0);
  private step = 0;
  private readonly arrival: Float64Array;
  /** Where each robot's last move began, or -1. */
  private readonly cameFrom: Int32Array;
  private readonly savedArrival: Float64Array;
  private readonly savedCameFrom: Int32Array;
  private readonly state: Uint8Array;
  /** For each step, when the last robot reaches it. */
  private latest = new Float64Array(0);
  /** For each vertex, when its last occupant reached the next. */
  private readonly freeAt: Float64Array;
  /** The robot that was last seen on each vertex. It may have left. */
  private readonly holder: Int32Array;
  private readonly changed = new IntList();
  private readonly freeBefore: number[] = [];

  constructor(problem: TimedProblem) {
    const { agents, graph } = problem;
    this.problem = problem;
    this.arrival = new Float64Array(agents);
    this.savedArrival = new Float64Array(agents);
    this.cameFrom = new Int32Array(agents);
    this.savedCameFrom = new Int32Array(agents);
    this.state = new Uint8Array(agents);
    this.freeAt = new Float64Array(graph.vertexCount);
    this.holder = new Int32Array(graph.vertexCount);
  }

  /** The steps that are not yet timed may change afterwards. */
  start(tracks: Int32Array): void {
    this.tracks = tracks;
    this.step = 0;
    this.latest = new Float64Array(tracks.length / this.problem.agents);
    this.arrival.fill(0);
    this.cameFrom.fill(-1);
    this.freeAt.fill(0);
  }

  advance(): void {
    this.driveStep(++this.step);
    this.changed.length = 0;
  }

  /** About when the team is ready to go on from step `horizon`. Infinity if a swap or a ring lies before it. */
  readyAt(horizon: number): number {
    const { arrival, cameFrom, savedArrival, savedCameFrom, changed, freeAt, tracks } = this;
    const { agents, points, driving } = this.problem;
    for (let robot = 0; robot < agents; robot++) {
      savedArrival[robot] = arrival[robot];
      savedCameFrom[robot] = cameFrom[robot];
    }
    let isDrivable = true;
    for (let step = this.step + 1; step <= horizon && isDrivable; step++) isDrivable = this.driveStep(step);

    let sum = 0;
    let last = 0;
    const end = Math.min(tracks.length, (horizon + 1 + LOOK_AHEAD) * agents);
    for (let robot = 0; robot < agents; robot++) {
      let next = horizon * agents + robot;
      const v = tracks[next];
      while (next < end && tracks[next] === v) next += agents;
      const quarters =
        next < end && cameFrom[robot] >= 0 ? quartersBetween(points, cameFrom[robot], v, v, tracks[next]) : 0;
      const ready = arrival[robot] + quarters * driving.turnTime;
      sum += ready;
      last = Math.max(last, ready);
      arrival[robot] = savedArrival[robot];
      cameFrom[robot] = savedCameFrom[robot];
    }
    while (changed.length > 0) freeAt[changed.items[--changed.length]] = this.freeBefore[changed.length];
    return isDrivable ? LAST_WEIGHT * last + ((1 - LAST_WEIGHT) * sum) / agents : Number.POSITIVE_INFINITY;
  }

  private driveStep(step: number): boolean {
    const { tracks, state, holder, arrival } = this;
    const { agents } = this.problem;
    for (let robot = 0, before = (step - 1) * agents; robot < agents; robot++) {
      holder[tracks[before + robot]] = robot;
      state[robot] = tracks[before + robot] === tracks[before + agents + robot] ? ARRIVED : WAITING;
    }
    let latest = 0;
    for (let robot = 0; robot < agents; robot++) {
      if (state[robot] === WAITING && !this.drive(robot, step)) return false;
      latest = Math.max(latest, arrival[robot]);
    }
    this.latest[step] = latest;
    this.operations += agents;
    return true;
  }

  private drive(robot: number, step: number): boolean {
    const { tracks, state, arrival, cameFrom, freeAt } = this;
    const { agents, points, driving } = this.problem;
    const from = tracks[(step - 1) * agents + robot];
    const to = tracks[step * agents + robot];
    const leader = this.holder[to];
    state[robot] = DRIVING;
    if (tracks[(step - 1) * agents + leader] === to && state[leader] !== ARRIVED) {
      if (state[leader] === DRIVING || !this.drive(leader, step)) return false;
    }
    const quarters = cameFrom[robot] < 0 ? 0 : quartersBetween(points, cameFrom[robot], from, from, to);
    const released = Math.max(freeAt[to], step > LEAD ? this.latest[step - LEAD] : 0);
    arrival[robot] =
      Math.max(released, arrival[robot] + quarters * driving.turnTime) + lengthOf(points, from, to) / driving.speed;
    this.freeBefore[this.changed.length] = freeAt[from];
    this.changed.push(from);
    freeAt[from] = arrival[robot];
    cameFrom[robot] = from;
    state[robot] = ARRIVED;
    return true;
  }
}
