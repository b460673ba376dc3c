import { checkOptions } from "../base/options.ts";
import type { PlanDocument } from "../planner/document/types.ts";
import { keyOf, summaryOf } from "./figure/key.ts";
import { HATCHING, writeGround, writeVertices } from "./figure/map.ts";
import { writeEnds, writeRoutes } from "./figure/routes.ts";
import { FONT_SIZE, SHEET_WIDTH, sheetFor } from "./figure/viewport.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { escapeText } from "./markup.ts";
import { LIGHT } from "./palette.ts";
import { type PlanView, planViewOf } from "./plan-view.ts";
import { DRAWING_OPTIONS, type Drawable, type DrawingOptions, subjectOf } from "./subject.ts";

export interface FigureOptions extends DrawingOptions {}

/**
 * Writes, piece by piece, an SVG figure of the map and each agent's route, start and end.
 * It is plain SVG 1.1 with no style sheet, so editors and converters to PDF read it as browsers do.
 *
 * @throws {InputError} If the plan names a vertex that the network lacks.
 */
export function writeFigure(graph: Drawable, plan: PlanDocument, options: FigureOptions = {}): Iterable<string> {
  checkOptions("writeFigure", options, DRAWING_OPTIONS);
  const { network, image } = subjectOf(graph, plan, options);
  const { title = "" } = options;
  const planView = planViewOf(network, plan);
  return writeSvg(title, layoutOf(network, image), planView);
}

function* writeSvg(title: string, layout: Layout, planView: PlanView): Iterable<string> {
  const sheet = sheetFor(layout);
  const { markup: key, height } = keyOf(title, layout, planView, sheet);
  yield `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img"
 width="${SHEET_WIDTH}" height="${height}" viewBox="0 0 ${SHEET_WIDTH} ${height}" xml:space="preserve"
 font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" stroke-linecap="round" stroke-linejoin="round">
<title>${escapeText(title)}</title>
<desc>${escapeText(summaryOf(layout, planView))}</desc>
<defs>${HATCHING}</defs>
<rect width="${SHEET_WIDTH}" height="${height}" fill="${LIGHT.floor}"/>
<g id="map">\n`;
  yield* writeGround(layout, planView, sheet);
  yield "</g>\n";
  yield* writeRoutes(layout, planView, sheet);
  yield* writeVertices(layout, planView, sheet);
  yield* writeEnds(planView, sheet);
  yield `<g id="key">\n${key}</g>\n</svg>\n`;
}
