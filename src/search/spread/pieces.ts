import type { Random } from "../../base/random.ts";
import { homesOf, type Problem, returns, returnsEach } from "../../model/problem.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import type { Pins } from "./ends.ts";

/** A plan, or the steps of one between two times, with what it must keep. Its columns are tracks. */
export interface Piece extends Pins {
  readonly walk: Walk;
  readonly required: Uint8Array;
}

const NONE = new Int32Array(0);

/** The vertices that some agent must stand on. */
export function verticesToReach({ required, start, end }: Problem): Uint8Array {
  const wanted = required.slice();
  for (const rule of [start, end]) if (rule.kind === "holding") wanted[rule.vertex] = 1;
  return wanted;
}

export function wholePiece({ agents, start, end, required }: Problem, walk: Walk): Piece {
  const opening = walk.slice(0, agents);

  const first =
    returns(end) || start.kind === "fixed" ? opening : start.kind === "holding" ? Int32Array.of(start.vertex) : NONE;
  const last = end.kind === "free" ? NONE : end.kind === "holding" ? Int32Array.of(end.vertex) : walk.slice(-agents);
  return { walk, required, first, last, homes: homesOf(end, opening) };
}

/** Cuts a plan at the rising steps `cuts`. A vertex that several pieces visit is left to one of them, at random. */
export function cutIntoPieces(problem: Problem, walk: Walk, cuts: readonly number[], random: Random): Piece[] {
  const { agents } = problem;
  const required = verticesToReach(problem);
  const whole = wholePiece(problem, walk);
  const bounds = [0, ...cuts, stepsOf(walk, agents)];
  const owner = new Int32Array(required.length);
  const visitors = new Int32Array(required.length);
  const lastVisitor = new Int32Array(required.length).fill(-1);
  const walks = bounds.slice(1).map((to, index) => walk.slice(bounds[index] * agents, (to + 1) * agents));
  for (const [index, part] of walks.entries()) {
    for (const v of part) {
      if (lastVisitor[v] === index) continue;
      lastVisitor[v] = index;
      if (random.below(++visitors[v]) === 0) owner[v] = index;
    }
  }
  return walks.map((part, index) => {
    const isLast = index === cuts.length;
    const closing = part.slice(-agents);
    const needed = new Uint8Array(required.length);
    for (const v of part) if (owner[v] === index) needed[v] = required[v];
    return {
      walk: part,
      required: needed,
      first: index === 0 ? whole.first : part.slice(0, agents),
      last: isLast ? whole.last : closing,
      homes: isLast ? whole.homes : returnsEach(problem.end) ? closing : undefined,
    };
  });
}

/** Whether a plan is a closed loop that may begin at any of its steps, or at any that holds the start. */
export function isLoop({ start, end }: Problem): boolean {
  return start.kind !== "fixed" && returns(end);
}
