import { type Board, pointOf } from "../../board.ts";
import type { Point } from "../../geometry.ts";
import type { Tour } from "../../plan-view.ts";
import type { Coverage } from "../../visit-times.ts";
import { contextOf } from "../dom.ts";
import { currentPalette } from "../preferences.ts";
import { Camera } from "./camera.ts";
import { CellGround } from "./cell-ground.ts";
import { GraphGround, vertexRadius } from "./graph-ground.ts";
import { type Ground, GroundState } from "./ground.ts";
import { TeamPainter } from "./team.ts";

/** A board, with a plan on it or none yet. */
export interface Showing {
  readonly board: Board;
  readonly run?: { readonly tour: Tour; readonly coverage: Coverage };
}

/** Draws one frame on the canvas: the ground, the team, and rings round the vertices that the reader points at. */
export class Stage {
  readonly camera = new Camera();
  private readonly context: CanvasRenderingContext2D;
  private drawn?: { board: Board; ground: Ground; team?: TeamPainter };

  constructor(canvas: HTMLCanvasElement) {
    this.context = contextOf(canvas);
  }

  /** Call it again when the palette changes. */
  show({ board, run }: Showing): void {
    const state = new GroundState(board.graph.vertexCount, run);
    const palette = currentPalette();
    const ground = board.grid
      ? new CellGround(board, board.grid, state, palette)
      : new GraphGround(board, state, palette);
    this.drawn = { board, ground, team: run && new TeamPainter(board, run.tour) };
  }

  /** The vertex at a point of the screen, or -1. */
  vertexAt(point: Point): number {
    return this.drawn?.ground.vertexAt(this.camera.toBoard(point), this.camera) ?? -1;
  }

  /** Returns false if it wants another frame although nothing changes. */
  draw(time: number, followed: number, ringed: readonly number[]): boolean {
    const { context, camera } = this;
    if (!this.drawn || camera.width === 0 || camera.height === 0) return true;
    const { board, ground, team } = this.drawn;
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
    const radius = board.grid ? Math.max(5, 0.5 * camera.scale) : vertexRadius(camera.scale) + 4;
    for (const v of ringed) {
      context.beginPath();
      context.arc(...camera.toScreen(pointOf(board, v)), radius, 0, 2 * Math.PI);
      context.stroke();
    }
    return isFinal;
  }
}
