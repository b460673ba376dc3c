import { IntList } from "../../../base/int-list.ts";
import type { Random } from "../../../base/random.ts";
import type { Sliced } from "../../../base/work.ts";
import { lengthOf, quartersBetween } from "../../../dispatch/geometry.ts";
import type { TimedProblem } from "../../../dispatch/timetable.ts";
import { hasEdge } from "../../../graph/graph.ts";
import type { Contact } from "../../../model/contact/contact.ts";
import { contactOf } from "../../../model/contact/index.ts";
import { returnsEach } from "../../../model/problem.ts";
import { configurationAt, stepsOf } from "../../../model/walk.ts";
import { Stopwatch } from "./stopwatch.ts";

/** The steps that one change rewrites at most, and the further ones after which it is judged. */
const MOST_REWRITTEN = 5;
const MARGIN = 4;
/** For each robot at each step. */
const PROPOSALS = 8;
/** Of the proposals: those that trade two robots' tails, that rewrite two robots, and that shift places in time. */
const SWAP_SHARE = 0.1;
const PAIR_SHARE = 0.5;
const SHIFT_SHARE = 0.3;
const OPERATIONS_PER_UNIT = 15;
const PROPOSAL_OPERATIONS = 5;

/**
 * Anneals the tracks of a team that stays close together, by the time that they take. Such robots mostly wait for each
 * other, which no price on moves and turns foresees. A sweep goes through the steps in order; a change rewrites the next
 * few steps of a robot or two, and is judged by when the team is ready a few steps after.
 */
export class Sweeper {
  private readonly problem: TimedProblem;
  private readonly random: Random;
  private readonly contact: Contact;
  private readonly stopwatch: Stopwatch;
  /** The positions on each vertex, and one more if it needs none. */
  private readonly visits: Int32Array;
  private tracks: Int32Array = new Int32Array(0);
  private steps = 0;
  /** Positions and their old vertices. */
  private readonly log = new IntList();
  private unvisited = 0;

  constructor(problem: TimedProblem, random: Random) {
    this.problem = problem;
    this.random = random;
    this.contact = contactOf(problem);
    this.stopwatch = new Stopwatch(problem);
    this.visits = new Int32Array(problem.graph.vertexCount);
  }

  /** Changes the tracks in place. They are a valid plan at every pause. `temperature` is in seconds. */
  *sweep(tracks: Int32Array, temperature: () => number): Sliced {
    const { stopwatch, random, visits, contact } = this;
    const { agents, required, end } = this.problem;
    this.tracks = tracks;
    this.steps = stepsOf(tracks, agents);
    for (let v = 0; v < visits.length; v++) visits[v] = 1 - required[v];
    for (const v of tracks) visits[v]++;
    stopwatch.start(tracks);
    const lastFree = end.kind === "free" ? this.steps : this.steps - 1;
    for (let step = 1; step <= lastFree; step++) {
      const before = stopwatch.operations + contact.effort / 4;
      const horizon = Math.min(this.steps, step + MOST_REWRITTEN + MARGIN);
      const heat = temperature();
      let ready = stopwatch.readyAt(horizon);
      for (let left = PROPOSALS * agents; left > 0; left--) {
        const robot = random.below(agents);
        const other = random.below(agents);
        const swaps = random.fraction() < SWAP_SHARE;
        const last = Math.min(lastFree, step + random.below(MOST_REWRITTEN));
        const isMade = swaps ? this.swapTails(robot, other, step, horizon) : this.change(robot, other, step, last);
        const isValid = isMade && this.log.length > 0 && this.unvisited === 0 && (swaps || this.keepsRules(step, last));
        const after = isValid ? stopwatch.readyAt(horizon) : Number.POSITIVE_INFINITY;
        if (!isValid || after > ready - heat * Math.log(1 - random.fraction())) this.undo();
        else {
          ready = after;
          if (swaps) this.finishSwap(robot, other, horizon);
          this.log.length = 0;
        }
      }
      stopwatch.advance();
      const operations = stopwatch.operations + contact.effort / 4 - before;
      yield (operations + PROPOSAL_OPERATIONS * PROPOSALS * agents) / OPERATIONS_PER_UNIT;
    }
  }

  /** Rewrites one robot's steps, and perhaps another's. */
  private change(robot: number, other: number, first: number, last: number): boolean {
    if (!this.rewrite(robot, first, last)) return false;
    return robot === other || this.random.fraction() > PAIR_SHARE || this.rewrite(other, first, last);
  }

  /** Gives a robot other places from step `first` to `last`. False if they do not lead on to its next. */
  private rewrite(robot: number, first: number, last: number): boolean {
    const { tracks, random } = this;
    const { agents, graph, points } = this.problem;
    const from = first * agents + robot;
    const to = last * agents + robot;
    if (random.fraction() < SHIFT_SHARE) {
      // The same places a step later, or earlier.
      if (random.bits() & 1) for (let at = to; at >= from; at -= agents) this.write(at, tracks[at - agents]);
      else if (last < this.steps) for (let at = from; at <= to; at += agents) this.write(at, tracks[at + agents]);
      if (!this.isMove(tracks[from - agents], tracks[from])) return false;
    } else {
      const goal = last < this.steps ? tracks[to + agents] : -1;
      for (let at = from, came = -1; at <= to; at += agents) {
        const u = tracks[at - agents];
        const count = graph.offsets[u + 1] - graph.offsets[u];
        let v = u;
        // Of a few draws, the first that goes straight on and can still reach the goal; else the last that can.
        for (let draws = 0, found = 0; draws < 8 && found < 2; draws++) {
          const pick = random.below(count + 1);
          const next = pick < count ? graph.neighbors[graph.offsets[u] + pick] : u;
          if (goal >= 0 && !this.mayReach(next, goal, (to - at) / agents + 1)) continue;
          v = next;
          found += came < 0 || next === u || quartersBetween(points, came, u, u, next) === 0 ? 2 : 1;
        }
        if (v !== u) came = u;
        this.write(at, v);
      }
    }
    return last === this.steps || this.isMove(tracks[to], tracks[to + agents]);
  }

  /** A guess, but for a single move, and exact on an open grid. */
  private mayReach(v: number, goal: number, moves: number): boolean {
    const { grid, points, graph } = this.problem;
    if (!grid) {
      const stride = lengthOf(points, goal, graph.neighbors[graph.offsets[goal]]);
      return moves === 1 ? this.isMove(v, goal) : lengthOf(points, v, goal) <= moves * stride;
    }
    const rows = ((grid.cellOf[v] / grid.width) | 0) - ((grid.cellOf[goal] / grid.width) | 0);
    return Math.abs(rows) + Math.abs(grid.cellOf[v] - grid.cellOf[goal] - rows * grid.width) <= moves;
  }

  /** Up to the horizon. The turns beyond it are misjudged for a robot that waits there, which is rare. */
  private swapTails(robot: number, other: number, first: number, horizon: number): boolean {
    const { tracks } = this;
    const { agents, end } = this.problem;
    const [a, b] = [first * agents + robot, first * agents + other];
    if (robot === other || returnsEach(end)) return false;
    if (!this.isMove(tracks[a - agents], tracks[b]) || !this.isMove(tracks[b - agents], tracks[a])) return false;
    for (let at = 0; at <= (Math.min(this.steps, horizon + 2) - first) * agents; at += agents) {
      const v = tracks[a + at];
      this.write(a + at, tracks[b + at]);
      this.write(b + at, v);
    }
    return true;
  }

  private finishSwap(robot: number, other: number, horizon: number): void {
    const { tracks } = this;
    const { agents } = this.problem;
    for (let at = (horizon + 3) * agents; at < tracks.length; at += agents) {
      const v = tracks[at + robot];
      tracks[at + robot] = tracks[at + other];
      tracks[at + other] = v;
    }
  }

  private keepsRules(first: number, last: number): boolean {
    const { tracks, log } = this;
    const { agents } = this.problem;
    for (let i = 0; i < log.length; i += 2) {
      const at = log.items[i];
      for (let other = at - (at % agents), end = other + agents; other < end; other++) {
        if (other !== at && tracks[other] === tracks[at]) return false;
      }
    }
    for (let step = first; step <= last; step++)
      if (!this.contact.connects(configurationAt(tracks, agents, step))) return false;
    return true;
  }

  private isMove(u: number, v: number): boolean {
    return u === v || hasEdge(this.problem.graph, u, v);
  }

  private write(at: number, v: number): void {
    if (this.tracks[at] === v) return;
    this.log.push(at);
    this.log.push(this.tracks[at]);
    this.put(at, v);
  }

  private undo(): void {
    const { log } = this;
    for (; log.length > 0; log.length -= 2) this.put(log.items[log.length - 2], log.items[log.length - 1]);
  }

  private put(at: number, v: number): void {
    const { visits, tracks } = this;
    if (--visits[tracks[at]] === 0) this.unvisited++;
    if (visits[v]++ === 0) this.unvisited--;
    tracks[at] = v;
  }
}
