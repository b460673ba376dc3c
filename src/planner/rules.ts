// From the rules as a caller words them, in ids, to the rules of a `Problem`, and back to those that a plan records.

import { InputError, option } from "../base/input-error.ts";
import { counted } from "../base/text.ts";
import { buildGraph, endsOfEdges, type Graph } from "../graph/graph.ts";
import { type Hypergraph, hyperedgeSizes } from "../graph/hypergraph.ts";
import { createProblem, type Driving, type End, type Problem, type Start } from "../model/problem.ts";
import { sizesText } from "../network/hypergraph-views.ts";
import { defaultSpeed } from "../network/metres.ts";
import type { Network, VertexId } from "../network/network.ts";
import { omit, pick } from "../options/kinds.ts";
import { RULES } from "../options/options.ts";
import type { Plan, PlanRules } from "./document/schema.ts";
import { findVertices } from "./find-vertices.ts";
import { type RadioRules, radioOf, rangeOf } from "./radio.ts";

/** The seconds of a quarter turn on a site, where every plan is made for its duration. */
const SITE_TURN_TIME = 1;

export interface Rules extends PlanRules, RadioRules {
  readonly agents?: number;
}

/** A saved plan's rules, with those of `overrides` laid over them. Blocked vertices add up. */
export function overrideRules({ rules: saved = {}, format, positions }: Plan, overrides: Rules = {}): Rules {
  const block = [...(saved.block ?? []), ...(overrides.block ?? [])];
  return {
    ...pick(saved, RULES),
    ...pick(overrides, RULES),
    ...overrideEnd(saved, overrides),
    agents: overrides.agents,
    // Of several largest components, a plan of ours that names none means its own.
    component: saved.component ?? (format === "cordon-plan" ? positions[0]?.[0] : undefined),
    rangeOf: overrides.range === undefined ? (saved.contact ?? "path") : undefined,
    block: block.length > 0 ? block : undefined,
  };
}

/** A plan ends in one way, so a new way takes the place of the saved one. A resumed plan's dock outlasts a return. */
function overrideEnd(saved: PlanRules, { end, returnToStart, returnEach }: Rules) {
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
  if (rules.sensorRange && !coordinates) {
    throw new InputError("unsupported", `${option("sensorRange")} needs coordinates. Give every vertex an x and a y.`);
  }
  const blocked = findVertices(network, rules.block ?? [], "blocked place");
  const graph = withoutEdgesAt(network.graph, blocked);
  const required = new Uint8Array(graph.vertexCount).fill(rules.targets ? 0 : 1);
  for (const v of findVertices(network, rules.targets ?? [], "target")) required[v] = 1;
  for (const v of blocked) required[v] = 0;
  // What is to be seen need not be visited, and so no bound may count on a visit.
  if (rules.sensorRange) required.fill(0);

  const radio = radioOf(network, graph, blocked, agents, rules);
  const driving = drivingOf(network, rules);
  return createProblem(graph, agents, {
    model: hypergraph ? "hypergraph" : rules.restricted ? "restricted" : "graph",
    hypergraph,
    ...radio,
    required,
    start: startOf(network, agents, rules.start),
    end: endOf(network, agents, rules),
    driving,
    points: driving || rules.sensorRange || radio.contact.kind !== "path" ? coordinates : undefined,
    grid,
  });
}

/** The rules as a plan records them, in the network's own ids. The component is for the caller to add. */
export function recordRules(network: Network, whole: Problem, rules: Rules): PlanRules {
  const ownId = (id: VertexId): VertexId => network.names.idOf(network.names.find(id));
  const { base, start, end, endWithin, targets, block } = rules;
  const given = Object.entries(pick(rules, RULES)).filter(([, value]) => value !== false && value !== "path");
  const recorded = {
    ...Object.fromEntries(given),
    ...whole.driving,
    restricted: whole.model === "restricted",
    range: rangeOf(network, rules),
    returnToStart: whole.end.kind === "start",
    base: base === undefined || typeof base === "object" ? base : ownId(base),
    start: start?.map(ownId),
    end: end?.map(ownId),
    endWithin: endWithin?.map(ownId),
    targets: targets?.map(ownId),
    block: block?.length ? [...new Set(block.map(ownId))] : undefined,
  };
  return omit(recorded, {});
}

/** Refuses the rules that the paper's two other models give no meaning. */
function requireDefined({ hypergraph, mapSettings }: Network, rules: Rules): void {
  const { contact = "path", range = 1, restricted } = rules;
  const radio = [
    contact !== "path" && "contact",
    range > 1 && !mapSettings && "range",
    rules.base !== undefined && "base",
  ].find(Boolean);
  if (hypergraph) {
    const tracks = [
      rules.endurance && "endurance",
      rules.sensorRange && "sensorRange",
      rules.returnEach && "returnEach",
      rules.turnTime !== undefined && "turnTime",
    ];
    const rule = [restricted && "restricted", radio, ...tracks, rules.block?.length && "block"].find(Boolean);
    if (!rule) return;
    throw new InputError(
      "unsupported",
      `${option(rule)} is not defined for a hypergraph, where the team fills one hyperedge. ` +
        `Drop it, or plan on the graph of vertices that share a hyperedge (${option("hyperedges")} graph).`,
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
  const isBlocked = new Set(blocked);
  const kept = endsOfEdges(graph).filter((v, i, ends) => !isBlocked.has(v) && !isBlocked.has(ends[i ^ 1]));
  return buildGraph(graph.vertexCount, kept);
}

function startOf(network: Network, agents: number, given: Rules["start"]): Start {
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

function oneOrEach(network: Network, agents: number, given: readonly VertexId[], role: string): Int32Array {
  const vertices = findVertices(network, given, role);
  if (vertices.length === agents || vertices.length === 1) return vertices;
  throw new InputError(
    "bad-option",
    `There are ${vertices.length} ${role}s for ${counted(agents, "agent")}. Give one ${role}, or one for each agent.`,
  );
}

export function drivingOf(network: Network, rules: Rules): Driving | undefined {
  const { speed = defaultSpeed(network), turnTime = network.mapSettings && SITE_TURN_TIME } = rules;
  if (turnTime === undefined && rules.endurance) {
    throw new InputError(
      "bad-option",
      `${option("endurance")} counts seconds, so it needs a ${option("turnTime")}, which may be 0.`,
    );
  }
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
  const sharing = `plan on the graph of vertices that share a hyperedge with ${option("hyperedges")} graph`;
  if (counts.size === 0) throw new InputError("bad-format", "The hypergraph has no hyperedges.");
  if (counts.size > 1) {
    throw new InputError(
      "unsupported",
      `The hypergraph is not uniform: of its hyperedges, ${sizesText(hypergraph)}. ` +
        `Keep those of the team's size with ${option("hyperedges")} size-k, or ${sharing}.`,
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
