import type { Network, VertexId } from "../../network/network.ts";
import { describeVertex, isWeight } from "../text/attributes.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import { characters, REST_OF_LINE, Scanner, SPACES } from "../text/scanner.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

const WORD = characters(/[^\s[\]"]/);
const STRING = characters(/[^"]/);
const ENTITIES = new Map(Object.entries({ amp: "&", quot: '"', apos: "'", lt: "<", gt: ">" }));
/** HTML's names for the characters from U+00C0 on. */
const LETTER_ENTITIES = `Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc
  Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute
  acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc
  otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml`.split(/\s+/);

export function read(source: Source): Network {
  const builder = new NetworkBuilder(source);
  const parser = new GmlParser(source);
  let graphs = 0;
  parser.entries((key) => {
    if (key !== "graph" || graphs++ > 0) return false;
    readGraphList(source, parser, builder);
    return true;
  });
  if (graphs === 0) source.expected('"graph ["', undefined, parser.line);
  if (graphs > 1) source.graphs = graphs;
  return builder.finish();
}

function readGraphList(source: Source, parser: GmlParser, builder: NetworkBuilder): void {
  /** The vertices that only edges have named so far, each with the line of the first. */
  const awaited = new Map<number, number>();
  /** An edge may spell a whole number otherwise than its node does, as 1 for 01 or +1. */
  const spellings = new Map<number, VertexId>();
  const readElement = (kind: string): void => {
    const { line } = parser;
    const attributes = new Map<string, string>();
    parser.gather(attributes);
    const idAt = (key: string): VertexId =>
      toId(attributes.get(key) ?? source.expected(`this ${kind} to have "${key}"`, "none", line));
    const known = builder.vertexCount;
    if (kind === "node") {
      // No edge can name a node without an id, and igraph keeps it.
      if (!attributes.has("id") && attributes.has("label")) attributes.set("id", attributes.get("label") ?? "");
      const vertex = builder.vertex(idAt("id"));
      if (vertex < known && !awaited.delete(vertex)) source.expected("a new id", `${quoted(idAt("id"))} again`, line);
      if (/^\+?\d{1,15}$/.test(`${idAt("id")}`) && typeof idAt("id") === "string")
        spellings.set(Number(idAt("id")), idAt("id"));
      describeVertex(builder, vertex, attributes);
    } else {
      const end = (id: VertexId): number =>
        builder.vertex(spellings.size > 0 && builder.table.find(id) < 0 ? (spellings.get(Number(id)) ?? id) : id);
      builder.edge(end(idAt("source")), end(idAt("target")));
      for (let vertex = known; vertex < builder.vertexCount; vertex++) awaited.set(vertex, line);
      for (const key of attributes.keys()) builder.weighted ||= isWeight(key);
    }
  };
  parser.entries(
    (key) => {
      if (key !== "node" && key !== "edge") return false;
      readElement(key);
      return true;
    },
    (key, value) => {
      if (key === "directed") builder.directed = value !== "0";
      else if (key === "crs") builder.positions.crs = value;
    },
  );
  for (const [vertex, line] of awaited) source.expected("the id of a node", quoted(builder.table.idOf(vertex)), line);
}

function toId(text: string): VertexId {
  return /^(0|-?[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}

/** GML is nested lists of keys and values. */
class GmlParser {
  private readonly scanner: Scanner;
  private depth = 0;

  constructor(source: Source) {
    this.scanner = new Scanner(source);
  }

  get line(): number {
    return this.scanner.line;
  }

  /** Reads the open list to its end. `onList` reads an inner list and returns true, or returns false to skip it. */
  entries(onList?: (key: string) => boolean, onValue?: (key: string, value: string) => void): void {
    const { scanner } = this;
    const closing = this.depth > 0 ? "]" : "";
    while (this.next() !== closing) {
      const key = scanner.takeAll(WORD).toLowerCase();
      if (key === "" || /^[-+.\d]+$/.test(key)) scanner.expected(closing ? 'a key or "]"' : "a key", key);
      if (this.next() === "[") {
        scanner.take();
        scanner.limitDepth(++this.depth);
        if (!onList?.(key)) this.entries();
        this.depth--;
      } else {
        const value = this.value(key);
        onValue?.(key, value);
      }
    }
    scanner.take();
  }

  /** Reads the open list's values. Those in an inner list that holds a position, such as `graphics`, count as its own. */
  gather(attributes: Map<string, string>): void {
    this.entries(
      (key) => {
        if (!/^(graphics|center|pos|position|coords|coordinates|location)$/.test(key)) return false;
        this.gather(attributes);
        return true;
      },
      (key, value) => {
        // NetworkX writes a tuple as one key repeated.
        const earlier = attributes.get(key);
        if (earlier === undefined) attributes.set(key, value);
        else if (/^(pos|co|loc|xy|point)/.test(key)) attributes.set(key, `${earlier} ${value}`);
      },
    );
  }

  private next(): string {
    const { scanner } = this;
    for (scanner.skipAll(SPACES); scanner.peek() === "#"; scanner.skipAll(SPACES)) scanner.skipAll(REST_OF_LINE);
    return scanner.peek();
  }

  private value(key: string): string {
    const { scanner, line } = this;
    if (!scanner.accept('"')) {
      const word = scanner.takeAll(WORD) || scanner.expected(`a value for ${quoted(key)}`);
      if (!/^[-+.\d]+#/.test(word)) return word;
      scanner.skipAll(REST_OF_LINE);
      return word.slice(0, word.indexOf("#"));
    }
    const text = scanner.takeAll(STRING);
    if (!scanner.accept('"')) scanner.source.expected("a closing quote", undefined, line);
    return text.includes("&") ? text.replace(/&(#?\w+);/g, decodeEntity) : text;
  }
}

function decodeEntity(entity: string, name: string): string {
  const letter = LETTER_ENTITIES.indexOf(name);
  const code = letter >= 0 ? 0xc0 + letter : name[0] === "#" ? Number(name.replace("#", "0")) : Number.NaN;
  return ENTITIES.get(name) ?? (Number.isInteger(code) && code <= 0x10ffff ? String.fromCodePoint(code) : entity);
}
