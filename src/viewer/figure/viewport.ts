import { clamp, type Point } from "../../graph/segments.ts";
import { type Box, boxAround, intersect, padBox, unite } from "../geometry.ts";
import { boundsWith, type Layout, pointOf } from "../layout.ts";
import { basePointOf, LEFT_OUT, type PlanView } from "../plan-view.ts";

const LARGEST_SCALE = 96;

/** Where a layout lies on the figure. */
export interface Viewport {
  /** The figure's units in one of the layout's. */
  readonly scale: number;
  readonly box: Box;
  /** The radius of a vertex. */
  readonly radius: number;
  /** A point of the layout, on the figure. */
  place(point: Point): Point;
  placeVertex(v: number): Point;
}

/** A plan, its layout, and where that lies on the figure. */
export interface Drawing {
  readonly layout: Layout;
  readonly plan: PlanView;
  readonly viewport: Viewport;
}

/** The part of a layout to show: a map loses its empty margins. */
export function croppedBounds(layout: Layout, plan: PlanView): Box {
  const { grid, image, site, points, bounds } = layout;
  const base = basePointOf(layout, plan);
  if (!(grid || site) || site?.field) return boundsWith(bounds, base);
  // Round an image's walls, the cells that are left out are the margin.
  const cells = padBox(boxAround(image ? points.filter((_, i) => plan.roles[i >> 1] !== LEFT_OUT) : points), 0.5);
  const content = image?.content ? unite(cells, image.content) : cells;
  const margin = Math.max(1, 0.015 * Math.max(content.width, content.height));
  return boundsWith(intersect(bounds, padBox(content, margin)), base);
}

/** Sets the bounds as large as they fit, at the top of the room and in its middle. */
export function viewportFor(layout: Layout, { x, y, width, height }: Box, room: Box): Viewport {
  const scale = Math.min(room.width / width, room.height / height, LARGEST_SCALE);
  const box = { x: room.x + (room.width - scale * width) / 2, y: room.y, width: scale * width, height: scale * height };
  const place = (point: Point): Point => [box.x + scale * (point[0] - x), box.y + scale * (point[1] - y)];
  return { scale, box, radius: clamp(0.12 * scale, 0.5, 4), place, placeVertex: (v) => place(pointOf(layout, v)) };
}
