import { InputError } from "../base/input-error.ts";
import { tell } from "./terminal.ts";

export const EXIT = { done: 0, invalidPlan: 1, badInput: 2, bug: 70 } as const;

/** Tells the user of an error that ends the command, and gives its exit status. */
export function reportError(error: unknown): number {
  if (error instanceof InputError) {
    tell(`error: ${error.message}`);
    return EXIT.badInput;
  }
  tell("This is a bug in Cordon. Please report it, with the command and its input.");
  tell(error instanceof Error ? (error.stack ?? error.message) : String(error));
  return EXIT.bug;
}
