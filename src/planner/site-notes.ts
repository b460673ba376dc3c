// What the user should know about a site before it is planned.

import { option } from "../base/input-error.ts";
import { sumOf } from "../base/int-list.ts";
import { counted, grouped, listed } from "../base/text.ts";
import { BreadthFirst, UNREACHED } from "../graph/breadth-first.ts";
import { distanceBetween } from "../graph/segments.ts";
import { freePixels, reachablePixels } from "../site/coverage/reachable.ts";
import { outsideWarning } from "../site/ground/outside.ts";
import { StandingRoom } from "../site/ground/room.ts";
import { metres, percent } from "../site/ground/units.ts";
import type { Located } from "../site/roadmap/cell-finder.ts";
import { type Site, textOf } from "../site/roadmap/checks.ts";
import { centreOf } from "../site/roadmap/places.ts";
import { wholeProblem } from "./rules.ts";
import type { Facts, Job } from "./site-job.ts";

/** The strip along the walls alone costs a tenth to a quarter of a building's floor; more than that is news. */
const LOW_SHARE = 0.7;
/** A share of the cells that is worth a warning when it is lost. */
const MANY_CELLS = 0.1;
const POCKETS_LISTED = 3;

export function siteNotes(facts: Facts): Pick<Job, "coveredShare" | "notes" | "warnings"> {
  const { site, request, targets, asked, visited, block } = facts;
  const { network, parts, part } = site;
  const { cell, zones } = network.mapSettings;
  const notes = [...site.notes];
  const warnings = [...site.warnings];
  if (request.block?.length && block.length === 0) {
    warnings.push(`${option("block")} has no effect: no cell or move comes near that place.`);
  }
  // What a saved plan visits was told when it was made.
  if (!asked && (request.at !== undefined || request.from?.rules?.targets)) return { notes, warnings };

  const blocked = new Set(block);
  // Blocks may also cut cells off.
  const search = new BreadthFirst(wholeProblem(network, 1, { block: block.map((v) => network.names.idOf(v)) }).graph);
  search.run(facts.starts[0]?.vertex ?? Array.from(visited).find((v) => !blocked.has(v)) ?? 0);
  const open = Array.from(visited).filter((v) => !blocked.has(v) && search.distance[v] !== UNREACHED);
  const room = new StandingRoom(site.obstacles.map, network.mapSettings);
  const free = freePixels(room);
  const freeArea = sumOf(free) * room.settings.resolution ** 2;
  const coveredShare = Math.min(1, (open.length * cell ** 2) / freeArea || 0);
  const who = zones ? "The zones hold" : targets ? "The targets fall in" : "The team visits";
  notes.push(`${who} ${counted((asked ?? open).length, "cell")} of ${metres(cell)}.`);
  if (!zones && parts.sizes.length > 1) notes.push(describePockets(site));
  if (asked && asked.length > visited.length) {
    const lost = asked.filter((v) => parts.componentOf[v] !== part);
    const at = textOf(site, centreOf(network, lost[lost.length >> 1]));
    warnings.push(
      `Left out: ${counted(lost.length, "cell")} of the zones that the robots cannot get to, such as ${at}.`,
    );
  }
  notes.push(...describeMoves(site, facts));

  const isMuchCutOff = parts.sizes[part] < (1 - MANY_CELLS) * parts.componentOf.length;
  if (!asked && (coveredShare < LOW_SHARE || isMuchCutOff)) {
    warnings.push(
      `MUCH IS LEFT OUT: the plan's cells hold ${percent(coveredShare)} of the free area. ${mendFor(site, facts)}`,
    );
  }
  if (!asked) room.spreadFrom(centreOf(network, visited[0]));
  const outside = !asked && outsideWarning(room, reachablePixels(room, cell, free));
  if (outside) warnings.push(outside);
  return { coveredShare, notes, warnings };
}

function describePockets(site: Site): string {
  const { componentOf, sizes } = site.parts;
  const seen = new Int32Array(sizes.length);
  // The middle vertex in reading order is nearer the pocket's heart than the first.
  const pockets = Array.from(componentOf.keys())
    .filter((v) => componentOf[v] !== site.part && seen[componentOf[v]]++ === sizes[componentOf[v]] >> 1)
    .map((v) => ({ cells: sizes[componentOf[v]], at: centreOf(site.network, v) }))
    .sort((a, b) => b.cells - a.cells);
  const named = pockets
    .slice(0, POCKETS_LISTED)
    .map(({ cells, at }) => `${counted(cells, "cell")} at ${textOf(site, at)}`);
  if (pockets.length > POCKETS_LISTED) {
    const cells = pockets.slice(POCKETS_LISTED).reduce((sum, pocket) => sum + pocket.cells, 0);
    named.push(`${counted(cells, "cell")} elsewhere`);
  }
  return `Left out, in ${counted(pockets.length, "pocket")} that the robots cannot get to: ${named.join("; ")}.`;
}

function describeMoves(site: Site, { request, starts, targets = [] }: Facts): string[] {
  const { network } = site;
  const moveOf = ({ point, vertex }: Located): number => distanceBetween(point, centreOf(network, vertex));
  const furthest = (places: readonly Located[]): number => places.reduce((most, at) => Math.max(most, moveOf(at)), 0);
  const isMoved = (place: Located): boolean => moveOf(place) > network.mapSettings.cell / 500;
  const notes =
    network.mapSettings.field?.launch && starts.length > 0
      ? [
          `Takeoff is ${request.start ? "" : "round the survey's home, "}at ${listed(starts, ({ point }) => `(${textOf(site, point)})`, 4)}, ` +
            `up to ${metres(Math.ceil(furthest(starts)))} from the first cells.`,
        ]
      : starts
          .filter(isMoved)
          .map(
            (start) =>
              `The start ${textOf(site, start.point)} is moved ${metres(moveOf(start))}, to the centre of its cell at ` +
              `${textOf(site, centreOf(network, start.vertex))}.`,
          );
  if (targets.some(isMoved)) {
    notes.push(`The targets are moved to the centres of their cells, by up to ${metres(furthest(targets))}.`);
  }
  return notes;
}

function mendFor(site: Site, { request, starts }: Facts): string {
  const { sizes, largest } = site.parts;
  if (sizes[site.part] === sizes[largest]) {
    return `A ${option("coverage")} that is a share fits the routes to the ground.`;
  }
  const who = starts[0] ? `The start ${textOf(site, starts[0].point)}` : request.from ? "The team" : "The base";
  return `${who} is in a pocket of ${counted(sizes[site.part], "cell")}, and the map's largest part has ${grouped(sizes[largest])}. Check its place.`;
}
