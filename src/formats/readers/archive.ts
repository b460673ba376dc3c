import type { Shapes } from "../fields/shapes.ts";
import { unzip } from "../fields/zip.ts";
import type { Source } from "../text/source.ts";

/** A zipped Shapefile, with all its layers, or a KMZ. */
export async function read(source: Source): Promise<Shapes> {
  const files = unzip(source, /\.(kml|shp|prj|dbf|cpg)$/i);
  const named = (extension: string): [string, Uint8Array][] =>
    [...files].filter(([path]) => path.toLowerCase().endsWith(extension));
  const documents = named(".kml").map(([path, bytes]) => source.part(path, bytes));
  if (named(".shp").length === 0) {
    if (documents.length > 0) return (await import("./kml.ts")).readDocuments(documents);
    const message = "this is a zip archive or a workbook, with no Shapefile or KML in it";
    source.fail(`${message}. Unpack it, or save the sheet as CSV.`, undefined, "unsupported");
  }
  const { readLayer } = await import("./shapefile.ts");
  const byPath = new Map([...files].map(([path, bytes]) => [path.toLowerCase(), bytes]));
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
