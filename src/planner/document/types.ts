import type { VertexId } from "../../network/network.ts";
import type { Algorithm } from "../../solver/request.ts";
import type { SiteRecord } from "./site.ts";

export const CONTACT_KINDS = ["path", "straight", "sight"] as const;

export type ContactKind = (typeof CONTACT_KINDS)[number];

/** The rules that a plan was made under. Places are vertex ids, also on a map in metres. */
export interface PlanRules {
  readonly restricted: boolean;
  /** In edges or, with `contact`, in the coordinates' units. */
  readonly range: number;
  readonly returnToStart: boolean;
  /** The plan covers one component of a disconnected graph: the start's if there is a start, else a largest. */
  readonly largestComponent: boolean;
  /** Where several components are the largest, a vertex of the one that is meant. */
  readonly component?: VertexId;
  /** Left out for `path`. */
  readonly contact?: ContactKind;
  readonly base?: VertexId | readonly [x: number, y: number];
  /** Every agent ends where it began or, with `endWithin`, agent i on the i-th of those. */
  readonly returnEach?: boolean;
  /** One vertex that the last configuration holds, or the whole of it. */
  readonly end?: readonly VertexId[];
  /** One vertex that the first configuration holds, or one for each agent. */
  readonly start?: readonly VertexId[];
  /** The team ends on some of these vertices: the dock of the plan that this one resumes. */
  readonly endWithin?: readonly VertexId[];
  /** Only these need a visit. */
  readonly targets?: readonly VertexId[];
  /** No agent enters these. */
  readonly block?: readonly VertexId[];
  readonly speed?: number;
  readonly turnTime?: number;
}

/** A plan, as the library returns it and as a `.json` file holds it. */
export interface PlanDocument extends SiteRecord {
  readonly format: "cordon-plan";
  /** 2 if the plan has a rule that version 1 cannot state. */
  readonly version: 1 | 2;
  readonly agents: number;
  readonly names?: readonly string[];
  /** The algorithm asked for; under `auto`, the one that made the plan; `imported` for somebody else's. */
  readonly algorithm: Exclude<Algorithm, "auto"> | "imported";
  readonly steps: number;
  /** No plan under these rules has fewer steps. */
  readonly lowerBound: number;
  /** The argument that proves `lowerBound`. */
  readonly boundMethod: string;
  readonly optimal: boolean;
  /** The algorithm's proved worst-case factor for this input. */
  readonly guarantee: number | null;
  readonly rules: PlanRules;
  /** The whole input, before any component was picked. The fingerprint does not depend on the file's order. */
  readonly graph: { readonly vertices: number; readonly edges: number; readonly fingerprint: string };
  /** With a turn time, the seconds until the last robot arrives. */
  readonly duration?: number;
  /** No plan under these rules can be driven in less. */
  readonly durationBound?: number;
  /** The range at which the team keeps contact while it drives, in the units of `rules.range`. */
  readonly radioRange?: number;
  /** A checksum of the bounds and of what they were proved for. An edited bound is not handed on. */
  readonly boundCheck?: string;
  /** A checksum of the coordinates and walls, where the bounds depend on them. */
  readonly geometry?: string;
  /** In a resumed plan, the steps taken before its step 0, and the vertices visited in them. */
  readonly resumedAt?: number;
  readonly covered?: readonly VertexId[];
  /** What the reader of the plan should know, such as a cheaper matching that the input's size forced. */
  readonly notes?: readonly string[];
  /** In a hypergraph plan, each step reached by a shift that the agents cannot make one edge each. */
  readonly teamMoves?: readonly number[];
  /** `positions[t][i]` is agent i's vertex at step t. */
  readonly positions: readonly (readonly VertexId[])[];
}

/** Anybody's plan: a document of ours, or as little as `positions`. */
export interface Plan
  extends SiteRecord,
    Partial<Pick<PlanDocument, "agents" | "names" | "steps" | "graph" | "teamMoves" | "resumedAt" | "covered">> {
  readonly format?: string;
  readonly version?: number;
  readonly rules?: Partial<PlanRules>;
  readonly positions: PlanDocument["positions"];
}
