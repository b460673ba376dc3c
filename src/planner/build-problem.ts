// Turns a network and rules into one feasible `Problem`, or says why there is none.

import { InputError } from "../base/input-error.ts";
import { counted, countedVertices, grouped, listed, shown } from "../base/text.ts";
import { type Components, findComponents, verticesOfComponent } from "../graph/components.ts";
import { degree } from "../graph/graph.ts";
import { FREE, type Problem } from "../model/problem.ts";
import { pointsOf, subproblem } from "../model/subproblem.ts";
import { findFault } from "../model/verifier/plan.ts";
import { findLattice } from "../network/lattice.ts";
import type { Network, VertexId } from "../network/network.ts";
import type { PlanRules } from "./document/types.ts";
import { type Rules, startVertices, teamSizeOf, wholeProblem } from "./rules.ts";

export interface Instance {
  readonly network: Network;
  readonly problem: Problem;
  /** The network's vertex for each of the problem's, ascending. */
  readonly vertices: Int32Array;
  readonly rules: PlanRules;
  /** What is left out of the plan. */
  readonly warnings: readonly string[];
}

export function buildProblem(network: Network, rules: Rules): Instance {
  const { graph, hypergraph, names, coordinates } = network;
  if (graph.vertexCount === 0) {
    throw new InputError("bad-format", network.grid ? "The map has no free cell." : "The graph has no vertices.");
  }
  const agents = hypergraph ? teamSizeOf(hypergraph, rules.agents) : rules.agents;
  if (agents === undefined) throw new InputError("bad-option", "Give the team's size, as in -k 2 or { agents: 2 }.");
  const whole = wholeProblem(network, agents, rules);
  const components = findComponents(graph);
  const { component, description } = pickComponent(network, whole, components, rules);
  const vertices = verticesOfComponent(components, component);
  const isPart = vertices.length < graph.vertexCount;
  if (agents > vertices.length) {
    const room = `${isPart ? description : "the graph"} has only ${countedVertices(vertices.length)}`;
    throw new InputError("too-many-agents", `There are ${grouped(agents)} agents, and ${room}. Each needs its own.`);
  }
  if (whole.start.kind === "fixed") checkTeam(network, whole, whole.start.vertices, "starts");
  if (whole.end.kind === "within") checkTeam(network, whole, whole.end.vertices, "dock's vertices");

  let problem = isPart ? subproblem(whole, { vertices }) : whole;
  if (problem.hypergraph?.hyperedgeCount === 0) {
    throw new InputError("disconnected", "The vertex to plan from is in no hyperedge.");
  }
  if (!problem.grid && coordinates && !hypergraph) {
    problem = subproblem(problem, { grid: findLattice(problem.graph, pointsOf(coordinates, vertices)) });
  }

  const ownId = (id: VertexId): VertexId => names.idOf(names.find(id));
  const recorded: PlanRules = {
    restricted: whole.model === "restricted",
    range: rules.range ?? 1,
    returnToStart: whole.end.kind === "start",
    largestComponent: isPart,
    ...(whole.start.kind !== "free" && { start: startVertices(whole.start).map((v) => names.idOf(v)) }),
    ...(rules.endWithin && { endWithin: rules.endWithin.map(ownId) }),
    ...(rules.targets && { targets: rules.targets.map(ownId) }),
  };
  const warning =
    `The ${network.grid ? "map" : "graph"} has ${grouped(components.sizes.length)} components. The plan covers ` +
    `${description}: ${grouped(vertices.length)} of ${countedVertices(graph.vertexCount)}.`;
  return { network, problem, vertices, rules: recorded, warnings: isPart && !rules.targets ? [warning] : [] };
}

function pickComponent(
  network: Network,
  whole: Problem,
  { componentOf, sizes, largest }: Components,
  rules: Rules,
): { component: number; description: string } {
  if (sizes.length === 1) return { component: 0, description: "the graph" };
  const name = (v: number): string => shown(network.names.idOf(v));
  const starts = startVertices(whole.start);
  const anchor = starts[0] ?? (rules.targets ? whole.required.indexOf(1) : -1);
  if (anchor < 0) {
    if (rules.largestComponent ?? (network.grid !== undefined || rules.targets !== undefined)) {
      return { component: largest, description: "the largest component" };
    }
    const isBare = (_: number, v: number): boolean => degree(network.graph, v) === 0;
    const bare = network.hypergraph && whole.agents > 1 ? componentOf.findIndex(isBare) : -1;
    const descending = Array.from(sizes.toSorted().reverse());
    throw new InputError(
      "disconnected",
      `${bare >= 0 ? `The vertex ${name(bare)} is in no hyperedge, so the hypergraph` : "The graph"} is not connected: ` +
        `its ${grouped(sizes.length)} components have sizes ${listed(descending, grouped)}. ` +
        "Plan the largest with --largest-component (in the library, largestComponent: true).",
    );
  }

  const component = componentOf[anchor];
  const role = starts.length > 0 ? "start" : "target";
  const isOutside = (v: number): boolean => componentOf[v] !== component;
  const lostTargets = rules.targets?.map((id) => network.names.find(id)).filter(isOutside) ?? [];
  const lostDock = whole.end.kind === "within" ? [...whole.end.vertices].filter(isOutside) : [];
  for (const [what, lost] of Object.entries({ start: starts.filter(isOutside), target: lostTargets, dock: lostDock })) {
    if (lost.length === 0) continue;
    throw new InputError(
      "disconnected",
      `No path leads from the ${role} ${name(anchor)} to the ${what}${lost.length > 1 ? "s" : ""} ${listed(lost, name)}. ` +
        "All must lie in one component.",
    );
  }
  return { component, description: `the ${role}'s component` };
}

/** Refuses vertices on which a team cannot stand. */
function checkTeam({ names }: Network, whole: Problem, team: Int32Array, what: string): void {
  const { graph, range, agents } = whole;
  const refuse = (reason: string): InputError => new InputError("bad-option", `The ${what} ${reason}.`);
  if (team.length < agents) throw refuse(`are too few for ${counted(agents, "agent")}`);
  const required = new Uint8Array(graph.vertexCount);
  const fault = findFault(subproblem(whole, { agents: team.length, required, start: FREE, end: FREE }), team);
  if (!fault) return;
  const vertex = shown(names.idOf(team[fault.agent ?? 0]));
  if (fault.rule === "collision") throw refuse(`name ${vertex} twice. Each agent needs its own vertex`);
  if (fault.rule === "hyperedge") throw refuse("are not a hyperedge. Give one start, and the planner picks the rest");
  throw refuse(
    `are not in contact: ${vertex} is cut off from the others at a range of ${counted(range, "edge")}. ` +
      "Move them closer, raise the range, or give one start and let the planner pick the rest",
  );
}
