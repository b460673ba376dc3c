import type { Point } from "../../geometry.ts";
import { type Layout, pointOf } from "../../layout.ts";
import type { PlanView } from "../../plan-view.ts";
import type { VisitTimes } from "../../visit-times.ts";
import { contextOf } from "../dom.ts";
import { currentPalette } from "../preferences.ts";
import { Camera } from "./camera.ts";
import { CellLayer } from "./cell-layer.ts";
import { GraphLayer, vertexRadius } from "./graph-layer.ts";
import { type MapLayer, VertexStates } from "./map-layer.ts";
import { TeamPainter } from "./team.ts";

/** A layout, with a plan on it or none yet. */
export interface Scene {
  readonly layout: Layout;
  readonly run?: { readonly planView: PlanView; readonly coverage: VisitTimes };
}

/** Draws one frame on the canvas: the ground, the team, and rings round the vertices that the reader points at. */
export class Renderer {
  readonly camera = new Camera();
  private readonly context: CanvasRenderingContext2D;
  private drawn?: { layout: Layout; ground: MapLayer; team?: TeamPainter };

  constructor(canvas: HTMLCanvasElement) {
    this.context = contextOf(canvas);
  }

  /** Call it again when the palette changes. */
  show({ layout, run }: Scene): void {
    const state = new VertexStates(layout.graph.vertexCount, run);
    const palette = currentPalette();
    const ground = layout.grid
      ? new CellLayer(layout, layout.grid, state, palette)
      : new GraphLayer(layout, state, palette);
    this.drawn = { layout, ground, team: run && new TeamPainter(layout, run.planView) };
  }

  /** The vertex at a point of the screen, or -1. */
  vertexAt(point: Point): number {
    return this.drawn?.ground.vertexAt(this.camera.toLayout(point), this.camera) ?? -1;
  }

  /** Returns false if it wants another frame although nothing changes. */
  draw(time: number, followed: number, ringed: readonly number[]): boolean {
    const { context, camera } = this;
    if (!this.drawn || camera.width === 0 || camera.height === 0) return true;
    const { layout, ground, team } = this.drawn;
    const [width, height] = [camera.width, camera.height].map((side) => Math.ceil(side * devicePixelRatio));
    if (context.canvas.width !== width || context.canvas.height !== height) {
      Object.assign(context.canvas, { width, height });
    }
    context.setTransform(width / camera.width, 0, 0, height / camera.height, 0, 0);
    context.clearRect(0, 0, camera.width, camera.height);

    const palette = currentPalette();
    if (team && followed >= 0) camera.centreOn(team.placeOf(followed, time));
    const isFinal = ground.draw(context, camera, Math.floor(time));
    team?.draw(context, camera, { time, followed, palette });

    context.strokeStyle = palette.text;
    context.lineWidth = 2;
    const radius = layout.grid ? Math.max(5, 0.5 * camera.scale) : vertexRadius(camera.scale) + 4;
    for (const v of ringed) {
      context.beginPath();
      context.arc(...camera.toScreen(pointOf(layout, v)), radius, 0, 2 * Math.PI);
      context.stroke();
    }
    return isFinal;
  }
}
