import { IntList } from "../base/int-list.ts";
import type { Components } from "../graph/components.ts";
import type { Cells } from "./cells.ts";
import { Lattice, type Point } from "./frame.ts";
import type { Obstacles } from "./obstacles.ts";
import { FREE } from "./occupancy-map.ts";

/** Cells that the team cannot get to. */
export interface Pocket {
  readonly cells: number;
  /** The centre of one of them. */
  readonly at: Point;
}

/** Areas are in square metres. */
export interface Coverage {
  readonly freeArea: number;
  readonly coveredArea: number;
}

/**
 * The free area in the squares of the given cells. A square may reach across a wall, so a pixel counts only if free
 * pixels of the same square join it to the centre.
 */
export function coverageOf({ network, obstacles }: Omit<Cells, "warnings">, vertices: Iterable<number>): Coverage {
  const lattice = new Lattice(obstacles.map, network.mapSettings);
  const flood = new SquareFlood(obstacles, lattice.side);
  let pixels = 0;
  for (const v of vertices) {
    const cell = network.grid.cellOf[v];
    pixels += flood.areaAround(lattice.xOf(cell), lattice.yOf(cell));
  }
  const pixelArea = network.mapSettings.resolution ** 2;
  return { freeArea: obstacles.freePixels * pixelArea, coveredArea: pixels * pixelArea };
}

/** Every component but the planned one, the largest first. */
export function pocketsOf({ network }: Cells, { componentOf, sizes }: Components, planned: number): Pocket[] {
  const pockets: Pocket[] = [];
  const seen = new Int32Array(sizes.length);
  for (let v = 0; v < componentOf.length; v++) {
    const part = componentOf[v];
    // The middle vertex in reading order is nearer the pocket's heart than the first.
    if (part === planned || seen[part]++ !== sizes[part] >> 1) continue;
    pockets.push({ cells: sizes[part], at: [network.coordinates[2 * v], network.coordinates[2 * v + 1]] });
  }
  return pockets.sort((a, b) => b.cells - a.cells);
}

/** Measures, in pixels, the free ground that is joined to the centre of a square. */
class SquareFlood {
  private readonly obstacles: Obstacles;
  private readonly side: number;
  private readonly seen: Uint8Array;
  private readonly queue = new IntList();

  constructor(obstacles: Obstacles, side: number) {
    this.obstacles = obstacles;
    this.side = side;
    this.seen = new Uint8Array(obstacles.map.pixels.length);
  }

  areaAround(centreX: number, centreY: number): number {
    const { obstacles, side, seen, queue } = this;
    const { width, height, pixels } = obstacles.map;
    const left = Math.max(0, centreX - side / 2);
    const right = Math.min(width, centreX + side / 2);
    const bottom = Math.max(0, centreY - side / 2);
    const top = Math.min(height, centreY + side / 2);
    if (obstacles.isBoxClear(left, bottom, right, top)) return (right - left) * (top - bottom);

    let area = 0;
    const visit = (x: number, y: number): void => {
      const across = Math.min(x + 1, right) - Math.max(x, left);
      const up = Math.min(y + 1, top) - Math.max(y, bottom);
      if (across <= 0 || up <= 0 || seen[y * width + x] || pixels[(height - 1 - y) * width + x] !== FREE) return;
      seen[y * width + x] = 1;
      queue.push(y * width + x);
      area += across * up;
    };
    queue.length = 0;
    visit(Math.floor(centreX), Math.floor(centreY));
    for (let head = 0; head < queue.length; head++) {
      const x = queue.items[head] % width;
      const y = (queue.items[head] - x) / width;
      visit(x - 1, y);
      visit(x + 1, y);
      visit(x, y - 1);
      visit(x, y + 1);
    }
    // A pixel on the square's side also belongs, in part, to the next square.
    for (let i = 0; i < queue.length; i++) seen[queue.items[i]] = 0;
    return area;
  }
}
