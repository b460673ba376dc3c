// A floor plan drawn on white has free ground all round the building, and often more of it than inside.
import { option } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import type { Grid, MapSettings, Network } from "../../network/network.ts";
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

/** The share of the image's outermost pixels that have a visited cell next to them, with no wall between. */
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
  const isFree = (x: number, y: number): boolean =>
    x >= 0 && x < width && y >= 0 && y < height && pixels[(height - 1 - y) * width + x] === FREE;
  const walkToBorder = (fromX: number, fromY: number, dx: number, dy: number): void => {
    for (let x = fromX, y = fromY; isFree(x, y); x += dx, y += dy) {
      if (x + dx < 0 || x + dx === width || y + dy < 0 || y + dy === height) open.add(y * width + x);
    }
  };
  for (const v of vertices) {
    const centre = toImage(mapSettings, coordinates[2 * v], coordinates[2 * v + 1]);
    const [x, y] = centre.map((value) => Math.floor(value / resolution));
    if (Math.min(x, y, width - x, height - y) >= reach) continue;
    for (let along = -Math.ceil(side / 2); along <= side / 2; along++) {
      if (x < reach) walkToBorder(x, y + along, -1, 0);
      if (width - x < reach) walkToBorder(x, y + along, 1, 0);
      if (y < reach) walkToBorder(x + along, y, 0, -1);
      if (height - y < reach) walkToBorder(x + along, y, 0, 1);
    }
  }
  return open.size / (2 * (width + height));
}
