import type { Point } from "../../graph/segments.ts";
import type { Shape, Shapes } from "../fields/shapes.ts";
import { isObject, type JsonDocument, type JsonObject, type JsonPath, jsonOf } from "../text/json.ts";
import type { Source } from "../text/source.ts";

const CIRCLE_CORNERS = 64;
/** The fewest metres in a degree of latitude, so that a no-fly circle is never drawn too small. */
const METRES_A_DEGREE = 110_574;

/** A QGroundControl plan: the areas of its surveys, or else its inclusion fences; those fences; and its no-fly zones. */
export function read(source: Source): Shapes {
  const json = jsonOf(source);
  const root = json.object(json.root);
  const mission = json.object(root.mission ?? {}, "mission");
  const items = [...json.objects(mission.items ?? [], "mission", "items")];
  const surveys = items.filter(([item]) => item.complexItemType === "survey");
  const fence = json.object(root.geoFence ?? {}, "geoFence");
  const fences = ["polygons", "circles"].flatMap((key) => [...json.objects(fence[key] ?? [], "geoFence", key)]);
  const inclusions = fences.filter(([{ inclusion }]) => inclusion !== false);
  const shapeOf = ([{ polygon, circle }, path]: [JsonObject, JsonPath]): Shape => {
    if (circle !== undefined) return { kind: "polygon", rings: [ringAround(json, circle, ...path, "circle")] };
    return {
      kind: "polygon",
      rings: [json.list(polygon, ...path, "polygon").map((p, i) => lonLat(json, p, ...path, "polygon", i))],
    };
  };
  if (surveys.length + inclusions.length === 0) {
    source.fail("this plan has no area to cover. In QGroundControl, add a Survey pattern or an inclusion fence.");
  }
  if (surveys.length === 0) source.notes.push("The plan has no survey, so its inclusion fence is the field.");

  const transects = surveys[0]?.[0].TransectStyleComplexItem;
  const camera = isObject(transects) && isObject(transects.CameraCalc) ? transects.CameraCalc : {};
  const positive = (value: unknown): number | undefined => (typeof value === "number" && value > 0 ? value : undefined);
  const home = mission.plannedHomePosition;
  const hasHome = Array.isArray(home) && home.slice(0, 2).some((value) => Number.isFinite(value) && value !== 0);
  return {
    kind: "shapes",
    shapes: (surveys.length > 0 ? surveys : inclusions).map(shapeOf),
    keepOuts: fences.filter(([{ inclusion }]) => inclusion === false).map(shapeOf),
    fences: inclusions.map(shapeOf),
    survey: {
      photoEvery: positive(camera.AdjustedFootprintFrontal),
      spacing: positive(camera.AdjustedFootprintSide),
      altitude: positive(camera.DistanceToSurface),
      home: hasHome ? lonLat(json, home, "mission", "plannedHomePosition") : undefined,
    },
  };
}

/** A plan puts the latitude first. */
function lonLat(json: JsonDocument, value: unknown, ...path: JsonPath): Point {
  const [lat, lon] = json.point(value, ...path);
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? [lon, lat] : json.expected("[latitude, longitude]", value, path);
}

/** A polygon that holds the whole circle. */
function ringAround(json: JsonDocument, circle: unknown, ...path: JsonPath): Point[] {
  const { center, radius } = json.object(circle, ...path);
  const [lon, lat] = lonLat(json, center, ...path, "center");
  if (typeof radius !== "number" || !(radius > 0)) return json.expected("metres", radius, [...path, "radius"]);
  const north = radius / Math.cos(Math.PI / CIRCLE_CORNERS) / METRES_A_DEGREE;
  const east = north / Math.cos((lat * Math.PI) / 180);
  return Array.from({ length: CIRCLE_CORNERS }, (_, i) => {
    const angle = (2 * Math.PI * i) / CIRCLE_CORNERS;
    return [lon + east * Math.cos(angle), lat + north * Math.sin(angle)];
  });
}
