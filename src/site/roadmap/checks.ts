// Refuses, in the user's own places and metres, what no plan can serve.

import { InputError, option } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import type { Components } from "../../graph/components.ts";
import type { Point } from "../../graph/segments.ts";
import { placeText } from "../../network/metres.ts";
import type { MapSettings } from "../../network/network.ts";
import { metres, rounded } from "../ground/units.ts";
import { CellFinder, type Located } from "./cell-finder.ts";
import type { Cells } from "./cells.ts";
import { centreOf, nearestVertex } from "./places.ts";

/** Why a team cannot drive on these cells, if it cannot. The vehicles of a flight keep apart by height. */
export function whyOverlap(settings: MapSettings | undefined, agents: number): string | undefined {
  if (settings?.coverage !== "cells" || agents < 2 || settings.altitude !== undefined) return undefined;
  const { cell, robotRadius, tolerance } = settings;
  const needed = 2 * robotRadius + tolerance;
  if (cell >= needed * (1 - 1e-9)) return undefined;
  const radius = Math.floor(500 * (cell - tolerance) + 1e-6) / 1000;
  return (
    `Robots of radius ${metres(robotRadius)} would overlap on neighbouring cells of ${metres(cell)}, with a ` +
    `${option("tolerance")} of ${metres(tolerance)}. Use ${option("cell")} ${rounded(Math.ceil(needed * 1000 - 1e-6) / 1000)} or more` +
    (radius > 0 ? `, or give their real ${option("robotRadius")} if it is at most ${radius}` : "") +
    `. A ${option("coverage")} that is a share keeps robots apart on any cells.`
  );
}

export function requireRoom(site: Site, agents: number, start?: Point): void {
  const { network, parts, part } = site;
  const { sizes, largest } = parts;
  if (!(agents > sizes[part])) return;
  throw new InputError(
    "too-many-agents",
    start && agents <= sizes[largest]
      ? `The start ${textOf(site, start)} is in a pocket of ${counted(sizes[part], "cell")}, too few for ${agents} ` +
          `robots. The nearest point of the map's largest part is ${nearestInPart(site, start, largest)}.`
      : `The map's ${part === largest ? "largest part" : "part to plan"} has ${counted(sizes[part], "cell")} of ${metres(network.mapSettings.cell)}, too ` +
          `few for ${agents} robots. Use fewer robots, or a smaller ${option("cell")}.`,
  );
}

export function requireDistinct(site: Site, places: readonly Located[], role: "start" | "end"): void {
  const { network } = site;
  const taken = new Map<number, Point>();
  for (const { point, vertex } of places) {
    const earlier = taken.get(vertex);
    if (earlier) {
      throw new InputError(
        "bad-option",
        `The ${role}s ${textOf(site, earlier)} and ${textOf(site, point)} fall in the same cell, centred at ` +
          `${textOf(site, centreOf(network, vertex))}. Move one of them to another cell, ` +
          `or give one ${option(role)} and let the planner place the team.`,
      );
    }
    taken.set(vertex, point);
  }
}

export function requireReachable(
  site: Site,
  places: readonly Located[],
  role: "target" | "end" | "base",
  hasStart: boolean,
): void {
  const lost = places.filter(({ vertex }) => site.parts.componentOf[vertex] !== site.part);
  if (lost.length === 0) return;
  const { point } = lost[0];
  throw new InputError(
    "disconnected",
    `The ${role} ${textOf(site, point)} cannot be reached from ${hasStart ? "the start" : "the map's largest part"}` +
      (lost.length > 1 ? `, nor can ${lost.length - 1} more` : "") +
      `: no way that the robot fits through leads there. The nearest point in reach is ` +
      `${nearestInPart(site, point)}. Move the ${role}, give a ${option("start")} beside it, ` +
      `or give a share as the ${option("coverage")}, which finds every door.`,
  );
}

/** A site's cells, and the connected part of them that is planned. */
export interface Site extends Cells {
  readonly parts: Components;
  readonly part: number;
}

export function finderOn({ network, obstacles, parts, part }: Site): CellFinder {
  return new CellFinder(obstacles.map, network, (v) => parts.componentOf[v] === part);
}

/** As the user would type it. */
export function textOf({ network }: Site, point: Point): string {
  return placeText(network.mapSettings, point);
}

export function nearestInPart(site: Site, point: Point, part: number = site.part): string {
  const { network, parts } = site;
  return textOf(
    site,
    centreOf(
      network,
      nearestVertex(network.coordinates, point, (v) => parts.componentOf[v] === part),
    ),
  );
}
