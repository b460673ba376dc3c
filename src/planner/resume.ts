import { InputError } from "../base/input-error.ts";
import { counted } from "../base/text.ts";
import { placesOf } from "../graph/graph.ts";
import { ContactCheck } from "../model/verifier/contact.ts";
import { findFault } from "../model/verifier/plan.ts";
import type { Walk } from "../model/walk.ts";
import type { Network, VertexId } from "../network/network.ts";
import { buildProblem, type Instance } from "./build-problem.ts";
import { checkedPlan } from "./document/schema.ts";
import type { Plan } from "./document/types.ts";
import type { PlanOptions } from "./options.ts";
import { overrideRules, type Rules } from "./rules.ts";
import { type Judgement, judge, whyWrongGraph } from "./verify.ts";

export interface Resumed {
  readonly instance: Instance;
  /** The saved plan, or the rest of it, if that solves the problem. */
  readonly walk?: Walk;
  readonly notes?: readonly string[];
}

/** The problem that a saved plan solves or, with `at`, the one that it leaves after that step. */
export function resume(network: Network, saved: Plan, options: PlanOptions): Resumed {
  checkedPlan(saved);
  const wrongGraph = whyWrongGraph(network, saved);
  if (wrongGraph) throw new InputError("wrong-graph", wrongGraph);
  const { at } = options;
  const rules = { ...overrideRules(saved.rules, options), agents: undefined };
  // The past is judged by the range that it had; a new one holds from here on.
  const judgement = judge(network, saved, at === undefined ? rules : pastRules(saved, rules, options));
  const { problem, tracks, fault } = judgement;
  const isLater = at !== undefined && fault && (fault.step > at || ["coverage", "end", "steps"].includes(fault.rule));
  if (fault && !isLater) throw new InputError("bad-option", `The plan to go on from is not valid. ${fault.message}`);

  const left =
    at === undefined ? { ...rules, agents: problem.agents } : rulesAfter(at, network, judgement, rules, options);
  if (options.agents !== undefined && options.agents !== left.agents) {
    throw new InputError(
      "bad-option",
      `The team to go on with has ${counted(left.agents, "agent")}, not ${options.agents}. ` +
        "Leave the size out; name lost agents with --at and --lost.",
    );
  }
  const instance = buildProblem(network, left);
  const notes = at === undefined ? [] : [continuationNote(at, survivors(problem.agents, options), problem.agents)];
  if (left.agents < problem.agents) return { instance, notes };
  const places = placesOf(network.graph.vertexCount, instance.vertices);
  const walk = tracks.subarray((at ?? 0) * problem.agents).map((v) => places[v] ?? -1);
  if (!findFault(instance.problem, walk)) return { instance, notes, walk: withoutPauses(walk, problem.agents) };
  if (at !== undefined) return { instance, notes };
  throw new InputError(
    "bad-option",
    "The plan to go on from covers another of the largest components. Give a start in it.",
  );
}

function survivors(agents: number, { lost = [] }: PlanOptions): number[] {
  return Array.from({ length: agents }, (_, agent) => agent).filter((agent) => !lost.includes(agent));
}

function continuationNote(at: number, remaining: readonly number[], agents: number): string {
  const note = `Step 0 is step ${at} of the earlier plan.`;
  if (remaining.length === agents) return note;
  return `${note} Its agents are renumbered: ${remaining.map((agent, now) => `${agent} is now ${now}`).join(", ")}.`;
}

function pastRules(saved: Plan, rules: Rules, options: PlanOptions): Rules {
  if (options.start !== undefined) {
    throw new InputError(
      "bad-option",
      "With --at, the agents start where the plan has them at that step. Drop the start.",
    );
  }
  const { range = rules.range, restricted } = saved.rules ?? {};
  return { ...rules, range, restricted };
}

function rulesAfter(
  at: number,
  { graph, names, hypergraph }: Network,
  { problem, tracks }: Judgement,
  rules: Rules,
  { lost = [] }: PlanOptions,
): Rules & { agents: number } {
  const k = problem.agents;
  const refuse = (message: string): InputError => new InputError("bad-option", message);
  if ((at + 1) * k > tracks.length) throw refuse(`The plan has no step ${at}: its last is ${tracks.length / k - 1}.`);
  const stranger = lost.find((agent) => agent >= k);
  if (stranger !== undefined) throw refuse(`The plan has no agent ${stranger}: its agents are 0 to ${k - 1}.`);
  if (hypergraph && lost.length > 0) throw refuse("A team that has lost an agent cannot fill a hyperedge.");

  const remaining = survivors(k, { lost });
  if (remaining.length === 0) throw refuse("Every agent is lost, so none is left to plan for.");
  const team = Int32Array.from(remaining, (agent) => tracks[at * k + agent]);
  const cutOff = new ContactCheck(graph, team.length, rules.range ?? 1).findCutOff(team, 0);
  if (cutOff >= 0) {
    throw refuse(
      `At step ${at}, agent ${remaining[cutOff]} is out of contact with the agents that are left. ` +
        "Raise the range, or count it as lost too.",
    );
  }

  const unvisited = problem.required.slice();
  for (const v of tracks.subarray(0, (at + 1) * k)) unvisited[v] = 0;
  const targets: VertexId[] = [];
  for (let v = 0; v < unvisited.length; v++) if (unvisited[v]) targets.push(names.idOf(v));
  const idsOf = (vertices: Int32Array): VertexId[] => Array.from(vertices, (v) => names.idOf(v));
  const endWithin = rules.endWithin ?? (rules.returnToStart ? idsOf(tracks.subarray(0, k)) : undefined);
  return { ...rules, agents: team.length, start: idsOf(team), targets, returnToStart: false, endWithin };
}

/** Drops the steps that keep the set of vertices, which somebody else's plan may have. */
function withoutPauses(walk: Walk, k: number): Walk {
  const kept = new Int32Array(walk.length);
  let size = 0;
  for (let at = 0; at < walk.length; at += k) {
    const team = walk.slice(at, at + k).sort();
    if (size > 0 && team.every((v, i) => v === kept[size - k + i])) continue;
    kept.set(team, size);
    size += k;
  }
  return kept.slice(0, size);
}
