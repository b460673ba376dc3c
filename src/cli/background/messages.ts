// What the main thread and a command's thread say to each other.
import type { InputErrorCode } from "../../base/input-error.ts";
import type { OutputFlags, PlanFlags } from "../flags.ts";

/** The input of one run. The main thread has looked into it, so a pipe's bytes come from there. */
export interface SoleInput {
  readonly name: string;
  readonly path: string;
  readonly bytes?: Uint8Array;
}

export type Order =
  | { readonly command: "plan"; readonly input: SoleInput; readonly flags: PlanFlags }
  | {
      readonly command: "export";
      readonly inputPath: string;
      readonly planPath: string;
      readonly flags: OutputFlags;
    };

export type ToMain =
  | { readonly kind: "write" | "tell" | "status"; readonly text: string }
  | { readonly kind: "draft"; readonly path: string }
  /** From now on, the command can end early with a result. */
  | { readonly kind: "anytime" };

export type ToCommand =
  | { readonly kind: "finish" }
  | { readonly kind: "written"; readonly failure?: { readonly code: InputErrorCode; readonly message: string } };
