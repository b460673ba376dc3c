/** An anneal runs from some stage to stage 1. Pairs are the values at stages 0 and 1. */
export const TURN_PARAMS = {
  /** Temperatures, as shares of a move and a quarter turn together. */
  hot: 0.55,
  cold: 0.15,
  /** The charge on a route's squared difference from the mean: for each route's cost, so that whole rooms can change hands, and for each move. */
  looseEvenness: 0.1,
  strictEvenness: 0.05,
  /** Where a team's anneal begins: for routes that were just cut, and for those of a plan. */
  teamStage: 0.35,
  polishStage: 0.6,
  /** Of one robot's search, the share for fresh starts, and the work that each gets for a visit. */
  startShare: 0.4,
  startWorkPerVisit: 150,
  /** Of a team's search, the share for the one route that is then cut up. */
  wholeRouteShare: 0.35,
  /** Of the work for a team from docks, the share of the spread search, which is better at using the way there. */
  spreadShare: 0.55,
  /** Up to this range the compact search finds the quicker route, and this share of the work then goes to its details. */
  longestCloseRange: 2,
  quickeningShare: 0.25,
  /** Up to this range it races the spread search, each with this share, and is credited with what those details will gain. */
  longestRacedRange: 3,
  trialShare: 0.25,
  quickeningGain: 0.08,
  /** Where the ground is no set of ranks, the share for ordering the targets by Lin-Kernighan. */
  orderingShare: 0.15,
};
