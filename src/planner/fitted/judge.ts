// Judges routes against the site itself, whoever planned them.

import { counted } from "../../base/text.ts";
import type { Bodies } from "../../dispatch/clashes.ts";
import { distanceBetween, distanceBetweenSegments, type Point } from "../../graph/segments.ts";
import { isUnblocked } from "../../model/verifier/sight.ts";
import { placeText } from "../../network/metres.ts";
import type { Network, VertexId } from "../../network/network.ts";
import { sensorOf } from "../../site/coverage/view.ts";
import { Clearance } from "../../site/ground/clearance.ts";
import { LOST, Radio } from "../../site/ground/radio.ts";
import { StandingRoom } from "../../site/ground/room.ts";
import { metres } from "../../site/ground/units.ts";
import { whyNotFree } from "../../site/roadmap/cell-finder.ts";
import { imageUnder } from "../../site/roadmap/cells.ts";
import { separationOf } from "../../site/roadmap/docks.ts";
import { centreOf } from "../../site/roadmap/places.ts";
import type { PlanFault } from "../fault.ts";
import { longestEdge, rangeText } from "../radio.ts";
import type { Rules } from "../rules.ts";
import { unseenBy } from "../watch.ts";
import { isFitted, type PlaceNetwork, pointsAt } from "./network.ts";

export function radioOn(network: Pick<PlaceNetwork, "walls" | "mapSettings">, rules: Rules, stride: number): Radio {
  const { contact = "path", range = Infinity, base } = rules;
  const { robotRadius, cell } = network.mapSettings;
  return new Radio(network.walls, Math.min(cell, 2 * robotRadius || cell), {
    contact,
    range,
    base: base as Point | undefined,
    stride,
  });
}

export function bodiesOf(network: Network, rules: Rules): Bodies | undefined {
  if (!isFitted(network)) return undefined;
  const separation = separationOf(network.mapSettings);
  const stride = longestEdge(network);
  if ((rules.contact ?? "path") !== "path" || rules.range === undefined) return { separation, stride };
  const radio = radioOn(network, rules, stride);
  return { separation, stride, linkLength: (a, b, limit) => radio.length(a, b, limit) };
}

/** The team's points at each step. Each place is one object, so a wait is known by identity. */
export function stepsIn(network: PlaceNetwork, positions: readonly (readonly VertexId[])[]): Point[][] {
  const places = Array.from({ length: network.graph.vertexCount }, (_, v) => centreOf(network, v));
  return positions.map((team) => team.map((id) => places[network.names.find(id)]));
}

/** Where robots can drive from these points. */
export function roomFrom(network: Pick<PlaceNetwork, "walls" | "mapSettings">, points: readonly Point[]): StandingRoom {
  const room = new StandingRoom(imageUnder(network), network.mapSettings);
  for (const point of new Set([...points, ...(network.mapSettings.field?.entries ?? [])])) room.spreadFrom(point);
  return room;
}

/** The first fault in clearance, separation, contact, starts, targets or ends. Every position must be a place. */
export function routeFault(
  network: PlaceNetwork,
  steps: readonly (readonly Point[])[],
  rules: Rules,
): PlanFault | undefined {
  const { mapSettings } = network;
  const map = imageUnder(network);
  const clearance = new Clearance(map, mapSettings);
  const radio = radioOn(network, rules, longestEdge(network));
  const separation = separationOf(mapSettings);
  const text = (point: Point): string => placeText(mapSettings, point);
  const fault = (rule: PlanFault["rule"], step: number, reason: string, agent?: number): PlanFault => ({
    rule,
    step,
    ...(agent !== undefined && { agent }),
    message: `Step ${step}: ${reason}.`,
  });
  for (const [step, team] of steps.entries()) {
    const before = steps[step - 1] ?? team;
    for (const [robot, to] of team.entries()) {
      const from = before[robot];
      if (step === 0 && !clearance.fits(to)) {
        return fault(
          "clearance",
          0,
          `robot ${robot} stands at ${text(to)}, which ${whyNotFree(map, mapSettings, to)}`,
          robot,
        );
      }
      if (from !== to && !clearance.isClear(from, to)) {
        const reason = `on its way from ${text(from)} to ${text(to)}, robot ${robot} comes within ${metres(clearance.radius)} of forbidden ground`;
        return fault("clearance", step, reason, robot);
      }
      for (let other = 0; other < robot; other++) {
        const gap = distanceBetweenSegments(from, to, before[other], team[other]);
        if (gap >= separation - 1e-9) continue;
        return fault(
          "separation",
          step,
          `near ${text(to)}, robots ${other} and ${robot} may come within ${metres(gap)} of each other, and need ${metres(separation)}`,
          robot,
        );
      }
    }
    if (radio.binds(team.length) && radio.judge(before, team) === LOST) {
      return fault(
        "contact",
        step,
        `the team ${rules.base ? "and its base are" : "is"} not in contact at a range of ${rangeText(network, rules)}, near ${text(team[0])}`,
      );
    }
  }

  const [first, last, end] = [steps[0], steps[steps.length - 1], steps.length - 1];
  const isAt = (a: Point, b: Point): boolean => distanceBetween(a, b) <= Math.max(mapSettings.tolerance, 1e-6);
  const isAmong = (points: readonly Point[]) => (point: Point) => points.some((other) => isAt(other, point));
  const starts = pointsAt(network, rules.start);
  const start = starts.find((point, robot) =>
    starts.length === 1 ? !isAmong(first)(point) : !(first[robot] && isAt(first[robot], point)),
  );
  if (start) return fault("start", 0, `the start ${text(start)} does not have its robot`);
  const visited = [...new Set(steps.flat())];
  const { sensorRange: range } = rules;
  const missed = range
    ? unseenBy(visited, pointsAt(network, rules.targets), { range, sees: sensorOf(range, network.walls, isUnblocked) })
    : pointsAt(network, rules.targets).filter((point) => !isAmong(visited)(point));
  if (missed.length > 0)
    return fault(
      "coverage",
      end,
      `the plan ends with no ${range ? "sight of" : "visit to"} ${counted(missed.length, "target")}, such as ${text(missed[0])}`,
    );
  const unmanned = pointsAt(network, rules.end).find((point) => !isAmong(last)(point));
  if (unmanned) return fault("end", end, `no robot ends at ${text(unmanned)}`);
  const homes = rules.endWithin ? pointsAt(network, rules.endWithin) : first;
  const isHome = (point: Point, robot: number): boolean =>
    rules.returnEach ? homes[robot] && isAt(homes[robot], point) : isAmong(homes)(point);
  const stray =
    rules.returnEach || rules.returnToStart || rules.endWithin
      ? last.findIndex((point, robot) => !isHome(point, robot))
      : -1;
  return stray < 0
    ? undefined
    : fault(
        "end",
        end,
        `robot ${stray} ends at ${text(last[stray])}, which is not ${rules.returnEach ? "its own dock" : "a dock"}`,
        stray,
      );
}
