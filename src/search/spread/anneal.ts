import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { hasNamedAgents } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { Clock } from "./clock.ts";
import { Ends } from "./ends.ts";
import { Moves } from "./moves.ts";
import { type Oracles, prepareRound } from "./oracles.ts";
import type { Piece } from "./pieces.ts";
import { Tracks } from "./tracks.ts";
import { P, X } from "./tune.ts";

/** Temperatures, in moves. */
/** The share of waits that the busiest agent keeps at first, and the stage by which it keeps none. */
/** The proposals at each slot between two pricings. */
const MOST_HOME_COST = P("home", 6);
/** In units of work. */
const PROPOSAL_WORK = 0.3;
const EFFORT_WORK = 0.008;
const SLICE_SLOTS = 1024;

/** How one sweep over the tracks is run. */
export interface Sweep {
  readonly temperature: number;
  /** The share of waits to leave the busiest agent. */
  readonly slack: number;
  readonly homeCost: number;
  /** Of a quarter turn, beyond its time. */
  readonly turnCost: number;
}

/** The sweep at a stage of cooling, from 0 to 1, when the share `spent` of the task is gone. */
export function sweepAt(stage: number, spent: number): Sweep {
  return {
    temperature: X.hot * (X.cold / X.hot) ** stage,
    slack: X.slack * Math.max(0, 1 - stage / X.slackEnds),
    homeCost: MOST_HOME_COST * spent * spent,
    turnCost: X.turn,
  };
}

/** A sweep that only straightens the tracks, and never adds a step. */
export const STRAIGHTENING: Sweep = { temperature: 0.08, slack: 0, homeCost: 100, turnCost: 0.3 };

/** Anneals the tracks of a plan, or of a piece of one. */
export class Annealer {
  private readonly oracles: Oracles;
  private readonly tracks: Tracks;
  private readonly ends: Ends;
  private readonly moves: Moves;
  private readonly clock: Clock;
  private readonly priceWidth: number;

  private constructor(oracles: Oracles, piece: Piece, random: Random) {
    const { problem, table, links, turning } = oracles;
    this.oracles = oracles;
    this.tracks = new Tracks(links, turning, X.named > 0 || hasNamedAgents(problem));
    this.tracks.load(piece.walk, piece.required);
    this.ends = new Ends(this.tracks, piece);
    this.moves = new Moves(this.tracks, problem.graph, table, this.ends, random);
    this.clock = new Clock(this.tracks, random);
    this.priceWidth = Math.max(X.leastWidth, X.width * oracles.span);
  }

  static *of(oracles: Oracles, piece: Piece, random: Random): Sliced<Annealer> {
    yield* prepareRound(oracles, piece.walk);
    return new Annealer(oracles, piece, random);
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

  /** Prices the slots, drops or repeats steps, and makes a few proposals at each slot, in order of time. */
  *sweep({ temperature, slack, homeCost, turnCost }: Sweep): Sliced {
    const { tracks, moves, clock } = this;
    const { turning } = this.oracles;
    moves.temperature = temperature;
    this.ends.homeCost = homeCost;
    turning.cost = turning.isKnown ? turnCost : 0;
    clock.reprice(this.priceWidth);
    clock.retime(slack);
    const stride = Math.ceil(SLICE_SLOTS / tracks.agents);
    for (let from = 0; from <= tracks.steps; from += stride) {
      const to = Math.min(from + stride, tracks.steps + 1);
      this.propose(from, to);
      const work = PROPOSAL_WORK * X.props * (to - from) * tracks.agents + EFFORT_WORK * tracks.effort;
      tracks.effort = 0;
      yield work;
    }
  }

  private propose(from: number, to: number): void {
    const { moves } = this;
    const { agents } = this.tracks;
    const stride = Math.ceil(X.plain / agents);
    for (let first = from; first < to; first += stride) {
      const end = Math.min(to, first + stride);
      for (let round = 0; round < X.props; round++) {
        moves.redraw();
        for (let t = first; t < end; t++) for (let i = 0; i < agents; i++) moves.propose(i, t);
      }
    }
  }
}
