import { InputError, option } from "../../base/input-error.ts";
import { gridNetwork } from "../../network/grid-network.ts";
import type { MapSettings, Network, Walls } from "../../network/network.ts";
import { omit, type ValuesOf } from "../../options/kinds.ts";
import { SITE } from "../../options/options.ts";
import { type Area, inMetres, placeAreas } from "../ground/areas.ts";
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
import { FREE, OCCUPIED, type OccupancyMap, type Raster, withoutGreys } from "../ground/occupancy-map.ts";
import type { Field } from "../ground/polygons.ts";
import { metres, rounded } from "../ground/units.ts";
import { angleOfField, angleOfWalls } from "./angle.ts";
import { affordableShifts, type CellNetwork, cutAtBestOffset, cutCells, largestPartSize } from "./cut-cells.ts";
import { suggestCell } from "./suggest.ts";

/** A floor or a field. */
export type Ground = OccupancyMap | Field;

export interface SiteOptions extends Omit<ValuesOf<typeof SITE>, "keepOut" | "zone"> {
  readonly keepOut?: readonly Area[];
  readonly zone?: readonly Area[];
  /** On a field, it makes the plan a flight. */
  readonly altitude?: number;
}

export interface Cells {
  readonly network: CellNetwork;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** For further tests on the same image. */
  readonly obstacles: Obstacles;
}

/** In metres. A field's tool may be a camera, far wider than the vehicle. */
const FIELD_RADIUS = 2;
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
export function cellsOf(site: Ground, options: SiteOptions, start?: Point): Cells {
  const notes: string[] = [];
  const warnings: string[] = [];
  const frame = site.kind === "field" ? fieldFrame(site, options, start, notes) : imageFrame(site, options);
  const { cell, field } = frame;
  const {
    toolWidth = cell,
    angle: wanted = "auto",
    offset = wanted === "auto" && !field ? "auto" : undefined,
  } = options;
  let settings: MapSettings = {
    toolWidth,
    robotRadius: Math.min(toolWidth / 2, field ? FIELD_RADIUS : Infinity),
    tolerance: SITE.tolerance.default,
    ...recorded(site, { blockGrey: true, ...omit(options, {}) }),
    ...frame,
  };
  requireSensibleTool(settings);
  const map = rasterOf(site, settings);
  const angle = wanted !== "auto" ? wanted : field ? angleOfField(field.rings) : angleOfWalls(map);
  const fences = site.kind === "field" ? (site.keepOuts ?? []) : [];
  const keepOut = [
    ...fences.flatMap(({ outline, holes }) => inMetres([outline, ...holes], settings)),
    ...placeAreas(options.keepOut ?? [], "keepOut", { map, settings, warnings }).flatMap(({ polygons }) => polygons),
  ];
  settings = { ...settings, ...(angle !== 0 && { angle }), ...(keepOut.length > 0 && { keepOut }) };
  if (field && offset === undefined) settings = { ...settings, offset: centredOffset(field, settings) };

  const obstacles = new Obstacles(map);
  const search = (): CellNetwork =>
    cutAtBestOffset(obstacles, settings, Math.max(2, affordableShifts(obstacles, settings, CELLS_FOR_AUTO_OFFSET)));
  let network = offset === "auto" ? search() : cutCells(obstacles, settings);
  // A field with a narrow neck needs a row of cells in just the right place.
  if (field && offset === undefined && largestPartSize(network) <= 0.98 * network.graph.vertexCount) network = search();
  if (network.graph.vertexCount === 0) throw noCells(obstacles, settings);

  if (angle !== 0 && wanted === "auto") notes.push(`The cells lie best at ${option("angle")} ${angle}.`);
  return { network: withWalls(network, map), notes, warnings, obstacles };
}

/** The options that a plan records as they are given. */
function recorded(site: Ground, options: SiteOptions): Partial<MapSettings> {
  const { keepOut: _keepOut, zone: _zone, offset, angle, blockGrey, altitude, ...lengths } = options;
  const isFloor = site.kind === "occupancy";
  return {
    ...omit(lengths, {}),
    ...(typeof offset === "object" && { offset }),
    ...(typeof angle === "number" && angle !== 0 && { angle }),
    ...(isFloor && blockGrey !== undefined && { blockedGreys: [0, blockGrey === true ? site.blockGrey : blockGrey] }),
    ...(!isFloor && altitude !== undefined && { altitude }),
  };
}

function rasterOf(site: Ground, settings: MapSettings): Raster {
  if (settings.field) return imageOfField(settings.field, settings);
  return settings.blockedGreys ? withoutGreys(site as OccupancyMap, settings.blockedGreys) : (site as OccupancyMap);
}

/**
 * The cells that a plan was made on. Options replace its settings; if that changes the cells, the plan will not fit them.
 *
 * @throws {InputError} If it was made on a site of another kind, place or scale.
 */
export function cellsAgain(site: Ground, settings: MapSettings, options: SiteOptions = {}): Cells {
  const saved = { ...settings, ...recorded(site, options) };
  const difference = differenceFrom(site, saved);
  if (difference) {
    const kind = site.kind === "field" ? "field" : "map";
    throw new InputError(
      "wrong-graph",
      `The plan belongs to another ${kind}: it was made on ${difference}. Give the file that it was planned on, or plan again.`,
    );
  }
  requireSensibleTool(saved);
  const map = rasterOf(site, saved);
  const obstacles = new Obstacles(map);
  const network = cutCells(obstacles, saved);
  if (network.graph.vertexCount === 0) throw noCells(obstacles, saved);
  return { network: withWalls(network, map), notes: [], warnings: [], obstacles };
}

function differenceFrom(site: Ground, { field, origin, resolution }: MapSettings): string | undefined {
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
export function pixelNetwork(map: Raster): Network {
  const { width, height, pixels } = map;
  const free = new Uint8Array(pixels.length);
  for (let i = 0; i < pixels.length; i++) if (pixels[i] === FREE) free[i] = 1;
  return gridNetwork(width, height, free);
}

function requireSensibleTool({ cell, toolWidth }: MapSettings): void {
  if (toolWidth <= WIDEST_TOOL_IN_CELLS * cell) return;
  throw new InputError(
    "bad-option",
    `A ${option("toolWidth")} of ${metres(toolWidth)} is over ${WIDEST_TOOL_IN_CELLS} cells of ${metres(cell)}. Give it in metres, or use a larger ${option("cell")}.`,
  );
}

type Frame = Pick<MapSettings, "cell" | "resolution" | "origin" | "field" | "altitude">;

function fieldFrame(site: Field, options: SiteOptions, start: Point | undefined, notes: string[]): Frame {
  const { toolWidth, cell = toolWidth ?? site.survey?.spacing, altitude = site.survey?.altitude } = options;
  const chosen = chooseField(site, start);
  requireFieldCell(cell, chosen.area);
  notes.push(...chosen.notes);
  if ((options.cell ?? toolWidth) === undefined)
    notes.push(`The cell is the spacing of the survey's lines, ${metres(cell)}.`);
  return { cell, ...frameOfField(chosen.field, cell), field: chosen.field, ...(altitude && { altitude }) };
}

function imageFrame(map: OccupancyMap, options: SiteOptions): Frame {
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
  return { cell, resolution, origin: map.origin };
}

/** Map savers print a 32-bit float, so 0.05 may come back as 0.0500000007. */
function hasOtherResolution(map: OccupancyMap, resolution: number): boolean {
  return map.resolution !== undefined && Math.abs(map.resolution / resolution - 1) > 1e-6;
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
      `${option("robotRadius")} are in metres, or try a smaller ${option("cell")}.`,
  );
}
