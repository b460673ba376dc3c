import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { isSmallWorld } from "../../graph/breadth-first.ts";
import { type Graph, inducedSubgraph, placesOf } from "../../graph/graph.ts";
import { inducedHypergraph } from "../../graph/hypergraph.ts";
import type { Problem } from "../../model/problem.ts";
import { RegionPicker } from "../segment/region-picker.ts";
import type { LinkedWalk, Segment, Terminal } from "../segment/segment.ts";
import { type DistanceTable, measureDistances } from "../step/distance-table.ts";
import { stepperFor } from "../step/lead.ts";
import type { MoveRules, Stepper } from "../step/stepper.ts";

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
  private readonly places: Int32Array;
  private readonly tuning: Tuning;
  private readonly picker: RegionPicker;
  private distances: DistanceTable | undefined;
  private building: Sliced<DistanceTable> | undefined;

  constructor(problem: Problem, vertices: Int32Array) {
    const { graph, model, hypergraph, agents, range } = problem;
    this.vertices = inDepthFirstOrder(graph, vertices);
    this.places = placesOf(graph.vertexCount, this.vertices);
    const inside = hypergraph && inducedHypergraph(hypergraph, vertices.length, this.places);
    this.rules = {
      graph: inducedSubgraph(graph, this.vertices, this.places),
      model,
      hypergraph: inside,
      agents,
      range,
    };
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
    const local = (v: number): number => (v < 0 ? v : this.places[v]);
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
}

/** In this order near numbers are near vertices, whatever the input's order, and the tables' pages fill well. */
function inDepthFirstOrder({ offsets, neighbors }: Graph, vertices: Int32Array): Int32Array {
  const left = new Set(vertices);
  const order = new IntList(vertices.length);
  const stack = Array.from(vertices).reverse();
  for (let u = stack.pop(); u !== undefined; u = stack.pop()) {
    if (!left.delete(u)) continue;
    order.push(u);
    for (let arc = offsets[u + 1] - 1; arc >= offsets[u]; arc--)
      if (left.has(neighbors[arc])) stack.push(neighbors[arc]);
  }
  return order.view();
}

/** The annealer's constants that depend on the team and the kind of graph. */
export interface Tuning {
  /** The share of moves with a single cut, and the most steps that it removes. */
  readonly redrawShare: number;
  readonly mostRedrawn: number;
  /** In steps, for each edge from a candidate to a bridge's goal: a missed one's gain, and any one's loss by the mean. */
  readonly urgency: number;
  readonly centring: number;
  /** On the weights of a bridge's vertices in half of the moves, in usual prices. */
  readonly loudNoise: number;
  /** The last temperature, and a factor on the first price of a missed vertex. */
  readonly coldest: number;
  readonly priceFactor: number;
}

export function tuningFor({ graph, agents }: MoveRules): Tuning {
  // A large team does its work stretched out.
  const centring = 0.13 / Math.max(1, agents / 6);
  // Here the team soon passes any vertex again, so missing one is cheap, and a long bridge seldom finds its goal.
  if (isSmallWorld(graph)) {
    return {
      redrawShare: 0.7,
      mostRedrawn: 6,
      urgency: 0.3,
      centring,
      loudNoise: 0.4,
      coldest: 0.07,
      priceFactor: 0.82,
    };
  }
  // A team needs about as many steps to change its shape as it has agents, and a large one's shapes seldom match for an exchange.
  const mostRedrawn = Math.round(Math.min(28, Math.max(7, 1.2 * agents - 2)));
  const redrawShare = Math.min(0.9, 0.5 + agents / 100);
  return { redrawShare, mostRedrawn, urgency: 0.8, centring, loudNoise: 0.85, coldest: 0.11, priceFactor: 1 };
}
