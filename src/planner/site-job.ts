import { findComponents, verticesOfComponent } from "../graph/components.ts";
import type { Point } from "../graph/segments.ts";
import type { MapSettings, Network, VertexId } from "../network/network.ts";
import { omit, pick } from "../options/kinds.ts";
import type { Place } from "../options/options.ts";
import { type Area, placeAreas } from "../site/ground/areas.ts";
import { FREE, OCCUPIED } from "../site/ground/occupancy-map.ts";
import { IN_DEGREES, type Located, pixelUnder, pointOf } from "../site/roadmap/cell-finder.ts";
import { cellsAgain, cellsOf, type Ground, type SiteOptions } from "../site/roadmap/cells.ts";
import { finderOn, requireDistinct, requireReachable, requireRoom, type Site } from "../site/roadmap/checks.ts";
import { dockAt, launchFrom } from "../site/roadmap/launch.ts";
import { readPoint } from "../site/roadmap/places.ts";
import { cellsBlockedBy, cellsInside, cellsKeptOut, requireUsableZone } from "../site/roadmap/zones.ts";
import type { ContactKind, PlanRules } from "./document/schema.ts";
import { type PlanOptions, SITE_OPTIONS } from "./options.ts";
import { marginOf } from "./radio.ts";

/** Options that are checked, with each list as a list and each agent as its number. */
export interface Request extends Omit<PlanOptions, "start" | "end" | "lost" | "hyperedges"> {
  readonly start?: readonly Place[];
  readonly end?: readonly Place[];
  readonly lost?: readonly number[];
}

/** A graph, and options that name its vertices: `plan(job.network, job.options)`. */
export interface Job {
  readonly network: Network;
  readonly options: Omit<Request, keyof SiteOptions | keyof PlanRules> & PlanRules;
  /** On a site, the share of the free area that lies in the squares of the cells to be visited, from 0 to 1. */
  readonly coveredShare?: number;
  /** What was made of the input and the options. */
  readonly notes: readonly string[];
  /** What is likely to be a mistake. */
  readonly warnings: readonly string[];
}

/** What became of a site and of the user's places. */
export interface Facts {
  readonly site: Site;
  readonly request: Request;
  readonly starts: readonly Located[];
  readonly targets?: readonly Located[];
  /** The cells of the targets and zones, and those of all cells that need a visit and can be got to. */
  readonly asked?: readonly number[];
  readonly visited: Int32Array | readonly number[];
  readonly block: readonly number[];
}

/** Cuts the site into cells, finds the user's places among them, and refuses in metres what no plan can serve. */
export function siteJob(ground: Ground, request: Request, home?: Place): { job: Job; facts?: Facts } {
  const { from } = request;
  const agents = request.agents ?? from?.positions[0]?.length ?? 1;
  const isField = ground.kind === "field";
  const start = request.start ?? (home ? [home] : []);
  const settings = pick(request, SITE_OPTIONS);
  const cells = from?.map
    ? cellsAgain(ground, from.map, settings)
    : cellsOf(ground, settings, fieldPointOf(ground, start[0]));
  const { network } = cells;
  const { contact = from?.rules ? (from.rules.contact ?? "path") : isField ? "straight" : "path" } = request;
  const warnings = [...cells.warnings];
  const place = (areas: readonly Area[] = [], role: "zone" | "keepOut") =>
    placeAreas(areas, role, { map: cells.obstacles.map, settings: network.mapSettings, warnings });
  const zones = place(request.zone, "zone");
  const zoneCells = zones.map(({ polygons }) => cellsInside(cells, polygons));

  const parts = findComponents(network.graph);
  const onLargest: Site = { ...cells, parts, part: parts.largest };
  const isLaunch = isField && [1, agents].includes(start.length);
  let starts = isLaunch ? [] : start.map((at) => finderOn(onLargest).locate(at, "start"));
  const base = request.base === undefined ? undefined : baseOf(onLargest, request.base, contact);
  const standing = network.names.find(from?.positions[0]?.[0] ?? "");
  const anchor = starts[0]?.vertex ?? (standing >= 0 ? standing : (base?.vertex ?? -1));
  const site: Site = {
    ...onLargest,
    part: anchor >= 0 ? parts.componentOf[anchor] : partWithMost(onLargest, zoneCells.flat()),
  };
  if (!from) requireRoom(site, agents, starts[0]?.point);

  // A saved plan's cells must stay as they are, so a new keep-out blocks some of them.
  const newKeepOuts = from?.map ? place(request.keepOut, "keepOut").flatMap(({ polygons }) => polygons) : [];
  const blocked = (request.block ?? []).flatMap((at) => cellsBlockedBy(site, at));
  const block = [...new Set(newKeepOuts.length > 0 ? blocked.concat(cellsKeptOut(site, newKeepOuts)) : blocked)];
  if (isLaunch) {
    const reach = (request.range ?? Infinity) - marginOf(network.mapSettings);
    const points = start.map((at) => pointOf(network.mapSettings, at, "start"));
    starts = launchFrom(site, points, agents, contact === "path" ? undefined : reach);
  } else if (starts.length === 1 && !from) starts = dockAt(site, starts[0], agents, block);

  const finder = finderOn(site);
  const ends = (request.end ?? []).map((at) => finder.locate(at, "end"));
  const targets = request.targets?.map((at) => finder.locate(at, "target"));
  const hasStart = starts.length > 0 || from !== undefined;
  requireDistinct(site, starts, "start");
  requireDistinct(site, ends, "end");
  requireReachable(site, ends, "end", hasStart);
  requireReachable(site, targets ?? [], "target", hasStart);
  if (base && base.vertex >= 0) requireReachable(site, [base], "base", hasStart);
  for (const [i, zone] of zones.entries()) requireUsableZone(site, zone, zoneCells[i]);
  const asked =
    targets || zones.length > 0 ? [...new Set(verticesOf(targets ?? []).concat(zoneCells.flat()))] : undefined;
  const visited = asked?.filter((v) => parts.componentOf[v] === site.part) ?? verticesOfComponent(parts, site.part);

  const idsOf = (vertices: ArrayLike<number>): VertexId[] => Array.from(vertices, (v) => network.names.idOf(v));
  const { field, altitude } = network.mapSettings;
  const launch = { launch: starts.map(({ point }) => point), launchCells: idsOf(verticesOf(starts)) };
  const mapSettings: MapSettings = {
    ...network.mapSettings,
    ...(zones.length > 0 && { zones: zones.flatMap(({ polygons }) => polygons) }),
    ...(base && { base: base.vertex < 0 ? undefined : base.point }),
    ...(field && isLaunch && { field: { ...field, ...launch } }),
  };
  const planned = { ...site, network: { ...network, mapSettings }, warnings };
  const landsOnPad = altitude !== undefined && !from && ends.length === 0 && !request.returnToStart;
  const options = {
    ...(landsOnPad && { returnEach: true }),
    ...(contact !== "path" && !from?.rules && { contact }),
    ...omit(request, { ...SITE_OPTIONS, start, end: ends, base, targets, block }),
    ...(starts.length > 0 && { start: idsOf(verticesOf(starts)) }),
    ...(ends.length > 0 && { end: idsOf(verticesOf(ends)) }),
    ...(base && { base: base.vertex < 0 ? base.point : network.names.idOf(base.vertex) }),
    ...(asked && { targets: idsOf(visited) }),
    ...(block.length > 0 && { block: idsOf(block) }),
  };
  return {
    job: { network: planned.network, options, notes: [], warnings },
    facts: { site: planned, request, starts, targets, asked, visited, block },
  };
}

/** The point that picks one of several fields. */
export function fieldPointOf({ kind }: Ground, start?: Place): Point | undefined {
  return kind === "field" && start !== undefined ? readPoint(start, "start", IN_DEGREES) : undefined;
}

const verticesOf = (places: readonly Located[]): number[] => places.map(({ vertex }) => vertex);

/** Along a path, a cell stands in for the base. Otherwise it stands just where it is said to, which may be off the cells. */
function baseOf(site: Site, place: Place, contact: ContactKind): Located {
  const finder = finderOn(site);
  if (contact === "path") return finder.locate(place, "base");
  const point = pointOf(site.network.mapSettings, place, "base");
  const pixel = site.network.mapSettings.field ? FREE : pixelUnder(site.obstacles.map, site.network.mapSettings, point);
  if (pixel === OCCUPIED || (contact === "sight" && pixel !== FREE)) throw finder.refusal(point, "base");
  return { point, vertex: -1 };
}

/** The part that holds most of these cells; with none, the largest. */
function partWithMost({ parts }: Site, vertices: readonly number[]): number {
  const counts = new Int32Array(parts.sizes.length);
  for (const v of vertices) counts[parts.componentOf[v]]++;
  return counts.reduce((most, count, part) => (count > counts[most] ? part : most), parts.largest);
}
