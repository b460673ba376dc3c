/** The constants of the schedule. Work is in units, and shares are of a run's work. `npm run bench -- --param` sets them. */
export const SEARCH_PARAMS = {
  /** Of all threads, for the bounds: on a large graph, on one small enough for a proof, and where little is asked of them. */
  proofShare: 0.2,
  smallProofShare: 0.6,
  slightProofShare: 0.1,
  /** Once a thread has had this much work, in all and for each vertex, the search gains little. The starts are chosen
   * within it, so that a longer run begins as a short one does; beyond it the bounds get a whole thread. */
  ampleWork: 10_000_000,
  ampleWorkPerVertex: 2000,
  /** Up to these ranges the compact and spread searches are close, and either may win on a map. */
  closeRange: 2,
  shortRange: 4,
  /** On a map the compact search goes first if its first plan is under this share of the other's: when close, and when short. */
  closeLead: 1.1,
  clearLead: 0.7,
  /** Under this share, the spread search must first gain so much on that plan in a trial. */
  slightLead: 0.9,
  trialGain: 0.03,
  /** At a longer range the two are raced only under this share. */
  farLead: 0.6,
  /** Where the compact search goes first, what the spread search gets after it, unless the team is small. */
  spreadingShare: 0.25,
  largestUnspreadTeam: 4,
  /** What each search gets in a race. */
  trialShare: 0.15,

  /** For building starts, and for the successive halving among them. */
  startShare: 0.42,
  halvingShare: 0.2,
  /** In place of both, where there is time for one start only. */
  loneStartShare: 0.38,
  /** Of the starts' work, for the first. */
  firstStartShare: 0.25,
  /** Where the graph has no geometry: for one start on each thread, for four agents. One anneal gets the rest. */
  smallWorldStartShare: 0.1,
  /** A start needs this much work for each step, for up to four agents, before its length tells how good it is; a plain draft, the second. */
  startWorkPerStep: 600,
  draftWorkPerStep: 220,
  largestDraftedTeam: 16,
  mostStarts: 24,
  /** The part of a start's work that builds it; the rest anneals it. */
  buildingShare: 0.5,

  /** The first round of `anneal-whole` has this much work for each step, for four agents. A round that gains nothing doubles it. */
  annealWorkPerStep: 400,
  /** Or so much more that there are only this many rounds, over the size of the team: a larger team needs a slower cooling. */
  annealRounds: 14,
  longestRoundShare: 0.6,
  /** Of a round of `anneal-whole`, for one of the other operators; and of the work, for the last round. */
  shortRoundShare: 0.25,
  lastShare: 0.08,
  /** Times the square of the team's size: with less for each step, `anneal-whole` ends worse than it began. */
  leastAnnealWorkPerStep: 0.4,
  /** Beyond this size of team, the work passes from annealing to `rebuild`. */
  largestAnnealedTeam: 64,
  /** How the bandit shares the work out before it has seen a gain. */
  annealWholeWeight: 6,
  annealLocalWeight: 2,
  rebuildWeight: 1,
  restartWeight: 4,
  /** With fewer steps than this for each thread, or more work for each step, all threads work on the whole plan. */
  shortestWindow: 60,
  mostWindowWorkPerStep: 2400,

  /** A larger team's search is so slow that a plan for fewer agents, with the others added, may well be shorter. */
  largestBaseTeam: 32,
  /** For the race between team sizes, and then for the smallest size that is searched. */
  teamRaceShare: 0.15,
  baseTeamShare: 0.58,
  /** What a smaller team is expected to gain over the full one at each doubling, since it searches quicker. */
  doublingGain: 0.06,
};

export type SearchParams = Readonly<typeof SEARCH_PARAMS>;
