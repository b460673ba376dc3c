// What a press on the map does: draw or erase walls, or pick the start.
import { writeMovingAi } from "../../../formats/writers/moving-ai.ts";
import { pointText } from "../../../maps/units.ts";
import { gridNetwork } from "../../../network/grid-network.ts";
import type { Grid } from "../../../network/network.ts";
import type { Point } from "../../geometry.ts";
import { gridLayout, idOf, type Layout, pointOf, toMetres } from "../../layout.ts";
import type { Player } from "../player/player.ts";
import { field } from "./form.ts";

/** What the tools work on. */
export interface Canvas {
  readonly layout?: Layout;
  /** Takes a map that was drawn on, and the same as a MovingAI file. */
  redraw(layout: Layout, content: Iterable<string>): void;
}

/** Walls on an occupancy map belong in its image. */
const drawableGrid = (layout?: Layout): Grid | undefined => (layout?.frame ? undefined : layout?.grid);

export function connectTools(player: Player, canvas: Canvas): void {
  field("start").addEventListener("input", () => player.mark([]));
  player.onPress = (at) => {
    const { layout } = canvas;
    const grid = drawableGrid(layout);
    if (layout && field("tool-start").checked) return pickStart(player, layout, at);
    if (!grid || field("tool-move").checked) return undefined;
    const stroke = wallStroke(grid, field("tool-erase").checked, canvas);
    const strokeTo = (point: Point): void => stroke(player.camera.toLayout(point));
    strokeTo(at);
    return strokeTo;
  };
}

/** Offers the tools that suit a layout. */
export function offerTools(layout?: Layout): void {
  for (const tool of [field("tool-wall"), field("tool-erase")]) {
    tool.disabled = !drawableGrid(layout);
    if (tool.disabled && tool.checked) field("tool-move").checked = true;
  }
}

function pickStart(player: Player, layout: Layout, at: Point): undefined {
  const v = player.vertexAt(at);
  if (v < 0) return;
  field("start").value = layout.frame ? pointText(toMetres(layout.frame, pointOf(layout, v))) : idOf(layout, v);
  player.mark([v]);
}

/** Makes a function that carries a stroke on to a point of the layout. */
function wallStroke({ width, height, cellOf }: Grid, erases: boolean, canvas: Canvas): (to: Point) => void {
  const free = new Uint8Array(width * height);
  for (const cell of cellOf) free[cell] = 1;
  let last: Point | undefined;
  return (to) => {
    const from = last ?? to;
    last = to;
    // A quick hand skips cells between two events.
    const samples = 1 + Math.ceil(2 * Math.hypot(to[0] - from[0], to[1] - from[1]));
    let hasChanged = false;
    for (let i = 1; i <= samples; i++) {
      const [column, row] = [0, 1].map((axis) => Math.floor(from[axis] + ((to[axis] - from[axis]) * i) / samples));
      if (column < 0 || column >= width || row < 0 || row >= height) continue;
      hasChanged ||= free[row * width + column] !== Number(erases);
      free[row * width + column] = Number(erases);
    }
    if (!hasChanged) return;
    const network = gridNetwork(width, height, free);
    if (network.grid) canvas.redraw(gridLayout(network.graph, network.grid), writeMovingAi(network));
  };
}
