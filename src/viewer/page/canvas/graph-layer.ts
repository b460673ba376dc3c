import { clamp, type Point } from "../../../graph/segments.ts";
import { placeCaptions, sidesOf } from "../../captions.ts";
import { type Box, padBox } from "../../geometry.ts";
import { captionOf, type Layout, pointOf } from "../../layout.ts";
import { FONT, type Palette } from "../../palette.ts";
import { newCanvas } from "../dom.ts";
import type { Camera } from "./camera.ts";
import { type MapLayer, stateColours, type VertexStates } from "./map-layer.ts";
import { agentRadius, hasRim, vertexRadius } from "./sizes.ts";

/** A graph that takes longer to draw is moved as a bitmap, and drawn again once the camera rests. */
const SLOW_DRAWING_MS = 25;
const REST_MS = 120;
/** From this many pixels a unit, vertices are named. */
const CAPTION_SCALE = 30;
const MOST_CAPTIONS = 250;
const LONGEST_CAPTION = 48;
const FONT_SIZE = 11;
/** Up to this many vertices in view are all drawn again at each change. */
const FEW_VERTICES = 2000;

/** A graph on two bitmaps of the screen's size. While the camera rests, a frame leaves the edges' as it is. */
export class GraphLayer implements MapLayer {
  private readonly isTarget = new Uint8Array(this.layout.graph.vertexCount);
  private readonly edges = newCanvas(1, 1);
  private readonly vertices = newCanvas(1, 1);
  private inView: number[] = [];
  private time = 0;
  /** The camera that the bitmaps were drawn for; empty once they have missed a change. */
  private drawnView = "";
  private drawnBox?: Box;
  private drawingMs = 0;
  private drawnAt = 0;
  private latestView = "";
  private movedAt = 0;

  constructor(
    private readonly layout: Layout,
    private readonly state: VertexStates,
    private readonly palette: Palette,
  ) {
    for (const v of state.targets) this.isTarget[v] = 1;
  }

  draw(context: CanvasRenderingContext2D, camera: Camera, time: number): boolean {
    const changed = this.state.moveTo(time);
    const goesBack = time < this.time;
    this.time = time;
    const now = performance.now();
    const view = [camera.left, camera.top, camera.scale, context.canvas.width, context.canvas.height].join();
    if (view !== this.latestView) [this.latestView, this.movedAt] = [view, now];

    if (view === this.drawnView) {
      // A vertex drawn over itself keeps a fringe of its old colour, which shows most where the new one is paler.
      const redraws = changed.length > 0 && (goesBack || this.inView.length <= FEW_VERTICES);
      if (redraws) this.vertices.clearRect(0, 0, camera.width, camera.height);
      this.drawVertices(redraws ? this.inView : changed, camera);
    } else {
      // A camera that follows an agent never rests, so drawing also gets a fifth of the time.
      const mayWait = now - this.movedAt < REST_MS && now - this.drawnAt < 5 * this.drawingMs;
      if (this.drawnBox && this.drawingMs > SLOW_DRAWING_MS && mayWait) {
        this.drawnView = "";
        for (const { canvas } of [this.edges, this.vertices]) camera.drawBitmap(context, canvas, this.drawnBox);
        return false;
      }
      this.drawAll(camera, context.canvas);
      [this.drawnView, this.drawnBox, this.drawnAt] = [view, camera.visible(), now];
    }
    for (const { canvas } of [this.edges, this.vertices]) context.drawImage(canvas, 0, 0, camera.width, camera.height);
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
    const layer = this.edges;
    const { points, graph } = this.layout;
    for (const each of [this.edges, this.vertices]) {
      Object.assign(each.canvas, { width, height });
      each.scale(width / camera.width, height / camera.height);
    }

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
    this.inView = inView;
    this.drawVertices(inView, camera);
    if (inView.length <= MOST_CAPTIONS && camera.scale >= CAPTION_SCALE) this.drawCaptions(inView, camera);
  }

  private drawVertices(vertices: Iterable<number>, camera: Camera): void {
    const { vertices: layer, palette, state } = this;
    const radius = vertexRadius(camera.scale);
    const isRimmed = hasRim(camera.scale);
    const fills = stateColours(palette, isRimmed ? palette.unvisited : palette.edge, true);
    for (const v of vertices) {
      const fill = fills[state.states[v]];
      const [x, y] = camera.toScreen(pointOf(this.layout, v));
      layer.beginPath();
      if (this.isTarget[v]) layer.rect(x - radius - 1, y - radius - 1, 2 * radius + 2, 2 * radius + 2);
      else layer.arc(x, y, radius, 0, 2 * Math.PI);
      layer.fillStyle = fill;
      layer.fill();
      if (!isRimmed && !this.isTarget[v]) continue;
      if (state.isLeftOut(v)) {
        layer.moveTo(x - 0.7 * radius, y + 0.7 * radius);
        layer.lineTo(x + 0.7 * radius, y - 0.7 * radius);
      }
      layer.strokeStyle = this.isTarget[v] ? palette.text : state.isVisited(v) ? fill : palette.outline;
      layer.stroke();
    }
  }

  private drawCaptions(vertices: readonly number[], camera: Camera): void {
    const layer = this.edges;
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
    // Names keep clear of an agent that stands on the vertex.
    const radius = agentRadius(this.layout, camera.scale) + 1;
    for (const { text, at } of placeCaptions(marks, { area, fontSize: FONT_SIZE, radius, widthOf })) {
      layer.strokeText(text, ...at);
      layer.fillText(text, ...at);
    }
  }
}
