// The direction in which to lay the rows of cells. Angles are in degrees, above -45 and up to 45.
import type { Rings } from "../../network/network.ts";
import { turned } from "../ground/frame.ts";
import { FREE, type Raster } from "../ground/occupancy-map.ts";
import { sidesOf } from "../ground/rings.ts";

const MOST_SAMPLES = 12_000;
const BINS_A_WINDOW = 12;
const SIDES_TRIED = 200;

function normal(degrees: number): number {
  const angle = Number(degrees.toFixed(2));
  return Number((angle - 90 * Math.ceil(angle / 90 - 0.5)).toFixed(2)) + 0;
}

/** The first of the angles with the highest score. */
function best(angles: readonly number[], score: (angle: number) => number): number {
  const scores = angles.map(score);
  return angles[scores.indexOf(Math.max(...scores))];
}

/** `centre` first, and then outwards, so that ties go to it. */
function around(centre: number, step: number, count: number): number[] {
  return Array.from({ length: 2 * count + 1 }, (_, i) => centre + step * (i % 2 ? (i + 1) / 2 : -i / 2));
}

/** Seen along its walls, a building's edges pile up in a few sharp peaks. This finds the view with the sharpest. */
export function angleOfWalls(map: Raster): number {
  const { coarse, fine } = sharpnessOf(map);
  const roughly = best(around(0, 1, 45), coarse);
  return normal(best(around(best(around(roughly, 0.2, 5), fine), 0.02, 10), fine));
}

function sharpnessOf(map: Raster): Record<"coarse" | "fine", (angle: number) => number> {
  const edges = edgePixels(map);
  const reach = map.width + map.height;
  const sharpness = (width: number) => (angle: number) => {
    const perPixel = BINS_A_WINDOW / width;
    let sum = 0;
    for (const [cos, sin] of [turned([1, 0], angle), turned([0, 1], angle)]) {
      const counts = new Int32Array(Math.ceil(2 * reach * perPixel) + BINS_A_WINDOW);
      for (let i = 0; i < edges.length; i += 2)
        counts[Math.floor((cos * edges[i] + sin * edges[i + 1] + reach) * perPixel)]++;
      // A sliding window, so that the score does not depend on where a wall falls among the bins.
      for (let bin = 0, inWindow = 0; bin < counts.length; bin++) {
        inWindow += counts[bin] - (bin < BINS_A_WINDOW ? 0 : counts[bin - BINS_A_WINDOW]);
        sum += inWindow * inWindow;
      }
    }
    return sum;
  };
  return { coarse: sharpness(Math.max(2, reach / 200)), fine: sharpness(1.5) };
}

/** `x0, y0, x1, y1, ...` of an even sample of the free pixels that lie beside a blocked one. */
function edgePixels({ width, height, pixels }: Raster): number[] {
  const found: number[] = [];
  for (let row = 1; row < height - 1; row++) {
    for (let at = row * width + 1, end = at + width - 2; at < end; at++) {
      if (pixels[at] !== FREE) continue;
      const isInRow = pixels[at - 1] === FREE && pixels[at + 1] === FREE;
      if (!isInRow || pixels[at - width] !== FREE || pixels[at + width] !== FREE) found.push(at);
    }
  }
  // The golden ratio's multiples keep in step with no row of shelves.
  const isSampled = (_: number, i: number): boolean => (i * 0.6180339887) % 1 < MOST_SAMPLES / found.length;
  return found.filter(isSampled).flatMap((at) => [at % width, height - 1 - Math.floor(at / width)]);
}

/**
 * The direction that covers a field in the fewest straight passes. Each pass ends at two sides, so their number is in
 * proportion to the sides' total extent across the passes, which is least along one of the sides.
 */
export function angleOfField(rings: Rings): number {
  const sides = [...sidesOf(rings)].map(([a, b]) => [b[0] - a[0], b[1] - a[1]]);
  const longest = sides.toSorted((a, b) => Math.hypot(...b) - Math.hypot(...a)).slice(0, SIDES_TRIED);
  const directions = longest.map(([dx, dy]) => (Math.atan2(dy, dx) * 180) / Math.PI);
  return normal(
    best(directions, (angle) => {
      const [cos, sin] = turned([1, 0], angle);
      return -sides.reduce((extent, [dx, dy]) => extent + Math.abs(cos * dy - sin * dx), 0);
    }),
  );
}
