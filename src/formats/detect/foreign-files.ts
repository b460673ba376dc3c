// Files that users may well try, and that must not pass for a table of edges.
import type { Source } from "../text/source.ts";

const BY_BYTES: readonly (readonly [string, string])[] = [
  ["\xd0\xcf\x11\xe0", "an Office document. Save the sheet as CSV"],
  ["BZh91AY", "packed with bzip2. Unpack it first"],
  ["\xfd7zXZ", "packed with xz. Unpack it first"],
  ["\x28\xb5\x2f\xfd", "packed with Zstandard. Unpack it first"],
  ["\xff\xd8\xff", "a JPEG image. Save it as PNG"],
  ["GIF89a", "a GIF image. Save it as PNG"],
  ["%PDF-", "a PDF document"],
];

const BY_EXTENSION = new Map([
  [".scen", "a MovingAI scenario. Give the map that it names"],
  [".tsp", "a TSPLIB problem of distances, with no edges"],
  [".bmp", "a BMP image. Save it as PNG"],
  ...["tgf", "sif", "lgl", "gdf", "dl", "gw", "metis"].map(
    (name) =>
      [`.${name}`, `a graph in ${name.toUpperCase()} format, which is not supported. Save it as GraphML`] as const,
  ),
]);

export function refuseForeignBytes(source: Source, extension: string): void {
  const what = /^\.(shx|dbf|prj|cpg)$/.test(extension)
    ? "one part of a Shapefile. Give the .shp file, or a zip archive of all the parts"
    : BY_BYTES.find(([magic]) => source.startsWith(magic))?.[1];
  if (what) source.fail(`this is ${what}.`, undefined, "unsupported");
}

export function refuseForeignText(source: Source, head: string, extension: string): void {
  const isScenario = /^version 1(\.0)?\n\d+\s+\S+\.map\s/.test(head);
  const what = BY_EXTENSION.get(isScenario ? ".scen" : extension);
  if (what) source.fail(`this is ${what}.`, undefined, "unsupported");
  if (head.includes("\0")) source.fail("expected text or a PGM or PNG image, but found other binary data.");
  if (head.trim() === "" && source.bytes.length < 16_000) source.fail("expected a graph, but the file is empty.");
}
