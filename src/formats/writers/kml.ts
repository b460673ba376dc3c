import { decimal } from "../../base/text.ts";
import type { Point } from "../../graph/segments.ts";
import type { GraphInput } from "../../network/graph-input.ts";
import type { Plan } from "../../planner/document/schema.ts";
import { type Features, featuresOf, type GeoOptions, type Route, standsStill } from "./features.ts";

/** KML's colours are alpha, blue, green, red. */
const ROUTE_COLOURS = ["ffe9b456", "ff009fe6", "ffa779cc", "ff42e4f0", "ff739e00", "ff005ed5", "ffb27200", "ffffffff"];
const AREA_COLOURS = { field: "ffffff", "keep-out": "3030e0", zone: "50c850" };

/**
 * The field and each robot's route, for Google Earth.
 *
 * @throws {InputError} Unless the plan is on a field, or on a graph in degrees.
 */
export function writeKml(graph: GraphInput, plan: Plan, options: GeoOptions = {}): Iterable<string> {
  const { areas, routes, marks } = featuresOf("writeKml", "KML", graph, plan, options);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n<Document>\n',
    ...areas.map(areaMark),
    ...routes.map(routeMark),
    ...marks.map(({ name, point }) => placemark(name, `<Point>${coordinates([point])}</Point>`)),
    "</Document>\n</kml>\n",
  ];
}

/** XML has no way to write most control characters, or half of a surrogate pair. */
function placemark(name: string, body: string): string {
  const text = name
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return `<Placemark><name>${text}</name>${body}</Placemark>\n`;
}

function coordinates(points: readonly Point[], altitude?: number): string {
  const tuples = points.map((point) => (altitude === undefined ? point : [...point, altitude]).map(decimal).join());
  return `<coordinates>${tuples.join(" ")}</coordinates>`;
}

function areaMark({ kind, name, rings }: Features["areas"][number]): string {
  const colour = AREA_COLOURS[kind];
  const style = `<Style><LineStyle><color>ff${colour}</color></LineStyle><PolyStyle><color>30${colour}</color></PolyStyle></Style>`;
  const boundaries = rings.map((ring, i) => {
    const tag = i === 0 ? "outerBoundaryIs" : "innerBoundaryIs";
    return `<${tag}><LinearRing>${coordinates(ring)}</LinearRing></${tag}>`;
  });
  return placemark(name, `${style}<Polygon>${boundaries.join("")}</Polygon>`);
}

function routeMark(route: Route): string {
  const { robot, name, points, times, altitude } = route;
  const style = `<Style><LineStyle><color>${ROUTE_COLOURS[robot % ROUTE_COLOURS.length]}</color><width>3</width></LineStyle></Style>`;
  const data = `<Data name="robot"><value>${robot}</value></Data><Data name="times"><value>${times.join(" ")}</value></Data>`;
  const mode = `<altitudeMode>${altitude === undefined ? "clampToGround" : "relativeToGround"}</altitudeMode>`;
  const geometry = standsStill(route)
    ? `<Point>${mode}${coordinates(points.slice(0, 1), altitude)}</Point>`
    : `<LineString>${mode}${coordinates(points, altitude)}</LineString>`;
  return placemark(name, `${style}<ExtendedData>${data}</ExtendedData>${geometry}`);
}
