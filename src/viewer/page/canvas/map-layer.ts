import type { Point } from "../../../graph/segments.ts";
import type { Layout } from "../../layout.ts";
import type { Palette } from "../../palette.ts";
import { LEFT_OUT, marksTargets, REQUIRED } from "../../plan-view.ts";
import type { Timeline } from "../../timeline.ts";
import type { Camera } from "./camera.ts";

/** Until it is visited, a vertex's state is its role in the plan. These follow the roles. */
const VISITED = 6;
const REVISITED = 7;

/** The colour of each state. */
export function stateColours(palette: Palette, unvisited: string, isGraph: boolean): string[] {
  const visits = isGraph ? [palette.visitedVertex, palette.revisitedVertex] : [palette.visited, palette.revisited];
  return [
    unvisited,
    palette.notNeeded,
    palette.leftOut,
    palette.coveredEarlier,
    palette.keepOut,
    palette.missed,
    ...visits,
  ];
}

/** The state of every vertex, or sample of the ground, at one time. Moving to another time costs only what changes on the way. */
export class VertexStates {
  readonly states: Uint8Array;
  /** The vertices to mark as targets. */
  readonly targets: readonly number[];
  private readonly timeline?: Timeline;
  private time = -1;

  constructor(layout: Layout, timeline?: Timeline) {
    const roles = timeline?.plan.roles ?? new Uint8Array(layout.graph.vertexCount);
    this.timeline = timeline;
    this.states = roles.slice();
    const hasTargets = timeline && marksTargets(layout, timeline.plan);
    this.targets = hasTargets ? Array.from(roles.keys()).filter((v) => roles[v] === REQUIRED) : [];
  }

  /** Returns the vertices whose state changed. */
  moveTo(time: number): Int32Array {
    const { timeline } = this;
    if (!timeline) return new Int32Array();
    const changed = timeline.visitedBetween(this.time, time);
    for (const v of changed) {
      const [first, second] = [timeline.visits.first[v], timeline.visits.second[v]].map((at) => timeline.timeOf(at));
      this.states[v] = second <= time ? REVISITED : first <= time ? VISITED : timeline.plan.roles[v];
    }
    this.time = time;
    return changed;
  }

  isVisited(v: number): boolean {
    return this.states[v] >= VISITED;
  }

  isLeftOut(v: number): boolean {
    return this.states[v] === LEFT_OUT;
  }
}

/** Draws the map under the agents. It is made anew for each plan and palette. */
export interface MapLayer {
  /** Returns false if it drew a rough copy to save time, and wants another frame. */
  draw(context: CanvasRenderingContext2D, camera: Camera, time: number): boolean;
  /** The vertex at a point of the layout, or -1. */
  vertexAt(point: Point, camera: Camera): number;
}
