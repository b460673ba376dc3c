// From the rules as a caller words them, in ids, to the rules of a `Problem`.

import { InputError } from "../base/input-error.ts";
import { counted, grouped, listed, shown } from "../base/text.ts";
import type { Hypergraph } from "../graph/hypergraph.ts";
import { hyperedgeSizes } from "../graph/hypergraph.ts";
import { createProblem, type End, type Problem, type Start } from "../model/problem.ts";
import type { Network, VertexId } from "../network/network.ts";
import type { PlanRules } from "./document/types.ts";
import type { RuleOptions } from "./options.ts";

/** The caller's rules, and the dock that a resumed plan inherits. */
export interface Rules extends RuleOptions {
  readonly endWithin?: readonly VertexId[];
}

/** A saved plan's rules, with those of `overrides` that are given laid over them. */
export function overrideRules(saved: Partial<PlanRules> | undefined, overrides: RuleOptions): Rules {
  return {
    agents: overrides.agents,
    restricted: overrides.restricted ?? saved?.restricted,
    largestComponent: overrides.largestComponent ?? saved?.largestComponent,
    start: overrides.start ?? saved?.start,
    returnToStart: overrides.returnToStart ?? saved?.returnToStart,
    range: overrides.range ?? saved?.range,
    targets: overrides.targets ?? saved?.targets,
    endWithin: overrides.returnToStart === false ? undefined : saved?.endWithin,
  };
}

/** The rules on the whole network, which need not be connected. Whether a plan exists is not checked. */
export function wholeProblem(network: Network, agents: number, rules: Rules): Problem {
  const { graph, hypergraph, grid } = network;
  // No two vertices are further apart than this, and it keeps a huge range within 32 bits.
  const range = Math.min(rules.range ?? 1, Math.max(2, graph.vertexCount));
  if (hypergraph && (rules.restricted || range > 1)) {
    const rule = rules.restricted ? "The restricted model" : "A range above 1";
    throw new InputError("unsupported", `${rule} is not defined for a hypergraph, where the team fills one hyperedge.`);
  }
  if (rules.restricted && range > 1) {
    throw new InputError("unsupported", "The restricted model is defined for a range of 1 only. Drop one of the two.");
  }

  let required: Uint8Array | undefined;
  if (rules.targets) {
    required = new Uint8Array(graph.vertexCount);
    for (const v of findVertices(network, rules.targets, "target")) required[v] = 1;
  }
  let end: End = { kind: rules.returnToStart ? "start" : "free" };
  if (rules.endWithin) end = { kind: "within", vertices: findVertices(network, rules.endWithin, "dock").sort() };
  const model = hypergraph ? "hypergraph" : rules.restricted ? "restricted" : "graph";
  const start = startOf(network, agents, rules.start);
  return createProblem(graph, agents, { model, hypergraph, range, required, start, end, grid });
}

/** The vertices that a start names. */
export function startVertices(start: Start): number[] {
  if (start.kind === "free") return [];
  return start.kind === "holding" ? [start.vertex] : [...start.vertices];
}

function startOf(network: Network, agents: number, given: RuleOptions["start"]): Start {
  if (given === undefined) return { kind: "free" };
  const vertices = findVertices(network, typeof given === "object" ? given : [given], "start");
  if (vertices.length === agents) return { kind: "fixed", vertices };
  if (vertices.length === 1) return { kind: "holding", vertex: vertices[0] };
  throw new InputError(
    "bad-option",
    `There are ${vertices.length} starts for ${counted(agents, "agent")}. Give one start, or one for each agent.`,
  );
}

function findVertices(network: Network, ids: readonly VertexId[], role: string): Int32Array {
  return Int32Array.from(ids, (id) => {
    const vertex = network.names.find(id);
    if (vertex >= 0) return vertex;
    throw new InputError("unknown-vertex", `The ${role} ${shown(id)} ${whyUnknown(network)}.`);
  });
}

function whyUnknown({ graph, grid, names }: Network): string {
  if (grid) return `is not a free cell. Cells are "column,row", from "0,0" to "${grid.width - 1},${grid.height - 1}"`;
  const examples = Array.from({ length: Math.min(3, graph.vertexCount) }, (_, v) => names.idOf(v));
  return `is not a vertex of the graph, whose ids look like ${listed(examples, shown)}`;
}

/** @throws {InputError} Unless all hyperedges have one size, which is `agents` if that is given. */
export function teamSizeOf(hypergraph: Hypergraph, agents: number | undefined): number {
  const counts = hyperedgeSizes(hypergraph);
  if (counts.size === 0) throw new InputError("bad-format", "The hypergraph has no hyperedges.");
  if (counts.size > 1) {
    throw new InputError(
      "unsupported",
      `The hypergraph is not uniform: of its hyperedges, ${listed([...counts], ([size, count]) => `${grouped(count)} of size ${size}`, 12)}. ` +
        "Keep those of the team's size with --hyperedges size-k, " +
        "or plan on the graph of vertices that share one with --hyperedges graph.",
    );
  }
  const [size] = counts.keys();
  if (agents === undefined || agents === size) return size;
  throw new InputError(
    "bad-option",
    `The team fills a hyperedge, and these have size ${size}, so it cannot have ${counted(agents, "agent")}. ` +
      `Use ${size}, or plan on the graph of vertices that share a hyperedge with --hyperedges graph.`,
  );
}
