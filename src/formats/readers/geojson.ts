import { nameAmong, type Shape, type Shapes } from "../fields/shapes.ts";
import { isObject, type JsonObject, type JsonPath, jsonOf } from "../text/json.ts";
import type { Source } from "../text/source.ts";

/** The polygons of a GeoJSON file, with the `crs` member of 2008. */
export function read(source: Source): Shapes {
  const json = jsonOf(source);
  const shapes: Shape[] = [];
  let skipped = 0;

  const visit = (value: unknown, path: JsonPath, outer: Omit<Shape, "rings">): void => {
    if (value === null) return;
    const object = json.object(value, ...path);
    const { type, properties, coordinates } = object;
    const about = {
      name: isObject(properties) ? nameAmong(properties) : outer.name,
      crs: crsOf(object) ?? outer.crs,
    };
    const addPolygon = (polygon: unknown, ...at: JsonPath): void => {
      const rings = json
        .list(polygon, ...at)
        .map((ring, r) => json.list(ring, ...at, r).map((point, i) => json.point(point, ...at, r, i)));
      if (rings.length > 0) shapes.push({ rings, ...about });
    };
    const members = ["features", "geometries"].find((key) => key in object);
    const at = [...path, members ?? "coordinates"];
    if (members) for (const [i, each] of json.list(object[members], ...at).entries()) visit(each, [...at, i], about);
    else if ("geometry" in object) visit(object.geometry, [...path, "geometry"], about);
    else if (type === "Polygon") addPolygon(coordinates, ...at);
    else if (type === "MultiPolygon") {
      for (const [i, polygon] of json.list(coordinates, ...at).entries()) addPolygon(polygon, ...at, i);
    } else if (/^(Multi)?(Point|LineString)$/.test(String(type))) skipped++;
    else json.expected("a GeoJSON type, such as Polygon,", type, [...path, "type"]);
  };
  visit(json.root, [], {});
  return { kind: "shapes", shapes, skipped };
}

function crsOf({ crs }: JsonObject): string | undefined {
  const name = isObject(crs) && isObject(crs.properties) ? Object.values(crs.properties)[0] : crs;
  return typeof name === "string" || typeof name === "number" ? String(name) : undefined;
}
