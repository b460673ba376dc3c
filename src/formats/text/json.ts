// JSON.parse would do, but that it rounds long ids into each other, refuses the NaN that Python writes,
// gives no line for a fault, and needs the whole file as one string.
import type { VertexId } from "../../network/network.ts";
import { MOST_EDGES, MOST_JSON_CONTAINERS, MOST_VERTICES } from "../limits.ts";
import { NUMBER } from "./lines.ts";
import { characters, PLAIN_STRING, Scanner, SPACES } from "./scanner.ts";
import type { Source } from "./source.ts";
import { described } from "./wording.ts";

export type JsonObject = Readonly<Record<string, unknown>>;
/** The keys and indices that lead to a value. */
export type JsonPath = readonly (string | number)[];

const WORD = characters(/[\w.+-]/);
const ESCAPES = new Map(
  Object.entries({ '"': '"', "\\": "\\", "/": "/", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" }),
);
const CONSTANTS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["NaN", Number.NaN],
  ["Infinity", Number.POSITIVE_INFINITY],
  ["-Infinity", Number.NEGATIVE_INFINITY],
]);
const EMPTY: JsonObject = Object.freeze({});

const documents = new WeakMap<Source, JsonDocument>();

/** Parses once, though both the detection of the format and its reader ask. */
export function jsonOf(source: Source): JsonDocument {
  const document = documents.get(source) ?? new JsonDocument(source);
  documents.set(source, document);
  return document;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A parsed file, with checks that name the line and the path of a value of the wrong kind. */
export class JsonDocument {
  readonly root: unknown;
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
    this.root = new Parser(source).parse();
  }

  object(value: unknown, ...path: JsonPath): JsonObject {
    return isObject(value) ? value : this.expected("an object", value, path);
  }

  list(value: unknown, ...path: JsonPath): readonly unknown[] {
    return Array.isArray(value) ? value : this.expected("a list", value, path);
  }

  /** Two numbers. A height after them is dropped. */
  point(value: unknown, ...path: JsonPath): [number, number] {
    if (!Array.isArray(value)) return this.expected("a point of two numbers", value, path);
    const number = (i: number): number =>
      Number.isFinite(value[i]) ? value[i] : this.expected("a number", value[i], [...path, i]);
    return [number(0), number(1)];
  }

  /** A list, which is how NetworkX writes a tuple, becomes an id such as `(0, 1)`. */
  id(value: unknown, ...path: JsonPath): VertexId {
    if (typeof value === "string" || Number.isFinite(value)) return value as VertexId;
    if (!Array.isArray(value)) return this.expected("an id", value, path);
    const parts = value.map((part) => (Array.isArray(part) ? this.id(part) : JSON.stringify(part)));
    return `(${parts.join(", ")})`;
  }

  expected(what: string, found: unknown, path: JsonPath): never {
    // Lines are not kept with the values, so the file is parsed again.
    const parser = new Parser(this.source, path);
    parser.parse();
    const place = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
    return this.source.expected(
      `${what}${place && ` at ${place.replace(/^\./, "")}`}`,
      described(found),
      parser.soughtLine,
    );
  }
}

class Parser {
  /** The line of the sought value or, if it is missing, of the nearest one that should hold it. */
  soughtLine = 1;
  private readonly scanner: Scanner;
  private readonly sought: JsonPath;
  private containers = 0;

  constructor(source: Source, sought: JsonPath = []) {
    this.scanner = new Scanner(source);
    this.sought = sought;
  }

  parse(): unknown {
    const value = this.value(0, true);
    if (this.next() === "{") {
      this.scanner.source.fail(
        "a second JSON document starts here. Save each in a file of its own.",
        this.scanner.line,
      );
    }
    if (this.next() !== "") this.scanner.expected("the end of the JSON");
    return value;
  }

  private next(): string {
    this.scanner.skipAll(SPACES);
    return this.scanner.peek();
  }

  private accept(mark: string): boolean {
    return this.next() === mark && this.scanner.accept(mark);
  }

  private value(depth: number, onPath: boolean): unknown {
    const { scanner } = this;
    const first = this.next();
    if (onPath) this.soughtLine = scanner.line;
    if (first === '"') return this.string();
    if (first !== "{" && first !== "[") return this.word();
    scanner.take();
    scanner.limitDepth(depth + 1);
    if (first === "{" && this.accept("}")) return EMPTY;
    scanner.source.limit(++this.containers, MOST_JSON_CONTAINERS, "objects and lists", scanner.line);
    return first === "{" ? this.object(depth, onPath) : this.list(depth, onPath);
  }

  private object(depth: number, onPath: boolean): JsonObject {
    const { scanner } = this;
    const object: Record<string, unknown> = {};
    let size = 0;
    do {
      if (this.next() !== '"') scanner.expected("a key in double quotes");
      const key = this.string();
      if (!this.accept(":")) scanner.expected('":" after the key');
      scanner.source.limit(++size, MOST_VERTICES / 2, "keys in one object", scanner.line);
      const value = this.value(depth + 1, onPath && this.sought[depth] === key);
      if (key === "__proto__") Object.defineProperty(object, key, { value, enumerable: true, configurable: true });
      else object[key] = value;
    } while (this.accept(","));
    return this.accept("}") ? object : scanner.expected('"," or "}"');
  }

  private list(depth: number, onPath: boolean): unknown[] {
    const list: unknown[] = [];
    if (this.accept("]")) return list;
    do {
      this.scanner.source.limit(list.length + 1, MOST_EDGES, "items in one list", this.scanner.line);
      list.push(this.value(depth + 1, onPath && this.sought[depth] === list.length));
    } while (this.accept(","));
    // A copy sheds the spare room of a grown array, which for a pair is most of it.
    return this.accept("]") ? list.slice() : this.scanner.expected('"," or "]"');
  }

  private string(): string {
    const { scanner } = this;
    const { line } = scanner;
    scanner.take();
    let text = scanner.takeAll(PLAIN_STRING);
    while (scanner.accept("\\")) {
      text += this.escaped() + scanner.takeAll(PLAIN_STRING);
      scanner.limitLength(text);
    }
    if (scanner.line > line) scanner.source.expected("a closing quote", "the end of the line", line);
    return scanner.accept('"') ? text : scanner.expected("a closing quote");
  }

  private escaped(): string {
    const { scanner } = this;
    const sign = scanner.take();
    if (sign !== "u") return ESCAPES.get(sign) ?? scanner.expected("an escape such as \\n", sign);
    const digits = scanner.take() + scanner.take() + scanner.take() + scanner.take();
    if (!/^[\da-f]{4}$/i.test(digits)) scanner.expected("four hexadecimal digits", digits);
    return String.fromCharCode(Number.parseInt(digits, 16));
  }

  /** A whole number too long to hold exactly stays text. */
  private word(): unknown {
    const word = this.scanner.takeAll(WORD);
    if (NUMBER.test(word))
      return word.length > 15 && /^-?\d+$/.test(word) && !Number.isSafeInteger(+word) ? word : +word;
    return CONSTANTS.has(word) ? CONSTANTS.get(word) : this.scanner.expected("a JSON value", word);
  }
}
