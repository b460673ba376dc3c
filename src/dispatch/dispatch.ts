import type { Problem } from "../model/problem.ts";
import { stepsOf } from "../model/walk.ts";
import { type Bodies, clashesOf } from "./clashes.ts";
import { ContactTrees, type Progress } from "./contact-trees.ts";
import { LEAST_TURN, turnsOf } from "./geometry.ts";
import { leadersFirst, precedenceOf } from "./precedence.ts";
import { radiosOf } from "./radios.ts";

/** A robot may hold this many steps, or the rest of its straight run. More would use up the others' slack. */
export const STEPS_HELD = 3;
/** A release is tested at every step back to the last robot's, so a lead is capped: at this, or at the range. */
const LEAST_LEAD = 32;
const NOBODY = -1;

/**
 * Releases the moves of a valid plan without a ring, so that robots of any speeds never claim one vertex, never lose
 * contact and never deadlock. `tracks[t * k + i]` is robot i's vertex at step t. docs/dispatch.md has the proofs.
 */
export class Dispatch implements Progress {
  readonly reached: Int32Array;
  readonly released: Int32Array;
  /** The range at which contact is kept: the one asked for, or more where the plan needs it. */
  readonly radioRange: number;
  /** Under `sight` contact, the steps on the way to which a wall may hide a robot for the length of one move. */
  readonly blindSteps: readonly number[];
  /** See {@link precedenceOf}. */
  readonly after: Int32Array;
  /** See {@link turnsOf}. Absent without points. */
  readonly turns: Float64Array | undefined;
  private readonly agents: number = this.problem.agents;
  /** Absent where contact cannot be lost. */
  private readonly trees: ContactTrees | undefined;
  /** See {@link clashesOf}. Absent where only a shared vertex is a clash. */
  private readonly clashes: Map<number, number[]> | undefined;
  private readonly lead: number;
  /** For each position, the last step of the straight run that its move is in. */
  private readonly runEnd: Int32Array;
  /** For each robot, the one whose next arrival may free it, or -1. */
  readonly waitsFor = new Int32Array(this.agents).fill(NOBODY);
  /** The robots that may be released further. */
  private readonly candidates: number[] = [];
  private lastStep: number = stepsOf(this.tracks, this.agents);
  /** The step that every robot has reached. */
  private common = 0;

  constructor(
    private readonly problem: Problem,
    private readonly tracks: Int32Array,
    radioRange?: number,
    bodies?: Bodies,
    private readonly held = STEPS_HELD,
  ) {
    const { agents, graph, points } = problem;
    this.reached = new Int32Array(agents);
    this.released = new Int32Array(agents);
    this.after = precedenceOf(graph.vertexCount, tracks, agents);
    this.clashes = bodies && points && clashesOf(points, tracks, agents, bodies);
    this.turns = points && turnsOf(points, tracks, agents);
    this.runEnd = runEndsOf(tracks.length, agents, this.turns);

    const radios = radiosOf(problem, tracks, bodies);
    const widest = radios.count > 1 ? radios.widest() : 0;
    const range = radioRange ?? Math.min(radios.sureRange, widest);
    if (range < widest) this.trees = new ContactTrees(radios, tracks, this, range);
    this.radioRange = this.trees?.range ?? range;
    this.blindSteps = [...(this.trees?.blind ?? [])].flatMap((isBlind, t) => (isBlind ? [t + 1] : []));
    this.lead = this.trees ? Math.max(LEAST_LEAD, range / radios.stride) : Infinity;
    this.release(NOBODY);
  }

  /** The robot has reached its next step, which was released. */
  advance(robot: number): void {
    const { reached } = this;
    const wasLast = reached[robot]++ === this.common && !reached.includes(this.common);
    if (wasLast) this.common++;
    this.release(wasLast ? NOBODY : robot);
  }

  /** Releases nothing more beyond this step. Returns the step at which the team now stops. */
  stopAt(step: number): number {
    this.lastStep = Math.min(this.lastStep, step);
    return this.lastStep;
  }

  /** The moves that take robots back from what is released to where the team stops, in an order that is free of collisions. */
  retreat(): { robot: number; step: number }[] {
    const { tracks, agents, released } = this;
    const moves = [];
    for (let step = Math.max(...released); step > this.lastStep; step--) {
      for (const robot of leadersFirst(this.after, agents, step).reverse()) {
        const at = step * agents + robot;
        if (released[robot] >= step && tracks[at] !== tracks[at - agents]) moves.push({ robot, step: step - 1 });
      }
    }
    return moves;
  }

  /** Tries the robot that arrived and those that wait for it, or everybody. The earliest step goes first. */
  private release(arrived: number): void {
    const { candidates, released, waitsFor } = this;
    for (let robot = 0; robot < this.agents; robot++) {
      if (arrived === NOBODY || robot === arrived || waitsFor[robot] === arrived) candidates.push(robot);
    }
    while (candidates.length > 0) {
      let step = released[candidates[0]];
      for (const robot of candidates) step = Math.min(step, released[robot]);
      let kept = 0;
      for (const robot of candidates) if (released[robot] > step || this.tryRelease(robot)) candidates[kept++] = robot;
      candidates.length = kept;
    }
  }

  private tryRelease(robot: number): boolean {
    const { tracks, agents, reached, released, waitsFor, trees } = this;
    const step = released[robot] + 1;
    waitsFor[robot] = NOBODY;
    if (step > this.lastStep || step > this.common + this.lead) return false;
    if (step > reached[robot] + this.held && step > this.runEnd[(reached[robot] + 1) * agents + robot]) return false;

    const at = step * agents + robot;
    const leaver =
      this.clashes?.get(at)?.find((other) => reached[other % agents] < Math.floor(other / agents)) ?? this.after[at];
    if (leaver >= 0 && reached[leaver % agents] < Math.floor(leaver / agents)) {
      waitsFor[robot] = leaver % agents;
      return false;
    }

    released[robot] = step;
    // A wait adds no place to any span.
    if (!trees || tracks[at] === tracks[at - agents]) return true;
    for (let t = this.common; t < step - 1; t++) {
      waitsFor[robot] = trees.admit(robot, t);
      if (waitsFor[robot] === NOBODY) continue;
      released[robot]--;
      return false;
    }
    return true;
  }
}

function runEndsOf(positions: number, agents: number, turns: Float64Array | undefined): Int32Array {
  const ends = new Int32Array(positions);
  for (let at = positions - 1; at >= 0; at--) {
    const goesOn = turns !== undefined && at + agents < positions && turns[at + agents] < LEAST_TURN;
    ends[at] = goesOn ? ends[at + agents] : Math.floor(at / agents);
  }
  return ends;
}
