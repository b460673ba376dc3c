// The cells of zones, and those that something blocks.
import { InputError, option } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import type { Rings } from "../../network/network.ts";
import type { PlacedArea } from "../../site/ground/areas.ts";
import { boundsOf, Lattice, type Point } from "../../site/ground/frame.ts";
import { CLOSED, closeGround, fillInside } from "../../site/ground/rings.ts";
import { distanceToSegment } from "../../site/ground/segments.ts";
import { metres } from "../../site/ground/units.ts";
import { pointOf } from "../../site/roadmap/cell-finder.ts";
import type { Cells } from "../../site/roadmap/cells.ts";
import { centreOf, type Place, parsePoint } from "../../site/roadmap/places.ts";
import { finderOn, nearestInPart, type Site } from "./site.ts";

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

/** Blocks the cells that are closed, and one end of each move that is closed between two open cells. */
function cellsToBlock({ network, obstacles }: Cells, close: (lattice: Lattice, closed: Uint8Array) => void): number[] {
  const lattice = new Lattice(obstacles.map, network.mapSettings);
  const closed = new Uint8Array(lattice.columns * lattice.rows);
  close(lattice, closed);
  const { graph, grid } = network;
  return Array.from(grid.cellOf.keys()).filter((v) => {
    const cell = grid.cellOf[v];
    if (closed[cell] === 0 || closed[cell] & CLOSED.cell) return closed[cell] !== 0;
    return graph.neighbors.subarray(graph.offsets[v], graph.offsets[v + 1]).some((u) => {
      const move = grid.cellOf[u] === cell + lattice.columns ? CLOSED.below : CLOSED.right;
      return u > v && closed[cell] & move && !(closed[grid.cellOf[u]] & CLOSED.cell);
    });
  });
}

/** The cells to block so that no robot enters a keep-out that the cells were cut without. */
export function cellsKeptOut(cells: Cells, polygons: readonly Rings[]): number[] {
  const { robotRadius, cell } = cells.network.mapSettings;
  return cellsToBlock(cells, (lattice, closed) => {
    for (const rings of polygons) closeGround(lattice, rings, robotRadius / cell, closed);
  });
}

/** The cell under a thing, and all others on which a robot would touch it. It is a disc, by default as large as a robot. */
export function cellsBlockedBy(site: Site, place: Place): number[] {
  const { mapSettings } = site.network;
  const [, where, size] = /^(.*),([^,]*)$/.exec(String(place)) ?? [];
  const hasSize = !parsePoint(place) && where !== undefined && parsePoint(where) !== undefined;
  const point = pointOf(mapSettings, hasSize ? where : place, "block");
  const radius = hasSize ? Number(size) : mapSettings.robotRadius;
  if (!(Number.isFinite(radius) && radius >= 0)) {
    throw new InputError("bad-option", `The block ${String(place)} needs a radius in metres after its place, or none.`);
  }
  const reach = (radius + mapSettings.robotRadius) / mapSettings.cell - 1e-9;
  const blocked = cellsToBlock(site, (lattice, closed) => {
    const at = lattice.locate(point);
    const around = (axis: number, count: number): number[] =>
      Array.from({ length: count }, (_, i) => i).filter((i) => Math.abs(i - at[axis]) <= reach + 1);
    const columns = around(0, lattice.columns);
    for (const row of around(1, lattice.rows)) {
      for (const column of columns) {
        const isUnder = Math.round(at[0]) === column && Math.round(at[1]) === row;
        const touches = (right: number, down: number): boolean =>
          distanceToSegment(at, [column, row], [column + right, row + down]) < reach;
        closed[row * lattice.columns + column] =
          isUnder || touches(0, 0)
            ? CLOSED.cell
            : (touches(1, 0) ? CLOSED.right : 0) | (touches(0, 1) ? CLOSED.below : 0);
      }
    }
  });
  const finder = finderOn(site);
  if (blocked.length === 0 && finder.pixelUnder(point) === undefined) throw finder.refusal(point, "block");
  return blocked;
}
