import { InputError } from "../../base/input-error.ts";
import { readGraphLine } from "../../formats/graph-lines.ts";
import type { AnyReading } from "../../formats/reader.ts";
import { motionOf } from "../../formats/writers/motion.ts";
import { graphRecordOf } from "../../network/fingerprint.ts";
import { isInMetres } from "../../network/metres.ts";
import { readBytes } from "../../node/files.ts";
import { planOnThreads } from "../../node/planning.ts";
import { rulesText } from "../../planner/rules-text.ts";
import { reviewPlan } from "../../planner/site/review.ts";
import { type PlanFlags, withFlags } from "../flags.ts";
import { parseInput } from "../input.ts";
import { newJob } from "../settings.ts";
import type { TargetList } from "../targets.ts";
import { type Forms, failure, type Result, type Row, type Run, rowOf } from "./row.ts";

/** What all runs share. It is posted to each worker. */
export interface BatchSettings {
  readonly flags: PlanFlags;
  readonly targetList?: TargetList;
  readonly threadsPerRun: number;
  readonly forms: Forms;
}

/** Does runs one after another, on the thread that holds it. */
export class Runner {
  private readonly settings: BatchSettings;
  private readonly stopping = new AbortController();
  private lastRead?: { path: string; reading: Promise<AnyReading> };

  constructor(settings: BatchSettings) {
    this.settings = settings;
  }

  /** A row for each run, but none for those that `stop` keeps from starting. */
  async run(runs: readonly Run[]): Promise<Row[]> {
    const rows: Row[] = [];
    for (const run of runs) {
      if (this.stopping.signal.aborted) break;
      rows.push(rowOf(run, await this.resultOf(run), this.settings.forms));
    }
    return rows;
  }

  stop(): void {
    this.stopping.abort();
  }

  private async resultOf(run: Run): Promise<Result> {
    const { flags, targetList, threadsPerRun } = this.settings;
    let startedAt = performance.now();
    const seconds = (): number => Math.round(10 * (performance.now() - startedAt)) / 10_000;
    let size: Result["size"];
    try {
      const reading =
        run.graph6 === undefined ? await this.read(run) : { content: readGraphLine(run.graph6), warnings: [] };
      const job = await newJob(reading.content, { flags: forTeam(flags, run.agents), agents: run.agents, targetList });
      const warnings = [...reading.warnings, ...job.warnings];
      size = graphRecordOf(job.network);
      // Reading is not timed, since only the first run on a file would pay for it.
      startedAt = performance.now();
      const options = {
        ...job.rules,
        names: forTeam(flags, run.agents).names,
        algorithm: run.algorithm,
        seed: run.seed,
        timeLimitMs: flags.time === undefined ? undefined : 1000 * flags.time,
        iterations: flags.iterations,
        threads: threadsPerRun,
        signal: this.stopping.signal,
      };
      const plan = await planOnThreads(job.network, options, (warning) => {
        if (run.graph6 === undefined && (!job.network.mapSettings || job.rules.targets)) warnings.push(warning);
      });
      const status = plan.optimal ? "optimal" : "unproved";
      return {
        status,
        seconds: seconds(),
        size,
        plan,
        warnings,
        motion: motionOf(job.network, plan, { speed: flags.speed }),
        rules: rulesText(plan.rules, job.network).join(", "),
        swept: job.network.mapSettings && reviewPlan(job.network, plan).sweptShare,
        isTimed: isInMetres(job.network) || flags.speed !== undefined,
      };
    } catch (error) {
      if (error instanceof InputError)
        return { status: error.code, seconds: seconds(), size, message: withFlags(error.message) };
      return { ...failure(error), seconds: seconds(), size };
    }
  }

  private read({ input: name, path, bytes }: Run): Promise<AnyReading> {
    const parse = async (): Promise<AnyReading> => {
      const { reading } = await parseInput(bytes ?? (await readBytes(path)), { name, path }, this.settings.flags);
      if ((reading.graphs ?? 1) === 1) return reading;
      return {
        ...reading,
        warnings: [...reading.warnings, `Only the first of its ${reading.graphs} graphs is planned.`],
      };
    };
    if (this.lastRead?.path !== path) this.lastRead = { path, reading: parse() };
    return this.lastRead.reading;
  }
}

/** With a list of team sizes, a team takes the first of the docks, ends and names that there are. */
function forTeam(flags: PlanFlags, agents: number | undefined): PlanFlags {
  if ((flags.agents?.length ?? 0) < 2) return flags;
  const [start, end, names] = [flags.start, flags.end, flags.names].map((list) => list?.slice(0, agents));
  return { ...flags, start, end, names };
}
