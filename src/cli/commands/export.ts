import { InputError } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import { adoptPlan } from "../../planner/document/adopt.ts";
import type { OutputFlags, RuleFlags } from "../flags.ts";
import { prepareOutputs, writeOutputs } from "../outputs.ts";
import { summariseExport } from "../summary.ts";
import { print, warn } from "../terminal.ts";
import { claimedBound, readAndVerify } from "./verify.ts";

export async function exportCommand(
  inputPath: string,
  planPath: string,
  flags: RuleFlags & OutputFlags,
): Promise<void> {
  if (!flags.out) throw new InputError("bad-option", "Name what to write, as in --out route.csv or --out replay.html.");
  const { input, opened, paths, verdict } = await readAndVerify(inputPath, planPath, flags);
  const { network, plan } = opened;
  if (verdict.fault) throw new InputError("bad-format", `${planPath} is not a valid plan. ${verdict.fault.message}`);
  const steps = plan.positions.length - 1;
  if ((claimedBound(plan) ?? 0) > steps) {
    throw new InputError(
      "bad-format",
      `${planPath} states a lower bound of ${claimedBound(plan)} and has ${counted(steps, "step")}, so it was edited. ` +
        "Remove its lowerBound, and a true one is proved afresh.",
    );
  }
  const document = adoptPlan(opened);
  for (const warning of document.warnings) if (!input.reading.warnings.includes(warning)) warn(warning);
  const outputs = await prepareOutputs({ input, network, flags }, document, paths);
  const { written, rows, failure } = writeOutputs(outputs, document, paths);
  await print(summariseExport({ input, network, plan: document, rows, written }));
  if (failure) throw failure;
}
