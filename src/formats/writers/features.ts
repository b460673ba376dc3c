// What GeoJSON and KML both show of a plan, in longitude and latitude.

import { altitudeOf } from "../../dispatch/flight.ts";
import { fieldOf } from "../../flight/options.ts";
import type { Point } from "../../graph/segments.ts";
import type { GraphInput } from "../../network/graph-input.ts";
import { roundedDegrees } from "../../network/metres.ts";
import type { Rings } from "../../network/network.ts";
import { TangentPlane } from "../../network/tangent-plane.ts";
import { checkOptions, type ValuesOf } from "../../options/kinds.ts";
import { FLIGHT } from "../../options/output.ts";
import type { Plan } from "../../planner/document/schema.ts";
import { basePointOf } from "../../planner/radio.ts";
import {
  coordinatesOf,
  cornersOf,
  ROUTE_OPTIONS,
  type Routes,
  routesOf,
  waypointsOf,
} from "../../planner/routes/waypoints.ts";

const GEO_OPTIONS = { ...ROUTE_OPTIONS, altitude: FLIGHT.altitude, altitudeStep: FLIGHT.altitudeStep };

/** Without an altitude, here or in the plan, the routes lie on the ground. */
export type GeoOptions = ValuesOf<typeof GEO_OPTIONS>;

export interface Route {
  readonly robot: number;
  readonly name: string;
  readonly points: Point[];
  /** The seconds at which it reaches each point. */
  readonly times: number[];
  readonly altitude?: number;
}

export interface Features {
  /** Each ring is closed. */
  readonly areas: readonly {
    readonly kind: "field" | "keep-out" | "zone";
    readonly name: string;
    readonly rings: Rings;
  }[];
  readonly routes: readonly Route[];
  readonly marks: readonly { readonly kind: "base" | "takeoff"; readonly name: string; readonly point: Point }[];
}

export function featuresOf(caller: string, form: string, graph: GraphInput, plan: Plan, options: GeoOptions): Features {
  checkOptions(caller, options, GEO_OPTIONS);
  const opened = routesOf(graph, plan);
  const { network } = opened;
  const field = network.degrees ? undefined : fieldOf(network, form);
  // Across the antimeridian, longitudes run on past 180, so that no line leaps round the Earth.
  const near = field?.centre[0] ?? network.degrees?.[0] ?? 0;
  const tidy = ([lon, lat]: Point): Point => [
    roundedDegrees(lon - 360 * Math.round((lon - near) / 360)),
    roundedDegrees(lat),
  ];
  const routes = linesOf(opened, options, tidy);
  if (!field) return { areas: [], routes, marks: [] };

  const plane = new TangentPlane(field.centre);
  const toDegrees = (point: Point): Point => tidy(plane.toDegrees(point));
  const area =
    (kind: Features["areas"][number]["kind"], name: string = kind) =>
    (rings: Rings) => ({
      kind,
      name,
      rings: rings.map((ring) => [...ring, ring[0]].map(toDegrees)),
    });
  const { keepOut = [], zones = [] } = network.mapSettings ?? {};
  const base = basePointOf(opened);
  return {
    areas: [area("field", field.name)(field.rings), ...keepOut.map(area("keep-out")), ...zones.map(area("zone"))],
    routes,
    marks: [
      ...(field.launch ?? []).map((point, i) => ({
        kind: "takeoff" as const,
        name: `takeoff ${i}`,
        point: toDegrees(point),
      })),
      ...(base ? [{ kind: "base" as const, name: "base", point: toDegrees(base) }] : []),
    ],
  };
}

function linesOf(opened: Routes, options: GeoOptions, tidy: (point: Point) => Point): Route[] {
  const { network, plan, robots, tracks } = opened;
  const {
    mergeStraight,
    altitude = network.mapSettings?.altitude,
    altitudeStep = network.mapSettings?.altitudeStep,
    ...motion
  } = options;
  const steps = waypointsOf(opened, motion);
  const isKept = mergeStraight ? cornersOf(coordinatesOf(network), tracks, robots, true) : undefined;
  const routes = Array.from(
    { length: robots },
    (_, robot): Route => ({
      robot,
      name: plan.names?.[robot] ?? `robot ${robot}`,
      points: [],
      times: [],
      ...(altitude !== undefined && { altitude: altitudeOf(robot, { altitude, altitudeStep }) }),
    }),
  );
  for (const { step, time, arrivals, poses } of steps) {
    for (const [robot, { lon = 0, lat = 0 }] of poses.entries()) {
      if (isKept?.[step * robots + robot] === 0) continue;
      routes[robot].points.push(tidy([lon, lat]));
      routes[robot].times.push(Number((arrivals?.[robot] ?? time).toFixed(3)));
    }
  }
  return routes;
}

export function standsStill({ points }: Route): boolean {
  return points.every(([lon, lat]) => lon === points[0][0] && lat === points[0][1]);
}
