import type { Box } from "../../geometry.ts";
import { type Layout, pointOf } from "../../layout.ts";
import { channelsOf, type Palette } from "../../palette.ts";
import { groundBox, OPTIONAL, type PlanView } from "../../plan-view.ts";
import { newCanvas } from "../dom.ts";
import type { Camera } from "./camera.ts";
import { type MapLayer, stateColours, type VertexStates } from "./map-layer.ts";
import { Backdrop, drawTargets } from "./site.ts";

/** A site whose roadmap is fitted, with the ground that is really swept or seen as one bitmap. */
export class SiteLayer implements MapLayer {
  private readonly backdrop = new Backdrop(this.layout, this.palette);
  private readonly colours: number[][];
  private readonly targets: readonly number[];
  private readonly ground?: { box: Box; context: CanvasRenderingContext2D; pixels: ImageData };

  constructor(
    private readonly layout: Layout,
    private readonly state: VertexStates,
    private readonly palette: Palette,
    plan?: PlanView,
  ) {
    this.targets = plan?.targets ?? [];
    this.colours = stateColours(palette, palette.unvisitedCell, false).map((colour, role) => [
      ...channelsOf(colour),
      role === OPTIONAL ? 0 : 255,
    ]);
    if (!plan?.ground) return;
    const { columns, rows } = plan.ground;
    const context = newCanvas(columns, rows);
    this.ground = { box: groundBox(layout, plan.ground), context, pixels: context.createImageData(columns, rows) };
    this.paint(state.states.keys());
  }

  draw(context: CanvasRenderingContext2D, camera: Camera, time: number): boolean {
    this.paint(this.state.moveTo(time));
    this.backdrop.draw(context, camera, () => {
      if (this.ground) camera.drawBitmap(context, this.ground.context.canvas, this.ground.box);
    });
    drawTargets(
      context,
      camera,
      this.targets.map((v) => pointOf(this.layout, v)),
      this.palette,
    );
    return true;
  }

  /** The sample of the ground at a point. */
  vertexAt([x, y]: readonly [number, number]): number {
    if (!this.ground) return -1;
    const { box, pixels } = this.ground;
    const [across, down] = [(x - box.x) / box.width, (y - box.y) / box.height];
    const isOn = across >= 0 && across < 1 && down >= 0 && down < 1;
    return isOn ? Math.floor(down * pixels.height) * pixels.width + Math.floor(across * pixels.width) : -1;
  }

  private paint(samples: Iterable<number>): void {
    if (!this.ground) return;
    const { context, pixels } = this.ground;
    let [top, bottom] = [pixels.height, 0];
    for (const sample of samples) {
      pixels.data.set(this.colours[this.state.states[sample]], 4 * sample);
      const row = Math.floor(sample / pixels.width);
      [top, bottom] = [Math.min(top, row), Math.max(bottom, row + 1)];
    }
    if (top < bottom) context.putImageData(pixels, 0, 0, 0, top, pixels.width, bottom - top);
  }
}
