import { placesOf } from "../../../graph/graph.ts";
import type { Grid } from "../../../network/network.ts";
import { type Box, clamp, overlap, type Point } from "../../geometry.ts";
import { type Layout, pointOf } from "../../layout.ts";
import type { MapImage } from "../../map-image.ts";
import { channelsOf, type Palette } from "../../palette.ts";
import { newCanvas } from "../dom.ts";
import type { Camera } from "./camera.ts";
import { type MapLayer, OUT_OF_REACH, type VertexStates } from "./map-layer.ts";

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
  private readonly layout: Layout;
  private readonly grid: Grid;
  private readonly state: VertexStates;
  private readonly palette: Palette;
  private readonly vertexOfCell: Int32Array;
  /** The red, green, blue and opacity of each look. */
  private readonly colours: number[][];
  private readonly tiles = new Map<number, Tile>();
  private readonly walls?: HTMLCanvasElement;

  constructor(layout: Layout, grid: Grid, state: VertexStates, palette: Palette) {
    this.layout = layout;
    this.grid = grid;
    this.state = state;
    this.palette = palette;
    this.vertexOfCell = placesOf(grid.width * grid.height, grid.cellOf);
    const unvisited = layout.picture ? palette.unvisitedCell : palette.unvisited;
    this.colours = [unvisited, palette.visited, palette.revisited, palette.leftOut].map((c) => [...channelsOf(c), 255]);
    this.walls = layout.picture && inkBitmap(layout.picture, palette.ink);
    for (let v = 0; v < grid.cellOf.length; v++) this.paint(v);
  }

  draw(context: CanvasRenderingContext2D, camera: Camera, step: number): boolean {
    const { bounds, picture } = this.layout;
    for (const v of this.state.moveTo(step)) this.paint(v);
    context.fillStyle = picture ? this.palette.floor : this.palette.wall;
    const [left, top] = camera.toScreen([bounds.x, bounds.y]);
    context.fillRect(left, top, bounds.width * camera.scale, bounds.height * camera.scale);
    context.strokeStyle = picture ? this.palette.line : this.palette.wall;
    context.lineWidth = 2;
    context.strokeRect(left, top, bounds.width * camera.scale, bounds.height * camera.scale);

    const view = camera.visible();
    for (const tile of this.tiles.values()) {
      if (!overlap(tile.box, view)) continue;
      if (tile.isStale) tile.context.putImageData(tile.pixels, 0, 0);
      tile.isStale = false;
      camera.drawBitmap(context, tile.context.canvas, tile.box);
    }
    if (camera.scale >= DETAIL_SCALE) {
      // The grid goes on under an image's unknown border, which is cut off.
      context.save();
      context.beginPath();
      context.rect(left, top, bounds.width * camera.scale, bounds.height * camera.scale);
      context.clip();
      this.drawDetail(context, camera);
      context.restore();
    }
    if (picture && this.walls) camera.drawBitmap(context, this.walls, picture.box);
    this.drawTargets(context, camera);
    return true;
  }

  vertexAt([x, y]: Point): number {
    const { width, height } = this.grid;
    return x >= 0 && x < width && y >= 0 && y < height ? this.vertexOfCell[Math.floor(y) * width + Math.floor(x)] : -1;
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

  private drawDetail(context: CanvasRenderingContext2D, camera: Camera): void {
    const { width, height } = this.grid;
    const view = camera.visible();
    const [left, right] = [view.x, view.x + view.width + 1].map((x) => clamp(Math.floor(x), 0, width));
    const [top, bottom] = [view.y, view.y + view.height + 1].map((y) => clamp(Math.floor(y), 0, height));
    const { scale } = camera;
    const [x0, y0] = camera.toScreen([left, top]);
    // The borders are in the colour behind the cells, so they vanish where there are none.
    context.fillStyle = this.layout.picture ? this.palette.floor : this.palette.wall;
    context.globalAlpha = this.layout.picture ? 0.7 : 0.13;
    for (let i = 1; i < right - left; i++) context.fillRect(Math.round(x0 + i * scale), y0, 1, (bottom - top) * scale);
    for (let i = 1; i < bottom - top; i++) context.fillRect(x0, Math.round(y0 + i * scale), (right - left) * scale, 1);
    context.globalAlpha = 1;

    context.beginPath();
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const v = this.vertexOfCell[row * width + column];
        if (v < 0 || this.state.states[v] !== OUT_OF_REACH) continue;
        context.moveTo(...camera.toScreen([column, row + 1]));
        context.lineTo(...camera.toScreen([column + 1, row]));
      }
    }
    context.strokeStyle = this.palette.outline;
    context.lineWidth = 1;
    context.stroke();
  }

  /** Small squares rather than rings, since there may be very many. */
  private drawTargets(context: CanvasRenderingContext2D, camera: Camera): void {
    const { targets } = this.state;
    const side = Math.max(0.3 * camera.scale, targets.length > 2000 ? 0.5 : 4);
    context.fillStyle = this.palette.text;
    for (const v of targets) {
      const [x, y] = camera.toScreen(pointOf(this.layout, v));
      if (x > -side && y > -side && x < camera.width + side && y < camera.height + side) {
        context.fillRect(x - side / 2, y - side / 2, side, side);
      }
    }
  }
}

function inkBitmap({ width, height, ink }: MapImage, colour: string): HTMLCanvasElement {
  const context = newCanvas(width, height);
  const pixels = context.createImageData(width, height);
  const [red, green, blue] = channelsOf(colour);
  for (let i = 0; i < ink.length; i++) {
    pixels.data[4 * i] = red;
    pixels.data[4 * i + 1] = green;
    pixels.data[4 * i + 2] = blue;
    pixels.data[4 * i + 3] = ink[i];
  }
  context.putImageData(pixels, 0, 0);
  return context.canvas;
}
