import { counted, countedVertices, grouped, shown } from "../base/text.ts";
import { findComponents } from "../graph/components.ts";
import type { Problem } from "../model/problem.ts";
import { subproblem } from "../model/subproblem.ts";
import { type Fault, findFault, findSwap, type Rule } from "../model/verifier/plan.ts";
import { graphRecordOf } from "../network/fingerprint.ts";
import { type GraphInput, toNetwork } from "../network/graph-input.ts";
import type { Network, VertexId } from "../network/network.ts";
import { checkedPlan } from "./document/schema.ts";
import type { Plan } from "./document/types.ts";
import { checkOptions, RULE_OPTIONS, type RuleOptions } from "./options.ts";
import { overrideRules, type Rules, startVertices, wholeProblem } from "./rules.ts";

/** The first thing wrong with a plan. Steps and agents are counted from 0. */
export interface PlanFault {
  readonly rule: Rule | "steps" | "wrong-graph";
  readonly step: number;
  readonly agent?: number;
  readonly vertex?: VertexId;
  readonly message: string;
}

export interface Verdict {
  readonly valid: boolean;
  /** Present when the plan is not valid. */
  readonly fault?: PlanFault;
  /** What the rules allow but real agents cannot do. */
  readonly warnings: readonly string[];
}

/**
 * Judges anybody's plan by the rules that it records; `rules` overrides those. The lower bound is not judged.
 *
 * @throws {InputError} If an argument is malformed. A plan that breaks a rule is a verdict, not an error.
 */
export function verify(graph: GraphInput, plan: Plan, rules: RuleOptions = {}): Verdict {
  checkOptions("verify", rules, RULE_OPTIONS);
  checkedPlan(plan);
  const network = toNetwork(graph);
  const wrongGraph = whyWrongGraph(network, plan);
  if (wrongGraph) return { valid: false, fault: { rule: "wrong-graph", step: 0, message: wrongGraph }, warnings: [] };
  const { problem, tracks, fault } = judge(network, plan, overrideRules(plan.rules, rules));
  if (fault) return { valid: false, fault, warnings: [] };
  const swap = findSwap(problem, tracks);
  if (!swap) return { valid: true, warnings: [] };
  const warning = `Step ${swap.step}: agents ${swap.agents.join(" and ")} swap places, which bodies cannot do.`;
  return { valid: true, warnings: [warning] };
}

export function whyWrongGraph(network: Network, { graph: saved }: Plan): string | undefined {
  if (!saved) return undefined;
  const given = graphRecordOf(network);
  if (saved.fingerprint === given.fingerprint) return undefined;
  const [then, now] = [saved, given].map(
    ({ vertices, edges }) => `${countedVertices(vertices)} and ${counted(edges, "edge")}`,
  );
  const difference = then === now ? "as many, but other ids or edges" : now;
  return `The plan was made for another ${network.grid ? "map" : "graph"}, with ${then}; this one has ${difference}.`;
}

export interface Judgement {
  /** The rules on the whole network. */
  readonly problem: Problem;
  /** The plan in the network's vertices, up to its first configuration of the wrong size; -1 for an unknown id. */
  readonly tracks: Int32Array;
  readonly fault?: PlanFault;
}

export function judge(network: Network, plan: Plan, rules: Rules): Judgement {
  const { positions } = plan;
  const agents = rules.agents ?? plan.agents ?? (positions[0]?.length || 1);
  const misfit = positions.findIndex((team) => team.length !== agents);
  const tracks = new Int32Array((misfit < 0 ? positions.length : misfit) * agents);
  for (let i = 0; i < tracks.length; i++) tracks[i] = network.names.find(positions[Math.floor(i / agents)][i % agents]);

  const problem = withinComponent(network, wholeProblem(network, agents, rules), rules, tracks[0] ?? -1);
  // Our own documents list every team move. In anybody else's, any shift is allowed, as in the paper.
  const teamMoves = plan.teamMoves ?? (plan.format === "cordon-plan" ? [] : undefined);
  const found = tracks.length > 0 ? findFault(problem, tracks, teamMoves) : { rule: "empty" as const, step: 0 };
  const steps = positions.length - 1;
  let fault = found && describe(found, network, problem, plan);
  if (misfit >= 0 && (!found || ["empty", "coverage", "end"].includes(found.rule))) {
    fault = describe({ rule: "team-size", step: misfit }, network, problem, plan);
  } else if (!found && plan.steps !== undefined && plan.steps !== steps) {
    fault = { rule: "steps", step: steps, message: `The plan says ${counted(plan.steps, "step")}, and has ${steps}.` };
  }
  return { problem, tracks, fault };
}

/** Requires only the component that the rules pick. Of several largest, any will do. */
function withinComponent(network: Network, whole: Problem, rules: Rules, firstVertex: number): Problem {
  const [start] = startVertices(whole.start);
  const picksOne = start !== undefined || (rules.largestComponent ?? network.grid !== undefined);
  if (rules.targets || !picksOne) return whole;
  const { componentOf, sizes, largest } = findComponents(whole.graph);
  const inLargest = firstVertex >= 0 && sizes[componentOf[firstVertex]] === sizes[largest];
  const component = start !== undefined ? componentOf[start] : inLargest ? componentOf[firstVertex] : largest;
  const required = whole.required.map((_, v) => Number(componentOf[v] === component));
  return subproblem(whole, { required });
}

function describe(fault: Fault, { names }: Network, problem: Problem, { positions }: Plan): PlanFault {
  const { rule, step, agent, count = 0 } = fault;
  const standing = agent === undefined ? undefined : positions[step][agent];
  const vertex = fault.vertex === undefined ? standing : names.idOf(fault.vertex);
  const here = shown(standing);
  const origin = (): string => shown(positions[step - 1][agent ?? 0]);
  const reasons: Record<Rule, () => string> = {
    empty: () => "the plan has no configuration",
    "team-size": () => `the team has ${counted(positions[step].length, "agent")}, not ${problem.agents}`,
    "unknown-vertex": () => `agent ${agent} stands on ${here}, which is not a ${problem.grid ? "free cell" : "vertex"}`,
    collision: () => `agent ${agent} stands on ${here} with another agent`,
    move: () => `agent ${agent} goes from ${origin()} to ${here}, which no edge joins`,
    shift: () => `agent ${agent} goes from ${origin()} to ${here} in a team move that keeps no vertex`,
    restricted: () => `${countedVertices(count)} enter the team, and the restricted model wants exactly one`,
    contact: () => `agent ${agent} on ${here} is out of contact with the team, at a range of ${problem.range}`,
    hyperedge: () => `the team stands on ${shown(positions[step])}, which is not a hyperedge`,
    start: () =>
      agent === undefined
        ? `no agent starts on ${shown(vertex)}`
        : `agent ${agent} starts on ${here}, not on ${shown(vertex)}`,
    end: () =>
      `agent ${agent} ends on ${here}, which is not ${problem.end.kind === "start" ? "a start" : "in the dock"}`,
    coverage: () =>
      `the plan ends with no visit to ${shown(vertex)}${count > 1 ? ` and ${grouped(count - 1)} more` : ""}`,
  };
  return {
    rule,
    step,
    ...(agent !== undefined && { agent }),
    ...(vertex !== undefined && { vertex }),
    message: `Step ${step}: ${reasons[rule]()}.`,
  };
}
