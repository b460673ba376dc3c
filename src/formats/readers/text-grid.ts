import type { Network } from "../../network/network.ts";
import { MOST_PIXELS } from "../limits.ts";
import { Lines } from "../text/lines.ts";
import type { Source } from "../text/source.ts";
import { isGridCaption, networkOfRows, Terrain } from "../text/terrain.ts";

const FREE = ".GSE0_";
const BLOCKED = "#@OTWXx*1█+-|";

/** A map drawn in characters, with no header. */
export function read(source: Source): Network {
  const { width, height, separated, hasDigits, hasSpaces, hasFreeSigns } = survey(source);
  source.limit(width * height, MOST_PIXELS, "cells");
  // Spaces are a maze's corridors; but where the floor has a sign of its own, they are what lies outside the walls.
  const terrain = hasFreeSigns ? new Terrain(FREE, `${BLOCKED} `) : new Terrain(`${FREE} `, BLOCKED);
  if (hasDigits) source.notes.push("Read 0 as free and 1 as blocked.");
  const rows: Uint8Array[] = [];
  for (const lines = new Lines(source); nextRow(lines, rows.length); ) {
    const row = separated ? withoutSeparators(lines.text) : lines.text.trimEnd();
    // An editor may have trimmed the spaces at a row's end.
    if (row.length < width && (!hasSpaces || (lines.unfinished && !hasFreeSigns && lines.text.length < width))) {
      lines.fail(`expected a row of ${width} cells, like the longest, but found ${row.length}.`);
    }
    rows.push(terrain.readRow(row.padEnd(width), lines));
  }
  return networkOfRows(source, width, rows);
}

interface Survey {
  readonly width: number;
  readonly height: number;
  /** Whether something stands between every two cells, as in `0,1,0` or `. # .`. */
  readonly separated: boolean;
  readonly hasDigits: boolean;
  readonly hasSpaces: boolean;
  readonly hasFreeSigns: boolean;
}

function survey(source: Source): Survey {
  const found = { width: 0, height: 0, separated: true, hasDigits: false, hasSpaces: false, hasFreeSigns: false };
  let mostCells = 0;
  for (const lines = new Lines(source); nextRow(lines, found.height); found.height++) {
    const row = lines.text.trimEnd();
    found.separated &&= !/[^\s,;]{2}/.test(row);
    found.hasDigits ||= /[01]/.test(row);
    found.hasSpaces ||= row.includes(" ");
    found.hasFreeSigns ||= /[.0]/.test(row);
    found.width = Math.max(found.width, row.length);
    if (found.separated) mostCells = Math.max(mostCells, withoutSeparators(row).length);
  }
  // Without a sign for free cells, the spaces are those cells.
  if (!found.separated || !found.hasFreeSigns) return { ...found, separated: false };
  return { ...found, width: mostCells, hasSpaces: false };
}

function nextRow(lines: Lines, rowsSoFar: number): boolean {
  while (lines.next()) {
    const isComment = /^\s*(#|%|\/\/)/.test(lines.text);
    if (/[^\s,;]/.test(lines.text) && !((rowsSoFar === 0 || isComment) && isGridCaption(lines.text))) return true;
  }
  return false;
}

function withoutSeparators(row: string): string {
  return row.replace(/[\s,;]+/g, "");
}
