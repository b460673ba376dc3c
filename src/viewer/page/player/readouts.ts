// The text and the chart round the canvas.

import { durationText, grouped } from "../../../base/text.ts";
import { clamp, type Point, roundLength } from "../../geometry.ts";
import { agentName, describeLayout, describeTeam, gapLabel, percentCovered } from "../../labels.ts";
import { captionOf, idOf, type Layout, pointName, pointOf } from "../../layout.ts";
import { type PlanView, teamAt } from "../../plan-view.ts";
import { NEVER, type Timeline } from "../../timeline.ts";
import type { Scene } from "../canvas/renderer.ts";
import { byId, setText, textElement } from "../dom.ts";

/** The chart's own width and height, as its view box gives them. */
const CHART_SIDE = 1000;
const BY_NAME = new Intl.Collator("en", { numeric: true });

/** What is said of a vertex that this plan never visits, by its role. */
const UNVISITED = ["Not visited", "Needs no visit", "Left out: the team cannot reach it", "Covered earlier", "Blocked"];

/** Writes what stays the same while a plan plays. */
export function showPlan(title: string, { layout, timeline }: Scene): void {
  const plan = timeline?.plan;
  setText("title", title);
  const facts = [describeLayout(layout), ...(plan ? [describeTeam(plan), plan.algorithm] : [])];
  setText("subtitle", layout.graph.vertexCount > 0 ? facts.join(" · ") : "");
  showFigures(plan);
  byId("scale").hidden = !layout.frame?.isInMetres;
  byId("chart").classList.toggle("empty", !plan);
  byId("clock").hidden = !plan?.timetable;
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

/** A step, or minutes and seconds as on a stopwatch. */
function timeText({ isInSeconds, end }: Timeline, time: number): string {
  if (!isInSeconds) return grouped(Math.floor(time));
  const seconds = time >= end ? Math.round(end) : Math.floor(time);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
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
  const position = timeline.isInSeconds ? `${span} min` : `Step ${span}`;
  setText("position", position);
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

/** Names a vertex beside the pointer; hides the tip for -1. */
export function showTip(scene: Scene, v: number, [x, y]: Point): void {
  const tip = byId("tip");
  tip.hidden = v < 0;
  if (v < 0) return;
  const [name, ...details] = describeVertex(scene, v);
  tip.replaceChildren(textElement("strong", name), ...details.map((line) => textElement("span", line)));
  const { clientWidth, clientHeight } = byId("stage");
  const top = y + 16 + tip.offsetHeight > clientHeight ? y - 12 - tip.offsetHeight : y + 16;
  tip.style.translate = `${clamp(x + 14, 0, clientWidth - tip.offsetWidth - 4)}px ${top}px`;
}

function describeVertex({ layout, timeline }: Scene, v: number): string[] {
  const { frame } = layout;
  const lines = [layout.grid ? `Cell ${idOf(layout, v)}` : idOf(layout, v)];
  if (layout.labels?.[v]) lines.push(layout.labels[v]);
  if (frame?.isInMetres) lines.push(`At ${pointName(frame, pointOf(layout, v))} ${frame.centre ? "(lon,lat)" : "m"}`);
  if (!timeline) return lines;
  const { plan, visits, isInSeconds } = timeline;
  const [first, second] = [visits.first[v], visits.second[v]];
  const when = (at: number): string => `${isInSeconds ? "" : "step "}${timeText(timeline, timeline.timeOf(at))}`;
  if (first === NEVER) lines.push(UNVISITED[plan.roles[v]]);
  else lines.push(`First visit at ${when(first)}, by ${agentName(plan, first % plan.agents, "agent")}`);
  if (second !== NEVER) lines.push(`Visited again at ${when(second)}`);
  return lines;
}
