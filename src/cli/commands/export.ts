import { InputError } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import { describeMotion } from "../../formats/writers/motion.ts";
import { adoptPlan } from "../../planner/document/adopt.ts";
import { EDITED_BOUND } from "../../planner/document/saved-bound.ts";
import type { InputFlags, OutputFlags, RuleFlags } from "../flags.ts";
import { prepareOutputs, warnOfIdleSpeed, writeOutputs } from "../outputs.ts";
import { columns, print, warn } from "../terminal.ts";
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
  warnOfIdleSpeed(flags, network, true);
  const document = adoptPlan(network, plan, job.rules);
  if (document !== plan && document.notes?.includes(EDITED_BOUND)) warn(EDITED_BOUND);
  const inputs = [...input.paths, planPath, flags.targets].filter((path) => path !== undefined);
  const outputs = await prepareOutputs({ input, network, flags }, document, inputs);
  const { written, rows, failure } = writeOutputs(outputs, document);
  const motion = describeMotion(network, document, { speed: flags.speed });
  await print(columns([["Motion", motion], ...rows, ...written.map((path) => ["Wrote", path] as const)]));
  if (failure) throw failure;
}
