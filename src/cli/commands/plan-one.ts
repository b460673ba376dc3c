import { writePlanJson } from "../../formats/writers/plan-json.ts";
import { isStream } from "../../node/atomic-file.ts";
import { readBytes } from "../../node/files.ts";
import { planOnThreads } from "../../node/planning.ts";
import { pick } from "../../options/kinds.ts";
import type { Certificate } from "../../planner/certificate-types.ts";
import { DEFAULT_TIME_LIMIT_MS, isAnytime, PLAN_OPTIONS, type PlanOptions } from "../../planner/options.ts";
import type { Prepared } from "../../planner/plan.ts";
import { autosaver } from "../autosave.ts";
import type { SoleInput } from "../background/messages.ts";
import { certificateOutput } from "../certificate.ts";
import type { PlanFlags } from "../flags.ts";
import { readInput, readPlan } from "../input.ts";
import { type Output, prepareOutputs, rescue, writeOutputs } from "../outputs.ts";
import { progressLine } from "../progress.ts";
import { settingsOf } from "../settings.ts";
import { summarise } from "../summary.ts";
import { readTargetList } from "../targets.ts";
import { canShowStatus, clearStatus, columns, emit, print, showStatus, tell, warn } from "../terminal.ts";
import { kindOf } from "../writers.ts";

export async function planOne(
  { bytes, ...named }: SoleInput,
  flags: PlanFlags,
  listenForInterrupts: () => AbortSignal,
): Promise<void> {
  const from = flags.from === undefined ? undefined : await readPlan(flags.from);
  const input = await readInput({ ...named, readAll: async () => bytes ?? readBytes(named.path) }, flags, from);
  const settings = await settingsOf(flags, input.reading, flags.agents?.[0], await readTargetList(flags.targets));
  // A shortened plan may replace the one that it came from. What is left after a step may not.
  const alsoRead = [flags.targets, flags.at === undefined ? undefined : flags.from];
  const inputs = [...input.paths, ...settings.paths, ...alsoRead].filter((path) => path !== undefined);

  let certificate: Certificate | undefined;
  const proof = flags.certificate === undefined ? [] : [certificateOutput(flags, () => certificate)];
  let prepared!: Prepared;
  let outputs: readonly Output[] = [];
  let autosave: ReturnType<typeof autosaver> | undefined;
  const onPrepared = async (job: Prepared): Promise<number> => {
    prepared = job;
    outputs = await prepareOutputs({ input, network: job.network, flags }, job, inputs, proof);
    for (const warning of job.warnings) warn(warning);
    autosave = autosaver(
      (flags.out ?? []).filter((path) => kindOf(path) === ".json" && !isStream(path)),
      2 * job.passMs,
    );
    return job.passMs * (1 + 2 * outputs.length);
  };

  const algorithm = flags.algorithm?.[0] ?? "auto";
  const { timeLimitMs = flags.iterations === undefined ? DEFAULT_TIME_LIMIT_MS : undefined } = flags;
  const options: PlanOptions = {
    ...pick(flags, PLAN_OPTIONS),
    ...(settings.options as Required<typeof settings.options>),
    from,
    algorithm,
    seed: flags.seed?.[0],
    // `--time` runs from the start of the process.
    timeLimitMs: timeLimitMs && Math.max(0, timeLimitMs - performance.now()),
    onCertificate: proof.length > 0 ? (made) => (certificate = made) : undefined,
    // The paper's algorithms have no plan until they end, so Ctrl-C simply stops them.
    signal: isAnytime(algorithm) ? listenForInterrupts() : undefined,
    onProgress(progress) {
      if (canShowStatus()) showStatus(progressLine(progress, performance.now()));
      autosave?.(progress);
    },
  };
  const plan = await planOnThreads(input.reading, options, onPrepared).finally(clearStatus);

  for (const warning of plan.warnings) if (!prepared.warnings.includes(warning)) warn(warning);
  const { written, rows, failure } = writeOutputs(outputs, plan, inputs);
  const isSaved = written.some((path) => kindOf(path) === ".json" && path !== flags.certificate);
  if (flags.json) {
    for (const line of columns(rows)) tell(line);
    for (const note of plan.notes) tell(`note: ${note}`);
    await emit(writePlanJson(plan, "one-line")).catch(async (error) => {
      if (!isSaved) await rescue(plan);
      throw error;
    });
  } else {
    if (failure && !isSaved) await rescue(plan);
    await print(summarise({ input, network: prepared.network, plan, written, rows }));
  }
  if (failure) throw failure;
}
