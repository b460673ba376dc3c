// Occupancy maps for tests.

/** Square cells from the image's corner, whose places a test can work out. */
export const LATTICE = { coverage: "cells", angle: 0 };

/** `.` is free, `#` occupied and `?` unknown. */
export function drawnOccupancy(rows, resolution = 1, origin = [0, 0, 0]) {
  const pixels = Uint8Array.from(rows.join(""), (pixel) => "#.?".indexOf(pixel));
  const grey = pixels.map((pixel) => [0, 254, 205][pixel]);
  return {
    kind: "occupancy",
    width: rows[0].length,
    height: rows.length,
    pixels,
    grey,
    blockGrey: 205,
    resolution,
    origin,
  };
}

/** Draws a map from what `pixel(x, y)` says of each pixel, with y counted from the bottom. */
export function paintedOccupancy(width, height, pixel, resolution = 1, origin = [0, 0, 0]) {
  const row = (y) => Array.from({ length: width }, (_, x) => pixel(x, y)).join("");
  const rows = Array.from({ length: height }, (_, fromTop) => row(height - 1 - fromTop));
  return drawnOccupancy(rows, resolution, origin);
}
