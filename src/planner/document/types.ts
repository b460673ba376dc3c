import type { MapSettings, VertexId } from "../../network/network.ts";
import type { Algorithm } from "../../solver/request.ts";

/** The rules that a plan was made under. Range is in edges, and places are vertex ids, also on a map in metres. */
export interface PlanRules {
  readonly restricted: boolean;
  readonly range: number;
  readonly returnToStart: boolean;
  /** The plan covers one component of a disconnected graph: the start's if there is a start, else a largest. */
  readonly largestComponent: boolean;
  /** One vertex that the first configuration holds, or one for each agent. */
  readonly start?: readonly VertexId[];
  /** The team ends on some of these vertices: the dock of the plan that this one resumes. */
  readonly endWithin?: readonly VertexId[];
  /** Only these need a visit. */
  readonly targets?: readonly VertexId[];
}

/** A plan, as the library returns it and as a `.json` file holds it. */
export interface PlanDocument {
  readonly format: "cordon-plan";
  readonly version: 1;
  readonly agents: number;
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
  readonly map?: MapSettings;
  /** What the reader of the plan should know, such as a cheaper matching that the input's size forced. */
  readonly notes?: readonly string[];
  /** In a hypergraph plan, each step reached by a shift that the agents cannot make one edge each. */
  readonly teamMoves?: readonly number[];
  /** `positions[t][i]` is agent i's vertex at step t. */
  readonly positions: readonly (readonly VertexId[])[];
}

/** Anybody's plan: a document of ours, or as little as `positions`. */
export interface Plan extends Partial<Pick<PlanDocument, "agents" | "steps" | "graph" | "map" | "teamMoves">> {
  readonly format?: string;
  readonly version?: number;
  readonly rules?: Partial<PlanRules>;
  readonly positions: PlanDocument["positions"];
}
