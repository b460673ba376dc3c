// Turns a network and rules into one `Problem`, or says why there is none.

import { InputError, option } from "../base/input-error.ts";
import { counted, countedVertices, grouped, listed } from "../base/text.ts";
import { instantBound } from "../bounds/instant/index.ts";
import { verticesOfComponent } from "../graph/components.ts";
import { degree } from "../graph/graph.ts";
import { FREE, type Problem } from "../model/problem.ts";
import { MOST_POSITIONS, requireRoom } from "../model/size-limit.ts";
import { pointsOf, subproblem } from "../model/subproblem.ts";
import { ContactCheck } from "../model/verifier/contact.ts";
import { findFault } from "../model/verifier/plan.ts";
import { findLattice } from "../network/lattice.ts";
import type { Network, VertexId } from "../network/network.ts";
import { configurationAmong } from "../search/spread/start/placement.ts";
import { whyOverlap } from "../site/roadmap/checks.ts";
import type { Algorithm } from "../solver/request.ts";
import { type Choice, chooseComponent, placesOf } from "./component.ts";
import type { PlanRules } from "./document/schema.ts";
import { placeName } from "./find-vertices.ts";
import { rangeOf, stepRangeText } from "./radio.ts";
import { type Rules, recordRules, teamSizeOf, wholeProblem } from "./rules.ts";

export interface Instance {
  readonly network: Network;
  readonly problem: Problem;
  /** The network's vertex for each of the problem's, ascending. */
  readonly vertices: Int32Array;
  readonly rules: PlanRules;
  /** What is left out of the plan. */
  readonly warnings: readonly string[];
}

export function buildProblem(network: Network, given: Rules): Instance {
  const { graph, hypergraph, coordinates } = network;
  if (graph.vertexCount === 0) {
    throw new InputError("bad-format", network.grid ? "The map has no free cell." : "The graph has no vertices.");
  }
  const agents = hypergraph ? teamSizeOf(hypergraph, given.agents) : given.agents;
  if (agents === undefined) throw new InputError("bad-option", `Give the team's size, with ${option("agents")}.`);
  const overlap = whyOverlap(network.mapSettings, agents);
  if (overlap) throw new InputError("bad-option", overlap);
  const { rules, dropped } = withinReach(network, agents, given);
  const whole = wholeProblem(network, agents, rules);
  const choice = chooseComponent(network, whole, rules);
  const vertices = verticesOfComponent(choice, requireOneComponent(network, whole, choice, rules));
  const description = choice.anchor ? `the ${choice.anchor.role}'s component` : "the largest component";
  if (agents > vertices.length) {
    const room = `${choice.count > 1 ? description : "the graph"} has only ${countedVertices(vertices.length)}`;
    throw new InputError("too-many-agents", `There are ${grouped(agents)} agents, and ${room}. Each needs its own.`);
  }
  if (whole.start.kind === "fixed") checkTeam(network, whole, rules, whole.start.vertices, "start");
  if (whole.end.kind === "within")
    checkTeam(network, whole, rules, whole.end.vertices, rules.endWithin ? "dock" : "end");

  let problem = vertices.length < graph.vertexCount ? subproblem(whole, { vertices }) : whole;
  if (problem.hypergraph?.hyperedgeCount === 0) {
    throw new InputError("disconnected", "The vertex to plan from is in no hyperedge.");
  }
  if (!problem.grid && coordinates && !hypergraph) {
    problem = subproblem(problem, { grid: findLattice(problem.graph, pointsOf(coordinates, vertices)) });
  }

  const warning =
    `The ${network.grid ? "map" : "graph"} has ${grouped(choice.count)} components. The plan covers ` +
    `${description}: ${grouped(vertices.length)} of ${countedVertices(graph.vertexCount)}.`;
  const tie =
    ` Another is as large. The plan and its bound are for the one that holds ` +
    `${placeName(network, network.names.idOf(vertices[0]))}; pick another with ${option("start")}.`;
  // What a site's own walls cut off is told in its notes, by place.
  const isNews = choice.count > 1 && !rules.targets && (!network.mapSettings || rules.block !== undefined);
  const warnings = isNews ? [warning + (choice.isTied ? tie : "")] : dropped;
  return { network, problem, vertices, rules: rulesInForce(network, whole, choice, rules), warnings };
}

/** Drops the targets that are blocked, or that what is blocked cuts off, since the rest can still be done. */
function withinReach(network: Network, agents: number, rules: Rules): { rules: Rules; dropped: string[] } {
  const { targets, block } = rules;
  if (!targets || !block?.length) return { rules, dropped: [] };
  const { componentOf, sizes, anchor } = chooseComponent(network, wholeProblem(network, agents, rules), rules);
  const partOf = (id: VertexId): number => componentOf[network.names.find(id)];
  const counts = new Int32Array(sizes.length);
  for (const id of targets) if (sizes[partOf(id)] > 0) counts[partOf(id)]++;
  const fullest = counts.indexOf(counts.reduce((a, b) => Math.max(a, b)));
  const part = anchor && anchor.role !== "target" ? componentOf[anchor.vertex] : fullest;
  const isKept = (id: VertexId): boolean => partOf(id) === part && sizes[part] > 0;
  const lost = targets.filter((id) => !isKept(id));
  const warning =
    `What is blocked covers or cuts off ${counted(lost.length, network.grid ? "cell" : "target")}, which the plan ` +
    `leaves out: ${listed(lost, (id) => placeName(network, id), 3)}.`;
  return { rules: { ...rules, targets: targets.filter(isKept) }, dropped: lost.length > 0 ? [warning] : [] };
}

/** The rules as a plan records them. */
export function rulesInForce(network: Network, whole: Problem, choice: Choice, rules: Rules): PlanRules {
  const { component, componentOf, count, isTied } = choice;
  const largestComponent = count > 1 && component !== undefined;
  const tied = isTied && component !== undefined && { component: network.names.idOf(componentOf.indexOf(component)) };
  return { ...recordRules(network, whole, rules), largestComponent, ...tied };
}

function requireOneComponent(network: Network, whole: Problem, choice: Choice, rules: Rules): number {
  const { component, componentOf, sizes, count, anchor } = choice;
  const name = (v: number): string => placeName(network, network.names.idOf(v));
  if (component === undefined) {
    const isBare = (_: number, v: number): boolean => degree(network.graph, v) === 0;
    const bare = network.hypergraph && whole.agents > 1 ? componentOf.findIndex(isBare) : -1;
    const descending = Array.from(sizes.toSorted().reverse().subarray(0, count));
    throw new InputError(
      "disconnected",
      `${bare >= 0 ? `The vertex ${name(bare)} is in no hyperedge, so the hypergraph` : "The graph"} is not connected: ` +
        `its ${grouped(count)} components have sizes ${listed(descending, grouped)}. ` +
        `Plan the largest with ${option("largestComponent")}.`,
    );
  }
  for (const [role, places] of Object.entries(placesOf(whole, rules))) {
    const blocked = places.find((v) => sizes[componentOf[v]] === 0);
    if (blocked !== undefined) {
      throw new InputError(
        "bad-option",
        `The ${role} ${name(blocked)} is blocked. Move it, or change ${option("block")}.`,
      );
    }
    const lost = places.filter((v) => componentOf[v] !== component);
    if (lost.length === 0 || !anchor) continue;
    throw new InputError(
      "disconnected",
      `No path leads from the ${anchor.role} ${name(anchor.vertex)} to the ${role}${lost.length > 1 ? "s" : ""} ` +
        `${listed(lost, name)}. All must lie in one component.`,
    );
  }
  return component;
}

/** Refuses vertices on which a team cannot stand. */
function checkTeam(
  network: Network,
  whole: Problem,
  rules: Rules,
  team: Int32Array,
  role: "start" | "end" | "dock",
): void {
  const { graph, agents, base } = whole;
  const what = role === "dock" ? "dock's vertices" : `${role}s`;
  const refuse = (reason: string): InputError => new InputError("bad-option", `The ${what} ${reason}.`);
  if (team.length < agents) throw refuse(`are too few for ${counted(agents, "agent")}`);
  if (team.length > agents && configurationAmong(whole, team)) return;
  const required = new Uint8Array(graph.vertexCount);
  const fault = findFault(subproblem(whole, { agents: team.length, required, start: FREE, end: FREE }), team);
  if (!fault) return;
  const vertex = placeName(network, network.names.idOf(team[fault.agent ?? 0]));
  if (fault.rule === "collision") throw refuse(`name ${vertex} twice. Each agent needs its own vertex`);
  const other = role === "dock" ? `give a new ${option("end")}` : `give one ${role} and let the planner pick the rest`;
  if (fault.rule === "hyperedge") throw refuse(`are not a hyperedge. Give one ${role}, and the planner picks the rest`);
  const mends = role === "dock" ? "Raise" : `Move them${base ? " or the base" : ""} closer, raise`;
  throw refuse(
    `are not in contact: ${vertex} is cut off from the ${base ? "base" : "others"} at a range of ` +
      `${stepRangeText(network, rules)}. ${mends} ${option("range")}${rangeThatJoins(network, rules, team)}, or ${other}`,
  );
}

/** As in " to 12": the least range at which agents on these vertices are in contact. Empty if none would do. */
export function rangeThatJoins(network: Network, rules: Rules, team: Int32Array): string {
  const parts = network.mapSettings || (rules.contact ?? "path") !== "path" ? 100 : 1;
  const joins = (range: number): boolean => {
    const problem = wholeProblem(network, team.length, {
      ...rules,
      range: range / parts,
      rangeOf: undefined,
      start: undefined,
      end: undefined,
      endWithin: undefined,
    });
    return new ContactCheck(problem).findCutOff(team, 0) < 0;
  };
  let [short, enough] = [Math.floor(parts * (rangeOf(network, rules) ?? Infinity)), 2 ** 30];
  if (rules.restricted || short >= enough || !joins(enough)) return "";
  while (enough - short > 1) {
    const middle = Math.min(2 * short + 1, Math.floor((short + enough) / 2));
    if (joins(middle)) enough = middle;
    else short = middle;
  }
  return ` to ${enough / parts}`;
}

/** @throws {InputError} If the plan is sure or likely to list more positions than the limit. */
export function requirePlanToFit(problem: Problem, algorithm: Algorithm): void {
  const { agents, graph, requiredCount, range, model } = problem;
  if (2 * agents * graph.vertexCount <= MOST_POSITIONS) return;
  const unvisited = Math.max(0, requiredCount - agents);
  // The tree's walk takes in one vertex a step, and a pack on a map about as many as it is wide.
  const width =
    algorithm === "tree" || model === "restricted" ? 1 : Math.min(agents, Math.max(1, range) * Math.sqrt(agents));
  requireRoom(agents, agents * (1 + unvisited / width));
  requireRoom(agents, agents * (1 + instantBound(problem).steps));
}
