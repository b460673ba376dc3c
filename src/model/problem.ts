import type { Graph } from "../graph/graph.ts";
import type { Hypergraph } from "../graph/hypergraph.ts";
import type { Grid, Walls } from "../network/network.ts";

export type Model = "graph" | "restricted" | "hypergraph";

export type Start =
  | { readonly kind: "free" }
  /** The first configuration holds this vertex. */
  | { readonly kind: "holding"; readonly vertex: number }
  /** Agent i starts on `vertices[i]`, which form a configuration. */
  | { readonly kind: "fixed"; readonly vertices: Int32Array };

export type End =
  | { readonly kind: "free" }
  /** The last configuration is the same set as the first. */
  | { readonly kind: "start" }
  /** Every agent ends where it began. */
  | { readonly kind: "own-start" }
  /** The last configuration holds this vertex. */
  | { readonly kind: "holding"; readonly vertex: number }
  /** The last configuration is a subset of these vertices, which hold at least one configuration. */
  | {
      readonly kind: "within";
      readonly vertices: Int32Array;
      /** The same vertices in the agents' order, if agent i must end on `homes[i]`: a resumed `own-start`. */
      readonly homes?: Int32Array;
    };

/** A distance may pass the reach by this share of it, since coordinates are rounded. */
export const REACH_TOLERANCE = 1e-9;

/** The ends of a line of sight are rounded to this many parts of a wall's square, so a grazing line has one answer. */
export const SIGHT_PARTS = 256;

/** When two radios hear each other. `reach` is in the units of the problem's `points`. */
export type ContactRule =
  | { readonly kind: "path" }
  | { readonly kind: "straight"; readonly reach: number }
  | { readonly kind: "sight"; readonly reach: number; readonly walls: Walls };

/** A fixed radio that is connected with the team at every step. It visits nothing and blocks nothing. */
export interface Base {
  /** -1 if it stands off the graph, where only `straight` and `sight` contact reach it. */
  readonly vertex: number;
  /** Present when the problem has `points`. */
  readonly point?: readonly [number, number];
}

/** How robots drive. It changes what is minimised, and not which plans are valid. */
export interface Driving {
  /** Units of the problem's `points` a second. */
  readonly speed: number;
  /** The seconds of a quarter turn. */
  readonly turnTime: number;
  /** The seconds of any corner, for a vehicle that stops at each. Only the polish of a flight knows them. */
  readonly stopTime?: number;
}

/** One instance. It is immutable plain data, so it can be posted to a worker. */
export interface Problem {
  /** Connected, with at least `agents` vertices. In the hypergraph model, the graph of vertices that share a hyperedge. */
  readonly graph: Graph;
  readonly model: Model;
  /** Present in the hypergraph model: every hyperedge has `agents` members, and every vertex is in one. */
  readonly hypergraph?: Hypergraph;
  readonly agents: number;
  /**
   * Agents at most this many edges apart are in contact. Under `path` contact no others are; under the other kinds
   * more may be, and it is 0 if some edge is out of reach. Above 1 only in the graph model.
   */
  readonly range: number;
  readonly contact: ContactRule;
  readonly base?: Base;
  /** 1 for each vertex that must be visited. There may be none. */
  readonly required: Uint8Array;
  readonly requiredCount: number;
  readonly start: Start;
  readonly end: End;
  /** With it, the objective is the duration. */
  readonly driving?: Driving;
  /** `x0, y0, x1, y1, ...`. Present with `driving`, and with contact other than `path`. */
  readonly points?: Float64Array;
  /** A hint for the search; it changes no rule. */
  readonly grid?: Grid;
}

/** A problem's fields with none left out, so that whoever makes one fails to compile when a field is added. */
export type EveryField = { readonly [Field in keyof Required<Problem>]: Problem[Field] };

export const FREE = { kind: "free" } as const;

/** The paper's problem on `graph`, with `rules` laid over it. Checks nothing. */
export function createProblem(
  graph: Graph,
  agents: number,
  rules: Partial<Omit<Problem, "graph" | "agents" | "requiredCount">> = {},
): Problem {
  const required = rules.required ?? new Uint8Array(graph.vertexCount).fill(1);
  let requiredCount = 0;
  for (let v = 0; v < required.length; v++) requiredCount += required[v];
  return {
    graph,
    model: rules.model ?? (rules.hypergraph ? "hypergraph" : "graph"),
    hypergraph: rules.hypergraph,
    agents,
    range: rules.range ?? 1,
    contact: rules.contact ?? { kind: "path" },
    base: rules.base,
    required,
    requiredCount,
    start: rules.start ?? FREE,
    end: agents === 1 ? withoutNames(rules.end ?? FREE) : (rules.end ?? FREE),
    driving: rules.driving,
    points: rules.points,
    grid: rules.grid,
  } satisfies EveryField;
}

/** The same end, whoever ends where. For one agent there is no difference. */
export function withoutNames(end: End): End {
  if (end.kind === "own-start") return { kind: "start" };
  return end.kind === "within" ? { kind: "within", vertices: end.vertices } : end;
}

export function requiresEveryVertex(problem: Problem): boolean {
  return problem.requiredCount === problem.graph.vertexCount;
}

/** Whether it matters who goes where. Then column i of every walk is agent i, and nobody names the agents afresh. */
export function hasNamedAgents({ end, driving }: Problem): boolean {
  return returnsEach(end) || driving !== undefined;
}

/** Whether each agent has a vertex of its own to end on. Then no two may swap places. */
export function returnsEach(end: End): boolean {
  return end.kind === "own-start" || (end.kind === "within" && end.homes !== undefined);
}

/** Where each agent must end, if it began on `first`. Undefined if it does not matter who ends where. */
export function homesOf(end: End, first: Int32Array): Int32Array | undefined {
  return end.kind === "own-start" ? first : end.kind === "within" ? end.homes : undefined;
}

export function returns(end: End): end is Extract<End, { kind: "start" | "own-start" }> {
  return end.kind === "start" || end.kind === "own-start";
}

/** A vertex that the rule names, near which the team must set out or end; or -1. */
export function anchorOf(rule: Start | End): number {
  return "vertex" in rule ? rule.vertex : "vertices" in rule ? rule.vertices[0] : -1;
}

/** The vertices that a start or an end names. */
export function verticesOf(rule: Start | End): number[] {
  if ("vertex" in rule) return [rule.vertex];
  return "vertices" in rule ? [...rule.vertices] : [];
}
