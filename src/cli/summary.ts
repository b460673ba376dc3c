import { counted, countedVertices, gapOf, gapText, grouped } from "../base/text.ts";
import { describeMotion } from "../formats/writers/motion.ts";
import { edgeCount } from "../graph/graph.ts";
import { metres } from "../maps/units.ts";
import type { Network } from "../network/network.ts";
import type { PlanDocument } from "../planner/document/types.ts";
import type { Progress } from "../solver/request.ts";
import type { Input } from "./input.ts";
import { columns, type Rows } from "./terminal.ts";

/** From this team size on, the bounds are known to fall well short of the best plans. */
const LARGE_TEAM = 5;
const WIDE_GAP = 0.2;

type Standing = Pick<Progress, "steps" | "lowerBound">;

export function secondsText(ms: number): string {
  return `${(ms / 1000).toFixed(ms < 995 ? 2 : 1)} s`;
}

export function progressLine(progress: Standing, elapsedMs: number): string {
  const { steps, lowerBound } = progress;
  const plan = Number.isFinite(steps) ? counted(steps, "step") : "no plan yet";
  return `${secondsText(elapsedMs)}  ${plan}  lower bound ${grouped(lowerBound)}  gap ${gapText(steps, lowerBound)}`;
}

function sizeText({ graph, hypergraph, grid }: Network): string {
  const vertices = grid ? counted(graph.vertexCount, "free cell") : countedVertices(graph.vertexCount);
  return `${vertices}, ${hypergraph ? counted(hypergraph.hyperedgeCount, "hyperedge") : counted(edgeCount(graph), "edge")}`;
}

export interface Outcome {
  readonly input: Input;
  readonly network: Network;
  readonly plan: PlanDocument;
  readonly speed?: number;
  readonly notes: readonly string[];
  readonly rows: Rows;
  readonly written: readonly string[];
}

export function summarise({ input, network, plan, speed, notes, rows, written }: Outcome): string[] {
  const motion = describeMotion(network, plan, { speed });
  const { guarantee } = plan;
  const factor =
    guarantee !== null && guarantee > 1 && `, at most ${Math.ceil(guarantee * 1000 - 1e-9) / 1000} times the optimum`;
  const doubt = `For ${plan.agents} agents the lower bounds are weak, so much of this gap may be the bound's, not the plan's.`;
  const isWide = plan.agents >= LARGE_TEAM && gapOf(plan.steps, plan.lowerBound) > WIDE_GAP;
  return columns([
    ["Input", `${input.name} (${input.reading.format}): ${sizeText(network)}`],
    ["Team", teamText(plan)],
    ["Steps", grouped(plan.steps)],
    ["Lower bound", `${grouped(plan.lowerBound)} (${plan.boundMethod})`],
    ["Gap", plan.optimal ? "0%, proved optimal" : `${gapText(plan.steps, plan.lowerBound)}, not proved optimal`],
    ["Algorithm", `${plan.algorithm}${factor || (guarantee === 1 ? ", exact on this input" : "")}`],
    ["Motion", motion],
    ...rows,
    ["Time", secondsText(performance.now())],
    ...[...notes, ...(isWide ? [doubt] : [])].map((note) => ["Note", note] as const),
    ...written.map((path) => ["Wrote", path] as const),
  ]);
}

function teamText({ agents, rules, map }: PlanDocument): string {
  const range = map
    ? `${metres(rules.range * map.cell)} (${counted(rules.range, "cell")})`
    : counted(rules.range, "edge");
  return [
    counted(agents, "agent"),
    rules.restricted && "restricted",
    rules.range > 1 && `range ${range}`,
    rules.start && (rules.start.length === agents ? "fixed start" : "one start given"),
    rules.returnToStart && (agents === 1 ? "returning" : "returning to the same places, in any order"),
    rules.endWithin && "ending at the first dock",
    rules.targets && counted(rules.targets.length, "target"),
  ]
    .filter(Boolean)
    .join(", ");
}
