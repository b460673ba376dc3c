// The changes that the polish tries on a route.

import type { Random } from "../../base/random.ts";
import { between, distanceBetween, type Point } from "../../graph/segments.ts";
import type { Driving } from "../../model/problem.ts";
import type { Cover } from "../coverage/cover.ts";
import type { Clearance } from "../ground/clearance.ts";
import { type Route, type Splice, secondsOf } from "./route.ts";

export interface Polishing {
  readonly clearance: Clearance;
  readonly driving: Driving;
  readonly pitch: number;
  readonly random: Random;
  /** It holds the routes already. */
  readonly cover?: Cover;
  /** The share that the routes really cover, of which `cover` gives an estimate. */
  measure(): number;
  /** Whether the team keeps contact at a step, where it could lose it. */
  readonly keepsContact?: (team: readonly Point[]) => boolean;
}

export interface Edit extends Splice {
  /** The stretches that are no longer driven, and the new ones. Each new one begins where the robot fits. */
  readonly removed: readonly (readonly Point[])[];
  readonly added: readonly (readonly Point[])[];
  /** How much longer the route takes. */
  readonly seconds: number;
}

/** The most corners between the two that a reversal joins anew, so that one edit costs little on any route. */
const LONGEST_REVERSAL = 2000;

const shifted = (point: Point, [x, y]: Point): Point => [point[0] + x, point[1] + y];

/** A random edit at one corner; undefined where the drawn kind does not apply. */
export function drawEdit(route: Route, at: number, site: Polishing): Edit | undefined {
  const { random, pitch, cover } = site;
  const { corners } = route;
  const [here, next, afterNext] = [corners[at], corners[at + 1], corners[at + 2]];
  const before = corners[at - 1] ?? next;
  if (!before) return undefined;
  const size = pitch * (0.02 + 0.9 * random.fraction() ** 3) * (random.below(2) ? 1 : -1);
  const angle = Math.PI * random.fraction();
  const anyWay: Point = [size * Math.cos(angle), size * Math.sin(angle)];
  const slid = (corner: Point, along: Point, by = size): Point =>
    between(corner, along, by / distanceBetween(corner, along) || 0);
  const replace = (count: number, ...fresh: Point[]): Edit | undefined => spliced(route, at, at + count, fresh, site);

  const kind = random.below(20);
  if (kind < 3) return replace(1, shifted(here, anyWay));
  if (kind < 6) return replace(1, slid(here, next && kind < 5 ? next : before));
  if (kind < 8) return replace(1 + Math.floor(4 * random.fraction() ** 3));
  if (!next) return undefined;
  if (kind < 10) return replace(2, shifted(here, anyWay), shifted(next, anyWay));
  // A leg moves as a whole, and the legs on either side keep their directions.
  if (kind < 12) return replace(2, slid(here, before), slid(next, afterNext ?? here, random.below(4) ? size : -size));
  if (kind < 13) return replace(2, shifted(between(here, next, random.fraction()), anyWay));
  if (kind < 14) return afterNext && replace(2, crossingOf(before, here, next, afterNext) ?? here);
  if (kind < 15) return replace(1, slid(here, before, Math.abs(size)), slid(here, next, pitch * random.fraction()));
  if (kind < 17)
    return site.keepsContact ? undefined : reversal(route, at, shifted(here, [4 * anyWay[0], 4 * anyWay[1]]), site);

  // A detour to ground that is missed, from a point of the leg.
  const share = random.fraction();
  const foot = between(here, next, share);
  for (let tries = 0; tries < 4 && cover; tries++) {
    const [reach, heading] = [pitch * (0.5 + 1.2 * random.fraction() ** 2), 2 * Math.PI * random.fraction()];
    const missed = shifted(foot, [reach * Math.cos(heading), reach * Math.sin(heading)]);
    if (!cover.isMissed(missed)) continue;
    const tip = between(foot, missed, 1 - (0.5 * pitch * random.fraction()) / reach);
    const spread = (pitch * 2 * random.fraction()) / distanceBetween(here, next);
    const leaves = kind > 17 && share > spread ? [between(here, next, share - spread)] : [];
    const returns = kind > 17 && share + spread < 1 ? [between(here, next, share + spread)] : [];
    return spliced(route, at + 1, at + 1, [...leaves, tip, ...returns], site);
  }
  return undefined;
}

function spliced(
  { corners, pinned }: Route,
  first: number,
  end: number,
  fresh: Point[],
  { driving }: Polishing,
): Edit | undefined {
  if (end > corners.length || (first === 0 && end === corners.length)) return undefined;
  for (let at = first; at < end; at++) if (pinned.has(corners[at])) return undefined;
  const lead = corners.slice(Math.max(0, first - 2), first);
  const tail = corners.slice(end, end + 2);
  const old = lead.concat(corners.slice(first, end), tail);
  const now = lead.concat(fresh, tail);
  const legs = (points: Point[]): Point[] => points.slice(lead.length > 1 ? 1 : 0, tail.length > 1 ? -1 : undefined);
  const added = first === 0 ? legs(now).reverse() : legs(now);
  const seconds = secondsOf(now, driving) - secondsOf(old, driving);
  return { first, end, corners: fresh, removed: [legs(old)], added: [added], seconds };
}

/** 2-opt: joins a corner to one nearby, and drives what lies between them the other way. */
function reversal(route: Route, at: number, near: Point, { random, driving, pitch }: Polishing): Edit | undefined {
  const { corners } = route;
  const others = route.cornersNear(near);
  const other = corners.indexOf(others[random.below(others.length)], Math.max(0, at - LONGEST_REVERSAL));
  const back = random.below(2);
  const [i, j] = [Math.min(at, other) - back, Math.max(at, other) - back];
  if (i < 0 || j - i < 2 || j - i > LONGEST_REVERSAL || j + 1 >= corners.length) return undefined;
  const timed = (...indices: number[]): number =>
    secondsOf(indices.map((index) => corners[index]).filter(Boolean), driving);
  const seconds =
    timed(i - 1, i, j, j - 1) +
    timed(i + 2, i + 1, j + 1, j + 2) -
    timed(i - 1, i, i + 1, i + 2) -
    timed(j - 1, j, j + 1, j + 2);
  if (seconds > (2 * pitch) / driving.speed) return undefined;
  return {
    first: i + 1,
    end: j + 1,
    corners: corners.slice(i + 1, j + 1).reverse(),
    removed: [corners.slice(i, i + 2), corners.slice(j, j + 2)],
    added: [
      [corners[i], corners[j]],
      [corners[i + 1], corners[j + 1]],
    ],
    seconds,
  };
}

/** Where the line through a and b meets that through c and d, if that is near. */
function crossingOf(a: Point, b: Point, c: Point, d: Point): Point | undefined {
  const across = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);
  const point = between(a, b, ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) / across);
  return distanceBetween(point, b) < 2 * distanceBetween(b, c) ? point : undefined;
}
