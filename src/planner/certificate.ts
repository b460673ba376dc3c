// The file that proves a lower bound. docs/certificates.md defines it, and checker/ checks it.
import { InputError } from "../base/input-error.ts";
import { instantWitness } from "../bounds/instant/index.ts";
import type { Graph } from "../graph/graph.ts";
import { membersOf } from "../graph/hypergraph.ts";
import { type End, type Problem, requiresEveryVertex, type Start } from "../model/problem.ts";
import type { Bound } from "../model/task.ts";
import { type Argument, type Runs, runsWhere } from "../model/witness.ts";
import type { VertexId } from "../network/network.ts";
import type { Instance } from "./build-problem.ts";

/** Vertices are numbered by their place in `graph.vertices`. */
export interface CertificateRules {
  readonly restricted: boolean;
  /** `any` where the proof assumes nothing of contact, as for a straight line or line of sight. */
  readonly contact: "path" | "any";
  readonly range?: number;
  readonly base?: number;
  readonly targets?: Runs;
  readonly start: { readonly kind: "free" | "holding" | "fixed"; readonly vertices?: readonly number[] };
  readonly end: {
    readonly kind: "free" | "holding" | "within" | "return" | "return-each";
    readonly vertices?: readonly number[];
  };
}

/** A proof that stands alone: no plan for `agents` on this graph under these rules has fewer than `bound` steps. */
export interface Certificate {
  readonly format: "cordon-certificate";
  readonly version: 1;
  readonly agents: number;
  readonly bound: number;
  /** The component that is planned. `edges` lists the two ends of each edge in turn. */
  readonly graph: {
    readonly vertices: readonly VertexId[];
    readonly edges?: readonly number[];
    readonly hyperedges?: readonly (readonly number[])[];
  };
  readonly rules: CertificateRules;
  readonly argument: Argument;
}

/** The certificate of `bound`, or of the best bound below it that has an argument. */
export function certificateOf({ network, problem, vertices }: Instance, { witness }: Bound): Certificate {
  const instant = instantWitness(problem);
  const { steps, argument } = witness && witness.steps > instant.steps ? witness : instant;
  const { graph, hypergraph, agents } = problem;
  const links = hypergraph
    ? { hyperedges: Array.from({ length: hypergraph.hyperedgeCount }, (_, e) => [...membersOf(hypergraph, e)]) }
    : { edges: perEdge(graph, (u, arc) => [u, graph.neighbors[arc]]) };
  return {
    format: "cordon-certificate",
    version: 1,
    agents,
    bound: steps,
    graph: { vertices: Array.from(vertices, (v) => network.names.idOf(v)), ...links },
    rules: certificateRulesOf(problem),
    argument,
  };
}

export function certificateRulesOf(problem: Problem): CertificateRules {
  const { model, contact, range, base, required, start, end } = problem;
  const verticesOf = (rule: Start | End): { vertices?: number[] } => {
    if ("vertex" in rule) return { vertices: [rule.vertex] };
    return "vertices" in rule ? { vertices: Array.from(rule.vertices.toSorted()) } : {};
  };
  const endKind = end.kind === "start" ? "return" : end.kind === "own-start" ? "return-each" : end.kind;
  return {
    restricted: model === "restricted",
    ...(contact.kind === "path" ? { contact: "path", range, ...(base && { base: base.vertex }) } : { contact: "any" }),
    ...(!requiresEveryVertex(problem) && { targets: runsWhere(required.length, (v) => required[v] === 1) }),
    start: { kind: start.kind, ...verticesOf(start) },
    end: { kind: endKind, ...verticesOf(end) },
  };
}

/** The numbers of each edge in turn, given its lower end and its arc from there. */
function perEdge({ vertexCount, offsets, neighbors }: Graph, of: (u: number, arc: number) => number[]): number[] {
  const numbers: number[] = [];
  for (let u = 0; u < vertexCount; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) if (u < neighbors[arc]) numbers.push(...of(u, arc));
  }
  return numbers;
}

/** The certificate as JSON, a field to a line, so that its claim can be read at the top. */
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
