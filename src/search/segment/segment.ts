import { indices } from "../../base/int-list.ts";
import { type Problem, returns } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";

/** What an end of a segment must satisfy. */
export type Terminal =
  | { readonly kind: "free" }
  /** The configuration at this end stays: the rules fix it, or the plan goes on beyond it. */
  | { readonly kind: "locked" }
  | { readonly kind: "holding"; readonly vertex: number }
  | { readonly kind: "within"; readonly vertices: Int32Array };

export const LOCKED: Terminal = { kind: "locked" };

/**
 * A walk in which parts that must not change have each shrunk to a *link*: an entry of negative numbers. The
 * configurations on both sides of a link stay beside it, but the three may be moved and reversed together.
 */
export type LinkedWalk = Walk;

/** A part of a plan that can be shortened on its own: any walk with the same links and ends that visits `needed` will do. */
export interface Segment {
  readonly walk: LinkedWalk;
  readonly needed: Int32Array;
  readonly head: Terminal;
  readonly tail: Terminal;
}

/** A whole plan as a segment. A closed walk keeps the configuration on which it starts. */
export function wholeSegment({ required, start, end }: Problem, walk: Walk): Segment {
  const needed = indices(required.length, (v) => required[v]);
  if (returns(end)) return { walk, needed, head: LOCKED, tail: LOCKED };
  return { walk, needed, head: start.kind === "fixed" ? LOCKED : start, tail: end };
}
