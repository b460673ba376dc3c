import type { GraphInput } from "../network/graph-input.ts";
import { checkOptions, oneOf, type ValuesOf } from "../options/kinds.ts";
import { OUTPUT } from "../options/output.ts";
import type { Plan } from "../planner/document/schema.ts";
import { keyOf, summaryOf } from "./figure/key.ts";
import { captionShapes, mapShapes, vertexShapes } from "./figure/map.ts";
import { stationMarks } from "./figure/marks.ts";
import { panelShapes } from "./figure/panels.ts";
import { endMarkRadius, endShapes, routeShapes } from "./figure/routes.ts";
import { FIGURE_WIDTH, group, MARGIN, type Shape } from "./figure/shapes.ts";
import { writeSvg } from "./figure/svg.ts";
import { writeTikz } from "./figure/tikz.ts";
import { croppedBounds, type Drawing, viewportFor } from "./figure/viewport.ts";
import type { Box } from "./geometry.ts";
import type { Layout } from "./layout.ts";
import type { PlanView } from "./plan-view.ts";
import { DRAWING_OPTIONS, subjectOf } from "./subject.ts";

const TALLEST_MAP = 640;

const OPTIONS = { ...DRAWING_OPTIONS, format: oneOf(["svg", "tikz"]), panels: OUTPUT.panels };

export type FigureOptions = ValuesOf<typeof OPTIONS>;

/**
 * Writes, piece by piece, a figure of the map and each agent's route, start and end.
 *
 * @throws {InputError} If the plan was made for another graph, or is too large for panels.
 */
export function writeFigure(graph: GraphInput, plan: Plan, options: FigureOptions = {}): Iterable<string> {
  checkOptions("writeFigure", options, OPTIONS);
  const { title = "", format, panels = false } = options;
  const { layout, plan: view } = subjectOf(graph, plan, options);
  const { shapes, drawing, bottom } = (panels ? panelShapes : wholeWalk)(layout, view, croppedBounds(layout, view));
  const key = keyOf(title, drawing, bottom + 18, panels);
  const figure = { title, description: summaryOf(drawing), height: key.height };
  return (format === "tikz" ? writeTikz : writeSvg)({ ...figure, shapes: [...shapes, group("key", key.shapes)] });
}

function wholeWalk(layout: Layout, plan: PlanView, bounds: Box): { shapes: Shape[]; drawing: Drawing; bottom: number } {
  // A graph's bounds run close to its outer vertices, whose marks and captions need room.
  const margin = layout.grid || layout.site ? MARGIN : 2 * MARGIN;
  const room = { x: margin, y: margin, width: FIGURE_WIDTH - 2 * margin, height: TALLEST_MAP };
  const drawing = { layout, plan, viewport: viewportFor(layout, bounds, room) };
  const shapes = [
    group("map", mapShapes(drawing)),
    ...routeShapes(drawing),
    ...vertexShapes(drawing),
    ...captionShapes(drawing, endMarkRadius(drawing)),
    ...stationMarks(drawing),
    ...endShapes(drawing),
  ];
  return { shapes, drawing, bottom: drawing.viewport.box.height + 2 * margin - MARGIN };
}
