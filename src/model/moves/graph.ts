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

  isConfiguration(vertices: Int32Array): boolean {
    return vertices.length === this.agents && this.sets.isConnected(vertices);
  }

  isStep(from: Int32Array, to: Int32Array): boolean {
    this.matching.reset(from);
    return countEntering(from, to) > 0 && this.matching.canFill(to);
  }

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
