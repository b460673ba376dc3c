import { type Board, boardOf } from "./board.ts";
import { HATCHING, writeGround, writeVertices } from "./figure/ground.ts";
import { keyOf, summaryOf } from "./figure/key.ts";
import { writeEnds, writeRoutes } from "./figure/routes.ts";
import { FONT_SIZE, SHEET_WIDTH, sheetFor } from "./figure/sheet.ts";
import { escapeText } from "./markup.ts";
import { LIGHT } from "./palette.ts";
import { type Tour, tourOf } from "./plan-view.ts";
import type { Scene } from "./scene.ts";

/**
 * Writes, piece by piece, an SVG figure of the map and each agent's route, start and end.
 * It is plain SVG 1.1 with no style sheet, so editors and converters to PDF read it as browsers do.
 *
 * @throws {InputError} If the plan names a vertex that the network lacks.
 */
export function writeFigure({ network, plan, title, image }: Scene): Iterable<string> {
  const tour = tourOf(network, plan);
  return writeSvg(title, boardOf(network, image), tour);
}

function* writeSvg(title: string, board: Board, tour: Tour): Iterable<string> {
  const sheet = sheetFor(board);
  const { markup: key, height } = keyOf(title, board, tour, sheet);
  yield `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img"
 width="${SHEET_WIDTH}" height="${height}" viewBox="0 0 ${SHEET_WIDTH} ${height}" xml:space="preserve"
 font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" stroke-linecap="round" stroke-linejoin="round">
<title>${escapeText(title)}</title>
<desc>${escapeText(summaryOf(board, tour))}</desc>
<defs>${HATCHING}</defs>
<rect width="${SHEET_WIDTH}" height="${height}" fill="${LIGHT.floor}"/>
<g id="map">\n`;
  yield* writeGround(board, tour, sheet);
  yield "</g>\n";
  yield* writeRoutes(board, tour, sheet);
  yield* writeVertices(board, tour, sheet);
  yield* writeEnds(tour, sheet);
  yield `<g id="key">\n${key}</g>\n</svg>\n`;
}
