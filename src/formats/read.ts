import { InputError } from "../base/input-error.ts";
import { CATALOGUE } from "./catalogue.ts";
import { detectFormat } from "./detect/detect-format.ts";
import { MOST_BYTES } from "./limits.ts";
import type { Reading, ReadOptions } from "./reader.ts";
import { unpacked } from "./text/inflate.ts";
import { Source } from "./text/source.ts";

export { FORMATS, type Format } from "./catalogue.ts";

/**
 * Reads a map, graph or hypergraph from a file's bytes, gzipped or not, or from its text.
 * @throws {InputError} If the file is broken, ambiguous or past a limit.
 */
export async function readGraph(input: Uint8Array | ArrayBuffer | string, options: ReadOptions = {}): Promise<Reading> {
  const asked = options.format === undefined ? undefined : findFormat(options.format);
  const file = new Source(toBytes(input), options);
  file.limit(file.bytes.length, MOST_BYTES, "bytes");
  const source = await unpacked(file);
  // "json" stands for the whole family, as its extension does.
  const { name: format, load } =
    asked && asked.name !== "json" ? asked : findFormat(await detectFormat(source, asked?.name));
  if ((options.sourceColumn ?? options.targetColumn) !== undefined && format !== "edgelist" && format !== "csv") {
    source.fail(`only a table of edges has columns to choose, and this is ${format}.`, undefined, "bad-option");
  }
  const content = await (await load()).read(source);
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

function toBytes(input: unknown): Uint8Array {
  if (typeof input === "string") return new TextEncoder().encode(input);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  throw new InputError("bad-option", "readGraph takes a file's content, as bytes or as a string.");
}
