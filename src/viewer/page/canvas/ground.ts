import type { Point } from "../../geometry.ts";
import { LEFT_OUT, OPTIONAL, REQUIRED, type Tour } from "../../plan-view.ts";
import type { Coverage } from "../../visit-times.ts";
import type { Camera } from "./camera.ts";

/** How a vertex looks at some step. */
export const UNVISITED = 0;
export const VISITED = 1;
export const REVISITED = 2;
export const OUT_OF_REACH = 3;

/** The look of every vertex at one step. Moving to another step costs only what the team touches on the way. */
export class GroundState {
  readonly looks: Uint8Array;
  /** The vertices to visit, where the plan need not visit all. */
  readonly targets: readonly number[];
  private readonly run?: { tour: Tour; coverage: Coverage };
  private step = -1;

  constructor(vertexCount: number, run?: { tour: Tour; coverage: Coverage }) {
    const roles = run?.tour.roles ?? new Uint8Array(vertexCount);
    this.run = run;
    this.looks = roles.map((role) => (role === LEFT_OUT ? OUT_OF_REACH : UNVISITED));
    this.targets = roles.includes(OPTIONAL) ? Array.from(roles.keys()).filter((v) => roles[v] === REQUIRED) : [];
  }

  /** Returns the vertices whose look changed. */
  moveTo(step: number): number[] {
    if (!this.run) return [];
    const { tracks, agents } = this.run.tour;
    const { firstVisit, secondVisit } = this.run.coverage;
    const changed: number[] = [];
    for (let at = (Math.min(step, this.step) + 1) * agents; at < (Math.max(step, this.step) + 1) * agents; at++) {
      const v = tracks[at];
      const look = secondVisit[v] <= step ? REVISITED : firstVisit[v] <= step ? VISITED : UNVISITED;
      if (look !== this.looks[v]) changed.push(v);
      this.looks[v] = look;
    }
    this.step = step;
    return changed;
  }
}

/** Draws the board under the agents. It is made anew for each plan and palette. */
export interface Ground {
  /** Returns false if it drew a rough copy to save time, and wants another frame. */
  draw(context: CanvasRenderingContext2D, camera: Camera, step: number): boolean;
  /** The vertex at a point of the board, or -1. */
  vertexAt(point: Point, camera: Camera): number;
}
