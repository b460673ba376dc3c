import type { Walk } from "../../team/walk.ts";
import type { Terrain } from "../step/stepper-for.ts";

/** What an end of a region's walk must satisfy. */
export type Terminal =
  | { readonly kind: "free" }
  /** The configuration at this end stays: the rules fix it, or the walk goes on outside the region. */
  | { readonly kind: "locked" }
  | { readonly kind: "holding"; readonly vertex: number }
  | { readonly kind: "within"; readonly vertices: Int32Array };

/**
 * A walk in which each stretch outside the region has shrunk to one *link*: an entry that starts with a negative
 * number. The configurations on both sides of a link stay, but the three may be moved and reversed together.
 */
export type LinkedWalk = Walk;

/** A part of a plan that can be shortened on its own, with its vertices numbered from 0. */
export interface Region {
  readonly terrain: Terrain;
  /** 1 for each vertex that the region's walk must visit, since the rest of the plan does not. */
  readonly needed: Uint8Array;
  readonly walk: LinkedWalk;
  readonly head: Terminal;
  readonly tail: Terminal;
}
