import type { Rings } from "../../../network/network.ts";
import type { Site } from "../../layout.ts";
import type { Palette } from "../../palette.ts";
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
export function drawSite(context: CanvasRenderingContext2D, camera: Camera, site: Site, palette: Palette): void {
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
