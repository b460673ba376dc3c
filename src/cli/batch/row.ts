// One run of a batch, and the three forms in which it is reported.

import type { InputErrorCode } from "../../base/input-error.ts";
import { counted, durationText, gapOf, grouped } from "../../base/text.ts";
import { csvField } from "../../formats/writers/spreadsheet.ts";
import type { PlanDocument } from "../../planner/document/schema.ts";
import type { Motion } from "../../planner/routes/motion.ts";
import { percent } from "../../site/ground/units.ts";
import type { Algorithm } from "../../solver/request.ts";
import { withFlags } from "../flags.ts";
import { VERSION } from "../version.ts";

/** What tells the runs on one graph apart. */
export interface Variant {
  readonly agents?: number;
  readonly algorithm: Algorithm;
  readonly seed?: number;
}

export interface Run extends Variant {
  readonly input: string;
  /** The file to read, or else its bytes, or else one line of it. */
  readonly path: string;
  readonly bytes?: Uint8Array;
  readonly line?: number;
  readonly graph6?: string;
}

/** `failed` is our bug; an error's code is the input's fault. */
export type Status = "optimal" | "unproved" | "failed" | InputErrorCode;

export interface Result {
  readonly status: Status;
  readonly seconds: number;
  readonly message?: string;
  readonly size?: { readonly vertices: number; readonly edges: number };
  readonly plan?: PlanDocument;
  readonly motion?: Motion;
  /** The plan's rules, in words. */
  readonly rules?: string;
  /** Whether a time in seconds means something to the user: the input is in metres, or a speed was given. */
  readonly isTimed?: boolean;
  readonly warnings?: readonly string[];
}

/** Which forms are wanted. */
export interface Forms {
  readonly stdout?: "json" | "text";
  readonly table: boolean;
  /** The lists among the flags, which a line of text must name. */
  readonly varying: readonly ("algorithm" | "seed")[];
  /** Where `exact` runs beside other algorithms: the number of runs on each graph and team. */
  readonly comparedRuns?: number;
}

/** A run's lines, but for its ratio to the optimum, which may come from another thread. */
export interface Row {
  readonly status: Status;
  /** The same for all runs on one graph and team. */
  readonly problem: string;
  readonly steps?: number;
  readonly rules?: string;
  readonly stdout: string;
  readonly table: string;
  readonly sorties?: number;
  readonly warnings: readonly string[];
}

type Cell = Parameters<typeof csvField>[0];

/** The steps of a plan that is fitted to a site measure nothing. */
const onGraph =
  (cell: (plan: PlanDocument) => Cell) =>
  (_: Run, { plan }: Result): Cell =>
    plan && !plan.map?.places ? cell(plan) : undefined;

const COLUMNS: Readonly<Record<string, (run: Run, result: Result) => Cell>> = {
  input: (run) => run.input,
  line: (run) => run.line,
  graph6: (run) => run.graph6,
  vertices: (_, { size }) => size?.vertices,
  edges: (_, { size }) => size?.edges,
  agents: (run, { plan }) => plan?.agents ?? run.agents,
  algorithm: (run) => run.algorithm,
  seed: (run) => run.seed,
  status: (_, { status }) => status,
  steps: onGraph((plan) => plan.steps),
  lowerBound: onGraph((plan) => plan.lowerBound),
  gap: onGraph((plan) => rounded(gapOf(plan.steps, plan.lowerBound))),
  optimal: onGraph((plan) => plan.optimal),
  boundMethod: onGraph((plan) => plan.boundMethod),
  madeBy: (_, { plan }) => plan?.algorithm,
  guarantee: (_, { plan }) => plan?.guarantee,
  moves: (_, { motion }) => motion?.moves,
  turns: (_, { motion }) => motion?.turns,
  seconds: (_, { seconds }) => seconds,
  cordon: () => VERSION,
  message: (_, { message, plan }) => message ?? (plan && withFlags([...plan.warnings, ...plan.notes].join(" "))),
  rules: (_, { rules }) => rules,
  distance: (_, result) => drivingOf(result).distance,
  duration: (_, result) => drivingOf(result).duration,
  durationBound: (_, { plan }) => plan?.durationBound,
  swept: (_, { plan }) => plan?.coverage && rounded(plan.coverage.share),
};

function drivingOf({ plan, motion }: Result): { distance?: number; duration?: number } {
  const [distance, duration] = [motion?.distance, plan?.duration ?? motion?.duration].map(
    (value) => value && Number(value.toFixed(3)),
  );
  return { distance, duration };
}

function rounded(share: number): number | undefined {
  return Number.isFinite(share) ? Number(share.toPrecision(4)) : undefined;
}

export const TABLE_HEADER = `${Object.keys(COLUMNS).join()},ratio,sorties\n`;

export function rowOf(run: Run, result: Result, forms: Forms): Row {
  const cells = forms.table ? Object.values(COLUMNS).map((cell) => csvField(cell(run, result))) : undefined;
  return {
    status: result.status,
    problem: `${run.line} ${run.agents} ${run.input}`,
    steps: result.plan?.steps,
    rules: result.rules,
    stdout: forms.stdout === "json" ? jsonOf(run, result) : forms.stdout ? textOf(run, result, forms) : "",
    table: cells?.join() ?? "",
    sorties: result.plan?.sorties?.length,
    warnings: (result.warnings ?? []).map((warning) => `${run.input}: ${warning}`),
  };
}

export function tableLine({ table, sorties }: Row, ratio: number | undefined): string {
  return `${table},${ratio ?? ""},${sorties ?? ""}\n`;
}

export function stdoutLine({ stdout, status, rules }: Row, ratio: number | undefined, form: "json" | "text"): string {
  if (form === "json") return ratio === undefined ? `${stdout}\n` : `${stdout.slice(0, -1)},"ratio":${ratio}}\n`;
  const isTold = ratio !== undefined && status !== "optimal";
  const comparison = isTold ? `, ${ratio === 1 ? "meets" : `${ratio.toFixed(3)} times`} the optimum` : "";
  return `${stdout}${comparison}${rules ? `  (${rules})` : ""}\n`;
}

function jsonOf({ input, line, graph6, agents, algorithm, seed }: Run, result: Result): string {
  const { status, message, seconds, plan } = result;
  const outcome = plan ? { ...drivingOf(result), ...plan } : { agents, algorithm };
  return JSON.stringify({ input, line, graph6, status, message, seed, seconds, ...outcome });
}

function textOf(run: Run, result: Result, { varying }: Forms): string {
  const { status, message, plan } = result;
  const agents = plan?.agents ?? run.agents;
  const variant = [...(agents ? [`k=${agents}`] : []), ...varying.map((name) => `${name}=${run[name]}`)];
  const outcome = plan ? outcomeText(plan, result) : `${status}: ${message?.replaceAll("\n", " ")}`;
  return [run.graph6 ?? run.input, ...variant, outcome].join("  ");
}

function outcomeText(plan: PlanDocument, { motion, isTimed }: Result): string {
  const { duration, durationBound = 0, coverage, map } = plan;
  const steps = counted(plan.steps, "step");
  if (duration !== undefined) {
    const swept = coverage ? `, ${percent(coverage.share)} ${plan.rules.sensorRange ? "seen" : "swept"}` : "";
    return `${durationText(duration)}${plan.sorties ? ` in ${counted(plan.sorties.length, "sortie")}` : ""}${swept}, lower bound ${durationText(durationBound)}${map?.places ? "" : `; ${steps}`}`;
  }
  const result = `${steps}, ${plan.optimal ? "optimal" : `lower bound ${grouped(plan.lowerBound)}`}`;
  if (!isTimed || motion?.duration === undefined) return result;
  return `${durationText(motion.duration)} without turning and waiting; ${result}`;
}

export function failure(error: unknown): Result {
  const trace = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return { status: "failed", seconds: 0, message: String(error), warnings: [`This is a bug in Cordon. ${trace}`] };
}
