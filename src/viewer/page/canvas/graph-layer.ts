import { placeCaptions, sidesOf } from "../../captions.ts";
import { type Box, clamp, type Point, padBox } from "../../geometry.ts";
import { captionOf, type Layout, pointOf } from "../../layout.ts";
import { FONT, type Palette } from "../../palette.ts";
import { newCanvas } from "../dom.ts";
import type { Camera } from "./camera.ts";
import { type MapLayer, OUT_OF_REACH, UNVISITED, type VertexStates } from "./map-layer.ts";

/** A graph that takes longer to draw is moved as a bitmap, and drawn again once the camera rests. */
const SLOW_DRAWING_MS = 25;
const REST_MS = 120;
/** From this many pixels a unit, vertices are named. */
const CAPTION_SCALE = 30;
const MOST_CAPTIONS = 250;
const LONGEST_CAPTION = 48;
const FONT_SIZE = 11;

export function vertexRadius(scale: number): number {
  return clamp(0.17 * scale, Math.min(1.8, Math.max(0.7, 0.45 * scale)), 8);
}

/** A graph on a bitmap of the screen's size. While the camera rests, a frame draws only the vertices that changed. */
export class GraphLayer implements MapLayer {
  private readonly layout: Layout;
  private readonly state: VertexStates;
  private readonly palette: Palette;
  private readonly isTarget: Uint8Array;
  private readonly layer = newCanvas(1, 1);
  /** The camera that the layer was drawn for; empty once the layer has missed a change. */
  private drawnView = "";
  private drawnBox?: Box;
  private drawingMs = 0;
  private drawnAt = 0;
  private latestView = "";
  private movedAt = 0;

  constructor(layout: Layout, state: VertexStates, palette: Palette) {
    this.layout = layout;
    this.state = state;
    this.palette = palette;
    this.isTarget = new Uint8Array(layout.graph.vertexCount);
    for (const v of state.targets) this.isTarget[v] = 1;
  }

  draw(context: CanvasRenderingContext2D, camera: Camera, step: number): boolean {
    const changed = this.state.moveTo(step);
    const now = performance.now();
    const view = [camera.left, camera.top, camera.scale, context.canvas.width, context.canvas.height].join();
    if (view !== this.latestView) [this.latestView, this.movedAt] = [view, now];

    if (view === this.drawnView) this.drawVertices(changed, camera);
    else {
      // A camera that follows an agent never rests, so drawing also gets a fifth of the time.
      const mayWait = now - this.movedAt < REST_MS && now - this.drawnAt < 5 * this.drawingMs;
      if (this.drawnBox && this.drawingMs > SLOW_DRAWING_MS && mayWait) {
        this.drawnView = "";
        camera.drawBitmap(context, this.layer.canvas, this.drawnBox);
        return false;
      }
      this.drawAll(camera, context.canvas);
      [this.drawnView, this.drawnBox, this.drawnAt] = [view, camera.visible(), now];
    }
    context.drawImage(this.layer.canvas, 0, 0, camera.width, camera.height);
    if (this.drawnAt === now) this.drawingMs = performance.now() - now;
    return true;
  }

  vertexAt([x, y]: Point, { scale }: Camera): number {
    const { points } = this.layout;
    let nearest = -1;
    let least = ((vertexRadius(scale) + 8) / scale) ** 2;
    for (let i = 0; i < points.length; i += 2) {
      const squared = (points[i] - x) ** 2 + (points[i + 1] - y) ** 2;
      if (squared < least) [nearest, least] = [i / 2, squared];
    }
    return nearest;
  }

  private drawAll(camera: Camera, { width, height }: HTMLCanvasElement): void {
    const { layer } = this;
    const { points, graph } = this.layout;
    Object.assign(layer.canvas, { width, height });
    layer.scale(width / camera.width, height / camera.height);

    // One bit for each side of the view that a vertex lies beyond: an edge whose ends share one is out of sight.
    const view = padBox(camera.visible(), 12 / camera.scale);
    const beyond = new Uint8Array(graph.vertexCount).map((_, v) => {
      const [x, y] = [points[2 * v] - view.x, points[2 * v + 1] - view.y];
      return (x < 0 ? 1 : x > view.width ? 2 : 0) | (y < 0 ? 4 : y > view.height ? 8 : 0);
    });
    const inView: number[] = [];
    layer.strokeStyle = this.palette.edge;
    layer.globalAlpha = clamp((6 * graph.vertexCount) / graph.neighbors.length, 0.3, 1);
    for (let u = 0; u < graph.vertexCount; u++) {
      if (beyond[u] === 0) inView.push(u);
      layer.beginPath();
      for (let arc = graph.offsets[u]; arc < graph.offsets[u + 1] && graph.neighbors[arc] < u; arc++) {
        if (beyond[u] & beyond[graph.neighbors[arc]]) continue;
        layer.moveTo(...camera.toScreen(pointOf(this.layout, u)));
        layer.lineTo(...camera.toScreen(pointOf(this.layout, graph.neighbors[arc])));
      }
      layer.stroke();
    }
    layer.globalAlpha = 1;
    this.drawVertices(inView, camera);
    if (inView.length <= MOST_CAPTIONS && camera.scale >= CAPTION_SCALE) this.drawCaptions(inView, camera);
  }

  private drawVertices(vertices: readonly number[], camera: Camera): void {
    const { layer, palette } = this;
    const radius = vertexRadius(camera.scale);
    const hasRim = radius >= 2.5;
    const fills = [
      hasRim ? palette.unvisited : palette.edge,
      palette.visitedVertex,
      palette.revisitedVertex,
      palette.leftOut,
    ];
    for (const v of vertices) {
      const look = this.state.states[v];
      const [x, y] = camera.toScreen(pointOf(this.layout, v));
      layer.beginPath();
      if (this.isTarget[v]) layer.rect(x - radius - 1, y - radius - 1, 2 * radius + 2, 2 * radius + 2);
      else layer.arc(x, y, radius, 0, 2 * Math.PI);
      layer.fillStyle = fills[look];
      layer.fill();
      if (!hasRim && !this.isTarget[v]) continue;
      if (look === OUT_OF_REACH) {
        layer.moveTo(x - 0.7 * radius, y + 0.7 * radius);
        layer.lineTo(x + 0.7 * radius, y - 0.7 * radius);
      }
      const isHollow = look === UNVISITED || look === OUT_OF_REACH;
      layer.strokeStyle = this.isTarget[v] ? palette.text : isHollow ? palette.outline : fills[look];
      layer.stroke();
    }
  }

  private drawCaptions(vertices: readonly number[], camera: Camera): void {
    const { layer } = this;
    Object.assign(layer, { font: `${FONT_SIZE}px ${FONT}`, textAlign: "center", textBaseline: "middle" });
    Object.assign(layer, { fillStyle: this.palette.muted, strokeStyle: this.palette.page, lineWidth: 3 });
    layer.lineJoin = "round";
    const marks = vertices.map((v) => {
      const whole = captionOf(this.layout, v);
      const text = whole.length > LONGEST_CAPTION ? `${whole.slice(0, LONGEST_CAPTION - 1)}…` : whole;
      return { text, at: camera.toScreen(pointOf(this.layout, v)), sides: sidesOf(this.layout, v) };
    });
    const area = { x: 0, y: 0, width: camera.width, height: camera.height };
    const widthOf = (text: string): number => layer.measureText(text).width;
    const radius = vertexRadius(camera.scale);
    for (const { text, at } of placeCaptions(marks, { area, fontSize: FONT_SIZE, radius, widthOf })) {
      layer.strokeText(text, ...at);
      layer.fillText(text, ...at);
    }
    layer.lineWidth = 1;
  }
}
