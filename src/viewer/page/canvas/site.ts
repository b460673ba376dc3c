import type { Point } from "../../../graph/segments.ts";
import type { Rings } from "../../../network/network.ts";
import type { Layout, Site } from "../../layout.ts";
import type { MapImage } from "../../map-image.ts";
import { channelsOf, type Palette } from "../../palette.ts";
import { newCanvas } from "../dom.ts";
import type { Camera } from "./camera.ts";

export interface AreaStyle {
  readonly colour: string;
  readonly fill?: string;
  readonly opacity?: number;
  readonly isDashed?: boolean;
}

export function drawArea(context: CanvasRenderingContext2D, camera: Camera, rings: Rings, style: AreaStyle): void {
  context.beginPath();
  for (const ring of rings.filter(({ length }) => length > 0)) {
    context.moveTo(...camera.toScreen(ring[0]));
    for (const corner of ring) context.lineTo(...camera.toScreen(corner));
    context.closePath();
  }
  context.save();
  context.strokeStyle = style.colour;
  context.lineWidth = style.isDashed ? 2.5 : 2;
  context.setLineDash(style.isDashed ? [7, 6] : []);
  context.stroke();
  context.fillStyle = style.fill ?? "transparent";
  context.globalAlpha = style.opacity ?? 1;
  context.fill("evenodd");
  context.restore();
}

/** What lies over the cells: keep-outs, zones and launch sites. */
function drawSite(context: CanvasRenderingContext2D, camera: Camera, site: Site, palette: Palette): void {
  const keepOut = { colour: palette.keepOut, fill: palette.keepOut, opacity: 0.25 };
  for (const rings of site.keepOuts) drawArea(context, camera, rings, keepOut);
  for (const rings of site.zones) drawArea(context, camera, rings, { colour: palette.zone, isDashed: true });
  Object.assign(context, { fillStyle: palette.floor, strokeStyle: palette.text, lineWidth: 2 });
  for (const launch of site.launches) {
    context.beginPath();
    context.arc(...camera.toScreen(launch), 5, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
}

/** What lies under and over the ground of a map: the floor or the field, the walls, and the outlines. */
export class Backdrop {
  private readonly walls?: HTMLCanvasElement = this.layout.image && inkBitmap(this.layout.image, this.palette.ink);

  constructor(
    private readonly layout: Layout,
    private readonly palette: Palette,
  ) {}

  draw(context: CanvasRenderingContext2D, camera: Camera, drawGround: () => void): void {
    const { palette } = this;
    const { bounds, image, site } = this.layout;
    const outline = [
      ...camera.toScreen([bounds.x, bounds.y]),
      bounds.width * camera.scale,
      bounds.height * camera.scale,
    ] as const;
    if (site?.field) drawArea(context, camera, site.field, { colour: palette.wall, fill: palette.field });
    else {
      context.fillStyle = image ? palette.floor : palette.wall;
      context.fillRect(...outline);
      context.strokeStyle = image ? palette.line : palette.wall;
      context.lineWidth = 2;
      context.strokeRect(...outline);
    }

    // The ground goes on under an image's unknown border, which is cut off.
    context.save();
    context.beginPath();
    context.rect(...outline);
    context.clip();
    drawGround();
    context.restore();

    if (image && this.walls) camera.drawBitmap(context, this.walls, image.box);
    // Cells may stick out over a field's edge.
    if (site?.field) drawArea(context, camera, site.field, { colour: palette.wall });
    if (site) drawSite(context, camera, site, palette);
  }
}

/** Small squares rather than rings, since there may be very many. */
export function drawTargets(
  context: CanvasRenderingContext2D,
  camera: Camera,
  targets: readonly Point[],
  palette: Palette,
): void {
  const side = Math.max(0.3 * camera.scale, targets.length > 2000 ? 0.5 : 4);
  context.fillStyle = palette.text;
  for (const target of targets) {
    const [x, y] = camera.toScreen(target);
    if (x > -side && y > -side && x < camera.width + side && y < camera.height + side) {
      context.fillRect(x - side / 2, y - side / 2, side, side);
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
