// Another planner's routes as a plan on a site, which is then judged, driven and written like one of ours.

import { between, distanceBetween, distanceBetweenSegments, type Point } from "../../graph/segments.ts";
import { pick } from "../../options/kinds.ts";
import { StandingRoom } from "../../site/ground/room.ts";
import { pointOf } from "../../site/roadmap/cell-finder.ts";
import { type Ground, surveyOf } from "../../site/roadmap/cells.ts";
import { entryFrom, separationOf } from "../../site/roadmap/docks.ts";
import type { Plan } from "../document/schema.ts";
import { strideOf } from "../fitted/job.ts";
import { PlaceList } from "../fitted/network.ts";
import { type RuleOptions, SITE_OPTIONS } from "../options.ts";
import { fieldPointOf } from "../site-job.ts";

export interface RouteTable {
  /** Each robot's rows, with `at` rising. Between two of them it moves evenly. */
  readonly routes: readonly (readonly { readonly at: number; readonly point: Point }[])[];
  /** Whether `at` is a time and not a step. */
  readonly isTimed: boolean;
  readonly isInDegrees: boolean;
}

type Team = readonly Point[];

/** Routes in the wrong unit must not fill the memory before they are found to leave the map. */
const MOST_PIECES = 200;

/** The plan holds the keep-outs. `marks` has, for each step of the plan, the table's own step or time. */
export function planOfRoutes(site: Ground, table: RouteTable, options: RuleOptions): { plan: Plan; marks: number[] } {
  const siteOptions = { ...pick(options, SITE_OPTIONS), angle: 0 };
  const { map, settings } = surveyOf(site, siteOptions, fieldPointOf(site, [options.start ?? []].flat()[0]));
  const ticks = [...new Set(table.routes.flat().map(({ at }) => at))].sort((a, b) => a - b);
  const tracks = table.routes.map((rows) => {
    const points = rows.map(({ point }) => (table.isInDegrees ? pointOf(settings, point, "target") : point));
    let i = 0;
    return ticks.map((at) => {
      while (rows[i + 1]?.at <= at) i++;
      if (at <= rows[i].at || !rows[i + 1]) return points[i];
      return between(points[i], points[i + 1], (at - rows[i].at) / (rows[i + 1].at - rows[i].at));
    });
  });
  const [stride, separation] = [strideOf(settings, { range: options.range }), separationOf(settings)];
  const cut = (from: Team, to: Team): Team[] => piecesOf(from, to, stride);
  const order = (from: Team, to: Team): Team[] | undefined => inOrder(from, to, separation);
  const steps: Team[] = [tracks.map(([first]) => first)];
  const marks = [ticks[0]];
  for (let tick = 1; tick < ticks.length; tick++) {
    const [from, to] = [steps[steps.length - 1], tracks.map((track) => track[tick])];
    const pieces = cut(from, to);
    const together = pieces.map((team, i) => order(pieces[i - 1] ?? from, team));
    // Steps do not say when a robot moves, so it may also wait for the whole of another's move.
    const inTurn = together.includes(undefined) && !table.isTimed ? order(from, to) : undefined;
    const added =
      inTurn?.flatMap((team, i) => cut(inTurn[i - 1] ?? from, team)) ??
      together.flatMap((teams, i) => teams ?? [pieces[i]]);
    for (const team of added) marks[steps.push(team) - 1] = ticks[tick];
  }
  const list = new PlaceList();
  const positions = steps.map((team) => team.map(list.idOf));
  const plan = { positions, map: { ...settings, places: list.places } };
  if (!settings.field) return { plan, marks };

  // The first points are the pads, with the ways into the field that the planner would give them.
  const room = new StandingRoom(map, settings);
  const isEntered = list.places.some((point) => room.clearance.fits(point) && room.spreadFrom(point).length > 0);
  const pads = isEntered && { launch: steps[0], entries: steps[0].map((pad) => entryFrom(room, pad)) };
  return { plan: { positions, map: { ...plan.map, field: { ...settings.field, ...pads } } }, marks };
}

/** Contact is judged with each robot anywhere on its move, so long moves are cut into short ones. */
function piecesOf(from: Team, to: Team, stride: number): Team[] {
  const longest = Math.max(...to.map((point, robot) => distanceBetween(from[robot], point)));
  const count = Math.min(MOST_PIECES, Math.ceil(longest / stride - 1e-3));
  const teamAt = (_: unknown, i: number): Team =>
    to.map((point, robot) => between(from[robot], point, (i + 1) / count));
  return [...Array.from({ length: count - 1 }, teamAt), to];
}

/** The step as several in which no two moves come near each other, if the robots can go in such an order. */
function inOrder(from: Team, to: Team, separation: number): Team[] | undefined {
  const clears = (a: number, tail: Point, head: Point): boolean =>
    distanceBetweenSegments(from[a], to[a], tail, head) >= separation - 1e-9;
  const mayLead = (a: number, b: number): boolean =>
    a === b || (clears(a, from[b], from[b]) && clears(b, to[a], to[a]));
  const teams: Team[] = [];
  for (let left = [...to.keys()]; left.length > 0; ) {
    const going: number[] = [];
    for (const a of left)
      if (left.every((b) => mayLead(a, b)) && going.every((b) => clears(a, from[b], to[b]))) going.push(a);
    if (going.length === 0) return undefined;
    left = left.filter((robot) => !going.includes(robot));
    teams.push(to.map((point, robot) => (left.includes(robot) ? from[robot] : point)));
  }
  return teams;
}
