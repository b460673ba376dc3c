import { quickenCloseTeam } from "./close/search.ts";
import { inReachOfBase } from "./in-reach.ts";
import { firstTurnPlan, polishTurns, searchTurns } from "./search.ts";

/** What a thread can be told to do for the turn search. */
export const TURN_TASKS = {
  firstTurnPlan: inReachOfBase(firstTurnPlan),
  searchTurns: inReachOfBase(searchTurns),
  polishTurns,
  quickenCloseTeam,
};
