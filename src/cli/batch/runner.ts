import { InputError } from "../../base/input-error.ts";
import { readGraphLine } from "../../formats/graph-lines.ts";
import type { AnyReading } from "../../formats/reader.ts";
import { graphRecordOf } from "../../network/fingerprint.ts";
import { isInMetres } from "../../network/metres.ts";
import type { Network } from "../../network/network.ts";
import { readBytes } from "../../node/files.ts";
import { planOnThreads } from "../../node/planning.ts";
import { motionOf } from "../../planner/routes/motion.ts";
import { rulesText } from "../../planner/rules-text.ts";
import { type PlanFlags, withFlags } from "../flags.ts";
import { parseInput } from "../input.ts";
import { settingsOf } from "../settings.ts";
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
  private readonly stopping = new AbortController();
  private lastRead?: { path: string; reading: Promise<AnyReading> };

  constructor(private readonly settings: BatchSettings) {}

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
    let network: Network | undefined;
    try {
      const reading = run.graph6 === undefined ? await this.read(run) : readingOf(run.graph6);
      if (reading.content.kind === "network") network = reading.content;
      const team = forTeam(flags, run.agents);
      const { options } = await settingsOf(team, reading, run.agents, targetList);
      // Reading is not timed, since only the first run on a file would pay for it.
      startedAt = performance.now();
      const { names, timeLimitMs, iterations } = team;
      const { algorithm, seed } = run;
      const budget = { algorithm, seed, timeLimitMs, iterations, threads: threadsPerRun, signal: this.stopping.signal };
      const plan = await planOnThreads(reading, { ...options, ...budget, names }, (prepared) => {
        network = prepared.network;
        return 0;
      });
      const planned = network as Network;
      return {
        status: plan.optimal ? "optimal" : "unproved",
        seconds: seconds(),
        size: plan.map?.places ? undefined : plan.graph,
        plan,
        warnings: run.graph6 === undefined ? plan.warnings : [],
        motion: motionOf(planned, plan),
        rules: rulesText(plan.rules, planned).join(", "),
        isTimed: isInMetres(planned) || flags.speed !== undefined,
      };
    } catch (error) {
      const size = network && graphRecordOf(network);
      if (error instanceof InputError)
        return { status: error.code, seconds: seconds(), size, message: withFlags(error.message) };
      return { ...failure(error), seconds: seconds(), size };
    }
  }

  private read({ input: name, path, bytes }: Run): Promise<AnyReading> {
    const parse = async (): Promise<AnyReading> =>
      (await parseInput(bytes ?? (await readBytes(path)), { name, path }, this.settings.flags)).reading;
    if (this.lastRead?.path !== path) this.lastRead = { path, reading: parse() };
    return this.lastRead.reading;
  }
}

function readingOf(line: string): AnyReading {
  return { format: "graph6", content: readGraphLine(line), notes: [], warnings: [] };
}

/** With a list of team sizes, a team takes the first of the docks, ends and names that there are. */
function forTeam(flags: PlanFlags, agents: number | undefined): PlanFlags {
  if ((flags.agents?.length ?? 0) < 2) return flags;
  const [start, end] = [flags.start, flags.end].map((list) =>
    typeof list === "object" ? list.slice(0, agents) : list,
  );
  return { ...flags, start, end, names: flags.names?.slice(0, agents) };
}
