import assert from "node:assert/strict";
import { nameAgents } from "../../src/model/assignment/name-agents.ts";
import { findFault } from "../../src/model/verifier/plan.ts";

/** Fails unless `walk` is a valid plan for `problem`, under all of its rules. */
export function assertValidWalk(problem, walk) {
  const { tracks, teamMoves } = nameAgents(problem, walk);
  const fault = findFault(problem, tracks, teamMoves);
  if (fault) assert.fail(`The walk is not valid: ${JSON.stringify(fault)}`);
}
