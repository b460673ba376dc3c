// From the rules as a caller words them, in ids, to the rules of a `Problem`, and back to those that a plan records.

import { InputError, option } from "../base/input-error.ts";
import { counted } from "../base/text.ts";
import { buildGraph, type Graph } from "../graph/graph.ts";
import { type Hypergraph, hyperedgeSizes } from "../graph/hypergraph.ts";
import { createProblem, type Driving, type End, type Problem, type Start } from "../model/problem.ts";
import { sizesText } from "../network/hypergraph-views.ts";
import { defaultSpeed } from "../network/metres.ts";
import type { Network, VertexId } from "../network/network.ts";
import type { PlanRules } from "./document/types.ts";
import { findVertices } from "./find-vertices.ts";
import type { RuleOptions } from "./options.ts";
import { type RadioRules, radioOf, rangeOf } from "./radio.ts";

/** The caller's rules, and those that only a saved plan hands on. */
export interface Rules extends RuleOptions, RadioRules, Pick<PlanRules, "endWithin" | "component"> {}

/** A saved plan's rules, with those of `overrides` that are given laid over them. Blocked vertices add up. */
export function overrideRules(saved: Partial<PlanRules> | undefined, overrides: RuleOptions): Rules {
  const kept = <Name extends keyof RuleOptions & keyof PlanRules>(name: Name) => overrides[name] ?? saved?.[name];
  const block = [...(saved?.block ?? []), ...(overrides.block ?? [])];
  return {
    agents: overrides.agents,
    restricted: kept("restricted"),
    largestComponent: kept("largestComponent"),
    component: saved?.component,
    start: kept("start"),
    contact: kept("contact"),
    range: kept("range"),
    rangeOf: overrides.range === undefined ? (saved?.contact ?? "path") : undefined,
    base: kept("base"),
    targets: kept("targets"),
    block: block.length > 0 ? block : undefined,
    speed: kept("speed"),
    turnTime: kept("turnTime"),
    ...overrideEnd(saved ?? {}, overrides),
  } satisfies Record<keyof Rules, unknown>;
}

/** A plan ends in one way, so a new way takes the place of the saved one. A resumed plan's dock outlasts a return. */
function overrideEnd(saved: Partial<PlanRules>, { end, returnToStart, returnEach }: RuleOptions) {
  if (end !== undefined) return { end, returnToStart, returnEach, endWithin: undefined };
  const isDropped = returnToStart === false || (returnEach === false && saved.returnEach && !returnToStart);
  return {
    end: returnToStart || returnEach ? undefined : saved.end,
    returnToStart: returnToStart ?? saved.returnToStart,
    returnEach: returnEach ?? (returnToStart === false ? undefined : saved.returnEach),
    endWithin: isDropped ? undefined : saved.endWithin,
  };
}

/**
 * The rules on the whole network, which need not be connected. A blocked vertex keeps its number and loses its edges.
 * Whether a plan exists is not checked.
 */
export function wholeProblem(network: Network, agents: number, rules: Rules): Problem {
  const { hypergraph, grid, coordinates } = network;
  requireDefined(network, rules);
  const blocked = findVertices(network, rules.block ?? [], "blocked place");
  const graph = withoutEdgesAt(network.graph, blocked);
  const required = new Uint8Array(graph.vertexCount).fill(rules.targets ? 0 : 1);
  for (const v of findVertices(network, rules.targets ?? [], "target")) required[v] = 1;
  for (const v of blocked) required[v] = 0;

  const radio = radioOf(network, graph, blocked, rules);
  const driving = drivingOf(network, rules);
  return createProblem(graph, agents, {
    model: hypergraph ? "hypergraph" : rules.restricted ? "restricted" : "graph",
    hypergraph,
    ...radio,
    required,
    start: startOf(network, agents, rules.start),
    end: endOf(network, agents, rules),
    driving,
    points: driving || radio.contact.kind !== "path" ? coordinates : undefined,
    grid,
  });
}

/** The rules as a plan records them, in the network's own ids. The component is for the caller to add. */
export function recordRules(network: Network, whole: Problem, rules: Rules): Omit<PlanRules, "largestComponent"> {
  const { names } = network;
  const ownId = (id: VertexId): VertexId => names.idOf(names.find(id));
  const { base, end, endWithin, targets, block } = rules;
  const speed = whole.driving?.speed ?? rules.speed;
  return {
    restricted: whole.model === "restricted",
    range: rangeOf(network, rules),
    returnToStart: whole.end.kind === "start",
    ...(whole.contact.kind !== "path" && { contact: whole.contact.kind }),
    ...(base !== undefined && { base: typeof base === "object" ? [base[0], base[1]] : ownId(base) }),
    ...(rules.returnEach && { returnEach: true }),
    ...(whole.start.kind !== "free" && { start: verticesOf(whole.start).map((v) => names.idOf(v)) }),
    ...(end !== undefined && { end: listOf(end).map(ownId) }),
    ...(endWithin && { endWithin: endWithin.map(ownId) }),
    ...(targets && { targets: targets.map(ownId) }),
    ...(block?.length && { block: [...new Set(block.map(ownId))] }),
    ...(speed !== undefined && { speed }),
    ...(whole.driving && { turnTime: whole.driving.turnTime }),
  };
}

/** The vertices that a start or an end names. */
export function verticesOf(rule: Start | End): number[] {
  if ("vertex" in rule) return [rule.vertex];
  return "vertices" in rule ? [...rule.vertices] : [];
}

function listOf(places: VertexId | readonly VertexId[]): readonly VertexId[] {
  return typeof places === "object" ? places : [places];
}

/** Refuses the rules that the paper's two other models give no meaning. */
function requireDefined({ hypergraph }: Network, rules: Rules): void {
  const { contact = "path", range = 1, restricted } = rules;
  const radio = [contact !== "path" && "contact", range > 1 && "range", rules.base !== undefined && "base"].find(
    Boolean,
  );
  if (hypergraph) {
    const tracks = [rules.returnEach && "returnEach", rules.turnTime !== undefined && "turnTime"];
    const rule = [restricted && "restricted", radio, ...tracks, rules.block?.length && "block"].find(Boolean);
    if (!rule) return;
    throw new InputError(
      "unsupported",
      `${option(rule)} is not defined for a hypergraph, where the team fills one hyperedge. ` +
        `Drop it, or plan on the graph of vertices that share a hyperedge (${option("sharingNetwork")}).`,
    );
  }
  if (!restricted || !radio) return;
  throw new InputError(
    "unsupported",
    "The restricted model is defined for a range of 1 only, along edges and with no base. " +
      `Drop ${option("restricted")} or ${option(radio)}.`,
  );
}

function withoutEdgesAt(graph: Graph, blocked: Int32Array): Graph {
  if (blocked.length === 0) return graph;
  const { vertexCount, offsets, neighbors } = graph;
  const isBlocked = new Set(blocked);
  const ends: number[] = [];
  for (let u = 0; u < vertexCount; u++) {
    if (isBlocked.has(u)) continue;
    for (let arc = offsets[u]; arc < offsets[u + 1] && neighbors[arc] < u; arc++) {
      if (!isBlocked.has(neighbors[arc])) ends.push(u, neighbors[arc]);
    }
  }
  return buildGraph(vertexCount, ends);
}

function startOf(network: Network, agents: number, given: RuleOptions["start"]): Start {
  if (given === undefined) return { kind: "free" };
  const vertices = oneOrEach(network, agents, given, "start");
  return vertices.length === agents ? { kind: "fixed", vertices } : { kind: "holding", vertex: vertices[0] };
}

function endOf(network: Network, agents: number, { end, endWithin, returnEach, returnToStart }: Rules): End {
  if (end !== undefined) {
    if (returnEach || returnToStart) {
      const other = option(returnEach ? "returnEach" : "returnToStart");
      throw new InputError(
        "bad-option",
        `${option("end")} and ${other} both say where the team ends. Give one of them.`,
      );
    }
    const vertices = oneOrEach(network, agents, end, "end");
    return vertices.length === agents
      ? { kind: "within", vertices: vertices.sort() }
      : { kind: "holding", vertex: vertices[0] };
  }
  if (!endWithin) return { kind: returnEach ? "own-start" : returnToStart ? "start" : "free" };
  const dock = findVertices(network, endWithin, "dock");
  if (!returnEach) return { kind: "within", vertices: dock.sort() };
  if (dock.length === agents) return { kind: "within", vertices: dock.toSorted(), homes: dock };
  throw new InputError(
    "bad-option",
    `The plan's dock has ${dock.length} places for ${counted(agents, "agent")}, and does not say whose is whose. ` +
      `Drop ${option("returnEach")}.`,
  );
}

function oneOrEach(network: Network, agents: number, given: VertexId | readonly VertexId[], role: string): Int32Array {
  const vertices = findVertices(network, listOf(given), role);
  if (vertices.length === agents || vertices.length === 1) return vertices;
  throw new InputError(
    "bad-option",
    `There are ${vertices.length} ${role}s for ${counted(agents, "agent")}. Give one ${role}, or one for each agent.`,
  );
}

function drivingOf(network: Network, { speed = defaultSpeed(network), turnTime }: Rules): Driving | undefined {
  if (turnTime === undefined) return undefined;
  if (network.coordinates) return { speed, turnTime };
  throw new InputError(
    "unsupported",
    `${option("turnTime")} needs coordinates, to tell a turn from a straight run, and this graph has none. ` +
      "Give every vertex an x and a y, or drop it.",
  );
}

/** @throws {InputError} Unless all hyperedges have one size, which is `agents` if that is given. */
export function teamSizeOf(hypergraph: Hypergraph, agents: number | undefined): number {
  const counts = hyperedgeSizes(hypergraph);
  const sharing = `plan on the graph of vertices that share a hyperedge with ${option("sharingNetwork")}`;
  if (counts.size === 0) throw new InputError("bad-format", "The hypergraph has no hyperedges.");
  if (counts.size > 1) {
    throw new InputError(
      "unsupported",
      `The hypergraph is not uniform: of its hyperedges, ${sizesText(hypergraph)}. ` +
        `Keep those of the team's size with ${option("keepHyperedgesOfSize")}, or ${sharing}.`,
    );
  }
  const [size] = counts.keys();
  if (agents === undefined || agents === size) return size;
  throw new InputError(
    "bad-option",
    `The team fills a hyperedge, and these have size ${size}, so it cannot have ${counted(agents, "agent")}. ` +
      `Use ${size}, or ${sharing}.`,
  );
}
