// What the user should know about a mission in metres before the robots drive it.

import { counted, grouped } from "../../base/text.ts";
import type { Components } from "../../graph/components.ts";
import type { Cells } from "../cells.ts";
import { coverageOf, type Pocket, pocketsOf } from "../covered-area.ts";
import { affordableShifts, cutAtBestOffset, largestPartSize } from "../cut-cells.ts";
import type { Point } from "../frame.ts";
import { centreOf, distanceBetween } from "../places.ts";
import { RADII_FOR_A_CORNER, roundUp } from "../suggest.ts";
import { metres, percent, pointText, squareMetres } from "../units.ts";
import type { Mission, MissionSettings } from "./index.ts";

/** A user's point, and the cell that stands for it. */
export interface Located {
  readonly point: Point;
  readonly vertex: number;
}

interface Facts {
  readonly cells: Cells;
  readonly settings: MissionSettings;
  /** In cells. */
  readonly range: number;
  readonly parts: Components;
  /** The component that is planned. */
  readonly part: number;
  readonly starts: readonly Located[];
  readonly targets?: readonly Located[];
  /** The distinct cells that need a visit. */
  readonly visited: Int32Array | readonly number[];
}

/** The strip along the walls alone costs a tenth to a quarter of a building's floor; more than that is news. */
const LOW_SHARE = 0.7;
/** A share of the cells that is worth a warning when it is lost, or a hint when it can be gained. */
const MANY_CELLS = 0.1;
const CELLS_FOR_A_HINT = 200_000;
const POCKETS_LISTED = 3;

export function reportOn(facts: Facts): Pick<Mission, "coveredShare" | "notes" | "warnings"> {
  const { cells, settings, parts, part, targets, visited } = facts;
  const { cell, offset } = cells.network.mapSettings;
  const { freeArea, coveredArea } = coverageOf(cells, visited);
  const coveredShare = Math.min(1, coveredArea / freeArea);
  const pockets = pocketsOf(cells, parts, part);

  const notes = [
    `${targets ? "The targets fall in" : "The team visits"} ${counted(visited.length, "cell")} of ${metres(cell)}: ` +
      `${percent(coveredShare)} of the free area, ${squareMetres(coveredArea)} of ${squareMetres(freeArea)}.`,
  ];
  if (settings.offset === "auto") notes.push(`The cells lie best at --offset ${(offset ?? [0, 0]).join()}.`);
  if (pockets.length > 0) notes.push(describePockets(pockets));
  notes.push(...describeMoves(facts));
  if (settings.agents > 1) notes.push(describeRange(facts));

  const warnings = [...cells.warnings, ...bodyWarnings(facts)];
  const isMuchCutOff = parts.sizes[part] < (1 - MANY_CELLS) * parts.componentOf.length;
  if (!targets && (coveredShare < LOW_SHARE || isMuchCutOff)) {
    warnings.push(`MUCH IS LEFT OUT: the plan covers ${percent(coveredShare)} of the free area. ${mendFor(facts)}`);
  }
  return { coveredShare, notes, warnings };
}

function describePockets(pockets: readonly Pocket[]): string {
  const listed = pockets
    .slice(0, POCKETS_LISTED)
    .map(({ cells, at }) => `${counted(cells, "cell")} at ${pointText(at)}`);
  if (pockets.length > POCKETS_LISTED) {
    const cells = pockets.slice(POCKETS_LISTED).reduce((sum, pocket) => sum + pocket.cells, 0);
    listed.push(`${counted(cells, "cell")} elsewhere`);
  }
  return `Left out, in ${counted(pockets.length, "pocket")} that the robots cannot get to: ${listed.join("; ")}.`;
}

function describeMoves({ cells: { network }, starts, targets = [] }: Facts): string[] {
  const moveOf = ({ point, vertex }: Located): number => distanceBetween(point, centreOf(network, vertex));
  const isMoved = (place: Located): boolean => moveOf(place) > network.mapSettings.cell / 500;
  const notes = starts
    .filter(isMoved)
    .map(
      (start) =>
        `The start ${pointText(start.point)} is moved ${metres(moveOf(start))}, to the centre of its cell at ` +
        `${pointText(centreOf(network, start.vertex))}.`,
    );
  if (targets.some(isMoved)) {
    const furthest = targets.reduce((most, target) => Math.max(most, moveOf(target)), 0);
    notes.push(`The targets are moved to the centres of their cells, by up to ${metres(furthest)}.`);
  }
  return notes;
}

/**
 * At one speed, every robot is within half a cell of its place in the same configuration, so a link stretches by at
 * most one cell. At any speeds, every robot is within one cell of its place in the last, so by at most two.
 */
function describeRange({ cells, range }: Facts): string {
  const { cell } = cells.network.mapSettings;
  return (
    `At each step the robots are linked within ${counted(range, "cell")} (${metres(range * cell)}) along free space. ` +
    `Between steps a link may stretch to ${metres((range + 1) * cell)}, or ${metres((range + 2) * cell)} at unequal speeds.`
  );
}

function bodyWarnings({ cells, settings }: Facts): string[] {
  const { cell, robotRadius } = cells.network.mapSettings;
  const needed = RADII_FOR_A_CORNER * robotRadius;
  if (settings.agents < 2 || cell >= needed) return [];
  const harm =
    cell < 2 * robotRadius
      ? "robots on neighbouring cells would overlap, and one that follows another round a corner would hit it"
      : `one that follows another round a corner comes within ${metres(cell / Math.SQRT2)} of it, and they need ${metres(2 * robotRadius)}`;
  return [
    `A cell of ${metres(cell)} is too small for robots of radius ${metres(robotRadius)}: ${harm}. ` +
      `Use --cell ${roundUp(needed)} or more.`,
  ];
}

function mendFor({ cells: { network, obstacles }, settings, parts, part, starts }: Facts): string {
  const { sizes, largest } = parts;
  if (sizes[part] < sizes[largest]) {
    return (
      `The start ${pointText(starts[0].point)} is in a pocket of ${counted(sizes[part], "cell")}, ` +
      `and the map's largest part has ${grouped(sizes[largest])}. Check the start.`
    );
  }
  const shifts = settings.offset === "auto" ? 0 : affordableShifts(obstacles, network.mapSettings, CELLS_FOR_A_HINT);
  if (shifts < 2) return `Try a smaller --cell${settings.offset === "auto" ? "" : ", or --offset auto"}.`;
  const shifted = cutAtBestOffset(obstacles, network.mapSettings, shifts);
  const size = largestPartSize(shifted);
  if (size < (1 + MANY_CELLS) * sizes[part]) {
    return "Shifting the cells gains little. Try a smaller --cell, unless the rest is shut off or too narrow for the robot.";
  }
  const offset = shifted.mapSettings.offset ?? [0, 0];
  return `With --offset ${offset.join()} the largest part has ${counted(size, "cell")} instead of ${grouped(sizes[part])}.`;
}
