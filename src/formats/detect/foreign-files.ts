// Files that users may well try, and that must be refused for what they are.
import type { Source } from "../text/source.ts";

const AS_PNG = "Save it as PNG";
const AS_GRAPHML = "which is not supported. Save it as GraphML";

const BY_BYTES: readonly (readonly [string, string])[] = [
  ["version https://git-lfs", "a Git LFS pointer, and not the file itself. Fetch that with git lfs pull"],
  ["\xd0\xcf\x11\xe0", "an Office document. Save the sheet as CSV"],
  ["BZh91AY", "packed with bzip2. Unpack it first"],
  ["\xfd7zXZ", "packed with xz. Unpack it first"],
  ["\x28\xb5\x2f\xfd", "packed with Zstandard. Unpack it first"],
  ["7z\xbc\xaf", "packed with 7-Zip. Unpack it first"],
  ["Rar!\x1a", "packed with RAR. Unpack it first"],
  ["GIF87a", `a GIF image. ${AS_PNG}`],
  ["GIF89a", `a GIF image. ${AS_PNG}`],
  ["II*\0", `a TIFF image. ${AS_PNG}`],
  ["MM\0*", `a TIFF image. ${AS_PNG}`],
  [
    "%PDF-",
    "a PDF document. If it shows a floor, save that page as PNG; otherwise give the file that it was made from",
  ],
  ["{\\rtf", "a rich text document. Save it as plain text"],
  ["\x93NUMPY", "a NumPy array. Save it with numpy.savetxt"],
  ["MATLAB 5", "a MATLAB file. Save the matrix with writematrix"],
  ["MATLAB 7", "a MATLAB file. Save the matrix with writematrix"],
  ["\x80\x04\x95", `a Python pickle, ${AS_GRAPHML}`],
  ["\x80\x05\x95", `a Python pickle, ${AS_GRAPHML}`],
  ["SQLite format 3", "a GeoPackage or another database. Save the field as GeoJSON"],
  ["\0\x05\x16\x07", 'what macOS keeps about a file. Give the file whose name lacks the "._"'],
];

const BY_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^\s*<(!doctype html|html[\s>])/i, "a web page. If it shows the file, download the raw file"],
  [/^version 1(\.0)?\n\d+\s+\S+\.map\s/, "a MovingAI scenario. Give the map that it names"],
  [/^QGC WPL \d/, "a mission, with no area to cover. Give the field's boundary, or a .plan with a survey"],
  [
    /^(ply\nformat |OFF\n\d+ \d+ \d|# \.PCD v)|^v( +-?\d+\.\d+){3}\n/,
    "a mesh or a point cloud, which is not supported",
  ],
  [/^(#.*\n)*LEDA\.GRAPH/, `a graph in LEDA format, ${AS_GRAPHML}`],
  [/^dl[\s,]+n ?=/i, `a graph in DL format, ${AS_GRAPHML}`],
  [/^nodedef>/, `a graph in GDF format, ${AS_GRAPHML}`],
  [/^\s*(PROJ|GEOG)CR?S\[/, "a coordinate system alone. Give the field's boundary"],
  [
    /^[\w" ]+([,;\t][\w" ]*)+\n(.*[,;\t])?"(MULTI)?POLYGON ?Z? ?\(\(/,
    "a table with polygons in it. Save it as GeoJSON",
  ],
];

const BY_EXTENSION: readonly (readonly [RegExp, string])[] = [
  [/^\.(shx|dbf|prj|cpg)$/, "one part of a Shapefile. Give the .shp file, or a zip archive of all the parts"],
  [/^\.(xlsx|xlsm|ods|numbers)$/, "a workbook. Open it, and save the sheet as CSV"],
  [/^\.scen$/, "a MovingAI scenario. Give the map that it names"],
  [/^\.(pbstream|posegraph)$/, "a SLAM session. Save its map with map_saver_cli"],
  [/^\.(webp|heic|avif|xcf|psd)$/, `an image that is not supported. ${AS_PNG}`],
  [/^\.(obj|stl|ply|off|pcd|xyz|dxf)$/, "a drawing, a mesh or a point cloud, which is not supported"],
  ...["TGF", "SIF", "LGL", "GDF", "DL", "GW"].map(
    (name) => [new RegExp(`^\\.${name}$`, "i"), `a graph in ${name} format, ${AS_GRAPHML}`] as const,
  ),
];

export function refuseForeignBytes(source: Source, extension = ""): void {
  const found =
    BY_BYTES.find(([magic]) => source.startsWith(magic)) ?? BY_EXTENSION.find(([ends]) => ends.test(extension));
  if (found) source.fail(`this is ${found[1]}.`, undefined, "unsupported");
}

export function refuseForeignText(source: Source, head: string): void {
  const found = BY_TEXT.find(([pattern]) => pattern.test(head));
  if (found) source.fail(`this is ${found[1]}.`, undefined, "unsupported");
  if (head.trim() === "" && source.bytes.length < 16_000)
    source.fail("the file is empty. Save it again, with a map or an edge such as `a b` on each line.");
}
