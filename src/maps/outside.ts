// A floor plan drawn on white has free ground all round the building, and often more of it than inside.
import { option } from "../base/input-error.ts";
import { counted } from "../base/text.ts";
import type { Grid, MapSettings, Network } from "../network/network.ts";
import { toImage } from "./frame.ts";
import { FREE, type Raster } from "./occupancy-map.ts";

/** The share of the image's border along which a plan may run, as in a hall that is open at one end. */
const OPEN_SHARE = 0.35;
/** How much unvisited ground a plan may go round, as a share of its own. */
const ENCLOSED_SHARE = 0.2;

type Cells = Network & { readonly mapSettings: MapSettings };

/** A warning if the vertices to be visited seem to lie outside a building. */
export function outsideWarning(
  map: Raster,
  network: Cells,
  vertices: Int32Array | readonly number[],
): string | undefined {
  const mend =
    `If that is the ground outside a building, give a ${option("start")} inside it and close any open door with ` +
    `${option("keepOut")}, or paint the outside grey.`;
  const enclosed = network.grid ? countEnclosed(network.grid, vertices) : 0;
  if (enclosed > ENCLOSED_SHARE * vertices.length) {
    return `The plan goes all round ${counted(enclosed, "free cell")} that it cannot enter. ${mend}`;
  }
  const hasWalls = map.pixels.some((pixel) => pixel !== map.pixels[0]);
  if (!hasWalls || borderShare(map, network, vertices) <= OPEN_SHARE) return undefined;
  return `The plan runs along the border of the image, where no wall is drawn. ${mend}`;
}

/** The other cells that have one of `vertices` on each of their four sides, at any distance. */
function countEnclosed({ width, height, cellOf }: Grid, vertices: Iterable<number>): number {
  const isVisited = new Uint8Array(cellOf.length);
  const [left, right] = [new Int32Array(height).fill(width), new Int32Array(height).fill(-1)];
  const [top, bottom] = [new Int32Array(width).fill(height), new Int32Array(width).fill(-1)];
  for (const v of vertices) {
    const [column, row] = [cellOf[v] % width, Math.floor(cellOf[v] / width)];
    isVisited[v] = 1;
    left[row] = Math.min(left[row], column);
    right[row] = Math.max(right[row], column);
    top[column] = Math.min(top[column], row);
    bottom[column] = Math.max(bottom[column], row);
  }
  return cellOf.filter((cell, v) => {
    const [column, row] = [cell % width, Math.floor(cell / width)];
    return !isVisited[v] && left[row] < column && column < right[row] && top[column] < row && row < bottom[column];
  }).length;
}

/** The share of the image's outermost pixels that are free, with a visited cell next to them. */
function borderShare(
  map: Raster,
  { coordinates = new Float64Array(), mapSettings }: Cells,
  vertices: Iterable<number>,
): number {
  const { width, height, pixels } = map;
  const { cell, robotRadius, resolution } = mapSettings;
  const side = cell / resolution;
  const reach = robotRadius / resolution + 1.5 * side;
  const open = new Set<number>();
  const mark = (column: number, rowUp: number): void => {
    const pixel = (height - 1 - rowUp) * width + column;
    if (column >= 0 && column < width && pixels[pixel] === FREE) open.add(pixel);
  };
  for (const v of vertices) {
    const [x, y] = toImage(mapSettings, coordinates[2 * v], coordinates[2 * v + 1]).map((value) => value / resolution);
    if (Math.min(x, y, width - x, height - y) >= reach) continue;
    for (let along = -Math.ceil(side); along <= side; along++) {
      if (x < reach) mark(0, Math.floor(y) + along);
      if (width - x < reach) mark(width - 1, Math.floor(y) + along);
      if (y < reach) mark(Math.floor(x) + along, 0);
      if (height - y < reach) mark(Math.floor(x) + along, height - 1);
    }
  }
  return open.size / (2 * (width + height));
}
