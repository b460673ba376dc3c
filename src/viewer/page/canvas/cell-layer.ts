import { placesOf } from "../../../graph/graph.ts";
import { clamp, type Point } from "../../../graph/segments.ts";
import type { Grid } from "../../../network/network.ts";
import { type Box, boxAround, cornersOf, overlap, rotated } from "../../geometry.ts";
import { hasSolidWalls, type Layout, pointOf } from "../../layout.ts";
import { channelsOf, type Palette } from "../../palette.ts";
import { newCanvas } from "../dom.ts";
import type { Camera } from "./camera.ts";
import { type MapLayer, stateColours, type VertexStates } from "./map-layer.ts";
import { Backdrop, drawTargets } from "./site.ts";

const TILE_SIDE = 256;
/** From this many pixels a cell, cells get borders and hatching. */
const DETAIL_SCALE = 7;

/** A square of the map, at one pixel a cell. */
interface Tile {
  readonly box: Box;
  readonly context: CanvasRenderingContext2D;
  readonly pixels: ImageData;
  isStale: boolean;
}

/** A map as bitmap tiles, so that a frame costs the same on a million cells as on a hundred. */
export class CellLayer implements MapLayer {
  private readonly vertexOfCell: Int32Array = placesOf(this.grid.width * this.grid.height, this.grid.cellOf);
  /** The red, green, blue and opacity of each state. */
  private readonly colours: number[][];
  private readonly tiles = new Map<number, Tile>();
  private readonly backdrop = new Backdrop(this.layout, this.palette);
  private readonly targets: readonly Point[] = this.state.targets.map((v) => pointOf(this.layout, v));

  constructor(
    private readonly layout: Layout,
    private readonly grid: Grid,
    private readonly state: VertexStates,
    private readonly palette: Palette,
  ) {
    const unvisited = layout.image ? palette.unvisitedCell : palette.unvisited;
    this.colours = stateColours(palette, unvisited, false).map((colour) => [...channelsOf(colour), 255]);
    for (let v = 0; v < grid.cellOf.length; v++) this.paint(v);
  }

  draw(context: CanvasRenderingContext2D, camera: Camera, time: number): boolean {
    for (const v of this.state.moveTo(time)) this.paint(v);
    this.backdrop.draw(context, camera, () => {
      context.translate(camera.left, camera.top);
      context.rotate(this.layout.gridAngle);
      context.translate(-camera.left, -camera.top);
      this.drawCells(context, camera);
    });
    drawTargets(context, camera, this.targets, this.palette);
    return true;
  }

  vertexAt(point: Point): number {
    const { width, height } = this.grid;
    const [x, y] = rotated(point, -this.layout.gridAngle);
    return x >= 0 && x < width && y >= 0 && y < height ? this.vertexOfCell[Math.floor(y) * width + Math.floor(x)] : -1;
  }

  /** In the grid's own axes. */
  private drawCells(context: CanvasRenderingContext2D, camera: Camera): void {
    const view = boxAround(cornersOf(camera.visible()).flatMap((corner) => rotated(corner, -this.layout.gridAngle)));
    for (const tile of this.tiles.values()) {
      if (!overlap(tile.box, view)) continue;
      if (tile.isStale) tile.context.putImageData(tile.pixels, 0, 0);
      tile.isStale = false;
      camera.drawBitmap(context, tile.context.canvas, tile.box);
    }
    if (camera.scale >= DETAIL_SCALE) this.drawDetail(context, camera, view);
  }

  private paint(v: number): void {
    const { width, height, cellOf } = this.grid;
    const column = cellOf[v] % width;
    const row = Math.floor(cellOf[v] / width);
    const x = column - (column % TILE_SIDE);
    const y = row - (row % TILE_SIDE);
    let tile = this.tiles.get(y * width + x);
    if (!tile) {
      const box = { x, y, width: Math.min(TILE_SIDE, width - x), height: Math.min(TILE_SIDE, height - y) };
      const context = newCanvas(box.width, box.height);
      tile = { box, context, pixels: context.createImageData(box.width, box.height), isStale: true };
      this.tiles.set(y * width + x, tile);
    }
    tile.pixels.data.set(this.colours[this.state.states[v]], 4 * ((row - y) * tile.box.width + column - x));
    tile.isStale = true;
  }

  private drawDetail(context: CanvasRenderingContext2D, camera: Camera, view: Box): void {
    const { width, height } = this.grid;
    const [left, right] = [view.x, view.x + view.width + 1].map((x) => clamp(Math.floor(x), 0, width));
    const [top, bottom] = [view.y, view.y + view.height + 1].map((y) => clamp(Math.floor(y), 0, height));
    const { scale } = camera;
    const [x0, y0] = camera.toScreen([left, top]);
    // The borders are in the colour behind the cells, so they vanish where there are none.
    const { layout, palette } = this;
    context.fillStyle = hasSolidWalls(layout) ? palette.wall : layout.image ? palette.floor : palette.page;
    context.globalAlpha = hasSolidWalls(layout) ? 0.13 : 0.7;
    for (let i = 1; i < right - left; i++) context.fillRect(Math.round(x0 + i * scale), y0, 1, (bottom - top) * scale);
    for (let i = 1; i < bottom - top; i++) context.fillRect(x0, Math.round(y0 + i * scale), (right - left) * scale, 1);
    context.globalAlpha = 1;

    context.beginPath();
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const v = this.vertexOfCell[row * width + column];
        if (v < 0 || !this.state.isLeftOut(v)) continue;
        context.moveTo(...camera.toScreen([column, row + 1]));
        context.lineTo(...camera.toScreen([column + 1, row]));
      }
    }
    context.strokeStyle = this.palette.outline;
    context.lineWidth = 1;
    context.stroke();
  }
}
