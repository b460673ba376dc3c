import { counted, countedVertices, shown } from "../base/text.ts";
import { drivingTablesOf } from "../bounds/duration/tables.ts";
import { isTimed } from "../dispatch/timetable.ts";
import { buildGraph } from "../graph/graph.ts";
import { membersOf } from "../graph/hypergraph.ts";
import type { Problem } from "../model/problem.ts";
import { subproblem } from "../model/subproblem.ts";
import type { Instance } from "./build-problem.ts";
import { certificateRulesOf, drivingAlong } from "./certificate.ts";
import type { Certificate, CertificateRules } from "./certificate-types.ts";

type Rule = Exclude<keyof CertificateRules, "driving">;

const RULE_NAMES: Record<Rule, string> = {
  restricted: "model",
  contact: "kind of contact",
  range: "range",
  base: "base",
  targets: "set of targets",
  start: "start",
  end: "end",
};

/** Why a well-formed certificate is about something other than this instance, however its vertices are ordered. */
export function whyUnrelated({ network, problem, vertices }: Instance, certificate: Certificate): string | undefined {
  const { agents, graph, rules } = certificate;
  if (agents !== problem.agents) return `It is for ${counted(agents, "agent")}, and the plan has ${problem.agents}.`;
  if (graph.vertices.length !== vertices.length) {
    return `It is for a graph of ${countedVertices(graph.vertices.length)}, and the plan's has ${vertices.length}.`;
  }
  const unclaimed = new Map(Array.from(vertices, (v, place) => [v, place]));
  const order = new Int32Array(vertices.length);
  for (const [i, id] of graph.vertices.entries()) {
    const v = network.names.find(id);
    const place = unclaimed.get(v);
    if (place === undefined) return `It is for another graph: its vertex ${shown(id)} is repeated, or is not planned.`;
    unclaimed.delete(v);
    order[i] = place;
  }
  const renumbered = subproblem(problem, { vertices: order });
  if (!hasSameLinks(renumbered, graph)) return "It is for another graph, with the same vertices and other edges.";

  const [ours, theirs] = [certificateRulesOf(renumbered), rules].map((each) => canonical(each, vertices.length));
  const fields = Object.keys(RULE_NAMES) as Rule[];
  const field = fields.find((each) => ours[each] !== theirs[each]);
  if (field) return `It is for other rules than the plan's: it has another ${RULE_NAMES[field]}.`;
  return drivesAlike(renumbered, certificate) ? undefined : "It is for another speed or turn time than the plan's.";
}

/** A certificate of steps alone suits any driving. */
function drivesAlike(problem: Problem, { graph, rules }: Certificate): boolean {
  if (!rules.driving) return true;
  if (!isTimed(problem)) return false;
  const [ours, theirs] = [drivingAlong(problem.graph, graph.edges ?? [], drivingTablesOf(problem)), rules.driving].map(
    (driving) => JSON.stringify(driving, ["moveTimes", "headings", "headingError", "quarterTurn"]),
  );
  return ours === theirs;
}

function hasSameLinks({ graph, hypergraph }: Problem, { edges, hyperedges }: Certificate["graph"]): boolean {
  if (!hypergraph) {
    const theirs = edges && buildGraph(graph.vertexCount, edges);
    const lists = ["offsets", "neighbors"] as const;
    return theirs !== undefined && lists.every((list) => graph[list].every((v, i) => v === theirs[list][i]));
  }
  const ours = new Set(Array.from({ length: hypergraph.hyperedgeCount }, (_, e) => keyOf(membersOf(hypergraph, e))));
  const theirs = new Set(hyperedges?.map(keyOf));
  return ours.size === theirs.size && [...ours].every((key) => theirs.has(key));
}

function keyOf(vertices: ArrayLike<number> = []): string {
  return Int32Array.from(vertices).sort().join();
}

/** Each rule as text that is the same for every way to write it. */
function canonical(rules: CertificateRules, vertexCount: number): Record<Rule, string> {
  const { restricted, contact, range, base, targets = [0, vertexCount], start, end } = rules;
  const isTarget = new Uint8Array(vertexCount);
  for (let i = 0, v = 0; i < targets.length; v += targets[i] + targets[i + 1], i += 2) {
    isTarget.fill(1, v + targets[i], v + targets[i] + targets[i + 1]);
  }
  return {
    restricted: String(restricted),
    contact,
    range: String(range),
    base: String(base),
    targets: isTarget.join(""),
    start: `${start.kind} ${keyOf(start.vertices)}`,
    end: `${end.kind} ${keyOf(end.vertices)}`,
  };
}
