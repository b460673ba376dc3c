// What the playground and its workers say to each other. A worker does one job, so any job can be cut off.

import type { Rings } from "../../../network/network.ts";
import type { ValuesOf } from "../../../options/kinds.ts";
import type { OPTIONS } from "../../../options/options.ts";
import type { Algorithm, Progress } from "../../../solver/request.ts";
import type { Layout } from "../../layout.ts";
import type { PlanView } from "../../plan-view.ts";

/** A copy of a file, which later changes on the disk do not reach. */
export interface FileCopy {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** The file to read, and those that it may name. */
export interface Input {
  readonly file: FileCopy;
  readonly siblings: readonly FileCopy[];
}

/** The polygons drawn on a map in metres: in its frame, or in degrees on a field. */
export interface Areas {
  readonly keepOut?: readonly Rings[];
  readonly zone?: readonly Rings[];
}

/** The form's values, and what was drawn. */
export type Settings = Omit<ValuesOf<typeof OPTIONS>, keyof Areas> & Areas;

export type Output = "csv" | "svg" | "tex" | "html" | "geojson" | "zip";

/** A file of keep-outs or zones to add. */
export interface AreaFile extends Input {
  readonly role: keyof Areas;
}

export interface PlanJob {
  readonly kind: "plan";
  /** Each that serves the problem is run, and the shortest plan is kept. */
  readonly algorithms: readonly Algorithm[];
  /** The JSON of a plan under the same rules, to go on from. */
  readonly from?: string;
}

export type Job = { readonly input: Input; readonly settings: Settings } & (
  | { readonly kind: "open"; readonly plan?: string; readonly areaFiles: readonly AreaFile[] }
  | PlanJob
  | { readonly kind: "write"; readonly plan: string; readonly output: Output }
);

export interface Notices {
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** What the form needs to know about a file, even if no graph can be made of it yet. */
export interface InputInfo {
  readonly kind: "graph" | "grid" | "occupancy" | "field";
  readonly hasCoordinates?: boolean;
  readonly needsResolution?: boolean;
  /** The cell that is used where the form gives none. */
  readonly cell?: number;
  /** Each size with its count. */
  readonly hyperedgeSizes?: readonly (readonly [number, number])[];
}

/** A verified plan: to draw, and as the JSON to save. */
export interface Planned extends Notices {
  readonly view: PlanView;
  readonly json: string;
}

export type Reply =
  | ({ readonly kind: "info"; readonly info: InputInfo } & Notices)
  | ({ readonly kind: "notices" } & Notices)
  | { readonly kind: "areas"; readonly areas: Areas }
  | { readonly kind: "layout"; readonly layout: Layout }
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "planned"; readonly planned: Planned }
  | { readonly kind: "written"; readonly file: Blob }
  /** The last reply of every job. */
  | { readonly kind: "end"; readonly error?: string; readonly wasStopped?: boolean };
