// Where a team begins. On a field it takes off from the start, which may lie outside it, and flies straight to its first cells.

import { InputError, option } from "../../base/input-error.ts";
import { STRAY } from "../../dispatch/flight.ts";
import { hasEdge, neighborsOf } from "../../graph/graph.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import { placeText } from "../../network/metres.ts";
import type { MapSettings, Rings } from "../../network/network.ts";
import { boundsOf, turned } from "../ground/frame.ts";
import { countCrossings, distanceToRings, isInside } from "../ground/rings.ts";
import { metres } from "../ground/units.ts";
import type { Located } from "./cell-finder.ts";
import { nearestInPart, type Site, textOf } from "./checks.ts";
import { centreOf, nearestVertex } from "./places.ts";

/** Between the takeoff points that are set out round a single start, in metres. */
const SPACING = 5;

/** In metres, between vehicles at one height. Points under 2 m apart are one to a GPS receiver. */
function leastSeparation({ robotRadius }: MapSettings): number {
  return Math.max(2, 2 * robotRadius);
}

/**
 * A takeoff point for each vehicle, and its first cell: the nearest that it can fly to straight, in contact with those
 * before. `reach` is the range in a straight line, if that is how it counts.
 */
export function launchFrom(site: Site, points: readonly Point[], agents: number, reach?: number): Located[] {
  const { network, parts, part } = site;
  const pads = padsAt(network.mapSettings, points, agents);
  const taken: number[] = [];
  const isLinked = (v: number): boolean =>
    taken.length === 0 ||
    taken.some(
      (u) =>
        hasEdge(network.graph, u, v) || distanceBetween(centreOf(network, u), centreOf(network, v)) <= (reach ?? 0),
    );
  return pads.map((pad) => {
    const point: Point = [Number(pad[0].toFixed(3)) + 0, Number(pad[1].toFixed(3)) + 0];
    const isFree = (v: number): boolean => parts.componentOf[v] === part && !taken.includes(v) && isLinked(v);
    const vertex = nearestOpen(site, point, isFree, (from, to) => isWayOpen(network.mapSettings, from, to));
    if (vertex < 0) {
      throw new InputError(
        "bad-option",
        `From the start ${textOf(site, point)}, a hole or a keep-out is in the way to every free cell near the team. ` +
          `Move it nearer to ${nearestInPart(site, point)}, or give a longer ${option("range")}.`,
      );
    }
    taken.push(vertex);
    return { point, vertex };
  });
}

/** A vehicle may enter the field, but it crosses no ring besides. From a pad close to one, it comes no closer. */
export function isWayOpen({ keepOut = [], field, robotRadius }: MapSettings, from: Point, to: Point): boolean {
  const [outline, ...holes] = (field?.rings ?? []).map((ring): Rings => [ring]);
  const isClearOf = (rings: Rings): boolean =>
    distanceToRings(rings, from, to) > Math.max(0, Math.min(robotRadius, distanceToRings(rings, from)) - 1e-6);
  return [...keepOut, ...holes, field?.fence ?? []].every(isClearOf) && countCrossings(outline, from, to) <= 1;
}

export function padSpacingOf({ robotRadius, tolerance }: MapSettings): number {
  return Math.max(SPACING, 3 * robotRadius + tolerance, 2 * (robotRadius + STRAY) + 0.1);
}

/** The pads that are given, or a row of them through a single start. */
export function padsAt(settings: MapSettings, points: readonly Point[], agents: number): readonly Point[] {
  const { keepOut = [], field } = settings;
  for (const point of points) {
    const cause = [
      keepOut.some((rings) => isInside(rings, point)) && "in a keep-out",
      field?.rings.slice(1).some((hole) => isInside([hole], point)) && "in a hole of the field",
      field?.fence && !isInside(field.fence, point) && "outside the inclusion fence",
    ].find(Boolean);
    if (cause) throw new InputError("unknown-vertex", `The start ${placeText(settings, point)} is ${cause}. Move it.`);
  }
  const pads = points.length === 1 ? rowOfPads(settings, points[0], agents) : points;
  requireApart(settings, pads);
  return pads;
}

/** Tests the way to the nearest cells only, since each test passes over every ring. */
function nearestOpen(
  { network }: Site,
  point: Point,
  isFree: (v: number) => boolean,
  isOpen: (from: Point, to: Point) => boolean,
): number {
  const nearest = nearestVertex(network.coordinates, point, isFree);
  if (nearest < 0 || isOpen(point, centreOf(network, nearest))) return nearest;
  const distances = Float64Array.from(network.grid.cellOf, (_, v) => distanceBetween(point, centreOf(network, v)));
  const free = Array.from(distances.keys())
    .filter(isFree)
    .sort((u, v) => distances[u] - distances[v]);
  return free.slice(0, 20_000).find((v) => isOpen(point, centreOf(network, v))) ?? -1;
}

/** A row through the start, across the way to the field if there is room. */
function rowOfPads(settings: MapSettings, start: Point, agents: number): Point[] {
  const spacing = padSpacingOf(settings);
  const [left, bottom, right, top] = boundsOf(settings.field?.rings[0] ?? []);
  const across = (Math.atan2(start[1] - (bottom + top) / 2, start[0] - (left + right) / 2) * 180) / Math.PI + 90;
  const toBothSides = (i: number): number => (i % 2 ? (i + 1) / 2 : -i / 2);
  for (const placeInRow of [toBothSides, (i: number) => i]) {
    for (let turn = 0; turn < 360; turn += 30) {
      const pads = Array.from({ length: agents }, (_, i): Point => {
        const [x, y] = turned([spacing * placeInRow(i), 0], across + turn);
        return [start[0] + x, start[1] + y];
      });
      if (pads.slice(1).every((pad) => isWayOpen(settings, start, pad))) return pads;
    }
  }
  throw new InputError(
    "bad-option",
    `The start ${placeText(settings, start)} has no room for ${agents} takeoff points, ${metres(spacing)} apart. ` +
      `Move it, or give a ${option("start")} for each vehicle.`,
  );
}

function requireApart(settings: MapSettings, pads: readonly Point[]): void {
  const least = leastSeparation(settings);
  for (const [i, pad] of pads.entries()) {
    const other = pads.slice(0, i).find((earlier) => distanceBetween(earlier, pad) < least);
    if (!other) continue;
    throw new InputError(
      "bad-option",
      `The starts ${placeText(settings, other)} and ${placeText(settings, pad)} are too close to take off from. Put them ` +
        `${metres(least)} apart or more, or give one ${option("start")} for the team.`,
    );
  }
}

/** On a floor, the dock's cell and then those nearest to it by the way that a robot drives. */
export function dockAt({ network }: Site, dock: Located, agents: number, blocked: readonly number[]): Located[] {
  const team = new Set([dock.vertex]);
  for (const u of team) {
    for (const v of neighborsOf(network.graph, u)) if (team.size < agents && !blocked.includes(v)) team.add(v);
  }
  return [dock, ...[...team].slice(1).map((vertex) => ({ point: centreOf(network, vertex), vertex }))];
}
