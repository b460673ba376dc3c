// What `plan` prints for a person to read.

import { option } from "../base/input-error.ts";
import { counted, countedVertices, durationText, gapOf, gapText, grouped, listed } from "../base/text.ts";
import { edgeCount } from "../graph/graph.ts";
import { isInMetres } from "../network/metres.ts";
import type { Network } from "../network/network.ts";
import type { PlanDocument } from "../planner/document/schema.ts";
import { isFitted } from "../planner/fitted/network.ts";
import { rangeText } from "../planner/radio.ts";
import { describeMotion } from "../planner/routes/motion.ts";
import { rulesText } from "../planner/rules-text.ts";
import { percent, robotText, squareMetres } from "../site/ground/units.ts";
import type { Input } from "./input.ts";
import { secondsText } from "./progress.ts";
import { columns, type Rows } from "./terminal.ts";

/** From this team size on, the bounds are known to fall well short of the best plans. */
const LARGE_TEAM = 5;
const WIDE_GAP = 0.2;

export interface Outcome {
  readonly input: Input;
  readonly network: Network;
  readonly plan: PlanDocument;
  /** What the writers have to say. */
  readonly rows: Rows;
  readonly written: readonly string[];
}

export function summarise({ input, network, plan, rows, written }: Outcome): string[] {
  const driving = drivingRows(network, plan);
  return columns([
    ["Input", `${input.name} (${input.reading.format}): ${sizeText(network)}`],
    ["Team", teamText(network, plan)],
    ...resultRows(plan),
    ["Algorithm", isFitted(network) ? undefined : algorithmText(plan)],
    ...driving,
    ...rows,
    ["Time", secondsText(performance.now())],
    ...plan.notes.map((note) => ["Note", note] as const),
    ["Note", doubtOfGap(plan)],
    ["Note", doubtOfTime(network, plan)],
    ...written.map((path) => ["Wrote", path] as const),
  ]);
}

/** What `export` prints. It has checked no bound, and so gives none. */
export function summariseExport({ network, plan, rows, written }: Outcome): string[] {
  return columns([
    ["Team", teamText(network, plan)],
    ["Duration", plan.duration === undefined ? undefined : durationText(plan.duration)],
    ...coverageRows(plan),
    ...drivingRows(network, plan),
    ...rows,
    ...plan.notes.map((note) => ["Note", note] as const),
    ["Note", doubtOfTime(network, plan)],
    ...written.map((path) => ["Wrote", path] as const),
  ]);
}

function sizeText(network: Network): string {
  const { graph, hypergraph, grid } = network;
  if (isFitted(network)) return robotText(network.mapSettings);
  const vertices = grid ? counted(graph.vertexCount, "free cell") : countedVertices(graph.vertexCount);
  return `${vertices}, ${hypergraph ? counted(hypergraph.hyperedgeCount, "hyperedge") : counted(edgeCount(graph), "edge")}`;
}

function teamText(network: Network, { agents, names, rules }: PlanDocument): string {
  const team = counted(agents, "agent") + (names ? ` (${listed(names, String, 8)})` : "");
  return [team, ...rulesText(rules, network)].join(", ");
}

export function coverageRows({
  coverage,
  sorties,
  rules,
}: Partial<Pick<PlanDocument, "coverage" | "sorties" | "rules">>): Rows {
  const { share = 0, reachableArea = 0, freeArea = 0 } = coverage ?? {};
  const covered = `${percent(share)} of the ${squareMetres(reachableArea)} in reach; ${squareMetres(freeArea - reachableArea)} is out of any robot's reach`;
  return [
    [rules?.sensorRange ? "Seen" : "Swept", coverage && covered],
    ["Sorties", sorties && `${sorties.length}: ${listed(sorties, ({ duration }) => durationText(duration))}`],
  ];
}

/** What was minimised comes first. */
function resultRows(plan: PlanDocument): Rows {
  const { steps, lowerBound, boundMethod, optimal, duration, durationBound, map } = plan;
  if (duration === undefined || durationBound === undefined) {
    return [
      ["Steps", grouped(steps)],
      ["Lower bound", `${grouped(lowerBound)} (${boundMethod})`],
      ["Gap", optimal ? "0%, proved optimal" : `${gapText(steps, lowerBound)}, not proved optimal`],
    ];
  }
  const isQuickest = gapOf(duration, durationBound) === 0;
  const lead: Rows = [
    [
      "Duration",
      map?.altitude
        ? `${durationText(duration)}, from the first takeoff to the last landing`
        : `${durationText(duration)}, with turning${plan.sorties ? ", waiting and recharging" : " and waiting"}`,
    ],
    ...coverageRows(plan),
  ];
  if (map?.places)
    return [...lead, ["Lower bound", `${durationText(durationBound)}, for any routes, by area and distance alone`]];
  return [
    ...lead,
    ["Lower bound", durationText(durationBound)],
    ["Gap", isQuickest ? "0%, proved the quickest" : `${gapText(duration, durationBound)}, not proved the quickest`],
    ["Steps", `${grouped(steps)}; no plan has fewer than ${grouped(lowerBound)} (${boundMethod})`],
  ];
}

function algorithmText({ algorithm, guarantee, duration }: PlanDocument): string {
  // A guarantee is about steps.
  if (guarantee === null || duration !== undefined) return algorithm;
  if (guarantee === 1) return `${algorithm}, exact on this input`;
  return `${algorithm}, at most ${Math.ceil(guarantee * 1000 - 1e-9) / 1000} times the optimum`;
}

function drivingRows(network: Network, plan: PlanDocument): Rows {
  const { rules, radioRange, blindSteps } = plan;
  const needs =
    radioRange === undefined
      ? []
      : [`a run under the dispatcher needs a range of ${rangeText(network, rules, radioRange)}`];
  const blind = blindSteps
    ? [
        blindSteps.length > 0
          ? `a wall may hide a robot during ${counted(blindSteps.length, "step")}`
          : "no wall hides a robot",
      ]
    : [];
  return [
    ["Motion", describeMotion(network, plan)],
    ["Radio", [...needs, ...blind].join("; ") || undefined],
  ];
}

function doubtOfGap({ agents, steps, lowerBound, duration }: PlanDocument): string | undefined {
  if (duration !== undefined || agents < LARGE_TEAM || gapOf(steps, lowerBound) <= WIDE_GAP) return undefined;
  return `For ${agents} agents the lower bounds are weak, so much of this gap may be the bound's, not the plan's.`;
}

function doubtOfTime(network: Network, { rules }: PlanDocument): string | undefined {
  if (!isInMetres(network) || rules.turnTime !== undefined) return undefined;
  return (
    "The duration leaves out turning and waiting, so a real run takes longer. " +
    `Give ${option("turnTime")}, the seconds of a quarter turn, to count both and plan for the least.`
  );
}
