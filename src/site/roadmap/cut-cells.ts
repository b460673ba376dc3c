import { InputError, option } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import { findComponents } from "../../graph/components.ts";
import { gridNetwork } from "../../network/grid-network.ts";
import type { Grid, MapSettings, Network } from "../../network/network.ts";
import { Lattice, toWorld } from "../ground/frame.ts";
import type { Obstacles } from "../ground/obstacles.ts";
import { CLOSED, closeGround, forbiddenGround } from "../ground/rings.ts";
import { metres } from "../ground/units.ts";

/** The cells of an occupancy map or a field. */
export interface CellNetwork extends Network {
  readonly coordinates: Float64Array;
  readonly grid: Grid;
  readonly mapSettings: MapSettings;
}

const MOST_CELLS = 25_000_000;
/** A corner of a keep-out takes about as long to cut round as this many cells. */
const CELLS_A_CORNER = 10;

/** Keeps each cell at whose centre the robot fits, and each edge all along which it fits. There may be none. */
export function cutCells(obstacles: Obstacles, settings: MapSettings): CellNetwork {
  const lattice = new Lattice(obstacles.map, settings);
  const { columns, rows } = lattice;
  if (columns * rows > MOST_CELLS) {
    throw new InputError(
      "too-large",
      `A cell of ${metres(settings.cell)} cuts this map into ${counted(columns * rows, "cell")}, and the limit is ` +
        `${counted(MOST_CELLS, "cell")}. Use a larger ${option("cell")}.`,
    );
  }
  const { resolution } = settings;
  const radius = settings.robotRadius / resolution;
  const closed = new Uint8Array(columns * rows);
  for (const rings of forbiddenGround(settings)) {
    closeGround(lattice, rings, settings.robotRadius / settings.cell, closed);
  }
  const fits = new Uint8Array(columns * rows);
  for (let cell = 0; cell < fits.length; cell++) {
    if (!(closed[cell] & CLOSED.cell) && obstacles.isDiscClear(lattice.xOf(cell), lattice.yOf(cell), radius))
      fits[cell] = 1;
  }
  const canCross = (a: number, b: number): boolean =>
    !(closed[a] & (b === a + columns ? CLOSED.below : CLOSED.right)) &&
    obstacles.isSweepClear(lattice.xOf(a), lattice.yOf(a), lattice.xOf(b), lattice.yOf(b), radius);
  const network = gridNetwork(columns, rows, fits, canCross) as Omit<CellNetwork, "mapSettings">;

  const { coordinates, grid } = network;
  for (let v = 0; v < grid.cellOf.length; v++) {
    const cell = grid.cellOf[v];
    const centre = toWorld(settings, lattice.xOf(cell) * resolution, lattice.yOf(cell) * resolution);
    coordinates[2 * v] = centre[0];
    coordinates[2 * v + 1] = centre[1];
  }
  return { ...network, mapSettings: settings };
}

export function largestPartSize(network: Network): number {
  const { sizes, largest } = findComponents(network.graph);
  return largest < 0 ? 0 : sizes[largest];
}

/** Tries `shifts` by `shifts` offsets within one cell, and keeps the first that joins the most cells. */
export function cutAtBestOffset(obstacles: Obstacles, settings: MapSettings, shifts: number): CellNetwork {
  const { offset: _, ...unshifted } = settings;
  let best = cutCells(obstacles, unshifted);
  let bestSize = largestPartSize(best);
  // Few digits, so that the offset that is printed is the offset that was tried.
  const shift = (i: number): number => Number(((i * settings.cell) / shifts).toPrecision(2));
  for (let i = 1; i < shifts * shifts; i++) {
    const network = cutCells(obstacles, { ...unshifted, offset: [shift(i % shifts), shift(Math.floor(i / shifts))] });
    const size = largestPartSize(network);
    if (size > bestSize) [best, bestSize] = [network, size];
  }
  return best;
}

/** How many shifts along each axis can be tried for the price of cutting about `cells` cells; at most 8. */
export function affordableShifts(obstacles: Obstacles, settings: MapSettings, cells: number): number {
  const { columns, rows } = new Lattice(obstacles.map, settings);
  const corners = forbiddenGround(settings)
    .flat()
    .reduce((sum, ring) => sum + ring.length, 0);
  return Math.min(8, Math.floor(Math.sqrt(cells / Math.max(1, columns * rows + CELLS_A_CORNER * corners))));
}
