// From the search's steps to polished routes, and from those to the steps of robots with bodies.
import { InputError, option } from "../../base/input-error.ts";
import { Random } from "../../base/random.ts";
import type { Point } from "../../graph/segments.ts";
import type { VertexId } from "../../network/network.ts";
import { type Cover, paintRoute } from "../../site/coverage/cover.ts";
import { sweep } from "../../site/coverage/reachable.ts";
import { Swath } from "../../site/coverage/swath.ts";
import { samplingFor, sensorOf, View } from "../../site/coverage/view.ts";
import { Clearance } from "../../site/ground/clearance.ts";
import { along, rounded } from "../../site/ground/frame.ts";
import { LOST, type Radio } from "../../site/ground/radio.ts";
import { separationOf } from "../../site/roadmap/docks.ts";
import { coordinate } from "../../site/routes/coordinate.ts";
import { Polisher } from "../../site/routes/polish.ts";
import { Route } from "../../site/routes/route.ts";
import { wantedShare } from "./document.ts";
import { drivingFor, type Fitted, pitchOf } from "./job.ts";

/** The polish's samples lie askew to the lanes, so that no lane can gain by passing between two rows of them. */
const SAMPLES = { across: 8, inRange: 20, askew: 19 };
/** Of a sensor's range: the scale of the polish's edits. */
const EDIT = 0.3;
/** How far a robot may run ahead of the most overdue one. */
const LEAD = { steps: 3, pitches: 8 };
const STATES_A_WAYPOINT = 5;

/** The team's points at each step. */
export type Steps = readonly (readonly Point[])[];

/** The routes of each sortie, with a polisher for them all, and the exact measure of what routes cover. */
export function polisherOf(
  job: Fitted,
  radio: Radio,
  sorties: readonly Steps[],
  seed: number,
): { polisher: Polisher; exact?: Cover } {
  const { network, room, rules, reachable } = job;
  const { sensorRange } = rules;
  const pitch = pitchOf(network.mapSettings);
  const unseen = new Set(job.sights);
  const teams = sorties.map((steps) => routesFrom(job, steps, radio, unseen));
  const corners = (): Point[][] => teams.flat().map((route) => route.corners);
  const angle = (network.mapSettings.angle ?? 0) + SAMPLES.askew;
  // The less that may be missed, the thinner the slivers that count.
  const across = SAMPLES.across * Math.min(2.5, Math.max(1, (0.03 / (1 - (wantedShare(network, rules) ?? 0))) ** 0.25));
  const cover =
    reachable &&
    (sensorRange
      ? new View(room, sensorRange, reachable, {
          cell: samplingFor(room, reachable, sensorRange, SAMPLES.inRange),
          angle,
          isEstimate: true,
        })
      : new Swath(room, pitch, reachable, { cell: pitch / across, angle }));
  for (const route of [...(room.settings.driven ?? []), ...corners()]) if (cover) paintRoute(cover, route);
  const exact = reachable && sweep(room, reachable, [], pitch);
  const reach = radio.rules.range - 2 * radio.rules.stride;
  // What is seen depends on just where the looks are taken, and they are at the ends of the plan's moves.
  const inMoves = (route: Point[]): Point[] =>
    route.flatMap((to, i) => along(route[i - 1] ?? to, to, radio.rules.stride));
  const polisher = new Polisher(teams, {
    clearance: room.clearance,
    driving: drivingFor(job),
    cover,
    random: new Random(seed),
    pitch: sensorRange ? Math.max(pitch, Math.min(EDIT * sensorRange, 4 * pitch)) : pitch,
    keepsContact: radio.binds(rules.agents) ? (team) => radio.judge(team, team, reach) !== LOST : undefined,
    measure: () => exact?.shareWith(sensorRange ? corners().map(inMoves) : corners()) ?? 1,
  });
  return { polisher, exact };
}

/** Each robot's route, pinned where the rules say that it starts, ends, or visits or first sees a target. */
function routesFrom({ network, rules, roadmap }: Fitted, steps: Steps, radio: Radio, unseen: Set<Point>): Route[] {
  const sees = sensorOf(rules.sensorRange ?? 0, network.walls);
  const keysOf = (ids: readonly VertexId[] = []): Set<string> =>
    new Set(ids.map((id) => rounded(roadmap.places[Number(id)]).join()));
  const [targets, ends] = [keysOf(rules.targets), keysOf(rules.end)];
  const returns = rules.returnEach || rules.returnToStart || rules.endWithin;
  return steps[0].map((_, robot) => {
    const pinned = new Set<Point>();
    const track = steps.map(({ [robot]: point }, step) => {
      const key = targets.size + ends.size > 0 ? rounded(point).join() : "";
      const isEnd = step === steps.length - 1 && (returns || ends.has(key));
      const sights = [...unseen].filter((target) => sees(rounded(point), target) && unseen.delete(target));
      if (!(targets.delete(key) || sights.length > 0 || isEnd || (step === 0 && (rules.start || returns))))
        return point;
      // A copy, so that other passes over the same place stay free.
      const pin: Point = [point[0], point[1]];
      pinned.add(pin);
      return pin;
    });
    return new Route(track, pinned, radio.binds(rules.agents));
  });
}

/** With `bySeconds`, each robot is due by its own driving time and not by the search's steps. That is soon given up if it jams. */
export function coordinated(
  job: Fitted,
  routes: readonly Route[],
  radio: Radio,
  bySeconds: boolean,
): Steps | undefined {
  const { network, room, roadmap, rules } = job;
  const { mapSettings } = network;
  const driving = drivingFor(job);
  const pitch = pitchOf(mapSettings);
  const dues = bySeconds ? "seconds" : radio.rules.contact === "sight" ? "each-step" : "steps";
  const waypoints = routes.map((route) => route.waypoints(radio.rules.stride, driving, dues));
  return coordinate(waypoints, {
    clearance: new Clearance(room.map, room.settings),
    radio,
    places: roadmap.places,
    pitch,
    separation: separationOf(mapSettings),
    lead: bySeconds ? (LEAD.pitches * pitch) / driving.speed : LEAD.steps,
    isNamed: rules.returnEach === true,
    mostStates: bySeconds && radio.binds(rules.agents) ? STATES_A_WAYPOINT * waypoints.flat().length : Infinity,
  });
}

export function stepsOf(job: Fitted, routes: readonly Route[], radio: Radio): Steps {
  const { rules } = job;
  const steps = coordinated(job, routes, radio, routes[0].steps.length === 0);
  if (steps) return steps;
  throw new InputError(
    "unsupported",
    "No way was found for the robots to pass each other, in contact, to all their targets and ends. " +
      `Move the ${option("start")} to more open ground, or use fewer robots${rules.returnEach ? `, ${option("returnToStart")}` : ""} or a longer ${option("range")}.`,
  );
}
