import { FREE, type OccupancyMap } from "../ground/occupancy-map.ts";

const USUAL_CELL = 0.5;
const USUAL_RESOLUTION = 0.05;
const FEW_CELLS = 50;
const MANY_CELLS = 100_000;

/** The least round length that is not below `length`: a multiple of 0.05 from 0.1 to 1, and so on in each decade. */
export function roundUp(length: number): number {
  const unit = 10 ** Math.floor(Math.log10(length)) / 2;
  return Number((Math.ceil(length / unit - 1e-9) * unit).toPrecision(3));
}

/** A cell size in metres to begin with: the width of the robot, in a grid of a plannable size. */
export function suggestCell(
  map: OccupancyMap,
  options: { readonly robotRadius?: number; readonly resolution?: number } = {},
): number {
  const resolution = options.resolution ?? map.resolution ?? USUAL_RESOLUTION;
  let freePixels = 0;
  for (let i = 0; i < map.pixels.length; i++) if (map.pixels[i] === FREE) freePixels++;
  const cellFor = (count: number): number => resolution * Math.sqrt(freePixels / count);
  const wanted = options.robotRadius ? 2 * options.robotRadius : Math.min(USUAL_CELL, cellFor(FEW_CELLS));
  return roundUp(Math.max(wanted, cellFor(MANY_CELLS), resolution));
}
