// From the options on contact and a base to the rules of a `Problem`.

import { InputError, option } from "../base/input-error.ts";
import { counted, shown } from "../base/text.ts";
import type { Graph } from "../graph/graph.ts";
import { isInSight, Sight } from "../model/contact/sight.ts";
import { type Base, type Problem, REACH_TOLERANCE } from "../model/problem.ts";
import { isInMetres, rounded } from "../network/metres.ts";
import type { Network, Walls } from "../network/network.ts";
import type { ContactKind } from "./document/types.ts";
import { findVertices } from "./find-vertices.ts";
import type { RuleOptions } from "./options.ts";

export interface RadioRules extends Pick<RuleOptions, "contact" | "range" | "base"> {
  /** The contact that `range` was recorded under, which gives its unit. */
  readonly rangeOf?: ContactKind;
}

/** The range in force: in edges under `path` contact, and otherwise in the coordinates' units. */
export function rangeOf(network: Network, { contact = "path", range, rangeOf = contact }: RadioRules): number {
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
  rules: RadioRules,
): Pick<Problem, "range" | "contact" | "base"> {
  const { contact: kind = "path" } = rules;
  const { coordinates } = network;
  const reach = rangeOf(network, rules);
  // No two vertices are further apart than this, and it keeps a huge range within 32 bits.
  const mostEdges = Math.max(2, graph.vertexCount);
  if (kind === "path") {
    if (!Number.isInteger(reach)) {
      throw new InputError(
        "bad-option",
        `${option("range")} counts edges here, so it must be a whole number of 1 or more, not ${reach}. ` +
          `For a distance, set ${option("contact")} to straight or sight.`,
      );
    }
    return { range: Math.min(reach, mostEdges), contact: { kind }, base: baseOf(network, rules) };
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
  const edges = Math.min(edgesWithin(reach, longestEdge(network)), mostEdges);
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

/** As in "at a range of 3 edges". */
export function rangeText({ range, contact }: Problem, network: Network): string {
  const { mapSettings, grid } = network;
  if (contact.kind === "path") {
    return mapSettings ? `${rounded(range * mapSettings.cell)} m (${counted(range, "edge")})` : counted(range, "edge");
  }
  const unit = isInMetres(network) ? " m" : !grid ? "" : contact.reach === 1 ? " cell" : " cells";
  return `${contact.reach}${unit} ${contact.kind === "sight" ? "in sight" : "in a straight line"}`;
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

function longestEdge({ graph: { vertexCount, offsets, neighbors }, coordinates }: Network): number {
  let longest = 0;
  for (let u = 0; coordinates && u < vertexCount; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const v = neighbors[arc];
      const squared =
        (coordinates[2 * u] - coordinates[2 * v]) ** 2 + (coordinates[2 * u + 1] - coordinates[2 * v + 1]) ** 2;
      longest = Math.max(longest, squared);
    }
  }
  return Math.sqrt(longest);
}

function seesAlongEdges({ vertexCount, offsets, neighbors }: Graph, points: Float64Array, walls: Walls): boolean {
  const sight = new Sight(walls);
  for (let u = 0; u < vertexCount; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1] && neighbors[arc] < u; arc++) {
      const v = neighbors[arc];
      if (!sight.isClear(points[2 * u], points[2 * u + 1], points[2 * v], points[2 * v + 1])) return false;
    }
  }
  return true;
}

/** The map's walls, and whatever stands on the blocked vertices, taken as a disc half a cell wide. */
function wallsOf(network: Network, points: Float64Array, blocked: Int32Array): Walls {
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
