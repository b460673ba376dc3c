// Refuses, in the user's own places and metres, what no plan can serve.
import { InputError, option } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import { BreadthFirst, UNREACHED } from "../../graph/breadth-first.ts";
import { contactOf } from "../../model/contact/index.ts";
import type { MapSettings } from "../../network/network.ts";
import { distanceBetween, type Point } from "../../site/ground/frame.ts";
import { metres, rounded } from "../../site/ground/units.ts";
import type { Located } from "../../site/roadmap/cell-finder.ts";
import { centreOf } from "../../site/roadmap/places.ts";
import { nearestInPart, type Site, textOf } from "./site.ts";

/** How far a radio reaches. */
export interface Radio {
  readonly contact: "path" | "straight" | "sight";
  /** In metres; under `path` contact, those of a whole number of cells. */
  readonly reach: number;
}

/** Why the dispatcher cannot drive a team on these cells, if it cannot. Over a field, vehicles keep apart by height. */
export function overlapOf({ cell, robotRadius, field }: MapSettings, agents: number): string | undefined {
  if (agents < 2 || field || cell >= 2 * robotRadius * (1 - 1e-9)) return undefined;
  return (
    `A cell of ${metres(cell)} is too small for robots of radius ${metres(robotRadius)}: robots on neighbouring cells ` +
    `would overlap, so the dispatcher cannot drive them. Use ${option("cell")} ${inMillimetresUp(2 * robotRadius)} or more.`
  );
}

/** A duration is that of a run under the dispatcher, so there is none where it refuses to drive. */
export function requireDrivableCell(settings: MapSettings, agents: number): void {
  const overlap = overlapOf(settings, agents);
  if (overlap) throw new InputError("bad-option", overlap);
}

const inMillimetresUp = (length: number) => rounded(Math.ceil(length * 1000 - 1e-6) / 1000);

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
          `few for ${agents} robots. Use fewer robots, a smaller ${option("cell")} or ${option("offset")} auto.`,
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
          `${textOf(site, centreOf(network, vertex))}. Put them ${metres(network.mapSettings.cell)} apart, ` +
          `or give one ${option(role)} and let the planner place the team.`,
      );
    }
    taken.set(vertex, point);
  }
}

/**
 * Grows the group in contact with the base or the first place, and names the place that is nearest to joining it. Lines
 * of sight are left to the planner. A base off the cells has the vertex -1.
 */
export function requireContact(
  site: Site,
  places: readonly Located[],
  role: "start" | "end",
  radio: Radio,
  base?: Located,
): void {
  const { network } = site;
  const { cell } = network.mapSettings;
  const contact = contactOf({
    graph: network.graph,
    points: network.coordinates,
    range: Math.round(radio.reach / cell),
    contact: radio.contact === "path" ? { kind: "path" } : { kind: "straight", reach: radio.reach },
    base: base && { vertex: base.vertex, point: [base.point[0], base.point[1]] },
  });
  const group = [base ?? places[0]];
  let apart = places.slice(base ? 0 : 1);
  for (const member of group) {
    const hears = ({ vertex }: Located): boolean =>
      member === base ? contact.hearsBase(vertex) : contact.hears(member.vertex, vertex);
    group.push(...apart.filter(hears));
    apart = apart.filter((place) => !group.includes(place));
  }
  if (apart.length === 0) return;

  const search = radio.contact === "path" ? new BreadthFirst(network.graph) : undefined;
  const at = ({ point, vertex }: Located): Point => (vertex < 0 ? point : centreOf(network, vertex));
  const gapsFrom = (from: Located, most: number): ((to: Located) => number) => {
    if (!search) return (to) => distanceBetween(at(from), at(to));
    search.run(from.vertex, Math.round(most / cell));
    return ({ vertex }) => (search.distance[vertex] === UNREACHED ? Infinity : search.distance[vertex] * cell);
  };
  let [nearest, gap] = [apart[0], Infinity];
  for (const member of group) {
    const gapTo = gapsFrom(member, gap);
    for (const place of apart) if (gapTo(place) < gap) [nearest, gap] = [place, gapTo(place)];
  }
  const others = `${group.length > 1 ? "the group round " : ""}${base ? "the base " : group.length > 1 ? "" : `the ${role} `}`;
  const enough = `use ${option("range")} ${inMillimetresUp(gap)}`;
  throw new InputError(
    "bad-option",
    `The ${role} ${textOf(site, nearest.point)} is not in contact with ${others}${textOf(site, group[0].point)}: ` +
      (gap === Infinity
        ? "no way that the robot fits through joins them. Move it"
        : `they are ${metres(gap)} apart from cell to cell, and the range is ${metres(radio.reach)}. Move it closer, ${enough}`) +
      (base ? ", or move the base." : `, or give one ${option(role)} and let the planner place the team.`),
  );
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
      `or try another ${option("cell")} or ${option("offset")}.`,
  );
}
