import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { hasNamedAgents } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { Clock } from "./clock.ts";
import { Ends } from "./ends.ts";
import { type Geometry, prepareRound } from "./geometry.ts";
import { Moves } from "./moves.ts";
import type { Piece } from "./pieces.ts";
import { Tracks } from "./tracks.ts";

/**
 * A brief anneal can only tidy its start, and does best cool, with no spare steps and gentle prices. A long one can
 * move work far. Between these numbers of sweeps, the settings pass from the first of each pair to the second.
 */
const SWEEPS = [40, 600];
/** Temperatures, in moves. */
const HOT = [0.35, 0.6];
const COLD = 0.2;
/** The share of waits that the busiest agent keeps at first, and the stage by which it keeps none. */
const SLACK = [0.01, 0.06];
const SLACK_ENDS = 0.9;
const PRICE_FLOOR = [0.2, 0.04];
const SWEEPS_PER_PRICING = [1, 2];
/** Where turns take time a move changes more, so it takes more heat: times the mean of a move's time and a turn's. */
const TIMED = { hot: 0.55, cold: 0.23, slack: 0.02, priceFloor: 0.14, priceSpans: 8 };
/** Prices are smoothed over so many spans of a link, and at least so many steps. Where contact binds, a plan holds several widths. */
const PRICE_SPANS = 4;
const LEAST_PRICE_WIDTH = 18;
const LEAST_PRICE_WIDTHS = 5;
/** The clock runs again at once while it leaves less than this share of the steps. */
const QUICK_SHRINKING = 0.997;
const MOST_HOME_COST = 6;
/** The slots that share one kind of move, and those between two yields. */
const RUN_SLOTS = 64;
const SLICE_SLOTS = 1024;
/** In units of work: a slot's pricing and proposal, each slot or pair that a check looks at, and both in the mean. */
const SLOT_WORK = 0.35;
const EFFORT_WORK = 0.008;
const MEAN_SLOT_WORK = 0.5;

/** How one sweep over the tracks is run. */
export interface Sweep {
  readonly temperature: number;
  /** The share of waits to leave the busiest agent. */
  readonly slack: number;
  /** Smaller values make the prices steeper. */
  readonly priceFloor: number;
  readonly sweepsPerPricing: number;
  readonly homeCost: number;
  /** Of a quarter turn, beyond its time. */
  readonly turnCost: number;
}

/**
 * The sweep at a stage of cooling, from 0 to 1, in an anneal that has `workPerSlot` in all, when the share `spent` of
 * the task is gone.
 */
export function sweepAt({ turning }: Geometry, stage: number, workPerSlot: number, spent: number): Sweep {
  const length = Math.log(workPerSlot / MEAN_SLOT_WORK / SWEEPS[0]) / Math.log(SWEEPS[1] / SWEEPS[0]);
  const between = ([brief, long]: readonly number[]): number =>
    brief + (long - brief) * Math.min(1, Math.max(0, length));
  const plain = { hot: between(HOT), cold: COLD, slack: between(SLACK), priceFloor: between(PRICE_FLOOR) };
  const { hot, cold, slack, priceFloor } = turning.steps > 0 ? TIMED : plain;
  const scale = turning.steps > 0 ? (1 + turning.time) / 2 : 1;
  return {
    temperature: scale * hot ** (1 - stage) * cold ** stage,
    slack: slack * Math.max(0, 1 - stage / SLACK_ENDS),
    priceFloor,
    sweepsPerPricing: Math.floor(between(SWEEPS_PER_PRICING)),
    homeCost: MOST_HOME_COST * spent,
    turnCost: 0,
  };
}

/** A sweep that only straightens the tracks, and never adds a step. */
export const STRAIGHTENING: Sweep = {
  temperature: 0.08,
  slack: 0,
  priceFloor: 0.2,
  sweepsPerPricing: 1,
  homeCost: 100,
  turnCost: 0.3,
};

/** Anneals the tracks of a plan, or of a piece of one. */
export class TrackAnnealer {
  private readonly geometry: Geometry;
  private readonly tracks: Tracks;
  private readonly ends: Ends;
  private readonly moves: Moves;
  private readonly clock: Clock;
  private sweeps = 0;

  private constructor(geometry: Geometry, piece: Piece, random: Random) {
    const { problem, table, links, turning } = geometry;
    this.geometry = geometry;
    this.tracks = new Tracks(links, turning, hasNamedAgents(problem));
    this.tracks.load(piece.walk, piece.required);
    this.ends = new Ends(this.tracks, piece);
    this.moves = new Moves(this.tracks, problem.graph, table, this.ends, random);
    this.clock = new Clock(this.tracks, random);
  }

  static *of(geometry: Geometry, piece: Piece, random: Random): Sliced<TrackAnnealer> {
    yield* prepareRound(geometry, piece.walk);
    return new TrackAnnealer(geometry, piece, random);
  }

  get steps(): number {
    return this.tracks.steps;
  }

  /** Whether every agent ends where it must. All other rules hold at all times. */
  get isHome(): boolean {
    return this.ends.swapsFromHome === 0;
  }

  toWalk(): Walk {
    return this.tracks.toWalk();
  }

  /** Makes a proposal at each slot, in order of time. Now and then it first prices the slots, and drops or repeats steps. */
  *sweep({ temperature, slack, priceFloor, sweepsPerPricing, homeCost, turnCost }: Sweep): Sliced {
    const { tracks, moves, clock } = this;
    const { turning } = this.geometry;
    moves.temperature = temperature;
    this.ends.homeCost = homeCost;
    turning.cost = turning.isKnown ? turnCost : 0;
    if (this.sweeps++ % sweepsPerPricing === 0) {
      const { span, links } = this.geometry;
      const most = links.canBreak ? tracks.steps / LEAST_PRICE_WIDTHS : Infinity;
      const width = Math.max(
        LEAST_PRICE_WIDTH,
        Math.min((turning.steps > 0 ? TIMED.priceSpans : PRICE_SPANS) * span, most),
      );
      // A start in which turns take steps is full of waits, which go sooner with no moves in between.
      for (let before = Infinity; tracks.steps < QUICK_SHRINKING * before; ) {
        before = turning.steps > 0 ? tracks.steps : 0;
        clock.reprice(width, priceFloor);
        clock.retime(slack);
      }
    }
    const stride = Math.ceil(SLICE_SLOTS / tracks.agents);
    for (let from = 0; from <= tracks.steps; from += stride) {
      const to = Math.min(from + stride, tracks.steps + 1);
      this.propose(from, to);
      const work = SLOT_WORK * (turning.matters ? 2 : 1) * (to - from) * tracks.agents + EFFORT_WORK * tracks.effort;
      tracks.effort = 0;
      yield work;
    }
  }

  private propose(from: number, to: number): void {
    const { moves } = this;
    const { agents } = this.tracks;
    const stride = Math.ceil(RUN_SLOTS / agents);
    for (let first = from; first < to; first += stride) {
      const end = Math.min(to, first + stride);
      moves.redraw();
      for (let t = first; t < end; t++) for (let i = 0; i < agents; i++) moves.propose(i, t);
    }
  }
}
