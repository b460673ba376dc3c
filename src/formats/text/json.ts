import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { InputError, type InputErrorCode } from "../../base/input-error.ts";
import type { VertexId } from "../../network/network.ts";
import { DEEPEST_NESTING, MOST_JSON_VALUES } from "../limits.ts";
import type { Source } from "./source.ts";
import { described, lineAt, pastLimit, quoted } from "./wording.ts";

export type JsonObject = Readonly<Record<string, unknown>>;
/** The keys and indices that lead to a value. */
export type JsonPath = readonly (string | number)[];

/** Strings, so as to pass over them; brackets and commas; and the numbers that `JSON.parse` refuses or rounds. */
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"?|[[\]{},]|NaN|Infinity|(?<![\w.+-])-?\d{16,}(?![\w.])/g;
const SECOND_DOCUMENT = "a second JSON document starts here. Save each in a file of its own.";

/**
 * `JSON.parse` within the limits. A whole number too long to hold exactly stays text, and Python's NaN is null.
 * @throws {InputError} With the name and the line.
 */
export function parseJson(text: string, name: string): unknown {
  const refuse = (line: number, message: string, code: InputErrorCode = "too-large"): never => {
    throw new InputError(code, `${name}:${line}: ${message}`);
  };
  let [json, copied, depth, values] = ["", 0, 0, 0];
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    if (token === "[" || token === "{") {
      if (++depth > DEEPEST_NESTING)
        refuse(lineAt(text, index), pastLimit(depth, DEEPEST_NESTING, "levels of nesting"));
    } else if (token === "]" || token === "}") {
      depth--;
    } else if (token === ",") {
      if (++values > MOST_JSON_VALUES) refuse(lineAt(text, index), pastLimit(values, MOST_JSON_VALUES, "values"));
    } else if (token[0] !== '"' && !Number.isSafeInteger(Number(token))) {
      json += text.slice(copied, index) + (token === "NaN" ? "null" : token === "Infinity" ? "1e999" : `"${token}"`);
      copied = index + token.length;
    }
  }
  json += text.slice(copied);
  try {
    return JSON.parse(json);
  } catch {
    // Engines differ in whether they give the place, so a library looks for it.
    const onError = (code: ParseErrorCode, offset: number, length: number, line: number): never => {
      const found =
        offset + length < json.length ? `at ${quoted(json.slice(offset, offset + length))}` : "and may be cut short";
      const fault = printParseErrorCode(code)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase();
      const isSecond = fault === "end of file expected" && json[offset] === "{";
      return refuse(line + 1, isSecond ? SECOND_DOCUMENT : `this is not valid JSON ${found}: ${fault}.`, "bad-format");
    };
    visit(json, { onError }, { disallowComments: true });
    return refuse(1, "this is not valid JSON.", "bad-format");
  }
}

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
  readonly root: unknown = parseJson(this.source.text, this.source.name);

  constructor(private readonly source: Source) {}

  object(value: unknown, ...path: JsonPath): JsonObject {
    return isObject(value) ? value : this.expected("an object", value, path);
  }

  list(value: unknown, ...path: JsonPath): readonly unknown[] {
    return Array.isArray(value) ? value : this.expected("a list", value, path);
  }

  /** The objects of a list, each with its path. */
  *objects(value: unknown, ...path: JsonPath): Generator<[JsonObject, JsonPath]> {
    for (const [i, item] of this.list(value, ...path).entries()) yield [this.object(item, ...path, i), [...path, i]];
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
    // The line of the value or, if it is missing, of the nearest one that should hold it.
    let line = 0;
    const onValue = (_offset: number, _length: number, at: number, _column: number, pathOf: () => JsonPath): void => {
      if (pathOf().every((step, i) => step === path[i])) line = at;
    };
    visit(this.source.text, {
      onObjectBegin: onValue,
      onArrayBegin: onValue,
      onLiteralValue: (_, ...place) => onValue(...place),
    });
    const place = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
    return this.source.expected(`${what}${place && ` at ${place.replace(/^\./, "")}`}`, described(found), line + 1);
  }
}
