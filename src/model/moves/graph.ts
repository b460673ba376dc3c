import type { ContactRules } from "../contact/index.ts";
import { ContactSets, type Gate } from "./connected-sets.ts";
import type { Moves, Visit } from "./moves.ts";
import { countEntering, StepMatching } from "./step-matching.ts";

/** The graph model: the team is in contact, and each agent waits or crosses one edge. */
export class GraphMoves implements Moves, Gate {
  protected readonly matching = new StepMatching(this.rules.graph, this.agents);
  private readonly sets = new ContactSets(this.rules, this.agents);

  constructor(
    private readonly rules: ContactRules,
    private readonly agents: number,
  ) {}

  listConfigurations(lowest: number, visit: Visit): boolean {
    return this.sets.list(lowest, visit);
  }

  listSuccessors(from: Int32Array, visit: Visit): boolean {
    const { candidates } = this.matching;
    const visitOthers: Visit = (to) => countEntering(from, to) === 0 || visit(to);
    this.matching.reset(from);
    for (let i = 0; i < candidates.length; i++) {
      if (!this.sets.list(candidates.items[i], visitOthers, this)) return false;
    }
    return true;
  }

  admits(v: number): boolean {
    return this.matching.isCandidate(v);
  }

  take(v: number): boolean {
    return this.matching.take(v);
  }

  drop(v: number): void {
    this.matching.drop(v);
  }
}

/**
 * The restricted model: exactly one vertex enters at each step. Listing needs no matching, since the agents on a path
 * from the vertex left to the vertex entered can always move up one place.
 */
export class RestrictedMoves extends GraphMoves {
  private entered = -1;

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
