import { clamp, type Point } from "../../../graph/segments.ts";
import type { Box } from "../../geometry.ts";

const LARGEST_FITTED_SCALE = 110;
const LARGEST_SCALE = 600;
/** Room for the agents and names at the edge of the map. */
const MARGIN = 16;

/** The part of the layout that the canvas shows. Points on the screen are in CSS pixels. */
export class Camera {
  /** Pixels for each unit of the layout. */
  scale = 1;
  /** Where the layout's point 0, 0 is on the screen. */
  left = 0;
  top = 0;
  width = 0;
  height = 0;
  private bounds: Box = { x: 0, y: 0, width: 1, height: 1 };
  /** Until the reader moves it, the camera keeps the whole layout in view. */
  isFitted = true;

  fit(bounds: Box = this.bounds): void {
    this.bounds = bounds;
    this.scale = this.fittedScale();
    this.centreOn([bounds.x + bounds.width / 2, bounds.y + bounds.height / 2]);
    this.isFitted = true;
  }

  resize(width: number, height: number): void {
    this.left += (width - this.width) / 2;
    this.top += (height - this.height) / 2;
    this.width = width;
    this.height = height;
    if (this.isFitted) this.fit();
  }

  centreOn(point: Point): void {
    const [x, y] = this.toScreen(point);
    this.pan(this.width / 2 - x, this.height / 2 - y);
  }

  pan(dx: number, dy: number): void {
    this.left += dx;
    this.top += dy;
    this.isFitted = false;
  }

  /** Keeps the ground under a point of the screen in its place. */
  zoom(factor: number, about: Point = [this.width / 2, this.height / 2]): void {
    const anchor = this.toLayout(about);
    this.scale = clamp(this.scale * factor, this.fittedScale() / 2, LARGEST_SCALE);
    const [x, y] = this.toScreen(anchor);
    this.pan(about[0] - x, about[1] - y);
  }

  toScreen([x, y]: Point): Point {
    return [this.left + x * this.scale, this.top + y * this.scale];
  }

  toLayout([x, y]: Point): Point {
    return [(x - this.left) / this.scale, (y - this.top) / this.scale];
  }

  /** The part of the layout in view. */
  visible(): Box {
    const [x, y] = this.toLayout([0, 0]);
    return { x, y, width: this.width / this.scale, height: this.height / this.scale };
  }

  /** Draws a bitmap over a box of the layout, on whole pixels, so that tiles meet without a seam. */
  drawBitmap(context: CanvasRenderingContext2D, bitmap: HTMLCanvasElement, box: Box): void {
    const snap = (value: number): number => Math.round(value * devicePixelRatio) / devicePixelRatio;
    const [left, top] = this.toScreen([box.x, box.y]).map(snap);
    const [right, bottom] = this.toScreen([box.x + box.width, box.y + box.height]).map(snap);
    context.imageSmoothingEnabled = (right - left) * devicePixelRatio < 2 * bitmap.width;
    context.drawImage(bitmap, left, top, right - left, bottom - top);
  }

  private fittedScale(): number {
    const across = Math.max(this.width - 2 * MARGIN, 0.9 * this.width) / this.bounds.width;
    const down = Math.max(this.height - 2 * MARGIN, 0.92 * this.height) / this.bounds.height;
    return clamp(Math.min(across, down), 1e-6, LARGEST_FITTED_SCALE);
  }
}
