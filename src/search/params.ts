import type { Context } from "../model/task.ts";

/** The constants of the schedule. Work is in units of about a microsecond. `npm run bench -- --param` sets them. */
export const SEARCH_PARAMS = {
  /** Of all threads, for the bounds: on a large graph, on one small enough for a proof, and where little is asked of them. */
  proofShare: 0.2,
  smallProofShare: 0.6,
  slightProofShare: 0.1,
  /** After this much work on a thread, in all and for each vertex, a search gains little. A longer run races again. */
  ampleWork: 10_000_000,
  ampleWorkPerVertex: 2000,

  /** The race's share of the work grows from the least to the most as the work for each position of the plan does. */
  leastRaceShare: 0.2,
  mostRaceShare: 0.55,
  scarceWork: 40,
  plentifulWork: 1500,
  /** Of the race, for building starts and their first anneals. The rungs get the rest. */
  startShare: 0.7,
  mostEntrants: 24,
  /** The least work of a first anneal: for each step of four agents, for each position, and for each visit. */
  compactTrial: 110,
  spreadTrial: 14,
  turnTrial: 60,
  /** Once each kind of start has had its turns, this share of the starts are of the kind that leads. */
  favouredShare: 0.5,
  /** One entrant in so many goes on to the next rung. */
  thinning: 3,
  /** An entrant may still win if so many times its last gain would bring it within this share of the leader. */
  optimism: 1.5,
  allowance: 0.02,
  /** Of the race's work, for a last rung among the threads' winners. */
  finalShare: 0.2,
  /** Of the work after the race, for a finer search to refine the winner. */
  refiningShare: 0.3,

  /** The compact search anneals in this many rounds, over the size of the team: a larger team needs a slower cooling. */
  compactRounds: 14,
  /** With more work than this for each step of four agents, each thread anneals the whole plan. */
  mostWindowWorkPerStep: 2400,
  /** A larger team's steps are so dear that half of it races too. If that wins, it gets this share before the others join. */
  largestBaseTeam: 32,
  baseTeamShare: 0.5,

  /** The spread search cuts its plan afresh this many times, unless it has fewer steps, or spans of a link, than these. */
  spreadRounds: 12,
  leastStepsToCut: 110,
  leastSpansToCut: 12,
  /** For taking needless turns out at its end. */
  straighteningShare: 0.04,
};

/** What `npm run bench -- --without` can switch off. */
export const MECHANISMS = ["race", "refining", "compact", "spread", "half-team", "fronts", "cells", "walk"] as const;

export type Mechanism = (typeof MECHANISMS)[number];

export type SearchParams = Readonly<typeof SEARCH_PARAMS> & { readonly without: readonly Mechanism[] };

export const DEFAULT_PARAMS: SearchParams = { ...SEARCH_PARAMS, without: [] };

export interface SearchContext extends Context {
  readonly params: SearchParams;
}
