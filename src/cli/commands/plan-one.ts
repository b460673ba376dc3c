import { InputError } from "../../base/input-error.ts";
import { grouped, listed, shown } from "../../base/text.ts";
import { writePlanJson } from "../../formats/writers/plan-json.ts";
import type { Network } from "../../network/network.ts";
import { isStream } from "../../node/atomic-file.ts";
import { readBytes } from "../../node/files.ts";
import { planOnThreads } from "../../node/planning.ts";
import type { Certificate } from "../../planner/certificate-types.ts";
import { DEFAULT_TIME_LIMIT_MS, type PlanOptions } from "../../planner/options.ts";
import { isAnytime, likelyPositions } from "../../planner/plan.ts";
import { reviewPlan } from "../../planner/site/review.ts";
import { autosaver } from "../autosave.ts";
import type { SoleInput } from "../background/messages.ts";
import { checkCertificatePath, saveCertificate } from "../certificate.ts";
import { whole } from "../flag.ts";
import type { PlanFlags, TypedPlanFlags } from "../flags.ts";
import { warnOfIdleFlags } from "../idle-flags.ts";
import { readInput, readPlan } from "../input.ts";
import { prepareOutputs, rescue, writeOutputs } from "../outputs.ts";
import { progressLine } from "../progress.ts";
import { newJob, savedJob } from "../settings.ts";
import { summarise } from "../summary.ts";
import { readTargetList } from "../targets.ts";
import { canShowStatus, clearStatus, columns, emit, print, showStatus, tell, warn } from "../terminal.ts";
import { kindOf } from "../writers.ts";

/** What `--time` keeps back for each result that is printed or written. */
const WRITING_MS_PER_POSITION = 0.0004;
/** And, on a site, for measuring what is swept and the range that a run needs. */
const REVIEWING_MS_PER_CELL = 0.005;

export async function planOne(
  { bytes, ...named }: SoleInput,
  typed: TypedPlanFlags,
  listenForInterrupts: () => AbortSignal,
): Promise<void> {
  const from = typed.from === undefined ? undefined : await readPlan(typed.from);
  const flags: PlanFlags = { ...typed, lost: typed.lost?.map((agent) => numberOf(agent, from?.names)) };
  const input = await readInput({ ...named, readAll: async () => bytes ?? readBytes(named.path) }, flags, from);
  const { content, graphs = 1 } = input.reading;
  for (const warning of input.reading.warnings) warn(warning);
  if (graphs > 1) warn(`${input.name} holds ${grouped(graphs)} graphs. Only the first is planned.`);
  const settings = { flags, agents: flags.agents?.[0], targetList: await readTargetList(flags.targets) };
  const job = await (from ? savedJob(content, from, settings) : newJob(content, settings));
  const { network } = job;
  for (const warning of job.warnings) warn(warning);
  warnOfIdleFlags(flags, network, !flags.json || (flags.turnTime ?? from?.rules?.turnTime) !== undefined);

  const agents = job.rules.agents ?? Math.max(1, (from?.positions[0]?.length ?? 0) - new Set(flags.lost).size);
  // A shortened plan may replace the one that it came from. What is left after a step may not.
  const alsoRead = [flags.targets, flags.at === undefined ? undefined : flags.from];
  const inputs = [...input.paths, ...job.paths, ...alsoRead].filter((path) => path !== undefined);
  const names = flags.names ?? from?.names?.filter((_, agent) => !flags.lost?.includes(agent));
  const outputs = await prepareOutputs({ input, network, flags }, { agents, names }, inputs);
  if (flags.certificate !== undefined) checkCertificatePath(flags.certificate, flags, inputs);
  const savedAlongTheWay = outputs
    .map(({ path }) => path)
    .filter((path) => kindOf(path) === ".json" && !isStream(path));
  const autosave = autosaver(savedAlongTheWay, 2 * writingMs(network, agents));

  const algorithm = flags.algorithm?.[0] ?? "auto";
  let certificate: Certificate | undefined;
  const options: PlanOptions = {
    ...job.rules,
    algorithm,
    timeLimitMs: timeLeftMs(flags, network, agents),
    iterations: flags.iterations,
    seed: flags.seed?.[0],
    threads: flags.threads,
    from,
    at: flags.at,
    lost: flags.lost,
    blockLost: flags.blockLost,
    names: flags.names,
    onCertificate: flags.certificate === undefined ? undefined : (made) => (certificate = made),
    // The paper's algorithms have no plan until they end, so Ctrl-C simply stops them.
    signal: isAnytime(algorithm) ? listenForInterrupts() : undefined,
    onProgress(progress) {
      if (canShowStatus()) showStatus(progressLine(progress, performance.now()));
      autosave(progress);
    },
  };
  // What a site without targets loses, the job has said already, in square metres.
  const hasTargets = (job.rules.targets ?? from?.rules?.targets ?? flags.at) !== undefined;
  const warned = new Set<string>();
  const plan = await planOnThreads(network, options, (warning) => {
    warned.add(warning);
    if (!network.mapSettings || hasTargets) warn(warning);
  }).finally(clearStatus);

  const writings = [writeOutputs(outputs, plan)];
  const isSaved = writings[0].written.some((path) => kindOf(path) === ".json");
  if (flags.certificate !== undefined && certificate)
    writings.push(saveCertificate(flags.certificate, certificate, plan));
  const written = writings.flatMap((each) => each.written);
  const rows = writings.flatMap((each) => each.rows);
  const failure = writings.find((each) => each.failure)?.failure;
  const review = reviewPlan(network, plan, options);
  for (const warning of review.warnings) warn(warning);
  const notes = [
    ...review.notes,
    ...input.reading.notes,
    ...job.notes,
    ...(plan.notes ?? []).filter((note) => !warned.has(note)),
  ];
  if (flags.json) {
    for (const line of columns(rows)) tell(line);
    for (const note of notes) tell(`note: ${note}`);
    await emit(writePlanJson(plan, "one-line")).catch(async (error) => {
      if (!isSaved) await rescue(plan);
      throw error;
    });
  } else {
    if (failure && !isSaved) await rescue(plan);
    await print(summarise({ input, network, plan, speed: flags.speed, notes, written, rows }));
  }
  if (failure) throw failure;
}

/** An agent of `--lost`, by its name or else its number. */
function numberOf(agent: string, names: readonly string[] = []): number {
  const named = names.findIndex((name) => name.toLowerCase() === agent.toLowerCase());
  const numbered = whole(0).read(agent);
  if (named >= 0 && numbered !== undefined && numbered !== named && numbered < names.length) {
    warn(`--lost ${agent} is taken as the robot of that name, which is number ${named}.`);
  }
  if (named >= 0) return named;
  if (numbered !== undefined) return numbered;
  const known = names.length > 0 ? `one of ${listed(names, shown)}, or ` : "";
  throw new InputError(
    "bad-option",
    `--lost ${shown(agent)} is no agent of the plan. Give ${known}a whole number from 0.`,
  );
}

/** `--time` runs from the start of the process to its end. */
function timeLeftMs({ time, iterations, out = [] }: PlanFlags, network: Network, agents: number): number | undefined {
  if (time === undefined && iterations !== undefined) return undefined;
  const limitMs = time === undefined ? DEFAULT_TIME_LIMIT_MS : 1000 * time;
  const reviewingMs = network.mapSettings ? REVIEWING_MS_PER_CELL * network.graph.vertexCount : 0;
  return Math.max(0, limitMs - performance.now() - reviewingMs - writingMs(network, agents) * (1 + 2 * out.length));
}

function writingMs({ graph }: Network, agents: number): number {
  return WRITING_MS_PER_POSITION * likelyPositions(graph.vertexCount, agents);
}
