// The file that proves a lower bound. docs/certificates.md defines it, and checker/ checks it.

import { InputError } from "../base/input-error.ts";
import { type DurationBound, withSteps } from "../bounds/duration/index.ts";
import { type DrivingTables, drivingTablesOf, MICROSECONDS } from "../bounds/duration/tables.ts";
import { instantWitness } from "../bounds/instant/index.ts";
import { isTimed } from "../dispatch/timetable.ts";
import { endsOfEdges, findArc, type Graph } from "../graph/graph.ts";
import { membersOf } from "../graph/hypergraph.ts";
import { anchorOf, type End, type Problem, requiresEveryVertex, type Start, verticesOf } from "../model/problem.ts";
import type { Bound } from "../model/task.ts";
import { runsWhere } from "../model/witness.ts";
import type { Instance } from "./build-problem.ts";
import type { Certificate, CertificateRules } from "./certificate-types.ts";

/** The certificate of `bound`, or of the best bound below it that has an argument. */
export function certificateOf(
  { network, problem, vertices }: Instance,
  { witness }: Bound,
  duration?: DurationBound,
): Certificate {
  const instant = instantWitness(problem);
  const { steps, argument } = witness && witness.steps > instant.steps ? witness : instant;
  const { graph, hypergraph, agents } = problem;
  const edges = hypergraph ? [] : Array.from(endsOfEdges(graph));
  const links = hypergraph
    ? { hyperedges: Array.from({ length: hypergraph.hyperedgeCount }, (_, e) => [...membersOf(hypergraph, e)]) }
    : { edges };
  const certificate: Certificate = {
    format: "cordon-certificate",
    version: 1,
    agents,
    bound: steps,
    graph: { vertices: Array.from(vertices, (v) => network.names.idOf(v)), ...links },
    rules: certificateRulesOf(problem),
    argument,
  };
  if (!duration || hypergraph || !isTimed(problem)) return certificate;
  const { tables = drivingTablesOf(problem), tolls } = duration.witness ?? {};
  return {
    ...certificate,
    rules: { ...certificate.rules, driving: drivingAlong(graph, edges, tables) },
    duration: {
      microseconds: Math.round(withSteps(duration, agents, steps) * MICROSECONDS),
      ...(tolls && { tolls: edges.map((u, i) => tolls[findArc(graph, u, edges[i ^ 1])]) }),
    },
  };
}

/** The tables in the order of these edges of the graph. */
export function drivingAlong(
  graph: Graph,
  edges: readonly number[],
  tables: DrivingTables,
): CertificateRules["driving"] {
  const arcs = Array.from({ length: edges.length / 2 }, (_, e) => findArc(graph, edges[2 * e], edges[2 * e + 1]));
  const { moveTimes, headings, headingError, quarterTurn } = tables;
  return {
    moveTimes: arcs.map((arc) => moveTimes[arc]),
    headings: arcs.map((arc) => headings[arc]),
    headingError,
    quarterTurn,
  };
}

/** All but the driving. */
export function certificateRulesOf(problem: Problem): CertificateRules {
  const { model, contact, range, base, required, start, end } = problem;
  const placesOf = (rule: Start | End) => anchorOf(rule) >= 0 && { vertices: verticesOf(rule).sort((a, b) => a - b) };
  const endKind = end.kind === "start" ? "return" : end.kind === "own-start" ? "return-each" : end.kind;
  return {
    restricted: model === "restricted",
    ...(contact.kind === "path" ? { contact: "path", range, ...(base && { base: base.vertex }) } : { contact: "any" }),
    ...(!requiresEveryVertex(problem) && { targets: runsWhere(required.length, (v) => required[v] === 1) }),
    start: { kind: start.kind, ...placesOf(start) },
    end: { kind: endKind, ...placesOf(end) },
  };
}

/**
 * The certificate as JSON, a field to a line, so that its claim can be read at the top.
 *
 * @throws {InputError} If it is no certificate.
 */
export function* writeCertificate(certificate: Certificate): Generator<string> {
  if (typeof certificate?.bound !== "number") {
    throw new InputError("bad-format", "writeCertificate takes the certificate that proveBound or plan gives.");
  }
  let before = "{";
  for (const [field, value] of Object.entries(certificate)) {
    yield `${before}\n  ${JSON.stringify(field)}: ${JSON.stringify(value)}`;
    before = ",";
  }
  yield "\n}\n";
}
