// The ground that a plan is to cover, and how much of it some routes do.
import { sumOf } from "../../base/int-list.ts";
import type { Point } from "../../graph/segments.ts";
import { Lattice } from "../ground/frame.ts";
import { FREE } from "../ground/occupancy-map.ts";
import { fillInside, forbiddenGround } from "../ground/rings.ts";
import type { StandingRoom } from "../ground/room.ts";
import { type Cover, paintRoute, shareOf } from "./cover.ts";
import { Swath } from "./swath.ts";
import { type SightTest, samplingFor, View } from "./view.ts";

/** In a sensor's range, for the share that a plan states. */
const SAMPLES = 25;

/** Areas are in square metres. */
export interface Coverage {
  /** Of the reachable ground. */
  readonly share: number;
  /** What the tool can touch from some point to which a robot can drive, and what earlier plans swept. */
  readonly reachableArea: number;
  /** The ground that is free, in no keep-out, and in a zone if there are zones. */
  readonly freeArea: number;
}

/** 1 at each pixel of the room whose centre is free, in no keep-out, and in a zone if there are zones. */
export function freePixels({ map, settings }: StandingRoom): Uint8Array {
  const lattice = Lattice.ofPixels(map, settings);
  const free = new Uint8Array(map.pixels.length).fill(settings.zones ? 0 : 1);
  for (const rings of settings.zones ?? []) fillInside(lattice, rings, free, 1);
  for (const rings of forbiddenGround(settings)) fillInside(lattice, rings, free, 0);
  for (let at = 0; at < free.length; at++) if (map.pixels[at] !== FREE) free[at] = 0;
  return free;
}

/** 1 at each free pixel that a tool of this width can touch from the room, or did in an earlier plan. With a sensor, the robot's own disc is the tool. */
export function reachablePixels(room: StandingRoom, width: number, free: Uint8Array = freePixels(room)): Uint8Array {
  const { spots, settings } = room;
  // A hair wider, since a pixel at just the tool's reach counts on every side, where a pass takes only one.
  const hair = settings.resolution / 1000;
  const swath = new Swath(room, (settings.sensorRange ? 2 * settings.robotRadius : width) + hair, free);
  for (let at = 0; at < spots.length; at++) if (spots[at] && room.isEdge(at)) paintRoute(swath, [room.pointOf(at)]);
  for (const route of settings.driven ?? []) paintRoute(swath, route);
  return free.map((isFree, at) => isFree & Number(spots[at] > 0 || swath.passes[at] > 0));
}

/** What a tool sweeps, or a sensor sees, of the reachable pixels along these routes, and those of earlier plans. */
export function sweep(
  room: StandingRoom,
  reachable: Uint8Array,
  routes: readonly (readonly Point[])[],
  width = room.settings.toolWidth,
  test?: SightTest,
): Cover {
  const { sensorRange: range } = room.settings;
  const swath = range
    ? new View(room, range, reachable, { cell: samplingFor(room, reachable, range, SAMPLES), test })
    : new Swath(room, width, reachable);
  for (const route of [...(room.settings.driven ?? []), ...routes]) paintRoute(swath, route);
  return swath;
}

export function coverageOf(
  room: StandingRoom,
  routes: readonly (readonly Point[])[],
  test?: SightTest,
): Coverage & { swath: Cover } {
  const { toolWidth, resolution } = room.settings;
  const free = freePixels(room);
  const swath = sweep(room, reachablePixels(room, toolWidth, free), routes, toolWidth, test);
  const areaOf = (pixels: Uint8Array): number => sumOf(pixels) * resolution ** 2;
  return { share: shareOf(swath), reachableArea: areaOf(swath.pixels), freeArea: areaOf(free), swath };
}
