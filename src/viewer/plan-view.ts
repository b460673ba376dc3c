import type { Graph } from "../graph/graph.ts";
import type { Point } from "../graph/segments.ts";
import type { ContactRules } from "../model/contact/index.ts";
import { type Link, linksOf } from "../model/contact/links.ts";
import type { PlanDocument } from "../planner/document/schema.ts";
import type { Battery } from "../planner/sorties/battery.ts";
import type { Box } from "./geometry.ts";
import { fromInput, type Layout, pointOf } from "./layout.ts";

/** A vertex that the plan must visit. */
export const REQUIRED = 0;
/** A vertex that the plan may cross. */
export const OPTIONAL = 1;
/** A vertex in another component than the team's. */
export const LEFT_OUT = 2;
/** A vertex that was visited before a resumed plan's first step. */
export const EARLIER = 3;
export const BLOCKED = 4;
/** Ground that is in reach, and that the plan does not cover. */
export const MISSED = 5;
/** Later than every position. */
export const NEVER = 2 ** 31 - 1;

/** The samples of a site's ground, row by row from the top left `corner`. Lengths are in metres. */
export interface Ground {
  readonly columns: number;
  readonly rows: number;
  readonly side: number;
  readonly corner: Point;
}

/** Who hears whom. The graph is there only where blocked vertices make it another than the layout's. */
export interface Radio extends Omit<ContactRules, "graph"> {
  readonly graph?: Graph;
}

/** A plan in the layout's vertex numbers. It is plain data, so it can be posted from a worker. */
export interface PlanView {
  readonly agents: number;
  readonly names?: readonly string[];
  readonly steps: number;
  readonly algorithm: string;
  /** A bound is absent where the plan has none, or one that was edited. */
  readonly lowerBound?: number;
  readonly duration?: number;
  readonly durationBound?: number;
  /** In words: those that the paper's plain problem lacks. */
  readonly rules: readonly string[];
  /** Agent i's vertex at step t is `tracks[t * agents + i]`. */
  readonly tracks: Int32Array;
  /** For each vertex, or each sample of the `ground`: {@link REQUIRED} or one of the roles after it. */
  readonly roles: Uint8Array;
  /** For each of those, the index in `tracks` that first sweeps or sees it. Absent where only a visit counts. */
  readonly firstCovered?: Int32Array;
  readonly ground?: Ground;
  /** With a `ground`: the vertices of the targets, and the plan's own figures. */
  readonly targets?: readonly number[];
  readonly coverage?: PlanDocument["coverage"];
  /** In the input's units. */
  readonly sensorRange?: number;
  readonly battery?: Pick<Battery, "endurance" | "recharge" | "spent"> & Required<Pick<PlanDocument, "sorties">>;
  readonly radio: Radio;
  /** The run under the dispatcher, in hundredths of a second for each place in `tracks`, and the radio that it needs. */
  readonly timetable?: {
    readonly departures: Int32Array;
    readonly arrivals: Int32Array;
    readonly radio: Pick<Radio, "range" | "contact">;
  };
}

/** The team's vertices at one step, agent by agent. */
export function teamAt({ tracks, agents }: PlanView, step: number): Int32Array {
  return tracks.subarray(step * agents, (step + 1) * agents);
}

export function basePointOf(layout: Layout, { radio: { base } }: PlanView): Point | undefined {
  if (!base) return undefined;
  return base.vertex < 0 && base.point ? fromInput(layout, base.point) : pointOf(layout, base.vertex);
}

export function groundBox(layout: Layout, { columns, rows, side, corner }: Ground): Box {
  const [x, y] = fromInput(layout, corner);
  const unit = side / (layout.frame?.unit ?? 1);
  return { x, y, width: columns * unit, height: rows * unit };
}

/** Whether the vertices to visit get marks. A zone's outline, or the ground covered earlier, shows them already. */
export function marksTargets({ site }: Layout, { roles, ground }: PlanView): boolean {
  return !ground && roles.includes(OPTIONAL) && !site?.zones.length;
}

export function hasLinks({ hyperedgeCount }: Layout, { agents, radio }: PlanView): boolean {
  return hyperedgeCount === undefined && (agents > 1 || radio.base !== undefined);
}

/** Whether a link may join others than neighbours. */
export function hasLongLinks({ radio }: PlanView): boolean {
  return radio.range > 1 || radio.contact.kind !== "path";
}

/** Makes a function that lists a team's links. A team that is being driven needs a longer range than its plan. */
export function linkFinder(
  layout: Layout,
  { radio, timetable }: PlanView,
  isDriven = false,
): (team: Int32Array) => Link[] {
  return linksOf({ ...radio, ...(isDriven && timetable?.radio), graph: radio.graph ?? layout.graph });
}
