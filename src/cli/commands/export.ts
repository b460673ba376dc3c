import { InputError } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import { adoptPlan } from "../../planner/document/adopt.ts";
import { EDITED_BOUND, UNCHECKED_BOUND } from "../../planner/document/saved-bound.ts";
import { reviewPlan } from "../../planner/site/review.ts";
import type { InputFlags, OutputFlags, RuleFlags } from "../flags.ts";
import { warnOfIdleFlags } from "../idle-flags.ts";
import { prepareOutputs, writeOutputs } from "../outputs.ts";
import { summariseExport } from "../summary.ts";
import { print, warn } from "../terminal.ts";
import { claimedBound, readAndVerify } from "./verify.ts";

export async function exportCommand(
  inputPath: string,
  planPath: string,
  flags: InputFlags & RuleFlags & OutputFlags,
): Promise<void> {
  if (!flags.out) throw new InputError("bad-option", "Name what to write, as in --out route.csv or --out replay.html.");
  const { input, plan, job, verdict } = await readAndVerify(inputPath, planPath, flags);
  if (verdict.fault) throw new InputError("bad-format", `${planPath} is not a valid plan. ${verdict.fault.message}`);
  const steps = plan.positions.length - 1;
  if ((claimedBound(plan) ?? 0) > steps) {
    throw new InputError(
      "bad-format",
      `${planPath} states a lower bound of ${claimedBound(plan)} and has ${counted(steps, "step")}, so it was edited. ` +
        "Remove its lowerBound, and a true one is proved afresh.",
    );
  }
  const { network } = job;
  warnOfIdleFlags(flags, network, true);
  const document = adoptPlan(network, plan, job.rules);
  if (document !== plan && document.notes?.includes(EDITED_BOUND)) warn(EDITED_BOUND);
  if (document.algorithm !== "imported" && !("boundCheck" in plan)) warn(UNCHECKED_BOUND);
  const inputs = [...input.paths, ...job.paths, planPath, flags.targets].filter((path) => path !== undefined);
  const outputs = await prepareOutputs({ input, network, flags }, document, inputs);
  const { written, rows, failure } = writeOutputs(outputs, document);
  const { notes } = reviewPlan(network, document);
  await print(summariseExport({ input, network, plan: document, speed: flags.speed, notes, rows, written }));
  if (failure) throw failure;
}
