// The cells of zones, and those that something blocks.

import { InputError, option } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import { neighborsOf } from "../../graph/graph.ts";
import type { Point } from "../../graph/segments.ts";
import type { Rings } from "../../network/network.ts";
import { discRings, type PlacedArea } from "../ground/areas.ts";
import { boundsOf, Lattice } from "../ground/frame.ts";
import { CLOSED, closeGround, fillInside } from "../ground/rings.ts";
import { metres } from "../ground/units.ts";
import { blockAt } from "./cell-finder.ts";
import type { Cells } from "./cells.ts";
import { nearestInPart, type Site } from "./checks.ts";
import { centreOf, type Place } from "./places.ts";

/** The cells whose centres lie in any of the polygons. */
export function cellsInside({ network, obstacles }: Cells, polygons: readonly Rings[]): number[] {
  const lattice = new Lattice(obstacles.map, network.mapSettings);
  const isInside = new Uint8Array(lattice.columns * lattice.rows);
  for (const rings of polygons) fillInside(lattice, rings, isInside, 1);
  return Array.from(network.grid.cellOf.keys()).filter((v) => isInside[network.grid.cellOf[v]]);
}

/** @throws {InputError} If the zone holds no cell that the team can get to. */
export function requireUsableZone(site: Site, { title, polygons }: PlacedArea, inside: readonly number[]): void {
  const { network, parts, part } = site;
  if (inside.some((v) => parts.componentOf[v] === part)) return;
  const [left, bottom, right, top] = boundsOf(polygons.flat(2));
  const middle: Point = inside.length > 0 ? centreOf(network, inside[0]) : [(left + right) / 2, (bottom + top) / 2];
  const nearest = `The nearest point in reach is ${nearestInPart(site, middle)}.`;
  if (inside.length === 0) {
    throw new InputError(
      "bad-option",
      `${title} is empty: no cell of ${metres(network.mapSettings.cell)} has its centre there. ${nearest} ` +
        `Draw it larger or on free ground, or use a smaller ${option("cell")}.`,
    );
  }
  throw new InputError(
    "disconnected",
    `${title} is out of reach: no way that the robot fits through leads to its ${counted(inside.length, "cell")}. ` +
      `${nearest} Give a ${option("start")} beside it, or try another ${option("cell")} or ${option("offset")}.`,
  );
}

/** What keeps robots out of ground that the cells were cut without: its cells, and one end of each move through it. */
export function cellsKeptOut({ network, obstacles }: Cells, polygons: readonly Rings[]): number[] {
  const { robotRadius, cell } = network.mapSettings;
  const lattice = new Lattice(obstacles.map, network.mapSettings);
  const closed = new Uint8Array(lattice.columns * lattice.rows);
  for (const rings of polygons) closeGround(lattice, rings, robotRadius / cell, closed);
  const { graph, grid } = network;
  return Array.from(grid.cellOf.keys()).filter((v) => {
    const cell = grid.cellOf[v];
    if (closed[cell] === 0 || closed[cell] & CLOSED.cell) return closed[cell] !== 0;
    return neighborsOf(graph, v).some((u) => {
      const move = grid.cellOf[u] === cell + lattice.columns ? CLOSED.below : CLOSED.right;
      return u > v && closed[cell] & move && !(closed[grid.cellOf[u]] & CLOSED.cell);
    });
  });
}

/** The cell under a thing, and all others on which a robot would touch it. It is a disc, by default as large as a robot. */
export function cellsBlockedBy(site: Site, place: Place): number[] {
  const { mapSettings } = site.network;
  const [point, radius] = blockAt(site.obstacles.map, mapSettings, place);
  const [column, row] = new Lattice(site.obstacles.map, mapSettings).locate(point).map(Math.round);
  const under = site.network.names.find(`${column},${row}`);
  return [...cellsKeptOut(site, [discRings(point, radius)]), ...(under < 0 ? [] : [under])];
}
