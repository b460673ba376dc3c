import assert from "node:assert/strict";
import { nameAgents } from "../../src/team/tracks.ts";
import { findFault } from "../../src/team/verifier.ts";

/** Fails unless `walk` is a valid plan for `problem`, under all of its rules. */
export function assertValidWalk(problem, walk) {
  const { tracks, teamMoves } = nameAgents(problem, walk);
  const fault = findFault(problem, tracks, teamMoves);
  if (fault) assert.fail(`The walk is not valid: ${JSON.stringify(fault)}`);
}
