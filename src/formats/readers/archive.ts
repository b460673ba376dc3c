import { type UnzipFileInfo, unzipSync } from "fflate";
import type { Shapes } from "../fields/shapes.ts";
import { MOST_UNZIPPED_BYTES } from "../limits.ts";
import type { Source } from "../text/source.ts";

/** Without what macOS adds to an archive. */
const WANTED = /^(?!(.*\/)?(__MACOSX\/|\._)).*\.(kml|shp|prj|dbf|cpg|xml)$/i;

/** A zipped Shapefile, with all its layers, a KMZ, or ISOXML task data. */
export async function read(source: Source): Promise<Shapes> {
  const files = Object.entries(unzip(source));
  const named = (extension: string): [string, Uint8Array][] =>
    files.filter(([path]) => path.toLowerCase().endsWith(extension));
  const documents = named(".kml").map(([path, bytes]) => source.part(path, bytes));
  const [tasks] = named("taskdata.xml");
  if (tasks) {
    const openSibling = (name: string): Uint8Array =>
      named(name.toLowerCase())[0]?.[1] ?? source.fail(`the archive lacks ${name}.`);
    return (await import("./isoxml.ts")).read(source.part(...tasks, { openSibling }));
  }
  if (named(".shp").length === 0) {
    if (documents.length > 0) return (await import("./kml.ts")).readDocuments(documents);
    const message = "this is a zip archive or a workbook, with no Shapefile or KML in it";
    source.fail(`${message}. Unpack it, or save the sheet as CSV.`, undefined, "unsupported");
  }
  const { readLayer } = await import("./shapefile.ts");
  const byPath = new Map(files.map(([path, bytes]) => [path.toLowerCase(), bytes]));
  const layers: Shapes[] = [];
  for (const [path, bytes] of named(".shp")) {
    const stem = path.slice(0, -3).toLowerCase();
    layers.push(await readLayer(source.part(path, bytes), async (extension) => byPath.get(stem + extension)));
  }
  if (layers.length > 1) source.notes.push(`Read all ${layers.length} Shapefiles in the archive.`);
  const unread =
    layers.find((layer) => layer.unread)?.unread ?? (documents.length > 0 ? "KML beside the Shapefiles" : "");
  return { kind: "shapes", shapes: layers.flatMap((layer) => layer.shapes), unread };
}

/** An entry gets no more memory than it declares. */
function unzip(source: Source): Record<string, Uint8Array> {
  let total = 0;
  const filter = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
    if (WANTED.test(name)) total += Math.max(size, originalSize);
    return WANTED.test(name) && total <= MOST_UNZIPPED_BYTES;
  };
  try {
    return unzipSync(source.bytes, { filter });
  } catch {
    return source.fail("the archive is damaged, cut off, locked or packed in an unusual way. Unpack it first.");
  } finally {
    source.limit(total, MOST_UNZIPPED_BYTES, "unpacked bytes");
  }
}
