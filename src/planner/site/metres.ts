import { InputError, option } from "../../base/input-error.ts";
import { findComponents, verticesOfComponent } from "../../graph/components.ts";
import type { MapSettings, VertexId } from "../../network/network.ts";
import { type Area, placeAreas } from "../../site/ground/areas.ts";
import { isNearField } from "../../site/ground/field.ts";
import { FREE, OCCUPIED, type OccupancyMap } from "../../site/ground/occupancy-map.ts";
import type { Field } from "../../site/ground/polygons.ts";
import { metres } from "../../site/ground/units.ts";
import { IN_DEGREES, type Located, pointOf } from "../../site/roadmap/cell-finder.ts";
import { type Cells, cellsAgain, cellsOf } from "../../site/roadmap/cells.ts";
import { type Place, readPoint } from "../../site/roadmap/places.ts";
import {
  type Radio,
  requireContact,
  requireDistinct,
  requireDrivableCell,
  requireReachable,
  requireRoom,
} from "./checks.ts";
import { launchFrom } from "./launch.ts";
import { reportOn } from "./report.ts";
import type { Mission, Request } from "./settings.ts";
import { finderOn, type Site } from "./site.ts";
import { cellsBlockedBy, cellsInside, cellsKeptOut, requireUsableZone } from "./zones.ts";

/** Cuts the site into cells, finds the user's places among them, and refuses in metres what no plan can serve. */
export function missionInMetres(content: OccupancyMap | Field, request: Request): Mission {
  const { places, options } = request;
  const { agents, from } = options;
  const home = content.kind === "field" && !from && !places.start ? homeOf(content) : undefined;
  const start = home ? [home] : places.start;
  const cells = from?.map ? savedCells(content, from.map, request) : newCells(content, request, start);
  const { network } = cells;
  const radio = radioOf(network.mapSettings, request);
  if (options.turnTime !== undefined) requireDrivableCell(network.mapSettings, agents);
  const warnings = [...cells.warnings];
  const place = (areas: readonly Area[] = [], role: "zone" | "keepOut") =>
    placeAreas(areas, role, { map: cells.obstacles.map, settings: network.mapSettings, warnings });
  const zones = place(request.site.zone, "zone");
  const zoneCells = zones.map(({ polygons }) => cellsInside(cells, polygons));

  const parts = findComponents(network.graph);
  const onLargest: Site = { ...cells, parts, part: parts.largest };
  const isLaunch = content.kind === "field" && start !== undefined && [1, agents].includes(start.length);
  let starts = isLaunch ? [] : (start ?? []).map((at) => finderOn(onLargest).locate(at, "start"));
  const base = places.base === undefined ? undefined : baseOf(onLargest, places.base, radio);
  const standing = network.names.find(from?.positions[0]?.[0] ?? "");
  const anchor = starts[0]?.vertex ?? (standing >= 0 ? standing : (base?.vertex ?? -1));
  const site: Site = {
    ...onLargest,
    part: anchor >= 0 ? parts.componentOf[anchor] : partWithMost(onLargest, zoneCells.flat()),
  };
  requireRoom(site, agents, starts[0]?.point);
  if (isLaunch) {
    const points = start.map((at) => pointOf(network.mapSettings, at, "start"));
    starts = launchFrom(site, points, agents, radio.contact === "path" ? undefined : radio.reach);
  }

  const finder = finderOn(site);
  const ends = (places.end ?? []).map((at) => finder.locate(at, "end"));
  const targets = places.targets?.map((at) => finder.locate(at, "target"));
  const hasStart = starts.length > 0 || from !== undefined;
  for (const [role, team] of [
    ["start", starts],
    ["end", ends],
  ] as const) {
    requireDistinct(site, team, role);
    // Agents whose places are not given may relay, and so may a saved plan's base.
    const isWhole = team.length === agents && (base !== undefined || from?.rules?.base === undefined);
    if (isWhole) requireContact(site, team, role, radio, base);
  }
  requireReachable(site, ends, "end", hasStart);
  requireReachable(site, targets ?? [], "target", hasStart);
  if (base && base.vertex >= 0) requireReachable(site, [base], "base", hasStart);
  for (const [i, zone] of zones.entries()) requireUsableZone(site, zone, zoneCells[i]);

  const blocked = (places.block ?? []).flatMap((at) => cellsBlockedBy(site, at));
  // A saved plan's cells must stay as they are, so a new keep-out blocks some of them.
  const newKeepOuts = from?.map ? place(request.site.keepOut, "keepOut").flatMap(({ polygons }) => polygons) : [];
  const block = [...new Set(newKeepOuts.length > 0 ? blocked.concat(cellsKeptOut(site, newKeepOuts)) : blocked)];
  const asked =
    targets || zones.length > 0 ? [...new Set(verticesOf(targets ?? []).concat(zoneCells.flat()))] : undefined;
  const visited = asked?.filter((v) => parts.componentOf[v] === site.part) ?? verticesOfComponent(parts, site.part);

  const idsOf = (vertices: ArrayLike<number>): VertexId[] => Array.from(vertices, (v) => network.names.idOf(v));
  const { field } = network.mapSettings;
  const mapSettings: MapSettings = {
    ...network.mapSettings,
    ...(zones.length > 0 && { zones: zones.flatMap(({ polygons }) => polygons) }),
    ...(field &&
      isLaunch && {
        field: { ...field, launch: starts.map(({ point }) => point), launchCells: idsOf(verticesOf(starts)) },
      }),
  };
  const planned = { ...site, network: { ...network, mapSettings }, warnings };
  return {
    network: planned.network,
    options: {
      ...(parts.sizes.length > 1 && !from && { largestComponent: true }),
      ...options,
      ...rangeOptions(radio, mapSettings, request),
      ...(starts.length > 0 && { start: idsOf(verticesOf(starts)) }),
      ...(ends.length > 0 && { end: idsOf(verticesOf(ends)) }),
      ...(base && { base: base.vertex < 0 ? base.point : network.names.idOf(base.vertex) }),
      ...(asked && { targets: idsOf(visited) }),
      ...(block.length > 0 && { block: idsOf(block) }),
    },
    ...reportOn(planned, { request, radio, starts, targets, asked, visited, block, isHome: home !== undefined }),
  };
}

const verticesOf = (places: readonly Located[]): number[] => places.map(({ vertex }) => vertex);

function homeOf(field: Field): Place | undefined {
  const home = field.survey?.home;
  return home && isNearField(field, home) ? home : undefined;
}

function newCells(content: OccupancyMap | Field, { site }: Request, start?: readonly Place[]): Cells {
  return cellsOf(
    content,
    site,
    content.kind === "field" && start ? readPoint(start[0], "start", IN_DEGREES) : undefined,
  );
}

/** Settings that are given again replace the saved ones. If that changes the cells, the planner will refuse the plan. */
function savedCells(content: OccupancyMap | Field, saved: MapSettings, { site }: Request): Cells {
  const { keepOut: _keepOut, zone: _zone, offset, angle, ...lengths } = site;
  return cellsAgain(content, {
    ...saved,
    ...lengths,
    ...(typeof offset === "object" && { offset }),
    ...(typeof angle === "number" && { angle }),
  });
}

function radioOf({ cell, field }: MapSettings, { options }: Request): Radio {
  const saved = options.from?.rules;
  const savedContact = saved && (saved.contact ?? "path");
  const savedRange = saved?.range !== undefined ? saved.range * (savedContact === "path" ? cell : 1) : undefined;
  const { contact = savedContact ?? (field ? "straight" : "path"), range = savedRange ?? cell } = options;
  const cells = Math.floor(range / cell + 1e-9);
  if (cells >= 1) return { contact, reach: contact === "path" ? cells * cell : range };
  throw new InputError(
    "bad-option",
    `A range of ${metres(range)} is shorter than a cell of ${metres(cell)}, so no two robots could be in contact. ` +
      `Use a ${option("cell")} of at most ${range}, or a ${option("range")} of at least ${cell}.`,
  );
}

/** The planner counts a path in edges. A saved plan keeps its own range unless contact is given anew. */
function rangeOptions({ contact, reach }: Radio, { cell }: MapSettings, { options }: Request) {
  if (options.from?.rules && options.range === undefined && options.contact === undefined) return {};
  return contact === "path" ? { range: Math.round(reach / cell) } : { contact, range: reach };
}

/** Along a path, the base stands on a cell. Otherwise it stands just where it is said to, which may be off the cells. */
function baseOf(site: Site, place: Place, { contact }: Radio): Located {
  const finder = finderOn(site);
  if (contact === "path") return finder.locate(place, "base");
  const point = pointOf(site.network.mapSettings, place, "base");
  const pixel = site.network.mapSettings.field ? FREE : finder.pixelUnder(point);
  if (pixel === OCCUPIED || (contact === "sight" && pixel !== FREE)) throw finder.refusal(point, "base");
  return { point, vertex: -1 };
}

/** The part that holds most of these cells; with none, the largest. */
function partWithMost({ parts }: Site, vertices: readonly number[]): number {
  const counts = new Int32Array(parts.sizes.length);
  for (const v of vertices) counts[parts.componentOf[v]]++;
  return counts.reduce((most, count, part) => (count > counts[most] ? part : most), parts.largest);
}
