import type { Components } from "../../graph/components.ts";
import { placeText } from "../../network/metres.ts";
import type { Point } from "../ground/frame.ts";
import { CellFinder } from "./cell-finder.ts";
import type { Cells } from "./cells.ts";
import { centreOf, nearestVertex } from "./places.ts";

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
