import { hasNamedAgents, type Problem } from "../problem.ts";
import type { Walk } from "../walk.ts";
import { StepAssignment } from "./hungarian.ts";

export interface NamedWalk {
  /** `tracks[t * k + i]` is agent i's vertex at step t. */
  readonly tracks: Int32Array;
  /** In the hypergraph model, each step reached by a shift that the agents cannot make one edge each. */
  readonly teamMoves: number[];
}

/**
 * Decides who goes where. Each step has the fewest moves, so no agents swap or rotate; among those, on a grid,
 * the fewest agents change direction. Fixed starts keep their order. A walk of named agents stays as it is.
 *
 * @throws {Error} If two consecutive configurations are not one step apart.
 */
export function nameAgents(problem: Problem, walk: Walk): NamedWalk {
  const { agents: k, start } = problem;
  if (walk.length === 0 || walk.length % k !== 0) throw new Error(`A walk of ${k} agents has ${walk.length} entries.`);
  const tracks = walk.slice();
  const teamMoves: number[] = [];
  if (hasNamedAgents(problem)) return { tracks, teamMoves };
  if (start.kind === "fixed") {
    const first = new Set(walk.subarray(0, k));
    // A walk from elsewhere is left as it is, for the verifier to find.
    if (start.vertices.every((v) => first.has(v))) tracks.set(start.vertices);
  }

  const assignment = new StepAssignment(problem);
  for (let at = k; at < walk.length; at += k) {
    if (assignment.arrange(tracks, at)) continue;
    if (problem.model !== "hypergraph" || !arrangeShift(tracks, at, k)) {
      const [from, to] = [at - k, at].map((i) => walk.subarray(i, i + Math.min(k, 20)).join(" "));
      throw new Error(`Step ${at / k} of a walk is not legal: from ${from} to ${to}.`);
    }
    teamMoves.push(at / k);
  }
  return { tracks, teamMoves };
}

/** Lets the agents on shared vertices wait and sends the others to the rest. False if no vertex is shared. */
function arrangeShift(tracks: Int32Array, at: number, k: number): boolean {
  const from = tracks.subarray(at - k, at);
  const left = new Set(from);
  const reached = new Set(tracks.subarray(at, at + k));
  const entering = tracks.subarray(at, at + k).filter((v) => !left.has(v));
  let next = 0;
  for (let agent = 0; agent < k; agent++)
    tracks[at + agent] = reached.has(from[agent]) ? from[agent] : entering[next++];
  return entering.length < k;
}
