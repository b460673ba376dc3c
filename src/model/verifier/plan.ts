// The judge of plans. It works agent by agent and shares no code with `Moves`, so that each checks the other.
import { hasEdge } from "../../graph/graph.ts";
import { type Hypergraph, membersOf } from "../../graph/hypergraph.ts";
import { type Problem, returnsEach } from "../problem.ts";
import { ContactCheck } from "./contact.ts";

/** The rule that a plan breaks. Later releases may add rules. */
export type Rule =
  | "empty"
  | "team-size"
  | "unknown-vertex"
  | "collision"
  | "move"
  | "swap"
  | "restricted"
  | "contact"
  | "hyperedge"
  | "shift"
  | "start"
  | "end"
  | "coverage";

export interface Fault {
  readonly rule: Rule;
  readonly step: number;
  readonly agent?: number;
  /** For `coverage`, the first vertex missed; for `start` and `end`, the vertex that is wanted or is wrong. */
  readonly vertex?: number;
  /** For `coverage`, how many vertices are missed; for `restricted`, how many enter. */
  readonly count?: number;
}

/**
 * Returns the first thing wrong with a plan in which `tracks[t * k + i]` is agent i's vertex at step t.
 * In the hypergraph model, only the steps in `teamMoves` may be shifts that the agents cannot make one edge each;
 * without that list, any step may. The graph need not be connected.
 */
export function findFault(problem: Problem, tracks: Int32Array, teamMoves?: Iterable<number>): Fault | undefined {
  const { graph, agents: k, model, required } = problem;
  const configurations = Math.floor(tracks.length / k);
  if (tracks.length === 0) return { rule: "empty", step: 0 };

  const lastOccupied = new Int32Array(graph.vertexCount).fill(-2);
  const contact = new ContactCheck(problem);
  const hyperedges = model === "hypergraph" && problem.hypergraph ? hyperedgeKeys(problem.hypergraph) : undefined;
  const shifts = teamMoves && new Set(teamMoves);
  // The last agent on each vertex. Among nameless agents a swap changes nothing; here it would be a way past each other.
  const standing = returnsEach(problem.end) ? new Int32Array(graph.vertexCount) : undefined;

  for (let step = 0; step < configurations; step++) {
    const at = step * k;
    let entering = 0;
    let jumper = -1;
    for (let agent = 0; agent < k; agent++) {
      const v = tracks[at + agent];
      if (v < 0 || v >= graph.vertexCount) return { rule: "unknown-vertex", step, agent };
      if (lastOccupied[v] === step) return { rule: "collision", step, agent };
      if (lastOccupied[v] !== step - 1) entering++;
      lastOccupied[v] = step;
      if (step === 0 || jumper >= 0) continue;
      const u = tracks[at - k + agent];
      if (u !== v && !hasEdge(graph, u, v)) jumper = agent;
    }
    if (jumper >= 0) {
      if (!hyperedges || (shifts && !shifts.has(step))) return { rule: "move", step, agent: jumper };
      if (entering === k) return { rule: "shift", step, agent: jumper };
    }
    if (standing) {
      for (let agent = 0; agent < k && step > 0; agent++) {
        const other = standing[tracks[at + agent]];
        const isSwap =
          other !== agent &&
          tracks[at - k + other] === tracks[at + agent] &&
          tracks[at + other] === tracks[at - k + agent];
        if (isSwap) return { rule: "swap", step, agent };
      }
      for (let agent = 0; agent < k; agent++) standing[tracks[at + agent]] = agent;
    }
    if (hyperedges) {
      const key = tracks.slice(at, at + k).sort();
      if (!hyperedges.has(key.join())) return { rule: "hyperedge", step };
    } else {
      const agent = contact.findCutOff(tracks, at);
      if (agent >= 0) return { rule: "contact", step, agent };
    }
    if (step > 0 && model === "restricted" && entering !== 1) return { rule: "restricted", step, count: entering };
    const fault = step === 0 ? startFault(problem, tracks.subarray(0, k)) : undefined;
    if (fault) return fault;
  }
  if (tracks.length % k !== 0) return { rule: "team-size", step: configurations };

  const step = configurations - 1;
  let count = 0;
  let vertex = -1;
  for (let v = 0; v < graph.vertexCount; v++) {
    if (required[v] && lastOccupied[v] < 0 && count++ === 0) vertex = v;
  }
  return count > 0 ? { rule: "coverage", step, vertex, count } : endFault(problem, tracks, step);
}

function hyperedgeKeys(hypergraph: Hypergraph): Set<string> {
  const keys = new Set<string>();
  for (let e = 0; e < hypergraph.hyperedgeCount; e++) keys.add(membersOf(hypergraph, e).join());
  return keys;
}

function startFault({ start }: Problem, team: Int32Array): Fault | undefined {
  if (start.kind === "free") return undefined;
  if (start.kind === "holding") {
    return team.includes(start.vertex) ? undefined : { rule: "start", step: 0, vertex: start.vertex };
  }
  const agent = team.findIndex((v, i) => v !== start.vertices[i]);
  return agent < 0 ? undefined : { rule: "start", step: 0, agent, vertex: start.vertices[agent] };
}

function endFault({ end, agents: k }: Problem, tracks: Int32Array, step: number): Fault | undefined {
  if (end.kind === "free") return undefined;
  const last = tracks.subarray(step * k);
  if (end.kind === "holding") return last.includes(end.vertex) ? undefined : { rule: "end", step, vertex: end.vertex };
  const allowed = new Set(end.kind === "within" ? end.vertices : tracks.subarray(0, k));
  const homes = end.kind === "own-start" ? tracks : end.kind === "within" ? end.homes : undefined;
  const agent = last.findIndex((v, i) => (homes ? v !== homes[i] : !allowed.has(v)));
  return agent < 0 ? undefined : { rule: "end", step, agent, vertex: tracks[step * k + agent] };
}

export interface Swap {
  readonly step: number;
  readonly agents: readonly [number, number];
}

/** The first time that two agents trade places, in tracks without a fault. The paper allows it; bodies cannot do it. */
export function findSwap({ graph, agents: k }: Problem, tracks: Int32Array): Swap | undefined {
  // The latest index into `tracks` at which each vertex appears, before the current step.
  const latest = new Int32Array(graph.vertexCount).fill(-1);
  for (let at = k; at < tracks.length; at += k) {
    for (let i = at - k; i < at; i++) latest[tracks[i]] = i;
    for (let agent = 0; agent < k; agent++) {
      const other = latest[tracks[at + agent]] - (at - k);
      if (other > agent && tracks[at + other] === tracks[at - k + agent])
        return { step: at / k, agents: [agent, other] };
    }
  }
  return undefined;
}
