// The text and the chart round the canvas.

import { grouped } from "../../../base/text.ts";
import { pointText } from "../../../maps/units.ts";
import { type Board, captionOf, idOf, pointOf, toMetres } from "../../board.ts";
import { clamp, type Point, roundLength } from "../../geometry.ts";
import { describeBoard, describeTeam, gapOf, percentCovered } from "../../labels.ts";
import { LEFT_OUT, OPTIONAL, teamAt } from "../../plan-view.ts";
import { NEVER, shareCovered } from "../../visit-times.ts";
import type { Showing } from "../canvas/stage.ts";
import { byId, setText, textElement } from "../dom.ts";

/** The chart's own width and height, as its view box gives them. */
const CHART_SIDE = 1000;
const BY_NAME = new Intl.Collator("en", { numeric: true });

/** Writes what stays the same while a plan plays. */
export function showPlan(title: string, { board, run }: Showing): void {
  const tour = run?.tour;
  setText("title", title);
  const facts = [describeBoard(board), ...(tour ? [describeTeam(board, tour), tour.algorithm] : [])];
  setText("subtitle", board.graph.vertexCount > 0 ? facts.join(" · ") : "");
  setText("steps", tour ? grouped(tour.steps) : "–");
  setText("bound", tour ? grouped(tour.lowerBound) : "–");
  setText("gap", tour ? gapOf(tour) : "–");
  byId("key").classList.toggle("of-graph", !board.grid);
  byId("key").classList.toggle("of-picture", board.picture !== undefined);
  byId("key-left-out").hidden = !tour?.roles.includes(LEFT_OUT);
  byId("key-target").hidden = !tour?.roles.includes(OPTIONAL);
  byId("key-link").hidden = board.hyperedgeCount !== undefined || (tour?.agents ?? 1) === 1;
  byId("hyperedge").hidden = !tour || board.hyperedgeCount === undefined;
  byId("scale").hidden = !board.frame;
  byId("chart").classList.toggle("empty", !tour);
  if (!run) return;

  const { steps, lowerBound } = run.tour;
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
export function showStep({ board, run }: Showing, time: number): void {
  const step = Math.floor(time);
  const covered = run ? percentCovered(shareCovered(run.coverage, step)) : "–";
  setText("covered", covered);
  setText("position", run ? `Step ${grouped(step)} of ${grouped(run.tour.steps)}` : "No plan yet");
  if (!run) return;
  const scrubber = byId<HTMLInputElement>("scrubber");
  scrubber.max = String(run.tour.steps);
  scrubber.valueAsNumber = step;
  scrubber.ariaValueText = `Step ${step}, ${covered} covered`;
  byId("chart").style.setProperty("--played", `${run.tour.steps === 0 ? 100 : (100 * time) / run.tour.steps}%`);
  if (board.hyperedgeCount === undefined) return;
  const members = Array.from(teamAt(run.tour, Math.round(time)), (v) => captionOf(board, v)).sort(BY_NAME.compare);
  setText("hyperedge-members", `{ ${members.join(", ")} }`);
}

export function showScale({ frame }: Board, pixelsPerUnit: number): void {
  if (!frame) return;
  const metresPerPixel = frame.metresPerUnit / pixelsPerUnit;
  const metres = roundLength(120 * metresPerPixel);
  setText("scale", `${metres} m`);
  byId("scale").style.width = `${metres / metresPerPixel}px`;
}

/** Names a vertex beside the pointer; hides the tip for -1. */
export function showTip(showing: Showing, v: number, [x, y]: Point): void {
  const tip = byId("tip");
  tip.hidden = v < 0;
  if (v < 0) return;
  const [name, ...details] = describeVertex(showing, v);
  tip.replaceChildren(textElement("strong", name), ...details.map((line) => textElement("span", line)));
  const { clientWidth, clientHeight } = byId("stage");
  const top = y + 16 + tip.offsetHeight > clientHeight ? y - 12 - tip.offsetHeight : y + 16;
  tip.style.translate = `${clamp(x + 14, 0, clientWidth - tip.offsetWidth - 4)}px ${top}px`;
}

function describeVertex({ board, run }: Showing, v: number): string[] {
  const lines = [board.grid ? `Cell ${idOf(board, v)}` : idOf(board, v)];
  if (board.labels?.[v]) lines.push(board.labels[v]);
  if (board.frame) lines.push(`At ${pointText(toMetres(board.frame, pointOf(board, v)))} m`);
  if (!run) return lines;
  const [first, second] = [run.coverage.firstVisit[v], run.coverage.secondVisit[v]];
  if (run.tour.roles[v] === LEFT_OUT) lines.push("Left out: the team cannot reach it");
  else if (first === NEVER) lines.push("Not visited");
  else lines.push(`First visit at step ${grouped(first)}, by agent ${teamAt(run.tour, first).indexOf(v)}`);
  if (second !== NEVER) lines.push(`Visited again at step ${grouped(second)}`);
  return lines;
}
