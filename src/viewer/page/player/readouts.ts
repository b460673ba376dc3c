// The text and the chart round the canvas.

import { durationText, grouped } from "../../../base/text.ts";
import { clamp } from "../../../graph/segments.ts";
import { squareMetres } from "../../../site/ground/units.ts";
import { roundLength } from "../../geometry.ts";
import { agentName, describeLayout, describeTeam, gapLabel, percentCovered, timeText } from "../../labels.ts";
import { captionOf, type Layout } from "../../layout.ts";
import { type PlanView, teamAt } from "../../plan-view.ts";
import type { Timeline } from "../../timeline.ts";
import type { Scene } from "../canvas/renderer.ts";
import { byId, setText } from "../dom.ts";

/** The chart's own width and height, as its view box gives them. */
const CHART_SIDE = 1000;
const MOST_CHARGES = 8;
const BY_NAME = new Intl.Collator("en", { numeric: true });

/** Writes what stays the same while a plan plays. */
export function showPlan(title: string, { layout, timeline }: Scene): void {
  const plan = timeline?.plan;
  setText("title", title);
  const facts = [
    describeLayout(layout),
    ...(plan ? [describeTeam(plan), plan.ground ? reachText(plan) : plan.algorithm] : []),
  ];
  setText("subtitle", layout.graph.vertexCount > 0 ? facts.join(" · ") : "");
  showFigures(plan);
  // Steps, and a gap to a bound that knows no walls, would mislead on a fitted roadmap.
  for (const id of ["steps-figure", "gap-figure"]) byId(id).hidden = layout.robot !== undefined;
  setText("covered-name", plan?.sensorRange ? "Seen" : layout.robot ? "Swept" : "Covered");
  byId("scale").hidden = !layout.frame?.isInMetres;
  byId("chart").classList.toggle("empty", !plan);
  byId("clock").hidden = !plan?.timetable || plan.ground !== undefined;
  byId("charges").hidden = !plan?.battery;
  if (!timeline) return;
  showChart(timeline);
  if (layout.hyperedgeCount === undefined) return;
  const { steps } = timeline.plan;
  const lengths = Array.from({ length: steps + 1 }, (_, step) =>
    teamAt(timeline.plan, step).reduce((sum, v) => sum + captionOf(layout, v).length, 0),
  );
  setText(
    "longest-members",
    membersAt(layout, timeline.plan, lengths.indexOf(lengths.reduce((a, b) => Math.max(a, b)))),
  );
}

function reachText({
  coverage: { reachableArea, freeArea } = { share: 0, reachableArea: 0, freeArea: 0 },
}: PlanView): string {
  return `${squareMetres(reachableArea)} in reach, ${squareMetres(freeArea - reachableArea)} out of reach`;
}

/** The bound and the gap are those of what was minimised. */
function showFigures(plan?: PlanView): void {
  const isTimed = plan?.duration !== undefined;
  const [value, bound] = isTimed ? [plan.duration, plan.durationBound] : [plan?.steps, plan?.lowerBound];
  byId("duration-figure").hidden = !isTimed;
  setText("duration", isTimed ? durationText(plan.duration) : "");
  setText("steps", plan ? grouped(plan.steps) : "–");
  setText("bound", bound === undefined ? "–" : (isTimed ? durationText : grouped)(bound));
  setText("gap", value === undefined || bound === undefined ? "–" : gapLabel(value, bound));
}

function showChart(timeline: Timeline): void {
  const { plan, isInSeconds } = timeline;
  const end = Math.ceil(timeline.end);
  const samples = clamp(end, 1, CHART_SIDE / 2);
  const curve = Array.from({ length: samples + 1 }, (_, i) => {
    const share = timeline.shareCovered(Math.round((i * end) / samples));
    return `${((i * CHART_SIDE) / samples).toFixed(1)} ${((1 - share) * CHART_SIDE).toFixed(1)}`;
  }).join(" ");
  byId("curve").setAttribute("d", `M${curve}`);
  byId("area").setAttribute("d", `M${curve}V${CHART_SIDE}H0z`);
  const bound = isInSeconds ? plan.durationBound : plan.lowerBound;
  byId("bound-mark").hidden = bound === undefined;
  byId("bound-mark").style.width = `${end === 0 ? 100 : (100 * (bound ?? 0)) / end}%`;
  setText("chart-name", `Coverage against ${isInSeconds ? "time" : "step"}`);
  setText("last-step", timeText(timeline, timeline.end));
  byId("scrubber").ariaLabel = isInSeconds ? "Second" : "Step";
}

/** Writes what changes with the time. */
export function showTime({ layout, timeline }: Scene, time: number): void {
  const covered = timeline ? percentCovered(timeline.shareCovered(time)) : "–";
  setText("covered", covered);
  if (!timeline) {
    setText("position", "No plan yet");
    return;
  }
  const span = `${timeText(timeline, time)} of ${timeText(timeline, timeline.end)}`;
  const position = timeline.isInSeconds ? `${span} ${timeline.end >= 3600 ? "h" : "min"}` : `Step ${span}`;
  setText("position", position);
  const { plan } = timeline;
  const charges = Array.from({ length: Math.min(plan.agents, MOST_CHARGES) }, (_, agent) =>
    timeline.chargeOf(agent, time),
  );
  const each = charges.map(
    (now, agent) => `${agentName(plan, agent, "agent")} ${Math.floor(100 * (now?.charge ?? 0))}%`,
  );
  setText(
    "charges",
    charges[0] ? `Sortie ${charges[0].sortie + 1} of ${plan.battery?.sorties.length}. Charge: ${each.join(", ")}` : "",
  );
  const end = Math.ceil(timeline.end);
  const scrubber = byId<HTMLInputElement>("scrubber");
  scrubber.max = String(end);
  scrubber.valueAsNumber = Math.floor(time);
  scrubber.ariaValueText = `${position}, ${covered} covered`;
  byId("chart").style.setProperty("--played", `${end === 0 ? 100 : (100 * time) / end}%`);
  if (layout.hyperedgeCount === undefined) return;
  setText("hyperedge-members", membersAt(layout, timeline.plan, Math.round(timeline.progressOf(0, time))));
}

function membersAt(layout: Layout, plan: PlanView, step: number): string {
  const members = Array.from(teamAt(plan, step), (v) => captionOf(layout, v)).sort(BY_NAME.compare);
  return `{ ${members.join(", ")} }`;
}

export function showScale({ frame }: Layout, pixelsPerUnit: number): void {
  if (!frame?.isInMetres) return;
  const metresPerPixel = frame.unit / pixelsPerUnit;
  const metres = roundLength(120 * metresPerPixel);
  setText("scale", `${metres} m`);
  byId("scale").style.width = `${metres / metresPerPixel}px`;
}
