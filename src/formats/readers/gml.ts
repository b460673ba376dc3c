import type { Network, VertexId } from "../../network/network.ts";
import { describeEdge, describeVertex } from "../text/attributes.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import { Scanner } from "../text/scanner.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

const BLANK = /\s+|#.*/y;
const KEY = /(?![-+.\d]+(?![^\s[\]"]))[^\s[\]"]+/y;
const VALUE = /"[^"]*"|[-+.\d]+(?=#)|[^\s[\]"]+/y;
/** The inner lists whose values count as their owner's. */
const POSITION = /^(graphics|center|pos|position|coords|coordinates|location)$/;
const ENTITIES = new Map(Object.entries({ amp: "&", quot: '"', apos: "'", lt: "<", gt: ">" }));
/** HTML's names for the characters from U+00C0 on. */
const LETTER_ENTITIES = `Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc
  Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute
  acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc
  otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml`.split(/\s+/);

export function read(source: Source): Network {
  const builder = new NetworkBuilder(source);
  const scanner = new Scanner(source, BLANK);
  /** The vertices that only edges have named so far, each with the place of the first. */
  const awaited = new Map<number, number>();
  /** An edge may spell a whole number otherwise than its node does, as 1 for 01 or +1. */
  const spellings = new Map<number, VertexId>();
  const readElement = (kind: "node" | "edge"): void => {
    const { at } = scanner;
    const attributes = readList(scanner, 2);
    const refuse = (what: string, found: string): never => source.expected(what, found, scanner.lineAt(at));
    const idAt = (key: string): VertexId =>
      toId(attributes.get(key) ?? refuse(`this ${kind} to have "${key}"`, "none"));
    const known = builder.vertexCount;
    if (kind === "node") {
      // No edge can name a node without an id, and igraph keeps it.
      const id = idAt(!attributes.has("id") && attributes.has("label") ? "label" : "id");
      const vertex = builder.vertex(id);
      if (vertex < known && !awaited.delete(vertex)) refuse("a new id", `${quoted(id)} again`);
      if (typeof id === "string" && /^\+?\d{1,15}$/.test(id)) spellings.set(Number(id), id);
      describeVertex(builder, vertex, attributes);
    } else {
      const end = (id: VertexId): number =>
        builder.vertex(spellings.size > 0 && builder.table.find(id) < 0 ? (spellings.get(Number(id)) ?? id) : id);
      describeEdge(builder, end(idAt("source")), end(idAt("target")), attributes);
      for (let vertex = known; vertex < builder.vertexCount; vertex++) awaited.set(vertex, at);
    }
  };

  let graphs = 0;
  readList(scanner, 0, (key) => {
    if (key !== "graph" || graphs++ > 0) return readList(scanner, 1);
    const about = readList(scanner, 1, (kind) =>
      kind === "node" || kind === "edge" ? readElement(kind) : readList(scanner, 2),
    );
    builder.directed = (about.get("directed") ?? "0") !== "0";
    builder.positions.crs = about.get("crs");
    return about;
  });
  if (graphs === 0) scanner.expected('"graph ["');
  if (graphs > 1) source.graphs = graphs;
  for (const [v, at] of awaited) source.expected("the id of a node", quoted(builder.table.idOf(v)), scanner.lineAt(at));
  return builder.finish();
}

function toId(text: string): VertexId {
  return /^(0|-?[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}

/** Reads the open list of keys and values to its end. `readInner`, if it is given, must read each inner list. */
function readList(scanner: Scanner, depth: number, readInner?: (key: string) => unknown): Map<string, string> {
  scanner.limit(depth);
  const values = new Map<string, string>();
  while (depth > 0 ? !scanner.accept("]") : scanner.next !== "") {
    const key = scanner.take(KEY).toLowerCase() || scanner.expected(depth > 0 ? 'a key or "]"' : "a key");
    if (!scanner.accept("[")) {
      const word = scanner.take(VALUE) || scanner.expected(`a value for ${quoted(key)}`);
      const value = word[0] === '"' ? word.slice(1, -1).replace(/&(#?\w+);/g, decodeEntity) : word;
      // NetworkX writes a tuple as one key repeated.
      if (!values.has(key)) values.set(key, value);
      else if (/^(pos|co|loc|xy|point)/.test(key)) values.set(key, `${values.get(key)} ${value}`);
    } else if (readInner) {
      readInner(key);
    } else {
      const inner = readList(scanner, depth + 1);
      if (POSITION.test(key)) for (const [name, value] of inner) values.set(name, values.get(name) ?? value);
    }
  }
  return values;
}

function decodeEntity(entity: string, name: string): string {
  const letter = LETTER_ENTITIES.indexOf(name);
  const code = letter >= 0 ? 0xc0 + letter : name[0] === "#" ? Number(name.replace("#", "0")) : Number.NaN;
  return ENTITIES.get(name) ?? (Number.isInteger(code) && code <= 0x10ffff ? String.fromCodePoint(code) : entity);
}
