import { GraphMoves } from "./graph.ts";
import type { Visit } from "./moves.ts";
import { countEntering } from "./step-matching.ts";

/**
 * The restricted model: exactly one vertex enters at each step. Listing needs no matching, since the agents on a path
 * from the vertex left to the vertex entered can always move up one place.
 */
export class RestrictedMoves extends GraphMoves {
  private entered = -1;

  override isStep(from: Int32Array, to: Int32Array): boolean {
    return countEntering(from, to) === 1 && super.isStep(from, to);
  }

  override listSuccessors(from: Int32Array, visit: Visit): boolean {
    this.entered = -1;
    return super.listSuccessors(from, visit);
  }

  override admits(v: number): boolean {
    return super.admits(v) && (this.entered < 0 || this.matching.isOccupied(v));
  }

  override take(v: number): boolean {
    if (this.matching.isOccupied(v)) return true;
    if (this.entered >= 0) return false;
    this.entered = v;
    return true;
  }

  override drop(v: number): void {
    if (v === this.entered) this.entered = -1;
  }
}
