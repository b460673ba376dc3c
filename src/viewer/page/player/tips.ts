// What is said of the place under the pointer.

import { clamp, distanceBetween, type Point } from "../../../graph/segments.ts";
import { isOnEarth } from "../../../network/metres.ts";
import { isInside } from "../../../site/ground/rings.ts";
import { agentName, timeText } from "../../labels.ts";
import { idOf, pointName, pointOf } from "../../layout.ts";
import { basePointOf, NEVER } from "../../plan-view.ts";
import type { Camera } from "../canvas/camera.ts";
import type { Scene } from "../canvas/renderer.ts";
import { byId, textElement } from "../dom.ts";

/** By the role of a vertex, or of ground, that this plan never covers. */
const UNVISITED = [
  "Not visited",
  "Needs no visit",
  "Left out: the team cannot reach it",
  "Covered earlier",
  "Blocked",
  "Missed",
];
const NEAR_PIXELS = 10;

/** `v` is the vertex there, or the sample of a site's ground, or -1. Without a point on the screen, the tip is hidden. */
export function showTip(scene: Scene, camera: Camera, v: number, at?: Point): void {
  const tip = byId("tip");
  const point = at && camera.toLayout(at);
  const lines = point ? [...describePlace(scene, v, point), ...marksAt(scene, point, NEAR_PIXELS / camera.scale)] : [];
  tip.hidden = lines.length === 0;
  if (!at || tip.hidden) return;
  if (tip.textContent !== lines.join(""))
    tip.replaceChildren(...lines.map((line, i) => textElement(i ? "span" : "strong", line)));
  const { clientWidth, clientHeight } = byId("stage");
  const top = at[1] + 16 + tip.offsetHeight > clientHeight ? at[1] - 12 - tip.offsetHeight : at[1] + 16;
  tip.style.translate = `${clamp(at[0] + 14, 0, clientWidth - tip.offsetWidth - 4)}px ${top}px`;
}

function marksAt({ layout, timeline }: Scene, point: Point, near: number): string[] {
  const { keepOuts = [], zones = [], launches = [] } = layout.site ?? {};
  const plan = timeline?.plan;
  const base = plan && basePointOf(layout, plan);
  const pad = launches.findIndex((launch) => distanceBetween(launch, point) < near);
  return [
    keepOuts.some((rings) => isInside(rings, point)) && "Keep-out",
    zones.some((rings) => isInside(rings, point)) && "Zone",
    pad >= 0 && `Pad of ${agentName(plan ?? {}, pad, "agent")}`,
    base && distanceBetween(base, point) < 1.5 * near && "Base",
  ].filter((line) => typeof line === "string");
}

function describePlace({ layout, timeline }: Scene, v: number, point: Point): string[] {
  const { frame, degrees, robot } = layout;
  if (v < 0 && !robot) return [];
  const lines = robot ? [] : [layout.grid ? `Cell ${idOf(layout, v)}` : idOf(layout, v)];
  if (layout.labels?.[v]) lines.push(layout.labels[v]);
  if (degrees) lines.push(`At ${degrees[2 * v]},${degrees[2 * v + 1]} (lon,lat)`);
  else if (frame?.isInMetres)
    lines.push(
      `At ${pointName(frame, robot ? point : pointOf(layout, v))} ${isOnEarth(frame.field) ? "(lon,lat)" : "m"}`,
    );
  if (!timeline || v < 0) return lines;
  const { plan, visits, isInSeconds } = timeline;
  const [first, second] = [visits.first[v], visits.second[v]];
  const when = (at: number): string => `${isInSeconds ? "" : "step "}${timeText(timeline, timeline.timeOf(at))}`;
  const event = plan.sensorRange ? "Seen" : robot ? "Swept" : "First visit";
  if (first === NEVER) lines.push(UNVISITED[plan.roles[v]]);
  else lines.push(`${event} at ${when(first)}, by ${agentName(plan, first % plan.agents, "agent")}`);
  if (second !== NEVER) lines.push(`Visited again at ${when(second)}`);
  return lines;
}
