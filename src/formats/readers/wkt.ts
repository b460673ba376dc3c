import { GEOMETRIES, type Shape, type Shapes, shapesOf } from "../fields/shapes.ts";
import { MOST_CORNERS } from "../limits.ts";
import { Scanner } from "../text/scanner.ts";
import type { Source } from "../text/source.ts";

const NUMBER = /[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?(?![\w.+-])/iy;
const TYPE = /((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*Z?M?(?![a-z])/iy;

/** Well-known text: any number of geometries, each perhaps after PostGIS's `SRID=n;`. */
export function read(source: Source): Shapes {
  const scanner = new Scanner(source, /\s+|#.*/y);
  let crs: string | undefined;
  let corners = 0;

  const list = <Item>(item: () => Item): Item[] => {
    if (scanner.take(/EMPTY/iy)) return [];
    if (!scanner.accept("(")) scanner.expected('"("');
    const items = [item()];
    while (scanner.accept(",")) items.push(item());
    return scanner.accept(")") ? items : scanner.expected('"," or ")"');
  };
  const points = (depth: number): unknown[] => {
    if (depth > 0) return list(() => points(depth - 1));
    // The points of a MULTIPOINT may have brackets or not.
    if (/[(E]/i.test(scanner.next)) return list(() => position()).flat();
    return position();
  };
  const position = (): number[] => {
    scanner.limit(++corners, MOST_CORNERS, "corners");
    const point = [0, 1].map(() => Number(scanner.take(NUMBER) || scanner.expected("a number")));
    // A height and a measure.
    if (scanner.take(NUMBER)) scanner.take(NUMBER);
    return point;
  };
  const geometry = (nesting: number): Shape[] => {
    scanner.limit(nesting);
    const type = scanner.take(TYPE).toUpperCase() || scanner.expected("POLYGON, LINESTRING, POINT or their kin");
    const [kind, depth = 0] = GEOMETRIES.get(type.replace(/^MULTI|\s*Z?M?$/g, "")) ?? [];
    if (!kind) return list(() => geometry(nesting + 1)).flat();
    const parts = type.startsWith("MULTI") ? points(depth + 1) : depth > 0 ? [points(depth)] : list(position);
    return parts.flatMap((part) => shapesOf(kind, part, { crs }));
  };

  const geometries: Shape[][] = [];
  while (scanner.next !== "") {
    // These marks stand between geometries, in a file of several or in a column copied from a table.
    if (scanner.take(/[,;"']+/y)) continue;
    const code = scanner.take(/SRID=\d+/iy).slice(5);
    if (code) crs = Number(code) > 0 ? `EPSG:${code}` : undefined;
    else geometries.push(geometry(1));
  }
  return { kind: "shapes", shapes: geometries.flat() };
}
