#!/usr/bin/env node
import { CommanderError } from "commander";
import { EXIT, reportError } from "./exit-status.ts";
import { createProgram } from "./program.ts";

// Node's own status for this is 1, which here means that a plan is invalid.
process.on("uncaughtException", (error) => process.exit(reportError(error)));

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  else process.exitCode = reportError(error);
}
