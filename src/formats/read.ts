import { InputError, option } from "../base/input-error.ts";
import { checkOptions } from "../options/kinds.ts";
import type { Field } from "../site/ground/polygons.ts";
import { CATALOGUE } from "./catalogue.ts";
import { detectFormat } from "./detect/detect-format.ts";
import { MOST_BYTES } from "./limits.ts";
import { type AnyReading, type Area, READ_OPTIONS, type Reading, type ReadOptions } from "./reader.ts";
import { type Found, Source } from "./text/source.ts";
import { unpacked } from "./text/unpack.ts";

export { FORMATS, type Format } from "./catalogue.ts";

type Content = Uint8Array | ArrayBuffer | string;

/**
 * Reads a map, graph or hypergraph from a file's bytes, gzipped or not, or from its text.
 * @throws {InputError} If the file is broken, ambiguous or past a limit.
 */
export function readGraph(input: Content, options: ReadOptions = {}): Promise<Reading> {
  return readAs("readGraph", input, options, (found, source) =>
    found.kind === "shapes"
      ? source.fail("this is GeoJSON or another file of polygons. Read it with readField.", 0, "unsupported")
      : found,
  );
}

/**
 * Reads the boundaries of fields: GeoJSON, KML, KMZ, a Shapefile, WKT, ISOXML, a `.poly` or a QGroundControl plan.
 * @throws {InputError} If the file is broken or past a limit, or its coordinate system is unknown.
 */
export function readField(input: Content, options: ReadOptions = {}): Promise<Reading<Field>> {
  return readAs("readField", input, options, async (found, source) =>
    found.kind === "shapes"
      ? (await import("./fields/field.ts")).fieldOf(source, found)
      : source.fail("this is a map or a graph. Read it with readGraph.", 0, "unsupported"),
  );
}

/** Reads whatever can be planned. */
export function readAny(input: Content, options: ReadOptions = {}): Promise<AnyReading> {
  return readAs<AnyReading["content"]>("readAny", input, options, async (found, source) =>
    found.kind === "shapes" ? (await import("./fields/field.ts")).fieldOf(source, found) : found,
  );
}

/**
 * Reads a zone or a keep-out: a Nav2 mask, or polygons, lines and points. Their numbers are taken as written for the
 * frame `"map"`, and are turned into longitude and latitude for `"degrees"`. Given a field, they are in its system.
 * @throws {InputError} If the file is broken or past a limit, or a polygon crosses itself.
 */
export function readArea(
  input: Content,
  options: ReadOptions,
  frame: "map" | "degrees" | Field,
): Promise<Reading<Area>> {
  return readAs<Area>("readArea", input, options, async (found, source) => {
    if (found.kind === "network") source.expected("a mask's YAML file, or polygons as WKT or GeoJSON", "a graph");
    if (found.kind !== "shapes") return found as Area;
    return (await import("./fields/field.ts")).areaOf(source, found, frame);
  });
}

async function readAs<Result>(
  caller: string,
  input: Content,
  options: ReadOptions,
  finish: (found: Found, source: Source) => Result | Promise<Result>,
): Promise<Reading<Result>> {
  checkOptions(caller, options, READ_OPTIONS);
  const asked = options.format === undefined ? undefined : findFormat(options.format);
  const file = new Source(toBytes(caller, input), options);
  file.limit(file.bytes.length, MOST_BYTES, "bytes");
  const source = await unpacked(file);
  // These stand for a family of formats, as their extensions do.
  const { name: format, load } =
    asked && !["json", "geojson"].includes(asked.name) ? asked : findFormat(await detectFormat(source, asked?.name));
  if ((options.sourceColumn ?? options.targetColumn) !== undefined && format !== "edgelist" && format !== "csv") {
    source.fail(`only a table of edges has columns to choose, and this is ${format}.`, undefined, "bad-option");
  }
  const found = await (await load()).read(source);
  if (options.crs !== undefined && found.kind !== "shapes") {
    source.fail(`${option("crs")} is for a field's boundary, and this is ${format}.`, undefined, "bad-option");
  }
  const content = await finish(found, source);
  const { graphs, notes, warnings } = source;
  return { format, content, ...(graphs !== undefined && { graphs }), notes, warnings };
}

/** By its name or one of its extensions, in any letter case. */
function findFormat(name: string): (typeof CATALOGUE)[number] {
  const wanted = String(name).toLowerCase();
  const format = CATALOGUE.find((each) => each.name === wanted || each.extensions.includes(`.${wanted}`));
  if (format) return format;
  const names = CATALOGUE.map((each) => each.name).join(", ");
  throw new InputError("bad-option", `There is no format "${name}". The formats are ${names}.`);
}

function toBytes(caller: string, input: unknown): Uint8Array {
  if (typeof input === "string") return new TextEncoder().encode(input);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  throw new InputError("bad-option", `${caller} takes a file's content, as bytes or as a string.`);
}
