import { gridNetwork } from "../../network/grid-network.ts";
import type { Network } from "../../network/network.ts";
import { MOST_PIXELS, MOST_VERTICES } from "../limits.ts";
import type { Lines } from "./lines.ts";
import type { Source } from "./source.ts";
import { quoted } from "./wording.ts";

const UNLISTED = 2;

/** The characters of a drawn map. */
export class Terrain {
  private readonly free = new Uint8Array(0x10000).fill(UNLISTED);
  private readonly legend: string;

  constructor(free: string, blocked: string) {
    for (const sign of free) this.free[sign.charCodeAt(0)] = 1;
    for (const sign of blocked) this.free[sign.charCodeAt(0)] = 0;
    this.legend = `a free cell (one of ${quoted(free)}) or a blocked one (one of ${quoted(blocked)})`;
  }

  /** One byte a cell, 1 where it is free. `row` comes from the current line. */
  readRow(row: string, lines: Lines): Uint8Array {
    lines.source.limit(row.length, MOST_PIXELS, "cells", lines.number);
    const cells = new Uint8Array(row.length);
    for (let x = 0; x < row.length; x++) {
      cells[x] = this.free[row.charCodeAt(x)];
      if (cells[x] === UNLISTED) lines.expected(`${this.legend} in column ${x + 1}`, row[x]);
    }
    return cells;
  }
}

/** The graph of the free cells. A row shorter than `width` is blocked from its end on. */
export function networkOfRows(source: Source, width: number, rows: readonly Uint8Array[]): Network {
  source.limit(width * rows.length, MOST_PIXELS, "cells");
  const free = new Uint8Array(width * rows.length);
  for (let y = 0; y < rows.length; y++) free.set(rows[y], y * width);
  let count = 0;
  for (let cell = 0; cell < free.length; cell++) count += free[cell];
  if (count === 0) source.fail("expected a map with a free cell, but every cell is blocked.");
  source.limit(count, MOST_VERTICES, "free cells");
  return gridNetwork(width, rows.length, free);
}

/** Whether a line beside a drawn map is words. */
export function isGridCaption(line: string): boolean {
  return /[a-wyz]{2}/.test(line);
}
