import type { Point } from "../../geometry.ts";
import { LEFT_OUT, OPTIONAL, type PlanView, REQUIRED } from "../../plan-view.ts";
import type { VisitTimes } from "../../visit-times.ts";
import type { Camera } from "./camera.ts";

/** How a vertex looks at some step. */
export const UNVISITED = 0;
export const VISITED = 1;
export const REVISITED = 2;
export const OUT_OF_REACH = 3;

/** The look of every vertex at one step. Moving to another step costs only what the team touches on the way. */
export class VertexStates {
  readonly states: Uint8Array;
  /** The vertices to visit, where the plan need not visit all. */
  readonly targets: readonly number[];
  private readonly run?: { planView: PlanView; coverage: VisitTimes };
  private step = -1;

  constructor(vertexCount: number, run?: { planView: PlanView; coverage: VisitTimes }) {
    const roles = run?.planView.roles ?? new Uint8Array(vertexCount);
    this.run = run;
    this.states = roles.map((role) => (role === LEFT_OUT ? OUT_OF_REACH : UNVISITED));
    this.targets = roles.includes(OPTIONAL) ? Array.from(roles.keys()).filter((v) => roles[v] === REQUIRED) : [];
  }

  /** Returns the vertices whose look changed. */
  moveTo(step: number): number[] {
    if (!this.run) return [];
    const { tracks, agents } = this.run.planView;
    const { firstVisit, secondVisit } = this.run.coverage;
    const changed: number[] = [];
    for (let at = (Math.min(step, this.step) + 1) * agents; at < (Math.max(step, this.step) + 1) * agents; at++) {
      const v = tracks[at];
      const look = secondVisit[v] <= step ? REVISITED : firstVisit[v] <= step ? VISITED : UNVISITED;
      if (look !== this.states[v]) changed.push(v);
      this.states[v] = look;
    }
    this.step = step;
    return changed;
  }
}

/** Draws the layout under the agents. It is made anew for each plan and palette. */
export interface MapLayer {
  /** Returns false if it drew a rough copy to save time, and wants another frame. */
  draw(context: CanvasRenderingContext2D, camera: Camera, step: number): boolean;
  /** The vertex at a point of the layout, or -1. */
  vertexAt(point: Point, camera: Camera): number;
}
