import type { Network } from "../network/network.ts";
import type { PlanDocument } from "../planner/document/schema.ts";
import type { OutputFlags } from "./flags.ts";
import type { Input } from "./input.ts";

export interface Subject {
  readonly input: Input;
  readonly network: Network;
  readonly flags: OutputFlags;
}

export interface Writer {
  /**
   * Present where each robot gets a file of its own, as `NAME-robot0.EXT` or under its name, and one for each sortie. It tells whether a text is one
   * that Cordon wrote for that robot.
   */
  readonly isRobotFile?: (text: string, robot: string) => boolean;
  readonly write: (plan: PlanDocument, robot: number, sortie?: number) => Iterable<string>;
  /** Present where the form cannot hold a fence, which then goes beside it as `NAME-fence.EXT`. */
  readonly writeFence?: (plan: PlanDocument) => Iterable<string>;
  /** Rows for the summary, asked for once the files are written. */
  readonly describe?: (plan: PlanDocument) => (readonly [label: string, value: string])[];
}
