import type { Network } from "../../network/network.ts";
import { MOST_PIXELS } from "../limits.ts";
import { ANY_COMMENT, Lines } from "../text/lines.ts";
import type { Source } from "../text/source.ts";
import { networkOfRows, Terrain } from "../text/terrain.ts";

// Swamp (S) can be crossed; water (W) cannot be entered from land. Warehouse sets mark stations with E.
const TERRAIN = new Terrain(".GSE", "@OTW#");

export function read(source: Source): Network {
  const lines = new Lines(source);
  const { width, height } = readHeader(lines);
  const rows: Uint8Array[] = [];
  while (rows.length < height) {
    if (!lines.nextFilled()) lines.expected(`row ${rows.length + 1} of ${height}`);
    if (lines.text.length !== width) {
      lines.fail(`expected a row of ${width} cells, as the header says, but found ${lines.text.length}.`);
    }
    rows.push(TERRAIN.readRow(lines.text, lines));
  }
  if (lines.nextFilled(/^(# |%|\/\/)/)) lines.expected(`the end of the map, whose height is ${height}`);
  return networkOfRows(source, width, rows);
}

function readHeader(lines: Lines): { width: number; height: number } {
  const size = { width: 0, height: 0 };
  for (let titles = 0; titles < 3 && lines.nextFilled(ANY_COMMENT); titles++)
    if (/^(type|height|width)\b/i.test(lines.text)) break;
  for (; ; lines.nextFilled(ANY_COMMENT)) {
    const [key, value] = lines.text.toLowerCase().split(/[\s:]+/);
    if (key === "map" && size.width > 0 && size.height > 0) break;
    if (key === "width" || key === "height") size[key] = lines.integer(value, `a ${key} of at least 1`, 1);
    else if (key !== "type") lines.expected('the header lines "type", "height", "width" and then "map"');
    else if (value === "octile-corner") lines.fail("maps of type octile-corner are not supported.", "unsupported");
  }
  lines.source.limit(size.width * size.height, MOST_PIXELS, "cells", lines.number);
  return size;
}
