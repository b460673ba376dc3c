// From options in metres to a roadmap that is fitted to the site, with the user's own places on it.

import { InputError, option } from "../../base/input-error.ts";
import { sumOf } from "../../base/int-list.ts";
import { counted, grouped, listed } from "../../base/text.ts";
import { stopTimeOf } from "../../dispatch/flight.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import type { Driving } from "../../model/problem.ts";
import { placeText } from "../../network/metres.ts";
import type { MapSettings, Rings, VertexId } from "../../network/network.ts";
import { omit } from "../../options/kinds.ts";
import type { Place } from "../../options/options.ts";
import { freePixels, reachablePixels, sweep } from "../../site/coverage/reachable.ts";
import { sensorOf } from "../../site/coverage/view.ts";
import { discRings, placeAreas } from "../../site/ground/areas.ts";
import { rounded } from "../../site/ground/frame.ts";
import { FREE, wallsOf } from "../../site/ground/occupancy-map.ts";
import { outsideWarning } from "../../site/ground/outside.ts";
import { LOST } from "../../site/ground/radio.ts";
import { StandingRoom } from "../../site/ground/room.ts";
import { metres, percent, squareMetres } from "../../site/ground/units.ts";
import { blockAt, pixelUnder, pointOf } from "../../site/roadmap/cell-finder.ts";
import { noRoom, type Survey } from "../../site/roadmap/cells.ts";
import { docksRound, entryFrom, refusal, separationOf, standingAt } from "../../site/roadmap/docks.ts";
import { fitRoadmap, type Roadmap } from "../../site/roadmap/fit.ts";
import { padSpacingOf, padsAt } from "../../site/roadmap/launch.ts";
import type { Role } from "../../site/roadmap/places.ts";
import { Route } from "../../site/routes/route.ts";
import type { PlanDocument } from "../document/schema.ts";
import { SITE_OPTIONS } from "../options.ts";
import { endAfter, survivors } from "../resume.ts";
import { drivingOf, overrideRules, type Rules } from "../rules.ts";
import type { Job, Request } from "../site-job.ts";
import { wantedShare } from "./document.ts";
import { radioOn } from "./judge.ts";
import { networkOfPlaces, PlaceList, type PlaceNetwork, routesOfSteps } from "./network.ts";

/** A plan that can reach less of the free ground than this has likely lost rooms. */
const LOW_SHARE = 0.7;
const MOST_CENTRES = 10_000_000;

export interface Fitted extends Pick<PlanDocument, "names" | "resumedAt"> {
  readonly room: StandingRoom;
  readonly network: PlaceNetwork;
  readonly roadmap: Roadmap;
  /** The pixels to cover, for a tool as wide as the pitch. Absent if there are only targets. */
  readonly reachable?: Uint8Array;
  /** With a sensor, the targets. They need only be seen, and so are not on the roadmap. */
  readonly sights?: readonly Point[];
  /** Its places are the roadmap's. */
  readonly rules: Rules & { readonly agents: number };
  /** The team's points at each step of a plan to go on from. */
  readonly saved?: readonly (readonly Point[])[];
}

/** Lanes are this far apart. A cell under the tool's width is overlap. */
export function pitchOf({ cell, toolWidth }: MapSettings): number {
  return Math.min(cell, toolWidth);
}

/** What the routes are made for. A drone stops at every corner, however slight. */
export function drivingFor({ network, rules }: Fitted): Driving {
  const driving = drivingOf(network, rules) as Driving;
  const { mapSettings } = network;
  return mapSettings.altitude ? { ...driving, turnTime: 0, stopTime: stopTimeOf(driving.speed, mapSettings) } : driving;
}

/** The site with the zones and obstacles of the options, and the rules with their places added to a saved plan's. */
export function settle({ map, settings, warnings: said }: Survey, request: Request) {
  const { from } = request;
  const warnings = [...said];
  const polygonsOf = (areas: Request["zone"] = [], role: "zone" | "keepOut"): Rings[] =>
    placeAreas(areas, role, { map, settings, warnings }).flatMap(({ polygons }) => polygons);
  const blocks = (request.block ?? []).map((place) => discRings(...blockAt(map, settings, place)));
  const keepOut = [
    ...(settings.keepOut ?? []),
    ...(from?.map ? polygonsOf(request.keepOut, "keepOut") : []),
    ...blocks,
  ];
  const zones = request.zone ? polygonsOf(request.zone, "zone") : settings.zones;
  const list = new PlaceList(from?.map?.places);
  const idsOf = (places: readonly Place[] | undefined, role: Role): number[] | undefined =>
    places?.map((place) => list.idOf(rounded(pointOf(settings, place, role))));
  const base = request.base === undefined ? undefined : rounded(pointOf(settings, request.base, "base"));
  const places = {
    start: idsOf(request.start, "start"),
    end: idsOf(request.end, "end"),
    targets: idsOf(request.targets, "target"),
    base,
  };
  const overrides = { ...omit(request, { ...SITE_OPTIONS, ...places, block: blocks }), ...omit(places, {}) };
  const rules = overrideRules(from ?? { positions: [] }, overrides);
  return {
    settings: omit(
      { ...settings, keepOut: keepOut.length > 0 ? keepOut : undefined, zones, sensorRange: rules.sensorRange },
      {},
    ) as MapSettings,
    list,
    overrides,
    rules: settings.field && !from?.rules ? { ...rules, contact: rules.contact ?? "straight" } : rules,
    warnings,
  };
}

/** @throws {InputError} If a place cannot be used, or the team cannot begin or end as it is told to. */
export function fittedJob(survey: Survey, request: Request, home?: Place): Job & { readonly fitted: Fitted } {
  const { from, at } = request;
  const { list, warnings, ...settled } = settle(survey, {
    ...request,
    start: request.start ?? (home ? [home] : undefined),
  });
  const pointsOf = (ids: readonly VertexId[] | undefined): Point[] | undefined =>
    ids?.map((id) => list.places[Number(id)]);
  const steps = from?.positions.map((team) => pointsOf(team) as Point[]);
  if (steps && (steps.length === 0 || steps.flat().includes(undefined as never))) {
    throw new InputError("bad-format", "The plan to go on from has a position that is none of its places.");
  }
  const notes = [...survey.notes];
  const covers = sensorOf(
    settled.rules.sensorRange ?? 0,
    settled.rules.sensorRange ? wallsOf(survey.map, settled.settings) : undefined,
  );
  const resumed = steps && at !== undefined ? resume(settled, request, steps, covers, list, notes) : undefined;
  const { rules, settings } = resumed ?? settled;
  const agents = resumed?.rules.start?.length ?? steps?.[0].length ?? request.agents ?? 1;
  requirePlaces(survey, pitchOf(settings));
  const text = (point: Point): string => placeText(settings, point);

  const { places: _, ...unplanned } = settings;
  let room = new StandingRoom(survey.map, unplanned);
  const stand =
    (role: Role) =>
    (point: Point): Point => {
      const found = standingAt(room, point, role);
      const moved = distanceBetween(found, point);
      if (moved > 1e-4)
        notes.push(`The ${role} ${text(point)} is moved ${metres(moved)}, to ${text(found)}, where the robot fits.`);
      return found;
    };
  const base = rules.base as Point | undefined;
  const under = base && !settings.field ? pixelUnder(survey.map, settings, base) : FREE;
  if (base && under !== FREE && (rules.contact !== "straight" || under === 0)) throw refusal(room, base, "base");
  let starts = pointsOf(rules.start);
  for (const [role, count] of [
    ["start", starts?.length],
    ["end", rules.end?.length],
  ] as const) {
    if (count === undefined || count === 1 || count === agents) continue;
    throw new InputError(
      "bad-option",
      `There are ${count} ${role}s for ${counted(agents, "robot")}. Give one ${role}, or one for each.`,
    );
  }

  const spacing = settings.field ? padSpacingOf(settings) : 1.02 * separationOf(settings);
  const hasPads = settings.field && starts && (!from || request.start);
  if (starts && !settings.field) starts = starts.map(stand("start"));
  let pixels = starts && !settings.field ? room.spreadFrom(starts[0]) : largestPart(room, survey);
  if (hasPads && settings.field) {
    const launch = padsAt(settings, starts as Point[], agents).map(rounded);
    const field = { ...settings.field, launch, entries: launch.map((pad) => entryFrom(room, pad)) };
    room = new StandingRoom(survey.map, { ...unplanned, field });
    room.spreadFrom(field.entries[0]);
    starts = launch;
    notes.push(
      `Takeoff is ${request.start ? "" : "round the survey's home, "}at ${listed(launch, (pad) => `(${text(pad)})`, 4)}.`,
    );
  } else if (!starts && (agents > 1 || base || rules.endurance)) {
    // A team needs a dock, since its duration would otherwise leave out the way to where each begins.
    const middle = base ?? room.pointOf(pixels.toSorted()[pixels.length >> 1]);
    starts = [rounded(room.nearest(middle, Infinity, (_, at) => room.spots[at] > 0) as Point)];
    room.spots.fill(0);
    pixels = room.spreadFrom(starts[0]);
    notes.push(`The team starts at ${text(starts[0])}. Give its real dock as ${option("start")}.`);
  }
  if (starts && starts.length < agents) starts = docksRound(room, starts[0], pixels, agents, spacing);

  const isInRoom = (point: Point): boolean =>
    room.pixelBeside(point) >= 0 || (settings.field !== undefined && room.clearance.fits(point));
  const reached =
    (role: Role) =>
    (given: Point): Point => {
      const point = stand(role)(given);
      if (isInRoom(point)) return point;
      const offer = text(room.nearest(point, Infinity, (_, at) => room.spots[at] > 0) ?? point);
      throw new InputError(
        "disconnected",
        `The ${role} ${text(point)} cannot be reached from ${starts ? text(starts[0]) : "the site's largest part"}: no way that the robot fits through leads there. The nearest point in reach is ${offer}.`,
      );
    };
  starts = starts?.map(reached("start"));
  const ends = pointsOf(rules.end)?.map(reached("end"));
  const homes = pointsOf(rules.endWithin)
    ?.filter((point) => rules.returnEach || isInRoom(point))
    .map(reached("end"));
  // What a new obstacle covers or cuts off is left out, since the rest can still be done.
  const sights = rules.sensorRange ? pointsOf(rules.targets) : undefined;
  const asked = sights ? undefined : pointsOf(rules.targets);
  const open = from && !request.targets ? asked?.filter(isInRoom) : asked;
  if (asked && open && open.length < asked.length)
    warnings.push(`What is blocked covers or cuts off ${counted(asked.length - open.length, "target")}.`);
  const targets = open?.map(reached("target"));
  const walls = wallsOf(survey.map, settings);
  for (const [role, team] of [
    ["start", starts],
    ["end", ends ?? homes],
  ] as const) {
    if (team) requireTeam({ walls, mapSettings: settings }, team, role, team.length === agents ? rules : {});
  }

  const pitch = pitchOf(settings);
  const share = wantedShare({ mapSettings: settings }, rules);
  const free = freePixels(room);
  const reachable = share === undefined ? undefined : reachablePixels(room, pitch, free);
  const goal =
    reachable && share !== undefined && !rules.sensorRange
      ? { cover: sweep(room, reachable, [], pitch), share }
      : undefined;
  if (reachable) warnings.push(...groundWarnings(room, free, reachable, from, starts?.[0]));
  const anchor =
    base && (rules.contact ?? "path") === "path"
      ? [room.nearest(base, Infinity, (_, at) => room.spots[at] > 0) as Point]
      : [];
  const groups = [starts, ends, homes, targets, anchor];
  const roadmap = fitRoadmap(room, { pitch, given: groups.flatMap((group) => group ?? []), goal });
  const left = [...roadmap.given];
  const [start, end, endWithin, stops] = groups.map((group) => group && left.splice(0, group.length));
  const mapSettings = { ...room.settings, resolution: settings.resolution };
  const network = networkOfPlaces(roadmap.places, roadmap.graph, mapSettings, walls);
  const landsOnPad = settings.altitude !== undefined && !from && !ends && !rules.returnToStart;
  const fitted: Fitted = {
    room,
    network,
    roadmap,
    reachable,
    sights,
    rules: {
      ...rules,
      returnEach: rules.returnEach ?? (landsOnPad || undefined),
      agents,
      start,
      end,
      endWithin,
      targets: stops,
    },
    names: resumed ? resumed.names : from?.names,
    resumedAt: resumed ? (from?.resumedAt ?? 0) + Number(at) : from?.resumedAt,
    saved: resumed ? undefined : steps,
  };
  return { network, options: omit(request, SITE_OPTIONS) as Job["options"], notes, warnings, fitted };
}

/** What a saved plan leaves after a step: its routes so far count as swept, and its lost robots are obstacles. */
function resume(
  { settings, rules }: { settings: MapSettings; rules: Rules },
  request: Request,
  steps: Point[][],
  covers: (robot: Point, target: Point) => boolean,
  list: PlaceList,
  notes: string[],
) {
  const { from, at = 0, blockLost = true } = request;
  if (at >= steps.length)
    throw new InputError("bad-option", `The plan has no step ${at}: its last is ${steps.length - 1}.`);
  const remaining = survivors(steps[0].length, request, notes);
  const past = steps.slice(0, at + 1);
  const lost = blockLost ? steps[at].filter((_, robot) => !remaining.includes(robot)) : [];
  const keepOut = [
    ...(settings.keepOut ?? []),
    ...lost.map((point) => discRings(point, 0.99 * settings.robotRadius + settings.tolerance / 2)),
  ];
  const driven = [
    ...(from?.map?.driven ?? []),
    ...routesOfSteps(past).map((route) => new Route(route, new Set(), false).corners),
  ];
  const visited = new Set(past.flat());
  const targets = rules.targets?.filter((id) => ![...visited].some((point) => covers(point, list.places[Number(id)])));
  const ending = request.end ? {} : endAfter(rules, steps[0].map(list.idOf), remaining);
  return {
    settings: { ...settings, driven, ...(keepOut.length > 0 && { keepOut }) },
    rules: { ...rules, ...ending, targets, start: remaining.map((robot) => list.idOf(steps[at][robot])) },
    names: from?.names?.filter((_, robot) => remaining.includes(robot)),
  };
}

function requirePlaces({ map, settings }: Survey, pitch: number): void {
  if ((map.pixels.length * settings.resolution ** 2) / pitch ** 2 <= MOST_CENTRES) return;
  throw new InputError(
    "too-large",
    `Lanes ${metres(pitch)} apart cut this site into over ${grouped(MOST_CENTRES)} cells. Use a larger ${option("cell")} and ${option("toolWidth")}, in metres.`,
  );
}

/** Makes the room the part with most ground to cover, and returns its pixels. */
function largestPart(room: StandingRoom, survey: Survey): Int32Array {
  const free = freePixels(room);
  let best = { count: -1, first: -1 };
  for (const part of room.parts()) {
    const count = part.reduce((sum, at) => sum + free[at], 0) + part.length / free.length;
    if (count > best.count) best = { count, first: part[0] };
  }
  if (best.first < 0) throw noRoom(survey);
  return room.spreadFrom(room.pointOf(best.first, 1));
}

function requireTeam(
  site: Pick<PlaceNetwork, "walls" | "mapSettings">,
  team: readonly Point[],
  role: string,
  rules: Rules,
): void {
  const { mapSettings } = site;
  const text = (point: Point): string => placeText(mapSettings, point);
  const separation = separationOf(mapSettings);
  for (const [i, point] of team.entries()) {
    const other = team.slice(0, i).find((earlier) => distanceBetween(earlier, point) < separation);
    if (!other) continue;
    throw new InputError(
      "bad-option",
      `The ${role}s ${text(other)} and ${text(point)} are ${metres(distanceBetween(other, point))} apart, and robots need ${metres(separation)}: two radii and the ${option("tolerance")}. Move one, or give one ${option(role)} for the team.`,
    );
  }
  const radio = radioOn(site, rules, strideOf(mapSettings, rules));
  if (!radio.binds(team.length) || radio.judge(team, team) !== LOST) return;
  let enough = radio.rules.range;
  while (enough < 1e5 && radio.judge(team, team, enough) === LOST) enough = Math.ceil(11 * enough) / 10;
  throw new InputError(
    "bad-option",
    `At ${listed(team, (point) => `(${text(point)})`, 4)}, the robots are not in contact with each other${rules.base ? " and the base" : ""}. ` +
      (enough < 1e5
        ? `Raise ${option("range")} to ${enough}, or move the ${role}s.`
        : `Walls part them at any range. Move the ${role}s.`),
  );
}

/** The longest move. A short range needs short ones, since a link must hold wherever the robots are on theirs. */
export function strideOf(settings: MapSettings, { range = Infinity }: Rules): number {
  return Math.max(pitchOf(settings) / 4, Math.min(pitchOf(settings), range / 10));
}

function groundWarnings(
  room: StandingRoom,
  free: Uint8Array,
  reachable: Uint8Array,
  from: Request["from"],
  dock?: Point,
): string[] {
  const [freeArea, area] = [free, reachable].map((mask) => sumOf(mask) * room.settings.resolution ** 2);
  const where = dock ? ` from ${placeText(room.settings, dock)}` : "";
  if (area === 0) {
    throw new InputError(
      "disconnected",
      `No robot can get to the zones${where}. Draw them on free ground, or give a ${option("start")} beside them.`,
    );
  }
  const before = Object(from).coverage?.reachableArea ?? 0;
  const isCutOff =
    area < 0.98 * before && room.settings.toolWidth <= room.settings.cell && room.settings.zones === from?.map?.zones;
  const warnings = [
    isCutOff && `What is blocked covers or cuts off ${squareMetres(before - area)}, which the plan leaves out.`,
    area < LOW_SHARE * freeArea &&
      `MUCH IS LEFT OUT: the robots can reach ${percent(area / freeArea)} of the free area${where}. The rest is shut off, or too narrow for a ${option("robotRadius")} of ${metres(room.settings.robotRadius)}.`,
    outsideWarning(room, reachable),
  ];
  return warnings.filter((warning) => typeof warning === "string");
}
