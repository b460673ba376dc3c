import type { Point } from "../../../graph/segments.ts";
import { type Layout, pointOf } from "../../layout.ts";
import type { Timeline } from "../../timeline.ts";
import { contextOf } from "../dom.ts";
import { currentPalette } from "../preferences.ts";
import { Camera } from "./camera.ts";
import { CellLayer } from "./cell-layer.ts";
import { GraphLayer } from "./graph-layer.ts";
import { type MapLayer, VertexStates } from "./map-layer.ts";
import { drawArea } from "./site.ts";
import { SiteLayer } from "./site-layer.ts";
import { vertexRadius } from "./sizes.ts";
import { TeamLayer } from "./team-layer.ts";

/** A layout, with a plan on it or none yet. */
export interface Scene {
  readonly layout: Layout;
  readonly timeline?: Timeline;
}

/** What the reader points at or is drawing, in the layout's units. */
export interface Overlay {
  readonly rings?: readonly Point[];
  readonly polygon?: readonly Point[];
  /** Whether each agent's whole route is drawn. */
  readonly hasRoutes?: boolean;
}

/** Draws one frame on the canvas: the map, the team and the overlay. */
export class Renderer {
  readonly camera = new Camera();
  private readonly context: CanvasRenderingContext2D = contextOf(this.canvas);
  private layers?: { layout: Layout; map: MapLayer; team?: TeamLayer };

  constructor(private readonly canvas: HTMLCanvasElement) {}

  /** Call it again when the palette changes. */
  show({ layout, timeline }: Scene): void {
    const states = new VertexStates(layout, timeline);
    const palette = currentPalette();
    const map = layout.grid
      ? new CellLayer(layout, layout.grid, states, palette)
      : layout.robot
        ? new SiteLayer(layout, states, palette, timeline?.plan)
        : new GraphLayer(layout, states, palette);
    this.layers = { layout, map, team: timeline && new TeamLayer(layout, timeline, palette) };
  }

  /** The vertex at a point of the screen, or -1. */
  vertexAt(point: Point): number {
    return this.layers?.map.vertexAt(this.camera.toLayout(point), this.camera) ?? -1;
  }

  /** Returns false if it wants another frame although nothing changes. */
  draw(time: number, followed: number, hovered: number, { rings = [], polygon, hasRoutes = false }: Overlay): boolean {
    const { context, camera } = this;
    if (!this.layers || camera.width === 0 || camera.height === 0) return true;
    const { layout, map, team } = this.layers;
    const [width, height] = [camera.width, camera.height].map((side) => Math.ceil(side * devicePixelRatio));
    if (context.canvas.width !== width || context.canvas.height !== height) {
      Object.assign(context.canvas, { width, height });
    }
    context.setTransform(width / camera.width, 0, 0, height / camera.height, 0, 0);
    context.clearRect(0, 0, camera.width, camera.height);

    if (team && followed >= 0) camera.centreOn(team.placeOf(followed, time));
    const isFinal = map.draw(context, camera, time);
    team?.draw(context, camera, time, followed, hasRoutes);

    const { text, accent } = currentPalette();
    if (polygon) drawArea(context, camera, [polygon], { colour: accent, fill: accent, opacity: 0.2 });
    const ring = (at: Point, radius: number): void => {
      context.beginPath();
      context.arc(...camera.toScreen(at), radius, 0, 2 * Math.PI);
      context.stroke();
    };
    Object.assign(context, { strokeStyle: text, lineWidth: 2 });
    for (const corner of polygon ?? []) ring(corner, 3);
    const radius = layout.grid ? Math.max(5, 0.5 * camera.scale) : vertexRadius(camera.scale) + 4;
    for (const at of hovered < 0 || layout.robot ? rings : [...rings, pointOf(layout, hovered)]) ring(at, radius);
    return isFinal;
  }
}
