import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { buildGraph, type Graph } from "../../graph/graph.ts";
import { buildHypergraph, type Hypergraph, membersOf } from "../../graph/hypergraph.ts";
import type { Problem } from "../../model/problem.ts";
import { RegionPicker } from "../segment/region-picker.ts";
import type { LinkedWalk, Segment, Terminal } from "../segment/segment.ts";
import { type DistanceTable, measureDistances } from "../step/distance-table.ts";
import type { Stepper } from "../step/stepper.ts";
import { type MoveRules, stepperFor } from "../step/stepper-for.ts";
import { type Tuning, tuningFor } from "./tuning.ts";

/** In steps: so many, and more for a large team. */
const LONGEST_BRIDGE = { least: 16, perAgent: 2, most: 30 };

/** What one annealer after another uses. */
export interface RegionTables {
  readonly rules: MoveRules;
  readonly tuning: Tuning;
  readonly distances: DistanceTable;
  readonly stepper: Stepper;
  readonly picker: RegionPicker;
}

/** A part of the graph, of bounded size, with its own numbering and the tables that annealing needs. */
export class Region {
  readonly rules: MoveRules;
  /** The problem's vertex for each of the region's. */
  private readonly vertices: Int32Array;
  private readonly numbers: Map<number, number>;
  private readonly tuning: Tuning;
  private readonly picker: RegionPicker;
  private distances: DistanceTable | undefined;
  private building: Sliced<DistanceTable> | undefined;

  constructor(problem: Problem, vertices: Int32Array) {
    const { graph, model, hypergraph, agents, range } = problem;
    this.numbers = numberDepthFirst(graph, vertices);
    this.vertices = Int32Array.from(this.numbers.keys());
    const ends = new IntList();
    for (const [u, number] of this.numbers) {
      for (let arc = graph.offsets[u]; arc < graph.offsets[u + 1]; arc++) {
        const other = graph.neighbors[arc] > u ? this.numbers.get(graph.neighbors[arc]) : undefined;
        if (other === undefined) continue;
        ends.push(number);
        ends.push(other);
      }
    }
    const inside = hypergraph && this.hyperedgesInside(hypergraph);
    this.rules = { graph: buildGraph(vertices.length, ends.view()), model, hypergraph: inside, agents, range };
    this.tuning = tuningFor(this.rules);
    this.picker = new RegionPicker(this.rules.graph, agents);
  }

  /** Measures the distances if they are still missing. A task that ends meanwhile leaves that to the next. */
  *tables(random: Random): Sliced<RegionTables> {
    const { rules, tuning, picker } = this;
    const { least, perAgent, most } = LONGEST_BRIDGE;
    this.building ??= measureDistances(
      rules.graph,
      Math.max(rules.range, least, Math.min(most, perAgent * rules.agents)),
    );
    while (!this.distances) {
      const slice = this.building.next();
      if (slice.done) this.distances = slice.value;
      else yield slice.value;
    }
    const { distances } = this;
    return { rules, tuning, distances, picker, stepper: stepperFor(rules, random, distances) };
  }

  /** A segment that lies in the region, in the region's numbers. */
  localize({ walk, needed, head, tail }: Segment): Segment {
    const local = (v: number): number => (v < 0 ? v : (this.numbers.get(v) ?? -1));
    const localTerminal = (terminal: Terminal): Terminal => {
      if (terminal.kind === "holding") return { kind: "holding", vertex: local(terminal.vertex) };
      if (terminal.kind !== "within") return terminal;
      return { kind: "within", vertices: terminal.vertices.map(local).filter((v) => v >= 0) };
    };
    return { walk: walk.map(local), needed: needed.map(local), head: localTerminal(head), tail: localTerminal(tail) };
  }

  globalize(walk: LinkedWalk): LinkedWalk {
    return walk.map((v) => (v < 0 ? v : this.vertices[v]));
  }

  private hyperedgesInside(hypergraph: Hypergraph): Hypergraph {
    const inside: Int32Array[] = [];
    for (let e = 0; e < hypergraph.hyperedgeCount; e++) {
      if (!this.numbers.has(hypergraph.members[hypergraph.offsets[e]])) continue;
      const members = membersOf(hypergraph, e).map((v) => this.numbers.get(v) ?? -1);
      if (!members.includes(-1)) inside.push(members);
    }
    return buildHypergraph(this.vertices.length, inside);
  }
}

/** In this order near numbers are near vertices, whatever the input's order, and the tables' pages fill well. */
function numberDepthFirst({ offsets, neighbors }: Graph, vertices: Int32Array): Map<number, number> {
  const left = new Set(vertices);
  const numbers = new Map<number, number>();
  const stack = Array.from(vertices).reverse();
  for (let u = stack.pop(); u !== undefined; u = stack.pop()) {
    if (!left.delete(u)) continue;
    numbers.set(u, numbers.size);
    for (let arc = offsets[u + 1] - 1; arc >= offsets[u]; arc--)
      if (left.has(neighbors[arc])) stack.push(neighbors[arc]);
  }
  return numbers;
}
