import { InputError, option } from "../../base/input-error.ts";
import { type Aircraft, STRAY } from "../../dispatch/flight.ts";
import type { Point } from "../../graph/segments.ts";
import { gridNetwork } from "../../network/grid-network.ts";
import type { MapSettings, Network, Walls } from "../../network/network.ts";
import { omit, pick, type ValuesOf } from "../../options/kinds.ts";
import { SITE } from "../../options/options.ts";
import { AIRCRAFT } from "../../options/output.ts";
import { type Area, placeAreas } from "../ground/areas.ts";
import { areaOf } from "../ground/clip.ts";
import {
  centredOffset,
  chooseField,
  frameOfField,
  holdsField,
  imageOfField,
  requireFieldCell,
} from "../ground/field.ts";
import { Obstacles } from "../ground/obstacles.ts";
import { FREE, OCCUPIED, type OccupancyMap, type Raster, wallsOf, withoutGreys } from "../ground/occupancy-map.ts";
import type { Field } from "../ground/polygons.ts";
import { metres, rounded } from "../ground/units.ts";
import { angleOfField, angleOfWalls } from "./angle.ts";
import { affordableShifts, type CellNetwork, cutAtBestOffset, cutCells, largestPartSize } from "./cut-cells.ts";
import { suggestCell } from "./suggest.ts";

/** A floor or a field. */
export type Ground = OccupancyMap | Field;

export interface SiteOptions extends Omit<ValuesOf<typeof SITE>, "keepOut" | "zone">, Aircraft {
  readonly keepOut?: readonly Area[];
  readonly zone?: readonly Area[];
}

/** A site as robots must take it, before any roadmap is laid on it. */
export interface Survey {
  readonly map: Raster;
  readonly settings: MapSettings;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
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
const TOLERANCE = 0.1;
const CELLS_FOR_AUTO_OFFSET = 2_000_000;
/** A wider tool is likelier a slip of the units than a wish to sweep everything many times. */
const WIDEST_TOOL_IN_CELLS = 10;

/**
 * Resolves the options of a site. Of several fields, it takes the one at `start`.
 *
 * @throws {InputError} If a setting is missing or senseless.
 */
export function surveyOf(site: Ground, options: SiteOptions, start?: Point): Survey {
  const notes: string[] = [];
  const warnings: string[] = [];
  const frame = site.kind === "field" ? fieldFrame(site, options, start, notes) : imageFrame(site, options);
  const { cell, field, altitude } = frame;
  const { toolWidth = cell, angle: wanted = "auto" } = options;
  let settings: MapSettings = {
    toolWidth,
    robotRadius: Math.min(toolWidth / 2, field ? FIELD_RADIUS : Infinity),
    coverage: SITE.coverage.default,
    tolerance: altitude ? 2 * STRAY : TOLERANCE,
    ...recorded(site, { blockGrey: true, ...omit(options, {}) }),
    ...frame,
  };
  requireSensibleTool(settings);
  const map = rasterOf(site, settings);
  const angle = wanted !== "auto" ? wanted : field ? angleOfField(field.rings) : angleOfWalls(map);
  const keepOut = [
    ...(frame.keepOut ?? []),
    ...placeAreas(options.keepOut ?? [], "keepOut", { map, settings, warnings }).flatMap(({ polygons }) => polygons),
  ];
  settings = { ...settings, ...(angle !== 0 && { angle }), ...(keepOut.length > 0 && { keepOut }) };
  if (angle !== 0 && wanted === "auto") notes.push(`The lanes lie best at ${option("angle")} ${angle}.`);
  return { map, settings, notes, warnings };
}

/**
 * The graph of the cells at whose centre the robot fits, joined where it fits all the way. Their coordinates are metres in
 * the world's frame.
 *
 * @throws {InputError} If a setting is missing or senseless, or the robot fits nowhere.
 */
export function cellsOf(site: Ground, options: SiteOptions, start?: Point): Cells {
  const survey = surveyOf(site, { ...options, coverage: "cells" }, start);
  const { field } = survey.settings;
  const { angle = "auto", offset = angle === "auto" && !field ? "auto" : undefined } = options;
  const settings =
    field && !offset ? { ...survey.settings, offset: centredOffset(field, survey.settings) } : survey.settings;
  const obstacles = new Obstacles(survey.map);
  const search = (): CellNetwork =>
    cutAtBestOffset(obstacles, settings, Math.max(2, affordableShifts(obstacles, settings, CELLS_FOR_AUTO_OFFSET)));
  let network = offset === "auto" ? search() : cutCells(obstacles, settings);
  // A field with a narrow neck needs a row of cells in just the right place.
  if (field && offset === undefined && largestPartSize(network) <= 0.98 * network.graph.vertexCount) network = search();
  return cellsIn(survey, network, obstacles);
}

function cellsIn(survey: Survey, network: CellNetwork, obstacles: Obstacles): Cells {
  if (network.graph.vertexCount === 0) throw noRoom(survey);
  return { ...survey, network: { ...network, walls: wallsOf(survey.map, survey.settings) }, obstacles };
}

/** The options that a plan records as they are given. */
function recorded(site: Ground, options: SiteOptions): Partial<MapSettings> {
  const { keepOut: _keepOut, zone: _zone, offset, angle, blockGrey, ...lengths } = options;
  const isFloor = site.kind === "occupancy";
  return {
    ...omit(lengths, AIRCRAFT),
    ...(typeof offset === "object" && { offset }),
    ...(typeof angle === "number" && angle !== 0 && { angle }),
    ...(isFloor && blockGrey !== undefined && { blockedGreys: [0, blockGrey === true ? site.blockGrey : blockGrey] }),
    ...(!isFloor && pick(options, AIRCRAFT)),
  };
}

function rasterOf(site: Ground, settings: MapSettings): Raster {
  if (settings.field) return imageOfField(settings.field, settings);
  return settings.blockedGreys ? withoutGreys(site as OccupancyMap, settings.blockedGreys) : (site as OccupancyMap);
}

/**
 * The site that a plan was made on. Options replace its settings.
 *
 * @throws {InputError} If it was made on a site of another kind, place or scale.
 */
export function surveyAgain(site: Ground, settings: MapSettings, options: SiteOptions = {}): Survey {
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
  return { map: rasterOf(site, saved), settings: saved, notes: [], warnings: [] };
}

/** The cells that a plan was made on. If the options change them, the plan will not fit. */
export function cellsAgain(site: Ground, settings: MapSettings, options: SiteOptions = {}): Cells {
  const survey = surveyAgain(site, settings, options);
  const obstacles = new Obstacles(survey.map);
  return cellsIn(survey, cutCells(obstacles, survey.settings), obstacles);
}

/** The image that a network was made on, with unknown space as walls. */
export function imageUnder({
  mapSettings,
  walls,
}: {
  readonly mapSettings: MapSettings;
  readonly walls: Walls;
}): Raster {
  if (mapSettings.field) return imageOfField(mapSettings.field, mapSettings);
  const pixels = new Uint8Array(walls.blocked.length);
  for (let at = 0; at < pixels.length; at++) pixels[at] = walls.blocked[at] ? OCCUPIED : FREE;
  return { width: walls.width, height: walls.height, pixels };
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

type Frame = Pick<MapSettings, "cell" | "resolution" | "origin" | "field" | "altitude" | "keepOut">;

function fieldFrame(site: Field, options: SiteOptions, start: Point | undefined, notes: string[]): Frame {
  const { toolWidth, cell = toolWidth ?? site.survey?.spacing, altitude = site.survey?.altitude } = options;
  const chosen = chooseField(site, start);
  requireFieldCell(cell, areaOf(chosen.field.rings));
  notes.push(...chosen.notes);
  if ((options.cell ?? toolWidth) === undefined)
    notes.push(`The cell is the spacing of the survey's lines, ${metres(cell)}.`);
  const { field, keepOut } = chosen;
  return {
    cell,
    ...frameOfField(field, cell),
    field,
    ...(altitude && { altitude }),
    ...(keepOut.length > 0 && { keepOut }),
  };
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

export function noRoom({
  map,
  settings: { cell, coverage, robotRadius, resolution, keepOut, field },
}: Survey): InputError {
  if (!map.pixels.includes(FREE)) {
    const why = map.whyNotFree ?? "Check its negate, mode and free_thresh.";
    return new InputError("bad-file", `The map has no free pixel. ${why}`);
  }
  const hint = keepOut ? " The keep-outs may cover it all: in a mask, black is forbidden." : "";
  return new InputError(
    "bad-option",
    `A robot of radius ${metres(robotRadius)} fits ${coverage === "cells" ? `at the centre of no cell of ${metres(cell)}` : "nowhere"} on this ${field ? "field" : "map"} of ` +
      `${rounded(map.width * resolution)} by ${metres(map.height * resolution)}.${hint} Check that ${option("cell")} and ` +
      `${option("robotRadius")} are in metres, or try a smaller ${option("cell")}.`,
  );
}
