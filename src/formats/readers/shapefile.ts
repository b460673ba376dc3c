/// <reference path="../fields/shpjs.d.ts" />
import { parseDbf, parseShp } from "shpjs";
import { type Ring, signedArea } from "../../site/ground/polygons.ts";
import { encloses } from "../../site/ground/simple-rings.ts";
import { type Shape, type Shapes, shapesOf } from "../fields/shapes.ts";
import { type Attributes, attributesOf } from "../text/attributes.ts";
import { decodeText, encodingOf } from "../text/decode.ts";
import type { Source } from "../text/source.ts";

/** Opens the file of the same name with this extension, if there is one. */
export type OpenPart = (extension: string) => Promise<Uint8Array | undefined>;

const HEADER_BYTES = 100;
const TYPE_AT = 32;
/** The last digit of a file's type. Its first says whether there are heights or measures. */
const [POLYLINE, POLYGON] = [3, 5];
const MULTIPATCH = 31;

/** A bare `.shp` file, with the `.prj` and `.dbf` that lie beside it. */
export function read(source: Source): Promise<Shapes> {
  const stem = source.name.replace(/^.*[/\\]|\.\w*$/g, "");
  const open = async (extension: string): Promise<Uint8Array | undefined> =>
    source.options.openSibling?.(`${stem}.${extension}`);
  return readLayer(source, (extension) =>
    open(extension)
      .catch(() => open(extension.toUpperCase()))
      .catch(() => undefined),
  );
}

export async function readLayer(source: Source, open: OpenPart): Promise<Shapes> {
  const bytes = new Uint8Array(source.bytes);
  const header = new DataView(bytes.buffer);
  if (bytes.length < HEADER_BYTES || header.getInt32(0) !== 9994) source.fail("this is not a Shapefile's .shp file.");
  if (bytes.length < 2 * header.getInt32(24)) source.fail("the Shapefile is cut off.");
  if (bytes[TYPE_AT] === 0) return { kind: "shapes", shapes: [] };
  if (bytes[TYPE_AT] === MULTIPATCH) return { kind: "shapes", shapes: [], unread: "a layer of 3D surfaces" };
  const type = bytes[TYPE_AT] % 10;
  // Polylines have the layout of polygons. Asked for polygons, shpjs gives holes to outlines by their boxes alone.
  bytes[TYPE_AT] = type === POLYGON ? POLYLINE : type;
  let records: unknown[][];
  try {
    records = parseShp(bytes).map((row) =>
      !row ? [] : row.type.startsWith("Multi") ? row.coordinates : [row.coordinates],
    );
  } catch {
    return source.fail("the Shapefile is damaged.");
  }
  if (!records.flat(3).every(Number.isFinite)) source.fail("the Shapefile has a point that is not a number.");
  const prj = await open("prj");
  const crs = (prj && decodeText(prj).trim()) || undefined;
  const table = await tableOf(open, records.length);
  const kind = type === POLYGON ? "polygon" : type === POLYLINE ? "line" : "point";
  const shapes = records.flatMap((parts, i): Shape[] =>
    (kind === "polygon" ? nested(parts as Ring[]) : parts).flatMap((part) =>
      shapesOf(kind, part, { attributes: table?.[i], crs }),
    ),
  );
  const unread =
    kind === "point" && !table ? "points whose .dbf file, with any radius, is missing or damaged" : undefined;
  return { kind: "shapes", shapes, unread };
}

/** An anticlockwise ring is a hole in the smallest clockwise ring around it. With none around it, it is an outline. */
function nested(rings: readonly Ring[]): Ring[][] {
  const sized = rings.filter((ring) => ring.length > 0).map((ring) => ({ ring, area: signedArea(ring) }));
  const polygons: Ring[][] = [];
  for (const { ring, area } of sized.sort((a, b) => Math.abs(b.area) - Math.abs(a.area))) {
    const around = area > 0 ? polygons.findLast(([outline]) => encloses(outline, ring)) : undefined;
    if (around) around.push(ring);
    else polygons.push([ring]);
  }
  return polygons;
}

/** A table that is damaged or belongs to other shapes is left out. */
async function tableOf(open: OpenPart, count: number): Promise<Attributes[] | undefined> {
  const dbf = await open("dbf");
  try {
    const header = dbf && new DataView(dbf.buffer, dbf.byteOffset, dbf.length);
    if (!dbf || header?.getUint32(4, true) !== count) return undefined;
    const encoding = (await open("cpg")) ?? encodingOf(dbf.subarray(header.getUint16(8, true)));
    return parseDbf(dbf, encoding).map((row) => attributesOf(row));
  } catch {
    return undefined;
  }
}
