import { InputError, option } from "../base/input-error.ts";
import { counted } from "../base/text.ts";
import { placesOf } from "../graph/graph.ts";
import { hasNamedAgents } from "../model/problem.ts";
import type { Bound } from "../model/task.ts";
import { ContactCheck } from "../model/verifier/contact.ts";
import { findFault } from "../model/verifier/plan.ts";
import { type Walk, withoutWaits } from "../model/walk.ts";
import { isInMetres } from "../network/metres.ts";
import type { Network, VertexId } from "../network/network.ts";
import { buildProblem, type Instance, rangeThatJoins } from "./build-problem.ts";
import type { Carried } from "./document/build.ts";
import { withCovered } from "./document/migrate.ts";
import { EDITED_BOUND, isBoundIntact, savedBound } from "./document/saved-bound.ts";
import { isPlanDocument, type Plan } from "./document/schema.ts";
import { placeName } from "./find-vertices.ts";
import { type Judgement, judge, requireSameGraph } from "./judge.ts";
import { overrideRules, type Rules, wholeProblem } from "./rules.ts";
import { unseenOn } from "./sensor.ts";
import type { Job, Request } from "./site-job.ts";

export interface Resumed {
  readonly instance: Instance;
  /** The saved plan, or the rest of it, if that solves the problem. */
  readonly walk?: Walk;
  /** The saved plan's, if it holds for the problem. */
  readonly bound?: Bound;
  readonly carried?: Carried;
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
}

type Options = Job["options"];

const refuse = (message: string): InputError => new InputError("bad-option", message);

/** @throws {InputError} If the options for going on from a plan do not suit each other. */
export function checkResume({
  from,
  at,
  lost,
  blockLost,
  start,
}: Pick<Request, "from" | "at" | "lost" | "blockLost" | "start">): void {
  if (at !== undefined && start !== undefined) {
    throw refuse(`With ${option("at")}, the agents start where the plan has them at that step. Drop the start.`);
  }
  if (at === undefined && lost !== undefined) {
    throw refuse(`Lost agents need ${option("from")} and ${option("at")}, to say where the others stand.`);
  }
  if (blockLost && !lost?.length) {
    throw refuse(`${option("blockLost")} needs ${option("lost")}, to say which agents stay behind.`);
  }
  if (!from && at !== undefined)
    throw refuse(`${option("at")} needs ${option("from")}: the plan whose step it counts.`);
}

/** A job's problem: a new one, the one that a saved plan solves or, with `at`, the one that it leaves after that step. */
export function buildOrResume({ network, options }: Job): Resumed {
  const { from, at } = options;
  if (!from) return { instance: buildProblem(network, options) };
  requireSameGraph(network, from);
  const saved = withCovered(from, network);
  const rules = { ...overrideRules(saved, options), agents: undefined };
  const resumed = at === undefined ? goOn(network, saved, rules) : goOnAfter(at, network, saved, rules, options);
  const { agents } = resumed.instance.problem;
  if (options.agents === undefined || options.agents === agents) return resumed;
  throw refuse(
    `The team to go on with has ${counted(agents, "agent")}, not ${options.agents}. ` +
      `Leave the size out; name lost agents with ${option("at")} and ${option("lost")}.`,
  );
}

function goOn(network: Network, saved: Plan, rules: Rules): Resumed {
  // What is blocked now was free when the plan was made.
  const { problem, tracks, fault } = judge(network, saved, { ...rules, block: saved.rules?.block });
  if (fault) throw refuse(`The plan to go on from is not valid. ${fault.message}`);
  const instance = buildProblem(network, { ...rules, agents: problem.agents });
  const walk = walkIn(instance, tracks);
  const notes = walk ? [] : ["The saved plan does not get past what is now blocked, so this one was made afresh."];
  const carried = { names: saved.names, resumedAt: saved.resumedAt, covered: saved.covered };
  if (!isPlanDocument(saved)) return { instance, walk, carried, notes };
  const warnings = isBoundIntact(saved) ? [] : [EDITED_BOUND];
  return { instance, walk, bound: savedBound(saved, instance), carried, notes, warnings };
}

function goOnAfter(at: number, network: Network, saved: Plan, rules: Rules, options: Options): Resumed {
  const past = judge(network, saved, pastRules(saved, rules));
  const { problem, tracks, fault } = past;
  if (fault && fault.step <= at && !["coverage", "end", "steps", "endurance"].includes(fault.rule)) {
    throw refuse(`The plan to go on from is not valid. ${fault.message}`);
  }
  const k = problem.agents;
  if ((at + 1) * k > tracks.length) throw refuse(`The plan has no step ${at}: its last is ${tracks.length / k - 1}.`);
  if (problem.hypergraph && options.lost?.length)
    throw refuse("A team that has lost an agent cannot fill a hyperedge.");
  const notes: string[] = [];
  const remaining = survivors(k, options, notes);
  const instance = buildProblem(network, rulesAfter(at, network, past, remaining, rules, options));

  const { names } = network;
  const visited = Array.from(new Set(tracks.subarray(0, (at + 1) * k)), (v) => names.idOf(v));
  const carried = {
    names: saved.names?.length === k ? saved.names.filter((_, agent) => remaining.includes(agent)) : undefined,
    resumedAt: (saved.resumedAt ?? 0) + at,
    covered: [...new Set([...(saved.covered ?? []), ...visited])],
  };
  return {
    instance,
    carried,
    notes,
    walk: remaining.length < k ? undefined : walkIn(instance, tracks.subarray(at * k)),
  };
}

/** The past is judged by the radios and the ground that it had; new ones hold from here on. */
function pastRules(saved: Plan, rules: Rules): Rules {
  const { range, contact, base, restricted, block, returnEach, returnToStart, end, endWithin } = saved.rules ?? {};
  // A log from elsewhere records no radios, so the given ones are its own.
  const radio = range === undefined && saved.format !== "cordon-plan" ? {} : { range, contact, base, rangeOf: contact };
  return { ...rules, ...radio, restricted, block, returnEach, returnToStart, end, endWithin };
}

/** The agents that go on. It notes how they are renumbered. */
export function survivors(agents: number, { lost = [], at }: Pick<Options, "lost" | "at">, notes: string[]): number[] {
  const stranger = lost.find((agent) => agent >= agents);
  if (stranger !== undefined) throw refuse(`The plan has no agent ${stranger}: its agents are 0 to ${agents - 1}.`);
  const remaining = Array.from({ length: agents }, (_, agent) => agent).filter((agent) => !lost.includes(agent));
  if (remaining.length === 0) throw refuse("Every agent is lost, so none is left to plan for.");
  const renumbered = ` Its agents are renumbered: ${remaining.map((agent, now) => `${agent} is now ${now}`).join(", ")}.`;
  notes.push(`Step 0 is step ${at} of the earlier plan.${remaining.length < agents ? renumbered : ""}`);
  return remaining;
}

function rulesAfter(
  at: number,
  network: Network,
  { problem, tracks }: Judgement,
  remaining: readonly number[],
  rules: Rules,
  { blockLost = isInMetres(network), end: newEnd }: Options,
): Rules {
  const k = problem.agents;
  const idsOf = (vertices: Iterable<number>): VertexId[] => Array.from(vertices, (v) => network.names.idOf(v));
  const standing = tracks.subarray(at * k, (at + 1) * k);
  const team = Int32Array.from(remaining, (agent) => standing[agent]);
  const block = [...(rules.block ?? []), ...(blockLost ? idsOf(standing.filter((v) => !team.includes(v))) : [])];
  const blocked = new Set(block.map((id) => network.names.find(id)));
  const buried = team.findIndex((v) => blocked.has(v));
  if (buried >= 0) {
    throw refuse(
      `At step ${at}, agent ${remaining[buried]} stands on ${placeName(network, idsOf(team)[buried])}, which is blocked. ` +
        `Count it as ${option("lost")}, or change ${option("block")}.`,
    );
  }

  const ending = newEnd === undefined ? endAfter(rules, idsOf(tracks.subarray(0, k)), remaining) : {};
  const left: Rules = { ...rules, agents: team.length, start: idsOf(team), block, ...ending };
  const isOpen = (id: VertexId): boolean => !blocked.has(network.names.find(id));
  const endWithin = left.returnEach ? left.endWithin : left.endWithin?.filter(isOpen);
  const now = wholeProblem(network, team.length, left);
  const apart = new ContactCheck(now).findCutOff(team, 0);
  if (apart >= 0) {
    throw refuse(
      `At step ${at}, agent ${remaining[apart]} is out of contact with the ${now.base ? "base" : "agents that are left"}. ` +
        `Raise ${option("range")}${rangeThatJoins(network, left, team)}, or count it as lost too.`,
    );
  }

  const unvisited = problem.required.slice();
  for (const v of tracks.subarray(0, (at + 1) * k)) unvisited[v] = 0;
  const unseen = unseenOn(network, rules, tracks.subarray(0, (at + 1) * k));
  return { ...left, endWithin, targets: idsOf([...unvisited.keys()].filter((v) => unvisited[v]).concat(unseen)) };
}

/** Where the remaining agents end, now that `first` is no longer their start. */
export function endAfter(rules: Rules, first: readonly VertexId[], remaining: readonly number[]): Rules {
  const { end, returnEach, returnToStart } = rules;
  if (end && end.length > remaining.length) return { end: undefined, endWithin: end };
  const dock = rules.endWithin ?? (returnEach || returnToStart ? first : undefined);
  const isOwn = returnEach && dock?.length === first.length;
  return { returnToStart: false, endWithin: isOwn ? remaining.map((agent) => dock[agent]) : dock };
}

/** Tracks on the network as a walk of the instance, if they solve it. */
function walkIn({ network, problem, vertices }: Instance, tracks: Int32Array): Walk | undefined {
  const places = placesOf(network.graph.vertexCount, vertices);
  const walk = tracks.map((v) => places[v] ?? -1);
  return findFault(problem, walk) ? undefined : withoutWaits(walk, problem.agents, hasNamedAgents(problem));
}
