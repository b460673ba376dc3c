import type { Graph } from "../../graph/graph.ts";
import { type Hypergraph, type Incidence, incidenceOf } from "../../graph/hypergraph.ts";
import type { Moves, Visit } from "./moves.ts";
import { countEntering, StepMatching } from "./step-matching.ts";

/**
 * The hypergraph model: the team fills a hyperedge. It shifts to one that shares a vertex, or jumps to one that its
 * agents reach by an edge each of the sharing graph.
 */
export class HypergraphMoves implements Moves {
  private readonly hypergraph: Hypergraph;
  private readonly incidence: Incidence;
  private readonly matching: StepMatching;
  private readonly buffer: Int32Array;

  constructor(hypergraph: Hypergraph, sharing: Graph, agents: number) {
    this.hypergraph = hypergraph;
    this.incidence = incidenceOf(hypergraph);
    this.matching = new StepMatching(sharing, agents);
    this.buffer = new Int32Array(agents);
  }

  listConfigurations(lowest: number, visit: Visit): boolean {
    const { offsets, members } = this.hypergraph;
    const { incidence, buffer } = this;
    for (let i = incidence.offsets[lowest]; i < incidence.offsets[lowest + 1]; i++) {
      const first = offsets[incidence.hyperedges[i]];
      if (members[first] !== lowest) continue;
      for (let j = 0; j < buffer.length; j++) buffer[j] = members[first + j];
      if (!visit(buffer)) return false;
    }
    return true;
  }

  listSuccessors(from: Int32Array, visit: Visit): boolean {
    const { candidates } = this.matching;
    const visitSuccessors: Visit = (to) => !this.follows(from, to) || visit(to);
    this.matching.reset(from);
    // After a shift or a jump alike, every vertex is on or next to the team; so is the lowest.
    for (let i = 0; i < candidates.length; i++) {
      if (!this.listConfigurations(candidates.items[i], visitSuccessors)) return false;
    }
    return true;
  }

  private follows(from: Int32Array, to: Int32Array): boolean {
    const entering = countEntering(from, to);
    return entering > 0 && (entering < to.length || this.matching.canFill(to));
  }
}
