// Which move first sweeps or sees each piece of the ground, by the planner's own measure.
import { wantedShare } from "../planner/fitted/document.ts";
import { roomFrom } from "../planner/fitted/judge.ts";
import type { PlaceNetwork } from "../planner/fitted/network.ts";
import type { Routes } from "../planner/routes/waypoints.ts";
import { watchedOn } from "../planner/sensor.ts";
import { coverageOf } from "../site/coverage/reachable.ts";
import { centreOf } from "../site/roadmap/places.ts";
import { EARLIER, MISSED, NEVER, OPTIONAL, type PlanView, REQUIRED } from "./plan-view.ts";

/** On a fitted roadmap. `order` has the positions of the tracks as the robots reach them. */
export function sweptGround(
  { rules, robots, tracks }: Routes,
  network: PlaceNetwork,
  order: readonly number[],
): Pick<PlanView, "ground" | "roles" | "firstCovered"> {
  const pointOf = (at: number) => centreOf(network, tracks[at]);
  const room = roomFrom(
    network,
    Array.from(new Set(tracks), (v) => centreOf(network, v)),
  );
  const { swath: cover } = coverageOf(room, []);
  const { lattice, wanted, passes, sampleArea } = cover;
  const { columns, rows } = lattice;
  const { sensorRange, toolWidth } = network.mapSettings;
  const side = Math.sqrt(sampleArea);
  const reach = (sensorRange ?? toolWidth / 2) / side + 1;
  const left = wantedShare(network, rules) === undefined ? OPTIONAL : MISSED;
  const roles = wanted.map((isWanted, sample) => (!isWanted ? OPTIONAL : passes[sample] ? EARLIER : left));
  const firstCovered = new Int32Array(roles.length).fill(NEVER);
  for (const at of order) {
    if (tracks[at] === tracks[at - robots]) continue;
    const move = [pointOf(at < robots ? at : at - robots), pointOf(at)] as const;
    cover.paint(...move, 1);
    const [[x0, y0], [x1, y1]] = move.map((point) => lattice.locate(point));
    for (let row = Math.max(0, Math.floor(Math.min(y0, y1) - reach)); row < Math.max(y0, y1) + reach; row++) {
      const end = row * columns + Math.min(columns, Math.max(x0, x1) + reach);
      for (let sample = row * columns + Math.max(0, Math.floor(Math.min(x0, x1) - reach)); sample < end; sample++) {
        if (passes[sample] > 0 && roles[sample] === left) [roles[sample], firstCovered[sample]] = [REQUIRED, at];
      }
    }
  }
  return { roles, firstCovered, ground: { columns, rows, side, corner: lattice.pointAt(-0.5, -0.5) } };
}

/** With a sensor on a graph or a grid map. It marks in `roles` what is to be seen. */
export function seenVertices(
  { network, rules, tracks }: Routes,
  order: readonly number[],
  roles: Uint8Array,
): Int32Array {
  const watched = watchedOn(network, rules, tracks[0]);
  const firstCovered = new Int32Array(roles.length).fill(NEVER);
  const vertexOf = new Map(watched.targets.map((point, i) => [point, watched.vertices[i]]));
  const visited = new Set<number>();
  for (const at of order) {
    if (visited.size === visited.add(tracks[at]).size) continue;
    const eye = centreOf({ coordinates: network.coordinates as Float64Array }, tracks[at]);
    for (const [point, v] of vertexOf) {
      if (!watched.sees(eye, point)) continue;
      [roles[v], firstCovered[v]] = [REQUIRED, at];
      vertexOf.delete(point);
    }
  }
  return firstCovered;
}
