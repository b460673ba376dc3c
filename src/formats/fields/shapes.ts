import type { Point } from "../../graph/segments.ts";
import type { Field } from "../../site/ground/polygons.ts";

/** A geometry as its file has it. */
export interface Shape {
  readonly kind: "polygon" | "line" | "point";
  /** A polygon's outline and then its holes, closed or open, in either direction. The others have one list of points. */
  readonly rings: readonly (readonly Point[])[];
  /** By their names in lower case. */
  readonly attributes?: ReadonlyMap<string, unknown>;
  /** The coordinate system that the file names for it: a code such as `EPSG:25833`, or the text of a `.prj` file. */
  readonly crs?: string;
}

/** What the reader of a format of geometries returns. */
export interface Shapes extends Pick<Field, "survey"> {
  readonly kind: "shapes";
  readonly shapes: readonly Shape[];
  readonly keepOuts?: readonly Shape[];
  readonly fences?: readonly Shape[];
  /** What the file holds and its reader cannot read, in words. A field can do without it, and an area cannot. */
  readonly unread?: string;
}

/** The geometries of GeoJSON and WKT, each with the depth to which its points are nested. */
export const GEOMETRIES: ReadonlyMap<string, readonly [Shape["kind"], number]> = new Map([
  ["POINT", ["point", 0]],
  ["LINESTRING", ["line", 1]],
  ["POLYGON", ["polygon", 2]],
]);

/** A point, a line or a polygon from its points, nested as in GeoJSON. An empty one gives none. */
export function shapesOf(kind: Shape["kind"], points: unknown, about: Pick<Shape, "attributes" | "crs">): Shape[] {
  if ((points as unknown[]).length === 0) return [];
  const rings = (kind === "point" ? [[points]] : kind === "line" ? [points] : points) as Point[][];
  return [{ kind, rings, ...about }];
}
