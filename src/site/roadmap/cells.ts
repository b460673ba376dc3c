import { InputError, option } from "../../base/input-error.ts";
import { gridNetwork } from "../../network/grid-network.ts";
import type { MapSettings, Network, Walls } from "../../network/network.ts";
import { type Area, type PlacedArea, placeAreas } from "../ground/areas.ts";
import {
  centredOffset,
  chooseField,
  frameOfField,
  holdsField,
  imageOfField,
  requireFieldCell,
} from "../ground/field.ts";
import type { Point } from "../ground/frame.ts";
import { Obstacles } from "../ground/obstacles.ts";
import { FREE, OCCUPIED, type OccupancyMap, type Raster } from "../ground/occupancy-map.ts";
import type { Field } from "../ground/polygons.ts";
import { metres, rounded } from "../ground/units.ts";
import { angleOfField, angleOfWalls } from "./angle.ts";
import { affordableShifts, type CellNetwork, cutAtBestOffset, cutCells, largestPartSize } from "./cut-cells.ts";
import { suggestCell } from "./suggest.ts";

/** How to cut an occupancy map or a field into cells. Lengths are in metres. */
export interface CellOptions {
  /** The side of a cell. The default is `toolWidth`; one of the two is needed. */
  readonly cell?: number;
  /** The robot is a disc of this radius. Default 0. */
  readonly robotRadius?: number;
  /** Metres a pixel. A bare image needs it; a YAML file gives its own. */
  readonly resolution?: number;
  /** Shifts the cells along their axes. `"auto"` tries several shifts and keeps the one that joins most cells. */
  readonly offset?: readonly [number, number] | "auto";
  /** Turns the cells anticlockwise, in degrees. `"auto"`, the default on a field, lines them up with its walls or sides. */
  readonly angle?: number | "auto";
  /** The width that a robot sweeps. The default is its own on a map, and a cell on a field. */
  readonly toolWidth?: number;
  /** Ground that no robot enters. It blocks no line of sight. */
  readonly keepOut?: readonly Area[];
}

export interface Cells {
  readonly network: CellNetwork;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** For further tests on the same image. */
  readonly obstacles: Obstacles;
}

const CELLS_FOR_AUTO_OFFSET = 2_000_000;
/** A wider tool is likelier a slip of the units than a wish to sweep everything many times. */
const WIDEST_TOOL_IN_CELLS = 10;
/** Nothing on a field blocks the radio: one free square, as large as the Earth. */
const NO_WALLS: Walls = { width: 1, height: 1, blocked: new Uint8Array(1), toRaster: [1e-8, 0, 0.25, 0, 1e-8, 0.25] };

/**
 * The graph of the cells at whose centre the robot fits, joined where it fits all the way. Unknown space is blocked.
 * Their coordinates are metres in the world's frame. Of several fields, the one at `start` is cut.
 *
 * @throws {InputError} If a setting is missing or senseless, or the robot fits nowhere.
 */
export function cellsOf(site: OccupancyMap | Field, options: CellOptions, start?: Point): Cells {
  checkLengths(options);
  const notes: string[] = [];
  const warnings: string[] = [];
  let settings = site.kind === "field" ? fieldSettings(site, options, start, notes) : imageSettings(site, options);
  const { field } = settings;
  const map = field ? imageOfField(field, settings) : (site as OccupancyMap);
  const {
    toolWidth,
    angle: wanted = field ? "auto" : 0,
    offset = wanted === "auto" && !field ? "auto" : undefined,
  } = options;
  const angle = wanted !== "auto" ? wanted : field ? angleOfField(field.rings) : angleOfWalls(map);
  const place = (areas: readonly Area[], said: string[]): PlacedArea[] =>
    placeAreas(areas, "keepOut", { map, settings, warnings: said });
  const noFly = site.kind === "field" && site.keepOuts?.length ? place([{ polygons: site.keepOuts }], []) : [];
  const keepOut = [...noFly, ...place(options.keepOut ?? [], warnings)].flatMap(({ polygons }) => polygons);
  settings = {
    ...settings,
    ...(typeof offset === "object" && { offset }),
    ...(angle !== 0 && { angle }),
    ...(toolWidth !== undefined && { toolWidth }),
    ...(keepOut.length > 0 && { keepOut }),
  };
  if (field && offset === undefined) settings = { ...settings, offset: centredOffset(field, settings) };

  const obstacles = new Obstacles(map);
  const search = (): CellNetwork =>
    cutAtBestOffset(obstacles, settings, Math.max(2, affordableShifts(obstacles, settings, CELLS_FOR_AUTO_OFFSET)));
  let network = offset === "auto" ? search() : cutCells(obstacles, settings);
  // A field with a narrow neck needs a row of cells in just the right place.
  if (field && offset === undefined && largestPartSize(network) <= 0.98 * network.graph.vertexCount) network = search();
  if (network.graph.vertexCount === 0) throw noCells(obstacles, settings);

  const found = [
    ...(wanted === "auto" ? [`${option("angle")} ${angle}`] : []),
    ...(offset === "auto" ? [`${option("offset")} ${(network.mapSettings.offset ?? [0, 0]).join()}`] : []),
  ];
  if (found.length > 0) notes.push(`The cells lie best at ${found.join(" ")}.`);
  if (options.robotRadius === undefined && !field) {
    warnings.push(
      `No ${option("robotRadius")} was given, so each robot is taken for a point and routes may graze the walls.`,
    );
  }
  return { network: withWalls(network, map), notes, warnings, obstacles };
}

/**
 * The cells that a plan was made on.
 *
 * @throws {InputError} If it was made on a site of another kind, place or scale.
 */
export function cellsAgain(site: OccupancyMap | Field, saved: MapSettings): Cells {
  const difference = differenceFrom(site, saved);
  if (difference) {
    const kind = site.kind === "field" ? "field" : "map";
    throw new InputError(
      "wrong-graph",
      `The plan belongs to another ${kind}: it was made on ${difference}. Give the file that it was planned on, or plan again.`,
    );
  }
  checkLengths(saved);
  requireLength("resolution", saved.resolution);
  const map = saved.field ? imageOfField(saved.field, saved) : (site as OccupancyMap);
  const obstacles = new Obstacles(map);
  const network = cutCells(obstacles, saved);
  if (network.graph.vertexCount === 0) throw noCells(obstacles, saved);
  return { network: withWalls(network, map), notes: [], warnings: [], obstacles };
}

function differenceFrom(site: OccupancyMap | Field, { field, origin, resolution }: MapSettings): string | undefined {
  if (site.kind === "field") {
    if (!field) return "an occupancy map";
    return holdsField(site, field) ? undefined : `one at ${field.centre.join()}, whose boundary is not in this file`;
  }
  if (field) return "a field";
  // The same image at another origin or scale can give the same graph, with its waypoints elsewhere in the world.
  if (site.origin.some((value, i) => Math.abs(value - origin[i]) > 1e-6)) {
    return `one with the origin [${origin.join(", ")}], and this one has the origin [${site.origin.join(", ")}]`;
  }
  if (!hasOtherResolution(site, resolution)) return undefined;
  return `one with ${resolution} m a pixel, and this one has ${site.resolution} m a pixel`;
}

function withWalls(network: CellNetwork, { width, height, pixels }: Raster): CellNetwork {
  const { origin, resolution, field } = network.mapSettings;
  if (field) return { ...network, walls: NO_WALLS };
  const blocked = new Uint8Array(pixels.length);
  for (let at = 0; at < pixels.length; at++) if (pixels[at] !== FREE) blocked[at] = 1;
  const [x, y, yaw] = origin;
  const [cos, sin] = [Math.cos(yaw) / resolution, Math.sin(yaw) / resolution];
  const toRaster = [cos, sin, -cos * x - sin * y, sin, -cos, height - sin * x + cos * y] as const;
  return { ...network, walls: { width, height, blocked, toRaster } };
}

/** The image that a network was cut from, with unknown space as walls. */
export function imageUnder(network: CellNetwork): Raster | undefined {
  const { mapSettings, walls } = network;
  if (mapSettings.field) return imageOfField(mapSettings.field, mapSettings);
  if (!walls) return undefined;
  const pixels = new Uint8Array(walls.blocked.length);
  for (let at = 0; at < pixels.length; at++) pixels[at] = walls.blocked[at] ? OCCUPIED : FREE;
  return { width: walls.width, height: walls.height, pixels };
}

/** A vertex for each free pixel. */
export function pixelNetwork(map: OccupancyMap): Network {
  const { width, height, pixels } = map;
  const free = new Uint8Array(pixels.length);
  for (let i = 0; i < pixels.length; i++) if (pixels[i] === FREE) free[i] = 1;
  return gridNetwork(width, height, free);
}

function checkLengths({
  cell,
  toolWidth,
  robotRadius = 0,
  resolution,
  offset,
  angle,
}: Omit<CellOptions, "keepOut">): void {
  for (const [name, length] of Object.entries({
    cell,
    toolWidth,
    resolution,
    robotRadius: robotRadius === 0 ? undefined : robotRadius,
  })) {
    if (length !== undefined) requireLength(name, length);
  }
  const refuse = (message: string): InputError => new InputError("bad-option", message);
  const isPair = Array.isArray(offset) && offset.length === 2 && offset.every(Number.isFinite);
  if (offset !== undefined && offset !== "auto" && !isPair) {
    throw refuse(`${option("offset")} must be x,y in metres or auto, not ${String(offset)}.`);
  }
  if (angle !== undefined && angle !== "auto" && !(typeof angle === "number" && Math.abs(angle) <= 360)) {
    throw refuse(`${option("angle")} must be degrees from -360 to 360, or auto, not ${String(angle)}.`);
  }
  if (cell !== undefined && toolWidth !== undefined && toolWidth > WIDEST_TOOL_IN_CELLS * cell) {
    throw refuse(
      `A ${option("toolWidth")} of ${metres(toolWidth)} is over ${WIDEST_TOOL_IN_CELLS} cells of ${metres(cell)}. Give it in metres, or use a larger ${option("cell")}.`,
    );
  }
}

function fieldSettings(site: Field, options: CellOptions, start: Point | undefined, notes: string[]): MapSettings {
  const { toolWidth, cell = toolWidth ?? site.survey?.spacing, robotRadius = 0 } = options;
  if (options.resolution !== undefined) {
    throw new InputError(
      "bad-option",
      `${option("resolution")} is for a bare image, and this is a field. Leave it out.`,
    );
  }
  const chosen = chooseField(site, start);
  requireFieldCell(cell, chosen.area);
  notes.push(...chosen.notes);
  if ((options.cell ?? toolWidth) === undefined)
    notes.push(`The cell is the spacing of the survey's lines, ${metres(cell)}.`);
  return { cell, robotRadius, ...frameOfField(chosen.field, cell), field: chosen.field };
}

function imageSettings(map: OccupancyMap, options: CellOptions): MapSettings {
  const { cell = options.toolWidth, robotRadius = 0, resolution = map.resolution } = options;
  const [cellFlag, resolutionFlag] = [option("cell"), option("resolution")];
  if (resolution === undefined) {
    const example = `${resolutionFlag} 0.05${cell === undefined ? ` ${cellFlag} ${suggestCell(map, options)}` : ""}`;
    throw new InputError(
      "bad-option",
      `A bare image has no scale. Give the metres a pixel${cell === undefined ? " and a cell size" : ""}, as in ` +
        `${example}, or plan its YAML file. For a vertex a pixel, use ${resolutionFlag} 1 ${cellFlag} 1.`,
    );
  }
  if (hasOtherResolution(map, resolution)) {
    throw new InputError(
      "bad-option",
      `The map's YAML file says ${map.resolution} m a pixel, and ${resolutionFlag} says ${resolution}. The robots will ` +
        "believe the file: leave the option out, or correct the file.",
    );
  }
  if (cell === undefined) {
    const size = `${rounded(map.width * resolution)} by ${metres(map.height * resolution)}`;
    const radiusHint = robotRadius > 0 ? "" : `, and give the robot's size with ${option("robotRadius")}`;
    throw new InputError(
      "bad-option",
      `An occupancy map needs a cell size in metres: the width that one robot covers. This map is ${size}. ` +
        `Try ${cellFlag} ${suggestCell(map, options)}${radiusHint}.`,
    );
  }
  return { cell, robotRadius, resolution, origin: map.origin, ...(map.blockGrey && { blockGrey: true }) };
}

/** Map savers print a 32-bit float, so 0.05 may come back as 0.0500000007. */
function hasOtherResolution(map: OccupancyMap, resolution: number): boolean {
  return map.resolution !== undefined && Math.abs(map.resolution / resolution - 1) > 1e-6;
}

function requireLength(name: string, value: number): void {
  if (Number.isFinite(value) && value > 0) return;
  throw new InputError("bad-option", `${option(name)} must be a positive number of metres, not ${String(value)}.`);
}

function noCells(
  { map, freePixels }: Obstacles,
  { cell, robotRadius, resolution, keepOut, field }: MapSettings,
): InputError {
  if (freePixels === 0) {
    const why = map.whyNotFree ?? "Check its negate, mode and free_thresh.";
    return new InputError("bad-file", `The map has no free pixel. ${why}`);
  }
  const hint = keepOut ? " The keep-outs may cover it all: in a mask, black is forbidden." : "";
  return new InputError(
    "bad-option",
    `A robot of radius ${metres(robotRadius)} fits at the centre of no cell of ${metres(cell)} on this ${field ? "field" : "map"} of ` +
      `${rounded(map.width * resolution)} by ${metres(map.height * resolution)}.${hint} Check that ${option("cell")} and ` +
      `${option("robotRadius")} are in metres, or try a smaller ${option("cell")} or ${option("offset")} auto.`,
  );
}
