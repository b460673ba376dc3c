import type { Argument, Runs } from "../model/witness.ts";
import type { VertexId } from "../network/network.ts";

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
  /** Microseconds and millidegrees, for each edge from its first end to its second. None overstates a time. */
  readonly driving?: {
    readonly moveTimes: readonly number[];
    readonly headings: readonly number[];
    readonly headingError: number;
    readonly quarterTurn: number;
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
  /** No plan can be driven in less. `tolls` follows `graph.edges`. */
  readonly duration?: { readonly microseconds: number; readonly tolls?: readonly number[] };
}
