import { InputError } from "../graph/input-error.ts";
import { CATALOGUE } from "./catalogue.ts";
import { startsWithGraphLine } from "./graph-lines.ts";
import { Source } from "./parsing/source.ts";
import type { Reading, ReadOptions } from "./reader.ts";

export { FORMATS, type Format } from "./catalogue.ts";

/**
 * Reads a map, graph or hypergraph from a file's bytes, or from its text.
 * @throws {InputError} If the file is broken, ambiguous or past a limit.
 */
export async function readGraph(input: Uint8Array | string, options: ReadOptions = {}): Promise<Reading> {
  const source = new Source(typeof input === "string" ? new TextEncoder().encode(input) : input, options);
  const format = options.format ?? detectFormat(source);
  const entry = CATALOGUE.find(({ name }) => name === format);
  if (!entry) throw new InputError("bad-option", `There is no format "${format}".`);
  const content = await (await entry.load()).read(source);
  return { format, content, graphs: source.graphs, notes: source.notes, warnings: source.warnings };
}

function detectFormat(source: Source): string {
  const named = CATALOGUE.find(({ extensions }) => extensions.some((each) => source.name.toLowerCase().endsWith(each)));
  if (named) return named.name;
  const head: string = source.chunks().next().value ?? "";
  if (/^type\s+octile/.test(head)) return "movingai";
  if (/^p\s+\w+\s+\d+\s+\d+/m.test(head)) return "dimacs";
  if (/^DIMENSION\s*:/m.test(head)) return "hcp";
  return startsWithGraphLine(head) ? "graph6" : "edgelist";
}
