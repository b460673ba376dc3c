import type { Network } from "../../network/network.ts";
import { MOST_PIXELS } from "../limits.ts";
import { Lines } from "../text/lines.ts";
import type { Source } from "../text/source.ts";
import { isGridCaption, networkOfRows, Terrain } from "../text/terrain.ts";

const FREE = ".GSE0_";
const BLOCKED = "#@OTWXx*1█+-|";

/** A map drawn in characters, with no header. */
export function read(source: Source): Network {
  const drawn = Array.from(rowsOf(source), ({ text }) => text.trimEnd());
  const has = (pattern: RegExp): boolean => drawn.some((row) => pattern.test(row));
  // Spaces are a maze's corridors; but where the floor has a sign of its own, they are what lies outside the walls.
  const hasFreeSigns = has(/[.0]/);
  const terrain = hasFreeSigns ? new Terrain(FREE, `${BLOCKED} `) : new Terrain(`${FREE} `, BLOCKED);
  // Something may stand between every two cells, as in `0,1,0` or `. # .`.
  const isSeparated = hasFreeSigns && !has(/[^\s,;]{2}/);
  const cells = isSeparated ? drawn.map((row) => row.replace(/[\s,;]+/g, "")) : drawn;
  // An editor may have trimmed the spaces at a row's end.
  const mayBeTrimmed = !isSeparated && has(/ /);
  const width = cells.reduce((most, row) => Math.max(most, row.length), 0);
  source.limit(width * cells.length, MOST_PIXELS, "cells");
  if (has(/[01]/)) source.notes.push("Read 0 as free and 1 as blocked.");
  const rows = Array.from(rowsOf(source), (lines, y) => {
    const isCut = lines.unfinished && !hasFreeSigns && lines.text.length < width;
    if (cells[y].length < width && (!mayBeTrimmed || isCut)) {
      lines.fail(`expected a row of ${width} cells, like the longest, but found ${cells[y].length}.`);
    }
    return terrain.readRow(cells[y].padEnd(width), lines);
  });
  return networkOfRows(source, width, rows);
}

/** Stops the cursor on each row of the map. */
function* rowsOf(source: Source): Generator<Lines> {
  let hasBegun = false;
  for (const lines = new Lines(source); lines.next(); ) {
    const mayBeCaption = !hasBegun || /^\s*(#|%|\/\/)/.test(lines.text);
    if (!/[^\s,;]/.test(lines.text) || (mayBeCaption && isGridCaption(lines.text))) continue;
    hasBegun = true;
    yield lines;
  }
}
