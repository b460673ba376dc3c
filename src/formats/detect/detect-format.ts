import { CATALOGUE } from "../catalogue.ts";
import { startsWithGraphLine } from "../graph-lines.ts";
import { extensionOf, hasColonRows, headOf, isMultilineList } from "../text/signatures.ts";
import type { Source } from "../text/source.ts";
import { isGridCaption } from "../text/terrain.ts";
import { refuseForeignBytes, refuseForeignText } from "./foreign-files.ts";

const IMAGE =
  /^(\x89PNG|\xff\xd8\xff|BM[\s\S]{4}\0{4}|P[1-6][ \t]*[\r\n]+(#|\d+\s)|P[56] \d+\s+\d+\s+\d+\s|P[1-4] (#|\d+ \d+( \d+)?\s+\d+\s+\d+\s+\d))/;
const LEADING_COMMENT = /\s*(?:(?:#|%|\/\/).*|\/\*[\s\S]*?\*\/)/y;

/** Marks that no other format has, matched against the text after its leading comments. */
const SIGNATURES: readonly (readonly [string, RegExp])[] = [
  ["gexf", /^(?=<)[\s\S]*<gexf[\s>]/],
  ["kml", /^(?=<)[\s\S]*<(\w+:)?kml[\s>]/],
  ["isoxml", /^(?=<)[\s\S]*<ISO11783_TaskData[\s>]/],
  ["graphml", /^<(\?xml|!--|!DOCTYPE|(\w+:)?graphml|\w+\s+[\w:]+="|\w+>\s*<\w+[^>]*>.*<\/)/],
  ["json", /^(\{\s*"[^"]*"\s*:|\[\s*[[{])/],
  [
    "wkt",
    /^"?(SRID=\d+;\s*)?(((MULTI)?POLYGON|GEOMETRYCOLLECTION)\s*Z?M?\s*\(\s*[(A-Z]|(MULTI)?(LINESTRING|POINT)\s*Z?M?\s*\([\s(]*[-+.\d]+\s)/i,
  ],
  ["dot", /^(strict\s+)?(di)?graph(\s+[^\s{"]+|\s*"[^"]*")?\s*\{(?!'|\}\n\S)/i],
  ["gml", /^((creator|version|comment)[ \t].*\n\s*)*graph\s*\[/i],
  ["movingai", /^(type\s+\S+\s+)?(height\s+\d+\s+width|width\s+\d+\s+height)\s+\d+\s+map\s|^type\s+octile/i],
  ["hmetis", /^(c.*\n+)*p hs \d/],
  ["dimacs", /^(c.*\n\s*)*p[ \t]+(edges?|col|sp|max|min|tw|td|ds|cep|mat|cnf)[ \t]+\d+[ \t]+\d/],
  ["hcp", /^[ \t]*(DIMENSION[ \t]*:[ \t]*\d+[ \t]*$|EDGE_DATA_SECTION)/m],
  ["pajek", /^\*(vertices|network)\s|^(.*\n){1,5}\*vertices\s+\d/i],
  ["ros", /^(?=[\s\S]*\bresolution[ \t]*:)(.*\n)*?image[ \t]*:/],
];

/** Goes by marks in the content, then by the extension, then by the shape of the rows. `family` narrows it. */
export async function detectFormat(source: Source, family?: string): Promise<string> {
  const extension = extensionOf(source);
  const named = CATALOGUE.find(({ extensions }) => extensions.includes(extension))?.name;
  if (IMAGE.test(String.fromCharCode(...source.bytes.subarray(0, 64)))) return "image";
  refuseForeignBytes(source, extension);
  if (source.startsWith("PK\x03\x04")) return "zip";
  if (source.startsWith("\0\0\x27\x0a")) return "shapefile";
  if (named === "image") return named;
  const head = headOf(source);
  refuseForeignText(source, head);
  if (head.includes("\0"))
    source.fail("expected text, an image or a Shapefile, but found other binary data. Save text as UTF-8.");

  const format = family ?? findSignature(head) ?? trusted(named, head);
  if (format === "json" || format === "hif" || format === "geojson")
    return (await import("./json-format.ts")).detectJsonFormat(source);
  if (format && !["csv", "adjlist", "graph6", "sparse6"].includes(format)) return format;
  if (format === "graph6" || format === "sparse6" || (!format && startsWithGraphLine(head))) {
    return /^\s*(>>sparse6<<|:)/.test(head) ? "sparse6" : "graph6";
  }
  const { sourceColumn, targetColumn } = source.options;
  if (sourceColumn !== undefined || targetColumn !== undefined) return format ?? "edgelist";
  if (isMultilineList(head)) return "adjlist";
  if (!format && /hyperedges[^/\\]*$/i.test(source.name)) return "hyperedges";
  if (isDrawnMap(head)) return "grid";
  if (format !== "csv" && hasColonRows(source)) return "adjlist";
  return (await import("./table-format.ts")).detectTableFormat(source, format);
}

function findSignature(head: string): string | undefined {
  if (/^\s*%+ ?MatrixMarket\s/i.test(head)) return "mtx";
  if (/^#saved by (Mission|APM) Planner/i.test(head)) return "poly";
  // NetworkX stamps its adjacency lists with the time.
  if (/^#.*\n# GMT /.test(head) && !head.includes("{")) return "adjlist";
  let start = 0;
  for (LEADING_COMMENT.lastIndex = 0; LEADING_COMMENT.test(head); ) start = LEADING_COMMENT.lastIndex;
  const text = head.slice(start).trimStart();
  return SIGNATURES.find(([, pattern]) => pattern.test(text))?.[0];
}

/** Some extensions are also given to files without the format's header. */
function trusted(named: string | undefined, head: string): string | undefined {
  if (named === "movingai" && !/^[ \t]*(t(y|$)|height|width)/im.test(head)) return "grid";
  if (named === "hcp" && /^\s*\d/.test(head)) return "edgelist";
  if (named === "zip" || (named === "qgc-plan" && !head.includes("{"))) return undefined;
  if (named === "pajek" && !/^[ \t]*\*/m.test(head)) return undefined;
  return named;
}

function isDrawnMap(head: string): boolean {
  const rows = head
    .split("\n")
    .filter((line, i) => line.trim() !== "" && !((i < 3 || /^[#%]/.test(line)) && isGridCaption(line)));
  const drawing = rows.join("");
  // Letters alone could be the ids of an edge list.
  return /^[.#@GSEOTWXx*█_+|\s,;-]+$/.test(drawing) && /[.#@█]|\+--/.test(drawing);
}
