// What the user should know about a mission in metres before it is planned.
import { option } from "../../base/input-error.ts";
import { counted, grouped, listed } from "../../base/text.ts";
import { coverageOf, type Pocket, pocketsOf } from "../../site/coverage/covered-area.ts";
import { distanceBetween } from "../../site/ground/frame.ts";
import { outsideWarning } from "../../site/ground/outside.ts";
import { metres, percent } from "../../site/ground/units.ts";
import { turnOfWalls } from "../../site/roadmap/angle.ts";
import type { Located } from "../../site/roadmap/cell-finder.ts";
import { affordableShifts, cutAtBestOffset, largestPartSize } from "../../site/roadmap/cut-cells.ts";
import { centreOf } from "../../site/roadmap/places.ts";
import { roundUp } from "../../site/roadmap/suggest.ts";
import { overlapOf, type Radio } from "./checks.ts";
import type { Mission, Request } from "./settings.ts";
import { type Site, textOf } from "./site.ts";

interface Facts {
  readonly request: Request;
  readonly radio: Radio;
  readonly starts: readonly Located[];
  /** Whether the start is the home of the survey that was read. */
  readonly isHome: boolean;
  readonly targets?: readonly Located[];
  /** The cells of the targets and zones, and those of all cells that need a visit and can be got to. */
  readonly asked?: readonly number[];
  readonly visited: Int32Array | readonly number[];
  readonly block: readonly number[];
}

/** The strip along the walls alone costs a tenth to a quarter of a building's floor; more than that is news. */
const LOW_SHARE = 0.7;
/** A share of the cells that is worth a warning when it is lost, or a hint when it can be gained. */
const MANY_CELLS = 0.1;
const CELLS_FOR_A_HINT = 200_000;
const POCKETS_LISTED = 3;

export function reportOn(site: Site, facts: Facts): Pick<Mission, "coveredShare" | "notes" | "warnings"> {
  const { network, parts, part } = site;
  const { request, targets, asked, visited, block } = facts;
  const { cell, zones } = network.mapSettings;
  const notes = [...site.notes];
  const warnings = [...site.warnings, ...bodyWarnings(site, facts)];
  if (request.places.block?.length && block.length === 0) {
    warnings.push(`${option("block")} has no effect: no cell or move comes near that place.`);
  }
  // What a saved plan visits was told when it was made.
  if (request.options.from && !asked) return { notes, warnings };

  const { freeArea, coveredArea } = coverageOf(site, visited);
  const coveredShare = Math.min(1, coveredArea / freeArea || 0);
  const who = zones ? "The zones hold" : targets ? "The targets fall in" : "The team visits";
  notes.push(`${who} ${counted((asked ?? visited).length, "cell")} of ${metres(cell)}.`);
  const turn =
    request.site.angle === undefined &&
    !network.mapSettings.field &&
    !request.options.from &&
    turnOfWalls(site.obstacles.map);
  if (turn)
    notes.push(
      `The walls run at about ${turn} degrees. ${option("angle")} auto lines the cells up with them, which saves turns.`,
    );
  notes.push(...describeDetours(site, facts));
  const pockets = zones ? [] : pocketsOf(network, parts, part);
  if (pockets.length > 0) notes.push(describePockets(site, pockets));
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
  const outside = !asked && !network.mapSettings.field && outsideWarning(site.obstacles.map, network, visited);
  if (outside) warnings.push(outside);
  return { coveredShare, notes, warnings };
}

/** Path contact follows the robots' graph, which has no edge across ground that only robots must avoid. */
function describeDetours({ network }: Site, { request, radio }: Facts): string[] {
  const { keepOut, field } = network.mapSettings;
  const hasRadios = request.options.agents > 1 || request.places.base !== undefined;
  const avoided = [...(keepOut ? ["keep-outs"] : []), ...(field && field.rings.length > 1 ? ["holes"] : [])];
  if (radio.contact !== "path" || !hasRadios || avoided.length === 0) return [];
  return [
    `The range is counted along the robots' ways, so round the ${avoided.join(" and ")}. ` +
      `With ${option("contact")} ${field ? "straight" : "sight or straight"}, radio crosses them.`,
  ];
}

function describePockets(site: Site, pockets: readonly Pocket[]): string {
  const named = pockets
    .slice(0, POCKETS_LISTED)
    .map(({ cells, at }) => `${counted(cells, "cell")} at ${textOf(site, at)}`);
  if (pockets.length > POCKETS_LISTED) {
    const cells = pockets.slice(POCKETS_LISTED).reduce((sum, pocket) => sum + pocket.cells, 0);
    named.push(`${counted(cells, "cell")} elsewhere`);
  }
  return `Left out, in ${counted(pockets.length, "pocket")} that the robots cannot get to: ${named.join("; ")}.`;
}

function describeMoves(site: Site, { starts, isHome, targets = [] }: Facts): string[] {
  const { network } = site;
  const moveOf = ({ point, vertex }: Located): number => distanceBetween(point, centreOf(network, vertex));
  const furthest = (places: readonly Located[]): number => places.reduce((most, at) => Math.max(most, moveOf(at)), 0);
  const isMoved = (place: Located): boolean => moveOf(place) > network.mapSettings.cell / 500;
  const notes =
    network.mapSettings.field?.launch && starts.length > 0
      ? [
          `Takeoff is ${isHome ? "round the survey's home, " : ""}at ${listed(starts, ({ point }) => `(${textOf(site, point)})`, 4)}, ` +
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

/**
 * The dispatcher gives each robot both cells of its move, so centres stay a cell apart. On a common clock, a robot that
 * follows another round a corner comes within 1/√2 cells of it.
 */
function bodyWarnings({ network }: Site, { request: { options } }: Facts): string[] {
  const { cell, robotRadius, field } = network.mapSettings;
  if (options.agents < 2 || field) return [];
  const overlap = overlapOf(network.mapSettings, options.agents);
  if (overlap) return [overlap];
  const isDispatched = (options.turnTime ?? options.from?.rules?.turnTime) !== undefined;
  if (isDispatched || cell >= 2 * Math.SQRT2 * robotRadius) return [];
  return [
    `A cell of ${metres(cell)} is safe under the dispatcher, but too small for robots that keep to the times of the steps: ` +
      `one that follows another round a corner comes within ${metres(cell / Math.SQRT2)} of it, and they need ` +
      `${metres(2 * robotRadius)}. Use ${option("turnTime")} for the dispatcher's times, or ` +
      `${option("cell")} ${roundUp(2 * Math.SQRT2 * robotRadius)} or more.`,
  ];
}

function mendFor(site: Site, { request, starts }: Facts): string {
  const { network, obstacles, parts, part } = site;
  const { sizes, largest } = parts;
  const [cell, offset] = [option("cell"), option("offset")];
  if (sizes[part] < sizes[largest]) {
    return (
      `${starts[0] ? `The start ${textOf(site, starts[0].point)}` : "The base"} is in a pocket of ${counted(sizes[part], "cell")}, ` +
      `and the map's largest part has ${grouped(sizes[largest])}. Check its place.`
    );
  }
  const isAuto = request.site.offset === "auto";
  const shifts = isAuto ? 0 : affordableShifts(obstacles, network.mapSettings, CELLS_FOR_A_HINT);
  if (shifts < 2) return `Try a smaller ${cell}${isAuto ? "" : `, or ${offset} auto`}.`;
  const shifted = cutAtBestOffset(obstacles, network.mapSettings, shifts);
  const size = largestPartSize(shifted);
  if (size < (1 + MANY_CELLS) * sizes[part]) {
    return `Shifting the cells gains little. Try a smaller ${cell}, unless the rest is shut off or too narrow for the robot.`;
  }
  const shift = shifted.mapSettings.offset ?? [0, 0];
  return `With ${offset} ${shift.join()} the largest part has ${counted(size, "cell")} instead of ${grouped(sizes[part])}.`;
}
