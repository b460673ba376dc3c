import { GEOMETRIES, type Shape, type Shapes, shapesOf } from "../fields/shapes.ts";
import { attributesOf } from "../text/attributes.ts";
import { isObject, type JsonObject, type JsonPath, jsonOf } from "../text/json.ts";
import type { Source } from "../text/source.ts";

/** The geometries of a GeoJSON file, with the `crs` member of 2008. */
export function read(source: Source): Shapes {
  const json = jsonOf(source);
  const pointsOf = (value: unknown, depth: number, path: JsonPath): unknown[] => {
    const items = json.list(value, ...path);
    return depth > 0 || items.length === 0
      ? items.map((item, i) => pointsOf(item, depth - 1, [...path, i]))
      : json.point(items, ...path);
  };
  const visit = (value: unknown, path: JsonPath, outer: Pick<Shape, "attributes" | "crs">): Shape[] => {
    if (value === null) return [];
    const object = json.object(value, ...path);
    const { type, properties, coordinates, radius } = object;
    const attributes = new Map(isObject(properties) ? attributesOf(properties) : outer.attributes);
    if (radius !== undefined) attributes.set("radius", radius);
    const about = { attributes, crs: crsOf(object) ?? outer.crs };
    const members = ["features", "geometries"].find((key) => key in object);
    const at = [...path, members ?? "coordinates"];
    if (members) return json.list(object[members], ...at).flatMap((each, i) => visit(each, [...at, i], about));
    if ("geometry" in object) return visit(object.geometry, [...path, "geometry"], about);
    const [, multi, single] = /^(MULTI)?(.*)/.exec(String(type).toUpperCase()) ?? [];
    const [kind, depth] =
      GEOMETRIES.get(single) ?? json.expected("a GeoJSON type, such as Polygon,", type, [...path, "type"]);
    const parts = multi ? pointsOf(coordinates, depth + 1, at) : [pointsOf(coordinates, depth, at)];
    return parts.flatMap((points) => shapesOf(kind, points, about));
  };
  return { kind: "shapes", shapes: visit(json.root, [], {}) };
}

function crsOf({ crs }: JsonObject): string | undefined {
  const name = isObject(crs) && isObject(crs.properties) ? Object.values(crs.properties)[0] : crs;
  return typeof name === "string" || typeof name === "number" ? String(name) : undefined;
}
