import type { GraphInput } from "../../network/graph-input.ts";
import type { Plan } from "../../planner/document/schema.ts";
import { signedArea } from "../../site/ground/polygons.ts";
import { featuresOf, type GeoOptions, standsStill } from "./features.ts";

/**
 * The field, and a line for each robot whose `times` say when it reaches each point. Every feature has a `kind`.
 *
 * @throws {InputError} Unless the plan is on a field, or on a graph in degrees.
 */
export function writeGeoJson(graph: GraphInput, plan: Plan, options: GeoOptions = {}): Iterable<string> {
  const { areas, routes, marks } = featuresOf("writeGeoJson", "GeoJSON", graph, plan, options);
  const feature = (properties: object, type: string, coordinates: unknown): string =>
    JSON.stringify({ type: "Feature", properties, geometry: { type, coordinates } });
  const features = [
    ...areas.map(({ rings, ...properties }) => {
      const wound = rings.map((ring, i) => (signedArea(ring) > 0 === (i === 0) ? ring : ring.toReversed()));
      return feature(properties, "Polygon", wound);
    }),
    ...routes.map((route) => {
      const { points, ...properties } = route;
      return standsStill(route)
        ? feature({ kind: "route", ...properties, times: [0] }, "Point", points[0])
        : feature({ kind: "route", ...properties }, "LineString", points);
    }),
    ...marks.map(({ point, ...properties }) => feature(properties, "Point", point)),
  ];
  return [
    '{"type":"FeatureCollection","features":[',
    ...features.map((text, i) => `${i > 0 ? "," : ""}\n${text}`),
    "\n]}\n",
  ];
}
