// The text and the chart round the canvas.

import { grouped } from "../../../base/text.ts";
import { pointText } from "../../../maps/units.ts";
import { clamp, type Point, roundLength } from "../../geometry.ts";
import { describeLayout, describeTeam, gapOf, percentCovered } from "../../labels.ts";
import { captionOf, idOf, type Layout, pointOf, toMetres } from "../../layout.ts";
import { LEFT_OUT, OPTIONAL, teamAt } from "../../plan-view.ts";
import { NEVER, shareCovered } from "../../visit-times.ts";
import type { Scene } from "../canvas/renderer.ts";
import { byId, setText, textElement } from "../dom.ts";

/** The chart's own width and height, as its view box gives them. */
const CHART_SIDE = 1000;
const BY_NAME = new Intl.Collator("en", { numeric: true });

/** Writes what stays the same while a plan plays. */
export function showPlan(title: string, { layout, run }: Scene): void {
  const planView = run?.planView;
  setText("title", title);
  const facts = [describeLayout(layout), ...(planView ? [describeTeam(layout, planView), planView.algorithm] : [])];
  setText("subtitle", layout.graph.vertexCount > 0 ? facts.join(" · ") : "");
  setText("steps", planView ? grouped(planView.steps) : "–");
  setText("bound", planView ? grouped(planView.lowerBound) : "–");
  setText("gap", planView ? gapOf(planView) : "–");
  byId("key").classList.toggle("of-graph", !layout.grid);
  byId("key").classList.toggle("of-picture", layout.picture !== undefined);
  byId("key-left-out").hidden = !planView?.roles.includes(LEFT_OUT);
  byId("key-target").hidden = !planView?.roles.includes(OPTIONAL);
  byId("key-link").hidden = layout.hyperedgeCount !== undefined || (planView?.agents ?? 1) === 1;
  byId("hyperedge").hidden = !planView || layout.hyperedgeCount === undefined;
  byId("scale").hidden = !layout.frame;
  byId("chart").classList.toggle("empty", !planView);
  if (!run) return;

  const { steps, lowerBound } = run.planView;
  const samples = clamp(steps, 1, CHART_SIDE / 2);
  const curve = Array.from({ length: samples + 1 }, (_, i) => {
    const share = shareCovered(run.coverage, Math.round((i * steps) / samples));
    return `${((i * CHART_SIDE) / samples).toFixed(1)} ${((1 - share) * CHART_SIDE).toFixed(1)}`;
  }).join(" ");
  byId("curve").setAttribute("d", `M${curve}`);
  byId("area").setAttribute("d", `M${curve}V${CHART_SIDE}H0z`);
  byId("bound-mark").style.width = `${steps === 0 ? 100 : Math.min(100, (100 * lowerBound) / steps)}%`;
  setText("last-step", grouped(steps));
}

/** Writes what changes with the step. */
export function showStep({ layout, run }: Scene, time: number): void {
  const step = Math.floor(time);
  const covered = run ? percentCovered(shareCovered(run.coverage, step)) : "–";
  setText("covered", covered);
  setText("position", run ? `Step ${grouped(step)} of ${grouped(run.planView.steps)}` : "No plan yet");
  if (!run) return;
  const scrubber = byId<HTMLInputElement>("scrubber");
  scrubber.max = String(run.planView.steps);
  scrubber.valueAsNumber = step;
  scrubber.ariaValueText = `Step ${step}, ${covered} covered`;
  byId("chart").style.setProperty("--played", `${run.planView.steps === 0 ? 100 : (100 * time) / run.planView.steps}%`);
  if (layout.hyperedgeCount === undefined) return;
  const members = Array.from(teamAt(run.planView, Math.round(time)), (v) => captionOf(layout, v)).sort(BY_NAME.compare);
  setText("hyperedge-members", `{ ${members.join(", ")} }`);
}

export function showScale({ frame }: Layout, pixelsPerUnit: number): void {
  if (!frame) return;
  const metresPerPixel = frame.metresPerUnit / pixelsPerUnit;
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

function describeVertex({ layout, run }: Scene, v: number): string[] {
  const lines = [layout.grid ? `Cell ${idOf(layout, v)}` : idOf(layout, v)];
  if (layout.labels?.[v]) lines.push(layout.labels[v]);
  if (layout.frame) lines.push(`At ${pointText(toMetres(layout.frame, pointOf(layout, v)))} m`);
  if (!run) return lines;
  const [first, second] = [run.coverage.firstVisit[v], run.coverage.secondVisit[v]];
  if (run.planView.roles[v] === LEFT_OUT) lines.push("Left out: the team cannot reach it");
  else if (first === NEVER) lines.push("Not visited");
  else lines.push(`First visit at step ${grouped(first)}, by agent ${teamAt(run.planView, first).indexOf(v)}`);
  if (second !== NEVER) lines.push(`Visited again at step ${grouped(second)}`);
  return lines;
}
