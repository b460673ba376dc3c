import { IntList } from "../../base/int-list.ts";
import type { Components } from "../../graph/components.ts";
import type { MapSettings } from "../../network/network.ts";
import { Lattice, type Point } from "../ground/frame.ts";
import type { Obstacles } from "../ground/obstacles.ts";
import { FREE, OCCUPIED, type Raster } from "../ground/occupancy-map.ts";
import { fillInside } from "../ground/rings.ts";
import { distanceToSegment, sweptSpan } from "../ground/segments.ts";
import { type CellNetwork, forbiddenGround } from "../roadmap/cut-cells.ts";

/** Cells that the team cannot get to. */
export interface Pocket {
  readonly cells: number;
  /** The centre of one of them. */
  readonly at: Point;
}

/** Areas are in square metres. */
export interface Coverage {
  /** Of the ground that is to be covered: free, in no keep-out, and in a zone if there are zones. */
  readonly freeArea: number;
  readonly coveredArea: number;
}

interface Site {
  readonly network: CellNetwork;
  readonly obstacles: Obstacles;
}

/** {@link FREE} at each pixel whose centre is to be covered. */
function wantedPixels(map: Raster, settings: MapSettings): Uint8Array {
  const forbidden = forbiddenGround(settings);
  if (forbidden.length === 0 && !settings.zones) return map.pixels;
  const lattice = Lattice.ofPixels(map, settings);
  const wanted = new Uint8Array(map.pixels.length).fill(settings.zones ? OCCUPIED : FREE);
  for (const rings of settings.zones ?? []) fillInside(lattice, rings, wanted, FREE);
  for (const rings of forbidden) fillInside(lattice, rings, wanted, OCCUPIED);
  for (let at = 0; at < wanted.length; at++) if (map.pixels[at] !== FREE) wanted[at] = OCCUPIED;
  return wanted;
}

function countFree(pixels: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < pixels.length; at++) if (pixels[at] === FREE) count++;
  return count;
}

/**
 * The free area in the squares of the given cells. A square may reach across a wall, so a pixel counts only if free
 * pixels of the same square join it to the centre.
 */
export function coverageOf({ network, obstacles }: Site, vertices: Iterable<number>): Coverage {
  const { map } = obstacles;
  const lattice = new Lattice(map, network.mapSettings);
  const { side, cos, sin } = lattice;
  const half = side / 2;
  const wanted = wantedPixels(map, network.mapSettings);
  const flood = new Flood(map);
  let [centreX, centreY, pixels] = [0, 0, 0];
  const overlap = (at: number, centre: number): number =>
    Math.max(0, Math.min(at + 1, centre + half) - Math.max(at, centre - half));
  const shareInSquare = (x: number, y: number): number => {
    if (sin === 0) return overlap(x, centreX) * overlap(y, centreY);
    const dx = x + 0.5 - centreX;
    const dy = y + 0.5 - centreY;
    return Number(Math.abs(cos * dx + sin * dy) < half && Math.abs(cos * dy - sin * dx) < half);
  };
  const add = (x: number, y: number, at: number): boolean => {
    const share = shareInSquare(x, y);
    if (wanted[at] === FREE) pixels += share;
    return share > 0;
  };
  const isPlain = sin === 0 && wanted === map.pixels;
  for (const v of vertices) {
    centreX = lattice.xOf(network.grid.cellOf[v]);
    centreY = lattice.yOf(network.grid.cellOf[v]);
    const isOpen = isPlain && obstacles.isBoxClear(centreX - half, centreY - half, centreX + half, centreY + half);
    if (isOpen) pixels += side * side;
    else flood.spread(centreX, centreY, add);
  }
  const pixelArea = network.mapSettings.resolution ** 2;
  return { freeArea: countFree(wanted) * pixelArea, coveredArea: pixels * pixelArea };
}

/**
 * The pixels whose centres lie within half the swept width of a move, on its side of any wall. A move is a pair of
 * vertices, which are the same for a robot that stands.
 */
export function sweptBy({ network, obstacles }: Site, moves: Iterable<readonly [number, number]>): Coverage {
  const { map } = obstacles;
  const { width, height } = map;
  const { mapSettings, grid } = network;
  const lattice = new Lattice(map, mapSettings);
  const reach = mapSettings.toolWidth / 2 / mapSettings.resolution;
  const isWithinBody = mapSettings.field || mapSettings.toolWidth <= 2 * mapSettings.robotRadius;
  const swept = new Uint8Array(map.pixels.length);
  const flood = new Flood(map);
  for (const move of moves) {
    const [a, b] = move.map((v): Point => [lattice.xOf(grid.cellOf[v]), lattice.yOf(grid.cellOf[v])]);
    const [low, high] = [Math.min(a[1], b[1]) - reach, Math.max(a[1], b[1]) + reach];
    if (isWithinBody || obstacles.isBoxClear(Math.min(a[0], b[0]) - reach, low, Math.max(a[0], b[0]) + reach, high)) {
      for (let y = Math.max(0, Math.floor(low)); y < Math.min(height, high); y++) {
        const [from, to] = sweptSpan(a, b, reach, y + 0.5, y + 0.5);
        const [first, end] = [Math.max(0, Math.ceil(from - 0.5)), Math.min(width, Math.floor(to + 0.5))];
        if (first < end) swept.fill(1, (height - 1 - y) * width + first, (height - 1 - y) * width + end);
      }
      continue;
    }
    flood.spread(a[0], a[1], (x, y, at) => {
      const distance = distanceToSegment([x + 0.5, y + 0.5], a, b);
      if (distance <= reach) swept[at] = 1;
      // Every pixel under the move leads on, however narrow the tool.
      return distance <= Math.max(reach, Math.SQRT1_2 + 1e-9);
    });
  }
  const wanted = wantedPixels(map, mapSettings);
  let pixels = 0;
  for (let at = 0; at < swept.length; at++) if (swept[at] && wanted[at] === FREE) pixels++;
  const pixelArea = mapSettings.resolution ** 2;
  return { freeArea: countFree(wanted) * pixelArea, coveredArea: pixels * pixelArea };
}

/** Every component but the planned one, the largest first. */
export function pocketsOf(network: CellNetwork, { componentOf, sizes }: Components, planned: number): Pocket[] {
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

/** Spreads over the free pixels of an image. */
class Flood {
  private readonly map: Raster;
  private readonly seen: Uint8Array;
  private readonly queue = new IntList();

  constructor(map: Raster) {
    this.map = map;
    this.seen = new Uint8Array(map.pixels.length);
  }

  /** Offers `take` the pixel under a point, and the free neighbours of each pixel that it takes. None is taken twice. */
  spread(fromX: number, fromY: number, take: (x: number, y: number, at: number) => boolean): void {
    const { seen, queue } = this;
    const { width, height, pixels } = this.map;
    const visit = (x: number, y: number): void => {
      const at = (height - 1 - y) * width + x;
      if (x < 0 || x >= width || y < 0 || y >= height || seen[at] || pixels[at] !== FREE || !take(x, y, at)) return;
      seen[at] = 1;
      queue.push(at);
    };
    queue.length = 0;
    visit(Math.floor(fromX), Math.floor(fromY));
    for (let head = 0; head < queue.length; head++) {
      const x = queue.items[head] % width;
      const y = height - 1 - (queue.items[head] - x) / width;
      visit(x - 1, y);
      visit(x + 1, y);
      visit(x, y - 1);
      visit(x, y + 1);
    }
    for (let i = 0; i < queue.length; i++) seen[queue.items[i]] = 0;
  }
}
