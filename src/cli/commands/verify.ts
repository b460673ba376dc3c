import { InputError } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import { ByteSource } from "../../node/byte-source.ts";
import type { Plan } from "../../planner/document/types.ts";
import { type Verdict, verify } from "../../planner/verify.ts";
import { EXIT } from "../exit-status.ts";
import type { InputFlags, RuleFlags } from "../flags.ts";
import { type Input, readInput, readPlan } from "../input.ts";
import { type Job, savedJob } from "../settings.ts";
import { readTargetList } from "../targets.ts";
import { emit, print, warn } from "../terminal.ts";

interface VerifyFlags extends InputFlags, RuleFlags {
  readonly agents?: number;
  readonly json?: boolean;
}

export async function verifyCommand(inputPath: string, planPath: string, flags: VerifyFlags): Promise<void> {
  const { plan, verdict } = await readAndVerify(inputPath, planPath, flags);
  const { fault } = verdict;
  const steps = plan.positions.length - 1;
  const agents = plan.positions[0]?.length;
  if (fault) process.exitCode = EXIT.invalidPlan;
  if (flags.json) await emit([`${JSON.stringify(fault ? verdict : { ...verdict, agents, steps })}\n`]);
  else if (fault) await print([`Invalid (rule: ${fault.rule}). ${fault.message}`]);
  else await print([`Valid: ${counted(agents, "agent")}, ${counted(steps, "step")}.`]);
}

/** @throws {InputError} If the plan belongs to another graph, which is a mistake in the command and not in the plan. */
export async function readAndVerify(
  inputPath: string,
  planPath: string,
  flags: VerifyFlags,
): Promise<{ input: Input; plan: Plan; job: Job; verdict: Verdict }> {
  const source = new ByteSource(inputPath);
  const plan = await readPlan(planPath);
  const input = await readInput(source, flags, plan);
  const targetList = await readTargetList(flags.targets);
  const job = await savedJob(input.reading.content, plan, { flags, agents: flags.agents, targetList });
  const verdict = verify(job.network, plan, job.rules);
  if (verdict.fault?.rule === "wrong-graph") {
    throw new InputError(
      "wrong-graph",
      `${verdict.fault.message} Give the file that it was planned on, or plan again.`,
    );
  }
  for (const warning of [...input.reading.warnings, ...verdict.warnings]) warn(warning);
  return { input, plan, job, verdict };
}
