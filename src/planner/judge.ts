import { InputError, option } from "../base/input-error.ts";
import { counted, countedVertices, grouped, shown } from "../base/text.ts";
import { type Problem, returnsEach } from "../model/problem.ts";
import { subproblem } from "../model/subproblem.ts";
import { type Fault, findFault, findSwap, type Rule } from "../model/verifier/plan.ts";
import { graphRecordOf } from "../network/fingerprint.ts";
import type { Network, VertexId } from "../network/network.ts";
import { whyOverlap } from "../site/roadmap/checks.ts";
import { rulesInForce } from "./build-problem.ts";
import { type Choice, chooseComponent } from "./component.ts";
import type { Plan, PlanRules } from "./document/schema.ts";
import type { PlanFault } from "./fault.ts";
import { placeName } from "./find-vertices.ts";
import { bodiesOf, routeFault, stepsIn } from "./fitted/judge.ts";
import { isFitted } from "./fitted/network.ts";
import { stepRangeText } from "./radio.ts";
import { type Rules, recordRules, wholeProblem } from "./rules.ts";
import { unseenOn } from "./sensor.ts";
import { enduranceFault } from "./timing.ts";

/** @throws {InputError} If the plan was made for another graph. */
export function requireSameGraph(network: Network, plan: Plan): void {
  const wrongGraph = whyWrongGraph(network, plan);
  if (wrongGraph)
    throw new InputError("wrong-graph", `${wrongGraph} Give the file that it was planned on, or plan again.`);
}

export function whyWrongGraph(network: Network, { graph: saved }: Plan): string | undefined {
  // A plan that carries its own places is judged against the site.
  if (!saved || isFitted(network)) return undefined;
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
  readonly rules: PlanRules;
  /** The plan in the network's vertices, up to its first configuration of the wrong size; -1 for an unknown or blocked id. */
  readonly tracks: Int32Array;
  readonly fault?: PlanFault;
}

export function judge(network: Network, plan: Plan, rules: Rules): Judgement {
  const { positions } = plan;
  const agents = rules.agents ?? plan.agents ?? (positions[0]?.length || 1);
  const misfit = positions.findIndex((team) => team.length !== agents);
  const tracks = new Int32Array((misfit < 0 ? positions.length : misfit) * agents);
  for (let i = 0; i < tracks.length; i++) tracks[i] = network.names.find(positions[Math.floor(i / agents)][i % agents]);

  const whole = wholeProblem(network, agents, rules);
  if (isFitted(network)) {
    const stray = tracks.indexOf(-1);
    const step = stray >= 0 ? Math.floor(stray / agents) : positions.length === 0 ? 0 : misfit;
    const rule = stray >= 0 ? "unknown-vertex" : positions.length === 0 ? "empty" : "team-size";
    const fault =
      step < 0
        ? (routeFault(network, stepsIn(network, positions), rules) ??
          enduranceFault({ network, problem: whole, rules }, tracks, {
            bodies: bodiesOf(network, rules),
            sorties: plan.sorties,
          }))
        : describe({ rule, step, agent: stray >= 0 ? stray % agents : undefined }, network, whole, rules, plan);
    return { problem: whole, rules: recordRules(network, whole, rules), tracks, fault };
  }
  const choice = chooseComponent(network, whole, rules);
  const { sizes, componentOf } = choice;
  if (rules.block) for (let i = 0; i < tracks.length; i++) if (sizes[componentOf[tracks[i]]] === 0) tracks[i] = -1;
  const problem = withinComponent(whole, choice, rules);
  // Our own documents list every team move. In anybody else's, any shift is allowed, as in the paper.
  const teamMoves = plan.teamMoves ?? (plan.format === "cordon-plan" ? [] : undefined);
  const found = tracks.length > 0 ? findFault(problem, tracks, teamMoves) : { rule: "empty" as const, step: 0 };
  const steps = positions.length - 1;
  let fault = found && describe(found, network, problem, rules, plan);
  if (misfit >= 0 && (!found || ["empty", "coverage", "end"].includes(found.rule))) {
    fault = describe({ rule: "team-size", step: misfit }, network, problem, rules, plan);
  } else if (!found && plan.steps !== undefined && plan.steps !== steps) {
    fault = { rule: "steps", step: steps, message: `The plan says ${counted(plan.steps, "step")}, and has ${steps}.` };
  }
  if (!fault || ["coverage", "end", "steps"].includes(fault.rule))
    fault = drivingFault(network, problem, rules, tracks) ?? fault;
  const [unseen, ...more] = fault ? [] : unseenOn(network, rules, tracks);
  if (unseen !== undefined) {
    const what =
      placeName(network, network.names.idOf(unseen)) + (more.length > 0 ? ` and ${grouped(more.length)} more` : "");
    fault = { rule: "coverage", step: steps, message: `Step ${steps}: the plan ends with no sight of ${what}.` };
  }
  fault ??= enduranceFault({ network, problem, rules }, tracks, { sorties: plan.sorties });
  const own = componentOf[tracks[0]];
  if (fault?.rule === "coverage" && choice.isTied && own !== choice.component && sizes[own] === sizes[choice.largest]) {
    const mend = `It lies in another component of the same size; pick that one with ${option("start")}.`;
    fault = { ...fault, message: `${fault.message} ${mend}` };
  }
  return { problem, rules: rulesInForce(network, whole, choice, rules), tracks, fault };
}

/** What the paper's agents may do and robots may not. */
export function drivingFault(
  network: Network,
  problem: Problem,
  rules: Rules,
  tracks: Int32Array,
): PlanFault | undefined {
  const { mapSettings, oneWay, names, graph } = network;
  const { agents } = problem;
  const overlap = whyOverlap(mapSettings, agents);
  if (overlap) return { rule: "overlap", step: 0, message: overlap };
  const swap = mapSettings && findSwap(problem, tracks);
  if (swap) {
    const message = `Step ${swap.step}: robots ${swap.agents.join(" and ")} drive through each other.`;
    return { rule: "swap", step: swap.step, agent: swap.agents[0], message };
  }
  if (!oneWay || rules.undirected) return undefined;
  const keyOf = (tail: number, head: number): number => tail * graph.vertexCount + head;
  const barred = new Set(Array.from({ length: oneWay.length / 2 }, (_, e) => keyOf(oneWay[2 * e + 1], oneWay[2 * e])));
  const at = tracks.findIndex((v, i) => i >= agents && barred.has(keyOf(tracks[i - agents], v)));
  if (at < 0) return undefined;
  const [step, agent] = [Math.floor(at / agents), at % agents];
  const [from, vertex] = [names.idOf(tracks[at - agents]), names.idOf(tracks[at])];
  const message = `Step ${step}: agent ${agent} goes from ${shown(from)} to ${shown(vertex)}, against a one-way edge. ${option("undirected")} allows that.`;
  return { rule: "one-way", step, agent, vertex, message };
}

/** Requires only the component that the rules pick. */
function withinComponent(whole: Problem, { component, componentOf }: Choice, rules: Rules): Problem {
  if (rules.targets || component === undefined) return whole;
  return subproblem(whole, {
    required: whole.required.map((isRequired, v) => isRequired & Number(componentOf[v] === component)),
  });
}

function describe(fault: Fault, network: Network, problem: Problem, rules: Rules, { positions }: Plan): PlanFault {
  const { names } = network;
  const { step, agent, count = 0 } = fault;
  const standing = agent === undefined ? undefined : positions[step][agent];
  const vertex = fault.vertex === undefined ? standing : names.idOf(fault.vertex);
  const place = (id: VertexId = ""): string => placeName(network, id);
  const here = place(standing);
  const origin = (): string => place(positions[step - 1][agent ?? 0]);
  const rule = fault.rule === "unknown-vertex" && names.find(standing ?? "") >= 0 ? "blocked" : fault.rule;
  const wantedEnd = returnsEach(problem.end)
    ? "its own start"
    : problem.end.kind === "start"
      ? "a start"
      : "in the dock";
  const reasons: Record<Rule | "blocked", () => string> = {
    empty: () => "the plan has no configuration",
    "team-size": () => `the team has ${counted(positions[step].length, "agent")}, not ${problem.agents}`,
    "unknown-vertex": () => `agent ${agent} stands on ${here}, which is not a ${problem.grid ? "free cell" : "vertex"}`,
    blocked: () => `agent ${agent} stands on ${here}, which is blocked`,
    collision: () => `agent ${agent} stands on ${here} with another agent`,
    move: () => `agent ${agent} goes from ${origin()} to ${here}, which no edge joins`,
    swap: () => `agent ${agent} goes from ${origin()} to ${here} through an agent that comes the other way`,
    shift: () => `agent ${agent} goes from ${origin()} to ${here} in a team move that keeps no vertex`,
    restricted: () => `${countedVertices(count)} enter the team, and the restricted model wants exactly one`,
    contact: () =>
      `agent ${agent} on ${here} is out of contact with the ${problem.base ? "base" : "team"}, at a range of ${stepRangeText(network, rules)}`,
    hyperedge: () => `the team stands on ${shown(positions[step])}, which is not a hyperedge`,
    start: () =>
      agent === undefined
        ? `no agent starts on ${place(vertex)}`
        : `agent ${agent} starts on ${here}, not on ${place(vertex)}`,
    end: () =>
      agent === undefined
        ? `no agent ends on ${place(vertex)}`
        : `agent ${agent} ends on ${here}, which is not ${wantedEnd}`,
    coverage: () =>
      `the plan ends with no visit to ${place(vertex)}${count > 1 ? ` and ${grouped(count - 1)} more` : ""}`,
  };
  return {
    rule,
    step,
    ...(agent !== undefined && { agent }),
    ...(vertex !== undefined && { vertex }),
    message: `Step ${step}: ${reasons[rule]()}.`,
  };
}
