import { InputError } from "../base/input-error.ts";
import { gridNetwork } from "../network/grid-network.ts";
import type { MapSettings, Network } from "../network/network.ts";
import { affordableShifts, type CellNetwork, cutAtBestOffset, cutCells } from "./cut-cells.ts";
import { Obstacles } from "./obstacles.ts";
import { FREE, type OccupancyMap } from "./occupancy-map.ts";
import { suggestCell } from "./suggest.ts";
import { metres, rounded } from "./units.ts";

/** How to cut an occupancy map into cells. Lengths are in metres. */
export interface CellOptions {
  /** The side of a cell. An occupancy map needs it. */
  readonly cell?: number;
  /** The robot is a disc of this radius. Default 0. */
  readonly robotRadius?: number;
  /** Metres a pixel. A bare image needs it; a YAML file gives its own. */
  readonly resolution?: number;
  /** Shifts the cells along the image's axes. `"auto"` tries several shifts and keeps the one that joins most cells. */
  readonly offset?: readonly [number, number] | "auto";
}

export interface Cells {
  readonly network: CellNetwork;
  readonly warnings: readonly string[];
  /** For further tests on the same image. */
  readonly obstacles: Obstacles;
}

const CELLS_FOR_AUTO_OFFSET = 2_000_000;

/**
 * The graph of the cells at whose centre the robot fits, joined where it fits all the way. Unknown space is blocked.
 * Cells are anchored at the image's bottom-left corner, and their coordinates are metres in the world's frame.
 *
 * @throws {InputError} If a setting is missing or senseless, or the robot fits nowhere.
 */
export function cellsOf(map: OccupancyMap, options: CellOptions): Cells {
  const settings = settingsOf(map, options);
  const obstacles = new Obstacles(map);
  const shifts = Math.max(2, affordableShifts(obstacles, settings, CELLS_FOR_AUTO_OFFSET));
  const network =
    options.offset === "auto" ? cutAtBestOffset(obstacles, settings, shifts) : cutCells(obstacles, settings);
  if (network.graph.vertexCount === 0) throw noCells(obstacles, settings);

  const warnings: string[] = [];
  if (options.robotRadius === undefined) {
    warnings.push("No --robot-radius was given, so each robot is taken for a point and routes may graze the walls.");
  }
  if (map.origin[2] !== 0) {
    warnings.push(
      `The map's origin has a yaw of ${rounded(map.origin[2])} rad, and the waypoints honour it. ` +
        "Nav2's costmap is reported to ignore the yaw: check the waypoints in RViz before you drive.",
    );
  }
  return { network, warnings, obstacles };
}

/** A vertex for each free pixel. */
export function pixelNetwork(map: OccupancyMap): Network {
  const { width, height, pixels } = map;
  const free = new Uint8Array(pixels.length);
  for (let i = 0; i < pixels.length; i++) if (pixels[i] === FREE) free[i] = 1;
  return gridNetwork(width, height, free);
}

function settingsOf(map: OccupancyMap, options: CellOptions): MapSettings {
  const { cell, robotRadius = 0, resolution = map.resolution, offset } = options;
  if (cell !== undefined) requireLength("--cell", cell);
  if (robotRadius !== 0) requireLength("--robot-radius", robotRadius);
  if (resolution === undefined) {
    const example = cell === undefined ? `--resolution 0.05 --cell ${suggestCell(map, options)}` : "--resolution 0.05";
    throw new InputError(
      "bad-option",
      `A bare image has no scale. Give the metres a pixel${cell === undefined ? " and a cell size" : ""}, as in ` +
        `${example}, or plan its YAML file. For a vertex a pixel, use --resolution 1 --cell 1.`,
    );
  }
  requireLength("--resolution", resolution);
  if (hasOtherResolution(map, resolution)) {
    throw new InputError(
      "bad-option",
      `The map's YAML file says ${map.resolution} m a pixel, and --resolution says ${resolution}. The robots will ` +
        "believe the file: leave the flag out, or correct the file.",
    );
  }
  if (cell === undefined) {
    const size = `${rounded(map.width * resolution)} by ${metres(map.height * resolution)}`;
    const radiusHint = robotRadius > 0 ? "" : ", and give the robot's size with --robot-radius";
    throw new InputError(
      "bad-option",
      `An occupancy map needs a cell size in metres: the width that one robot covers. This map is ${size}. ` +
        `Try --cell ${suggestCell(map, options)}${radiusHint}.`,
    );
  }
  const shift = offset === "auto" ? undefined : offset;
  if (shift !== undefined && !(Array.isArray(shift) && shift.length === 2 && shift.every(Number.isFinite))) {
    throw new InputError("bad-option", `--offset must be x,y in metres or auto, not ${String(shift)}.`);
  }
  return {
    cell,
    robotRadius,
    resolution,
    origin: map.origin,
    ...(shift && { offset: shift }),
    ...(map.blockGrey && { blockGrey: true }),
  };
}

/** Map savers print a 32-bit float, so 0.05 may come back as 0.0500000007. */
export function hasOtherResolution(map: OccupancyMap, resolution: number): boolean {
  return map.resolution !== undefined && Math.abs(map.resolution / resolution - 1) > 1e-6;
}

export function requireLength(flag: string, value: number): void {
  if (Number.isFinite(value) && value > 0) return;
  throw new InputError("bad-option", `${flag} must be a positive number of metres, not ${String(value)}.`);
}

function noCells({ map, freePixels }: Obstacles, { cell, robotRadius, resolution }: MapSettings): InputError {
  if (freePixels === 0) {
    return new InputError("bad-file", "The map has no free pixel. Check its `negate`, `mode` and `free_thresh`.");
  }
  return new InputError(
    "bad-option",
    `A robot of radius ${metres(robotRadius)} fits at the centre of no cell of ${metres(cell)} on this map of ` +
      `${rounded(map.width * resolution)} by ${metres(map.height * resolution)}. Check that --cell and ` +
      "--robot-radius are in metres, or try a smaller --cell or --offset auto.",
  );
}
