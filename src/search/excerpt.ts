import { inducedSubgraph } from "../graph/graph.ts";
import { type Hypergraph, type Incidence, incidenceOf, membersOf } from "../graph/hypergraph.ts";
import { IntList } from "../graph/int-list.ts";
import type { Problem } from "../team/problem.ts";
import { configurationAt, stepsOf, type Walk } from "../team/walk.ts";
import type { LinkedWalk, Region, Terminal } from "./anneal/region.ts";
import { appendWithoutWait, isSameSet } from "./walk-editing.ts";

/** A stretch of a plan to shorten: the whole plan, or a window of it that one thread owns. */
export interface Stretch {
  readonly walk: Walk;
  /** 1 for each vertex that this stretch must visit. */
  readonly needed: Uint8Array;
  readonly head: Terminal;
  readonly tail: Terminal;
}

/** A region of a stretch, and what it takes to put a new walk for it back. */
export interface Excerpt {
  readonly region: Region;
  readonly vertices: Int32Array;
  /** The first and last step of each run of configurations inside the region. Link -i follows the i-th run. */
  readonly runs: Int32Array;
}

const LOCKED: Terminal = { kind: "locked" };

/** Cuts regions out of a stretch and puts them back, so that it stays valid throughout. */
export class Excerpts {
  walk: Walk;
  private readonly problem: Problem;
  private readonly stretch: Stretch;
  private readonly visits: Int32Array;
  /** Each vertex's number in the region being cut, or -1. */
  private readonly places: Int32Array;
  private readonly incidence: Incidence | undefined;

  constructor(problem: Problem, stretch: Stretch) {
    this.problem = problem;
    this.stretch = stretch;
    this.walk = stretch.walk;
    this.visits = new Int32Array(problem.graph.vertexCount);
    for (let i = 0; i < this.walk.length; i++) this.visits[this.walk[i]]++;
    this.places = new Int32Array(problem.graph.vertexCount).fill(-1);
    this.incidence = problem.hypergraph && incidenceOf(problem.hypergraph);
  }

  /** The region on these ascending vertices; none if the walk never moves inside it. */
  cut(vertices: Int32Array): Excerpt | undefined {
    const { places, problem, stretch } = this;
    const { model, agents, range } = problem;
    for (let i = 0; i < vertices.length; i++) places[vertices[i]] = i;
    const runs = this.findRuns();
    let excerpt: Excerpt | undefined;
    if (runs.length > 0) {
      const walk = this.linkRuns(runs);
      const outside = Int32Array.from(vertices, (v) => this.visits[v]);
      forEachVisit(walk, agents, (v) => outside[v]--);
      const needed = Uint8Array.from(vertices, (v, i) => (outside[i] === 0 ? stretch.needed[v] : 0));
      const graph = inducedSubgraph(problem.graph, vertices, places);
      const terrain = { graph, model, hypergraph: this.hyperedgesInside(vertices), agents, range };
      const head = runs[0] === 0 ? this.localTerminal(stretch.head) : LOCKED;
      const tail = runs[runs.length - 1] === stepsOf(this.walk, agents) ? this.localTerminal(stretch.tail) : LOCKED;
      excerpt = { region: { terrain, needed, walk, head, tail }, vertices, runs };
    }
    for (const v of vertices) places[v] = -1;
    return excerpt;
  }

  /** Replaces the walk inside the excerpt that was cut last. */
  paste({ region, vertices, runs }: Excerpt, linked: LinkedWalk): void {
    const { walk, visits } = this;
    const { agents } = this.problem;
    forEachVisit(region.walk, agents, (v) => visits[vertices[v]]--);
    const joined = new IntList(walk.length);
    const team = new Int32Array(agents);
    joined.append(walk, 0, runs[0] * agents);
    for (let at = 0; at < linked.length; at += agents) {
      if (linked[at] >= 0) {
        for (let i = 0; i < agents; i++) team[i] = vertices[linked[at + i]];
        if (appendWithoutWait(joined, team)) for (const v of team) visits[v]++;
        continue;
      }
      const leaves = runs[-2 * linked[at] - 1];
      const returns = runs[-2 * linked[at]];
      if (isSameSet(team, configurationAt(walk, agents, leaves)))
        joined.append(walk, (leaves + 1) * agents, returns * agents);
      else for (let step = returns - 1; step > leaves; step--) joined.append(walk, step * agents, (step + 1) * agents);
    }
    joined.append(walk, (runs[runs.length - 1] + 1) * agents);
    this.walk = joined.view();
  }

  private findRuns(): Int32Array {
    const { walk, places } = this;
    const { agents } = this.problem;
    const last = stepsOf(walk, agents);
    const runs = new IntList();
    for (let step = 0, first = 0; step <= last + 1; step++) {
      let inside = step <= last;
      for (let i = step * agents, end = i + agents; inside && i < end; i++) inside = places[walk[i]] >= 0;
      if (inside) continue;
      // A lone configuration between two links could not change.
      if (step - first > 1 || (step > first && (first === 0 || step > last))) {
        runs.push(first);
        runs.push(step - 1);
      }
      first = step + 1;
    }
    return runs.view();
  }

  private linkRuns(runs: Int32Array): LinkedWalk {
    const { walk, places } = this;
    const { agents } = this.problem;
    const linked = new IntList();
    for (let run = 0; 2 * run < runs.length; run++) {
      if (run > 0) for (let i = 0; i < agents; i++) linked.push(-run);
      for (let i = runs[2 * run] * agents; i < (runs[2 * run + 1] + 1) * agents; i++) linked.push(places[walk[i]]);
    }
    return linked.view();
  }

  private localTerminal(terminal: Terminal): Terminal {
    const { places } = this;
    if (terminal.kind === "holding") return { kind: "holding", vertex: places[terminal.vertex] };
    if (terminal.kind !== "within") return terminal;
    return { kind: "within", vertices: terminal.vertices.map((v) => places[v]).filter((v) => v >= 0) };
  }

  private hyperedgesInside(vertices: Int32Array): Hypergraph | undefined {
    const { incidence, places } = this;
    const { hypergraph, agents } = this.problem;
    if (!hypergraph || !incidence) return undefined;
    const members = new IntList();
    for (const v of vertices) {
      for (let i = incidence.offsets[v]; i < incidence.offsets[v + 1]; i++) {
        const hyperedge = membersOf(hypergraph, incidence.hyperedges[i]);
        if (hyperedge[0] === v && hyperedge.every((u) => places[u] >= 0))
          members.append(hyperedge.map((u) => places[u]));
      }
    }
    const hyperedgeCount = members.length / agents;
    const offsets = Int32Array.from({ length: hyperedgeCount + 1 }, (_, e) => e * agents);
    return { vertexCount: vertices.length, hyperedgeCount, offsets, members: members.view() };
  }
}

function forEachVisit(walk: LinkedWalk, agents: number, visit: (v: number) => void): void {
  for (let at = 0; at < walk.length; at += agents) {
    if (walk[at] >= 0) for (let i = at; i < at + agents; i++) visit(walk[i]);
  }
}
