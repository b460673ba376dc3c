// What the playground and its workers say to each other. A worker does one job, so any job can be cut off.
import type { Algorithm, Progress } from "../../../solver/request.ts";
import type { Layout } from "../../layout.ts";
import type { PlanView } from "../../plan-view.ts";

/** The file to read, and those that it may name. */
export interface Input {
  readonly file: File;
  readonly siblings: readonly File[];
}

/** What turns an input into a graph. */
export interface ReadSettings {
  readonly format?: string;
  readonly blockGrey?: boolean;
  readonly cell?: number;
  readonly robotRadius?: number;
  readonly resolution?: number;
  /** Keeps the hyperedges of one size, or joins the vertices that share one. */
  readonly hyperedges?: number | "sharing";
}

/** Starts and range are in metres on an occupancy map. */
export interface PlanSettings {
  readonly agents: number;
  readonly range?: number;
  readonly start: readonly string[];
  readonly returnToStart: boolean;
  readonly restricted: boolean;
  readonly largestComponent?: boolean;
  readonly timeLimitMs?: number;
  readonly seed?: number;
}

export type Output = "csv" | "svg" | "html";

export type Job = { readonly input: Input; readonly reading: ReadSettings } & (
  | { readonly kind: "open" }
  /** Plans with each of the algorithms that serves the problem, and keeps the shortest plan. */
  | { readonly kind: "plan"; readonly settings: PlanSettings; readonly algorithms: readonly Algorithm[] }
  | { readonly kind: "write"; readonly plan: Blob; readonly output: Output }
);

/** What the form needs to know about a file, even if no graph can be made of it yet. */
export interface Facts {
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
  readonly occupancy?: { readonly hasResolution: boolean; readonly cell: number };
  /** Each size with its count. */
  readonly hyperedgeSizes?: readonly (readonly [number, number])[];
}

/** A verified plan: to draw, and as the JSON to save. */
export interface Planned {
  readonly planView: PlanView;
  readonly json: Blob;
}

export type Reply =
  | { readonly kind: "facts"; readonly facts: Facts }
  | { readonly kind: "remarks"; readonly notes: readonly string[]; readonly warnings: readonly string[] }
  | { readonly kind: "layout"; readonly layout: Layout }
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "planned"; readonly planned: Planned }
  | { readonly kind: "written"; readonly file: Blob }
  /** The last reply of every job. */
  | { readonly kind: "end"; readonly error?: string };
