// From the options on contact and a base to the rules of a `Problem`.

import { InputError, option } from "../base/input-error.ts";
import { counted, shown } from "../base/text.ts";
import { altitudeOf } from "../dispatch/flight.ts";
import { edgeLengths } from "../dispatch/geometry.ts";
import { endsOfEdges, type Graph } from "../graph/graph.ts";
import { distanceBetween, type Point } from "../graph/segments.ts";
import { isInSight, Sight } from "../model/contact/sight.ts";
import { type Base, type Problem, REACH_TOLERANCE } from "../model/problem.ts";
import { isInMetres, rounded } from "../network/metres.ts";
import type { MapSettings, Network, Walls } from "../network/network.ts";
import { metres } from "../site/ground/units.ts";
import { centreOf } from "../site/roadmap/places.ts";
import type { ContactKind, PlanRules } from "./document/schema.ts";
import { findVertices } from "./find-vertices.ts";
import { isFitted } from "./fitted/network.ts";

export interface RadioRules extends Pick<PlanRules, "restricted" | "contact" | "range" | "base"> {
  /** The contact that `range` was recorded under, which gives its unit. */
  readonly rangeOf?: ContactKind;
}

/**
 * Robots do not drive in lock step, so each end of a link may be a move from its place of that step. On a site the planner
 * keeps that much of the range back, and then no run exceeds it. docs/dispatch.md has the proof.
 */
export function marginOf({ cell }: MapSettings): number {
  return 2 * cell;
}

/** Between a range as the user gives it, and the same in the units of a problem: edges along a path, or else coordinates. */
export interface RangeScale {
  toProblem(range: number): number;
  toUser(range: number): number;
}

/** On a site, a way along the cells is never shorter than the shortest through free ground, so counting edges is safe. */
export function rangeScaleOf(network: Network, { contact = "path", base }: RadioRules): RangeScale {
  const { mapSettings, coordinates, names } = network;
  if (contact !== "path" || isFitted(network)) return { toProblem: (range) => range, toUser: (range) => range };
  const unit = mapSettings?.cell ?? 1;
  const cell = base === undefined || typeof base === "object" ? -1 : names.find(base);
  const toBase =
    mapSettings?.base && coordinates && cell >= 0
      ? distanceBetween(mapSettings.base, centreOf({ coordinates }, cell))
      : 0;
  return {
    toProblem: (range) => Math.floor((range - toBase) / unit + 1e-9),
    toUser: (range) => Number((range * unit + toBase).toPrecision(12)),
  };
}

/** The range that a site's steps are planned for, in the units of a problem. */
function siteReach(network: Network, settings: MapSettings, agents: number, rules: RadioRules): number {
  const { range = Infinity, contact = "path", restricted, base } = rules;
  const { cell } = settings;
  const scale = rangeScaleOf(network, rules);
  const least = contact === "path" ? 1 : cell;
  const reach = scale.toProblem(Number((range - marginOf(settings)).toPrecision(12)));
  if (reach >= least * (1 - 1e-9)) return restricted ? least : reach;
  if (agents === 1 && base === undefined) return least;
  throw new InputError(
    "bad-option",
    `Radios of ${metres(range)} cannot keep robots on cells of ${metres(cell)} in contact while they drive. Use a ` +
      `${option("range")} of at least ${Math.ceil(1000 * (scale.toUser(least) + marginOf(settings)) - 1e-6) / 1000}, or a smaller ${option("cell")}.`,
  );
}

/** The range in force, as a plan records it. On a site it is metres, and may be absent. */
export function rangeOf(
  network: Network,
  { contact = "path", range, rangeOf = contact }: RadioRules,
): number | undefined {
  if (network.mapSettings) return range;
  if (range === undefined) return contact === "path" ? 1 : Number(longestEdge(network).toPrecision(12)) || 1;
  if ((contact === "path") === (rangeOf === "path")) return range;
  const edge = longestEdge(network) || 1;
  return contact === "path" ? Math.max(1, edgesWithin(range, edge)) : Number((range * edge).toPrecision(12));
}

/** `graph` is the network's, without the edges of the `blocked` vertices. */
export function radioOf(
  network: Network,
  graph: Graph,
  blocked: Int32Array,
  agents: number,
  rules: RadioRules,
): Pick<Problem, "range" | "contact" | "base"> {
  const { contact: kind = "path" } = rules;
  if (isFitted(network)) {
    // The dispatcher keeps its problem's reach and two moves, and that must be the range.
    const base = rules.base === undefined ? undefined : { vertex: -1, point: rules.base as [number, number] };
    const reach = (rules.range ?? beyondAll(network.coordinates, base)) - 2 * longestEdge(network);
    return {
      range: 1,
      base,
      contact: kind === "sight" ? { kind, reach, walls: network.walls } : { kind: "straight", reach },
    };
  }
  const { coordinates, mapSettings } = network;
  const wanted = mapSettings ? siteReach(network, mapSettings, agents, rules) : Number(rangeOf(network, rules));
  // No two vertices are further apart than this, and it keeps a huge range within 32 bits.
  const mostEdges = Math.max(2, graph.vertexCount);
  if (kind === "path") {
    if (Math.floor(wanted) !== wanted) {
      throw new InputError(
        "bad-option",
        `${option("range")} counts edges here, so it must be a whole number of 1 or more, not ${wanted}. ` +
          `For a distance, set ${option("contact")} to straight or sight.`,
      );
    }
    return { range: Math.min(wanted, mostEdges), contact: { kind }, base: baseOf(network, rules) };
  }

  if (kind === "sight" && !network.grid && !network.walls) {
    throw new InputError(
      "unsupported",
      "Contact by line of sight needs a map, to know where the walls are, and this is a graph. " +
        `Give a map, or set ${option("contact")} to ${coordinates ? "straight or path" : "path"}.`,
    );
  }
  if (!coordinates) {
    throw new InputError(
      "unsupported",
      "Contact in a straight line needs coordinates, and this graph has none. " +
        `Give every vertex an x and a y, or set ${option("contact")} to path.`,
    );
  }
  const base = baseOf(network, rules);
  const reach = wanted < Infinity ? wanted : beyondAll(coordinates, base);
  const edges = Math.min(edgesWithin(wanted, longestEdge(network)), mostEdges);
  if (kind === "straight") return { range: edges, contact: { kind, reach }, base };

  const walls = wallsOf(network, coordinates, blocked);
  if (base?.point && !isInSight(walls, ...base.point, ...base.point)) {
    throw new InputError(
      "bad-option",
      `The base ${shown(rules.base)} is in a wall or off the map, where nothing is in sight of it. Move it to open ground.`,
    );
  }
  const range = edges > 0 && seesAlongEdges(graph, coordinates, walls) ? 1 : 0;
  return { range, contact: { kind, reach, walls }, base };
}

export function basePointOf({ network, rules: { base } }: { network: Network; rules: RadioRules }): Point | undefined {
  if (base === undefined || typeof base === "object") return base;
  const { mapSettings, coordinates, names } = network;
  return mapSettings?.base ?? (coordinates && centreOf({ coordinates }, names.find(base)));
}

/**
 * What is left of a range over the ground, where one vehicle of a flight is at its height and another has landed.
 *
 * @throws {InputError} If that is nothing.
 */
export function levelRange(settings: MapSettings | undefined, agents: number, range?: number): number | undefined {
  if (!settings?.altitude || range === undefined) return range;
  const height = altitudeOf(agents - 1, settings);
  if (range > height) return Math.sqrt(range ** 2 - height ** 2);
  throw new InputError(
    "bad-option",
    `Radios of ${metres(range)} do not reach from the ground to a vehicle at ${metres(height)}. Raise ${option("range")}, or lower ${option("altitude")}.`,
  );
}

/** A range that no two radios exceed, for the code that needs a finite one. */
function beyondAll(coordinates: Float64Array, base?: Base): number {
  const [x, y] = coordinates;
  let farthest = base?.point ? distanceBetween(base.point, [x, y]) : 0;
  for (let at = 0; at < coordinates.length; at += 2) {
    farthest = Math.max(farthest, Math.hypot(coordinates[at] - x, coordinates[at + 1] - y));
  }
  return Math.ceil(6 * farthest) + 1;
}

/** As in "at a range of 3 edges". */
export function rangeText(network: Network, rules: RadioRules, range = rangeOf(network, rules)): string {
  const { contact = "path" } = rules;
  const how = { path: "", straight: " in a straight line", sight: " in sight" }[contact];
  if (range === undefined) return `any length${how}`;
  if (contact === "path" && !network.mapSettings) return counted(range, "edge");
  const unit = isInMetres(network) ? " m" : !network.grid ? "" : range === 1 ? " cell" : " cells";
  return `${rounded(range)}${unit}${how}`;
}

/** The range at which a step's contact is judged. */
export function stepRangeText(network: Network, rules: RadioRules): string {
  const { mapSettings } = network;
  const margin = mapSettings && rules.range ? `, less ${metres(marginOf(mapSettings))} for robots that run late` : "";
  return rangeText(network, rules) + margin;
}

function baseOf(network: Network, { base, contact = "path" }: RadioRules): Base | undefined {
  if (base === undefined) return undefined;
  if (typeof base === "object") {
    if (contact !== "path") return { vertex: -1, point: [base[0], base[1]] };
    throw new InputError(
      "bad-option",
      `The base ${shown(base)} is a point, and contact along edges reaches only a vertex. ` +
        `Give a vertex's id, or set ${option("contact")} to straight or sight.`,
    );
  }
  const [vertex] = findVertices(network, [base], "base");
  const { coordinates } = network;
  return { vertex, ...(coordinates && { point: [coordinates[2 * vertex], coordinates[2 * vertex + 1]] }) };
}

function edgesWithin(reach: number, edge: number): number {
  return Math.floor((reach * (1 + REACH_TOLERANCE / 2)) / edge);
}

export function longestEdge(network: Network): number {
  const { graph, coordinates } = network;
  return coordinates ? edgeLengths(graph, coordinates).reduce((a, b) => Math.max(a, b), 0) : 0;
}

function seesAlongEdges(graph: Graph, coordinates: Float64Array, walls: Walls): boolean {
  const sight = new Sight(walls);
  const pointOf = (v: number): Point => centreOf({ coordinates }, v);
  return endsOfEdges(graph).every((v, i, ends) => i % 2 > 0 || sight.isClear(...pointOf(v), ...pointOf(ends[i + 1])));
}

/** The map's walls, and whatever stands on the blocked vertices, taken as a disc half a cell wide. */
export function wallsOf(network: Network, points: Float64Array, blocked: Int32Array): Walls {
  const walls = network.walls ?? wallsOfGrid(network, points);
  if (blocked.length === 0) return walls;
  const { width, height, toRaster: m } = walls;
  const squares = walls.blocked.slice();
  const radius = (Math.hypot(m[0], m[1]) * longestEdge(network)) / 2;
  for (const v of blocked) {
    const x = m[0] * points[2 * v] + m[1] * points[2 * v + 1] + m[2];
    const y = m[3] * points[2 * v] + m[4] * points[2 * v + 1] + m[5];
    for (let row = Math.max(0, Math.floor(y - radius)); row < Math.min(height, y + radius); row++) {
      for (let column = Math.max(0, Math.floor(x - radius)); column < Math.min(width, x + radius); column++) {
        if (Math.hypot(column + 0.5 - x, row + 0.5 - y) <= radius) squares[row * width + column] = 1;
      }
    }
  }
  return { ...walls, blocked: squares };
}

/** Every cell that is no vertex. The coordinates must be columns and rows. */
function wallsOfGrid({ grid }: Network, points: Float64Array): Walls {
  if (!grid || grid.cellOf.some((cell, v) => cell !== points[2 * v + 1] * grid.width + points[2 * v])) {
    throw new InputError(
      "unsupported",
      `This map does not say where its walls are. Set ${option("contact")} to straight or path.`,
    );
  }
  const { width, height, cellOf } = grid;
  const blocked = new Uint8Array(width * height).fill(1);
  for (const cell of cellOf) blocked[cell] = 0;
  return { width, height, blocked, toRaster: [1, 0, 0.5, 0, 1, 0.5] };
}
