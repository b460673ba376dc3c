#!/usr/bin/env node
import { CommanderError } from "commander";
import { InputError } from "../base/input-error.ts";
import { EXIT } from "./exit-status.ts";
import { createProgram } from "./program.ts";
import { tell } from "./terminal.ts";

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError) {
    tell(`error: ${error.message}`);
    return EXIT.badInput;
  }
  tell("This is a bug in Cordon. Please report it, with the command and its input.");
  tell(error instanceof Error ? (error.stack ?? error.message) : String(error));
  return EXIT.bug;
}

// Node's own status for this is 1, which here means that a plan is invalid.
process.on("uncaughtException", (error) => process.exit(statusOf(error)));

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = statusOf(error);
}
