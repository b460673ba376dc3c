import { createInterface } from "node:readline";
import { InputError, option } from "../../base/input-error.ts";
import { createDispatcher } from "../../planner/dispatcher.ts";
import { dispatchLines } from "../../run/json-lines.ts";
import type { InputFlags } from "../flags.ts";
import { emit } from "../terminal.ts";
import { readAndVerify } from "./verify.ts";

interface DispatchFlags extends InputFlags {
  readonly radioRange?: number;
}

export async function dispatchCommand(inputPath: string, planPath: string, flags: DispatchFlags): Promise<void> {
  if (inputPath === "-" || planPath === "-") {
    throw new InputError(
      "bad-option",
      "The standard input carries the robots' reports. Give the map and the plan as files.",
    );
  }
  const { network, plan } = (await readAndVerify(inputPath, planPath, flags)).opened;
  const { radioRange } = flags;
  const dispatcher = createDispatcher(network, plan, { radioRange });
  if (radioRange !== undefined && dispatcher.radioRange > radioRange * (1 + 1e-5)) {
    throw new InputError(
      "bad-option",
      `This plan needs radios of ${dispatcher.radioRange}, and yours reach ${radioRange}. Plan with a shorter ${option("range")}.`,
    );
  }
  const reports = () => createInterface({ input: process.stdin, crlfDelay: Infinity });
  await dispatchLines(network, plan, dispatcher, reports, emit);
  process.stdin.destroy();
}
