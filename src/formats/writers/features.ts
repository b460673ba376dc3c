// What GeoJSON and KML both show of a plan, in longitude and latitude.
import { checkOptions, type Expectations, POSITIVE } from "../../base/options.ts";
import { altitudeOf, fieldOf } from "../../flight/options.ts";
import { type GraphInput, toNetwork } from "../../network/graph-input.ts";
import { roundedDegrees } from "../../network/metres.ts";
import type { Network, Rings } from "../../network/network.ts";
import { TangentPlane } from "../../network/tangent-plane.ts";
import type { Plan } from "../../planner/document/types.ts";
import type { Point } from "../../site/ground/frame.ts";
import { centreOf } from "../../site/roadmap/places.ts";
import { cornersOf } from "./corners.ts";
import { tracksOf } from "./tracks.ts";
import { coordinatesOf, ROUTE_OPTIONS, type RouteOptions, waypoints } from "./waypoints.ts";

export interface GeoOptions extends RouteOptions {
  /** The heights of the missions, as in `createMissions`. Without them the routes lie on the ground. */
  readonly altitude?: number;
  readonly altitudeStep?: number;
}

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

const GEO_OPTIONS: Expectations<GeoOptions> = { ...ROUTE_OPTIONS, altitude: POSITIVE, altitudeStep: POSITIVE };

export function featuresOf(caller: string, form: string, graph: GraphInput, plan: Plan, options: GeoOptions): Features {
  checkOptions(caller, options, GEO_OPTIONS);
  const network = toNetwork(graph);
  const field = network.degrees ? undefined : fieldOf(network, form);
  // Across the antimeridian, longitudes run on past 180, so that no line leaps round the Earth.
  const near = field?.centre[0] ?? network.degrees?.[0] ?? 0;
  const tidy = ([lon, lat]: Point): Point => [
    roundedDegrees(lon - 360 * Math.round((lon - near) / 360)),
    roundedDegrees(lat),
  ];
  const routes = routesOf(network, plan, options, tidy);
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
  const base = basePointOf(network, plan);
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

export function basePointOf(network: Network, { rules }: Plan): Point | undefined {
  const base = rules?.base;
  if (base === undefined || typeof base === "object") return base;
  return centreOf({ coordinates: coordinatesOf(network) }, network.names.find(base));
}

function routesOf(network: Network, plan: Plan, options: GeoOptions, tidy: (point: Point) => Point): Route[] {
  const { mergeStraight, altitude, altitudeStep, ...motion } = options;
  const steps = waypoints(network, plan, motion);
  const robots = plan.positions[0].length;
  const isKept = mergeStraight ? cornersOf(coordinatesOf(network), tracksOf(network, plan), robots, true) : undefined;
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
