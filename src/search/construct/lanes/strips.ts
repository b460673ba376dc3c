import type { Sliced } from "../../../base/work.ts";
import type { GridView } from "./grid-view.ts";

/** Flags of a section: its run goes on beyond its low side, or its high side; it reaches its band's low or high edge. */
export const OPEN_LOW = 1;
export const OPEN_HIGH = 2;
export const AT_LOW_EDGE = 4;
export const AT_HIGH_EDGE = 8;

/**
 * Every place where a lane could lie in one direction. A band is `width` rows of a view, at any offset. It cuts the
 * runs into sections, and a strip is a chain of its sections, one in each column, that a team can pass through.
 */
export interface Strips {
  readonly view: GridView;
  /** Strip s is the sections `starts[s]..starts[s + 1]`. */
  readonly starts: number[];
  /** Each section's first spot, and its number of spots. */
  readonly spots: Int32Array;
  readonly sizes: Uint16Array;
  readonly flags: Uint8Array;
}

export function* findStrips(view: GridView, width: number): Sliced<Strips> {
  const { breadth } = view;
  const runs = view.runs.view();
  // Band b holds the rows from b - width + 1 to b. Sections are first sorted by band, as the runs that they cut.
  const bandStarts = new Int32Array(breadth + width + 1);
  for (let run = 0; run < runs.length; run += 2) {
    const row = runs[run] % breadth;
    for (let band = row, end = row + runs[run + 1] - runs[run] + width - 1; band < end; band++) bandStarts[band + 1]++;
  }
  for (let band = 1; band < bandStarts.length; band++) bandStarts[band] += bandStarts[band - 1];
  const total = bandStarts[bandStarts.length - 1];
  const cutRuns = new Int32Array(total);
  const filled = bandStarts.slice();
  for (let run = 0; run < runs.length; run += 2) {
    const row = runs[run] % breadth;
    for (let band = row, end = row + runs[run + 1] - runs[run] + width - 1; band < end; band++)
      cutRuns[filled[band]++] = run;
  }
  yield total / 80;

  const strips = {
    view,
    starts: [0],
    spots: new Int32Array(total),
    sizes: new Uint16Array(total),
    flags: new Uint8Array(total),
  };
  for (let band = 0; band + 1 < bandStarts.length; band++) {
    addBand(strips, cutRuns.subarray(bandStarts[band], bandStarts[band + 1]), band + 1 - width, width);
    yield (bandStarts[band + 1] - bandStarts[band]) / 12;
  }
  return strips;
}

function addBand(strips: Strips, cutRuns: Int32Array, lowRow: number, width: number): void {
  const { view, starts } = strips;
  const { breadth } = view;
  const runs = view.runs.items;
  const count = cutRuns.length;
  const [from, to, flags, next, previous, overlaps] = Array.from({ length: 6 }, () => new Int32Array(count).fill(-1));
  for (let i = 0, behind = 0; i < count; i++) {
    const runStart = runs[cutRuns[i]];
    const runEnd = runs[cutRuns[i] + 1];
    const low = runStart - (runStart % breadth) + lowRow;
    from[i] = Math.max(runStart, low);
    to[i] = Math.min(runEnd, low + width);
    flags[i] =
      (runStart < low ? OPEN_LOW : 0) |
      (runEnd > to[i] ? OPEN_HIGH : 0) |
      (from[i] === low ? AT_LOW_EDGE : 0) |
      (to[i] === low + width ? AT_HIGH_EDGE : 0);
    // Where a strip forks or two meet, the sections with the longest side in common stay together.
    while (to[behind] + breadth <= from[i]) behind++;
    let longest = 0;
    for (let j = behind; j < i && from[j] + breadth < to[i]; j++) {
      const sharedFrom = Math.max(from[i], from[j] + breadth);
      const shared = Math.min(to[i], to[j] + breadth) - sharedFrom;
      if (shared <= Math.max(longest, overlaps[j]) || !view.canEnter(sharedFrom, sharedFrom + shared)) continue;
      longest = shared;
      previous[i] = j;
    }
    if (longest === 0) continue;
    if (next[previous[i]] >= 0) previous[next[previous[i]]] = -1;
    next[previous[i]] = i;
    overlaps[previous[i]] = longest;
  }
  for (let first = 0, section = starts[starts.length - 1]; first < count; first++) {
    if (previous[first] >= 0) continue;
    for (let i = first; i >= 0; i = next[i], section++) {
      strips.spots[section] = from[i];
      strips.sizes[section] = to[i] - from[i];
      strips.flags[section] = flags[i];
    }
    starts.push(section);
  }
}
