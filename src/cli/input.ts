// Reads what a command is given: the graph and a saved plan.
import { dirname, resolve } from "node:path";
import { InputError } from "../base/input-error.ts";
import { readGraph } from "../formats/read.ts";
import type { Reading } from "../formats/reader.ts";
import { decodeText } from "../formats/text/decode.ts";
import { ByteSource } from "../node/byte-source.ts";
import { readBytes } from "../node/files.ts";
import type { Plan } from "../planner/document/types.ts";
import type { InputFlags } from "./flags.ts";

export interface Input {
  readonly name: string;
  readonly reading: Reading;
  /** Every file that was read for it. */
  readonly paths: readonly string[];
}

/** A saved plan's map settings hold where the flags give none. */
export async function readInput(source: ByteSource, flags: InputFlags, saved?: Plan): Promise<Input> {
  return parseInput(await source.readAll(), source, { ...flags, blockGrey: flags.blockGrey ?? saved?.map?.blockGrey });
}

export async function parseInput(
  bytes: Uint8Array,
  { name, path }: Pick<ByteSource, "name" | "path">,
  { format, sourceColumn, targetColumn, blockGrey }: InputFlags,
): Promise<Input> {
  const paths = [path];
  const openSibling = (sibling: string): Promise<Uint8Array> => {
    paths.push(resolve(dirname(path), sibling));
    return readBytes(paths[paths.length - 1]);
  };
  const reading = await readGraph(bytes, { name, format, sourceColumn, targetColumn, blockGrey, openSibling });
  return { name, reading, paths };
}

/** Reads JSON or mapf-visualizer text. */
export async function readPlan(path: string): Promise<Plan> {
  const source = new ByteSource(path);
  const text = decodeText(await source.readAll());
  if (/^\s*[[{]/.test(text)) return (await import("../formats/writers/plan-json.ts")).readPlanJson(text, source.name);
  const { isMapfText, readMapf } = await import("../formats/writers/mapf.ts");
  if (isMapfText(text)) return { positions: readMapf(text, source.name) };
  throw new InputError(
    "bad-format",
    `${source.name} is ${text.trim() ? "not a plan" : "empty"}. Expected JSON with \`positions\`, or lines such as ` +
      "0:(5,16),(6,16), as mapf-visualizer reads. The map or graph comes first on the command line, then the plan.",
  );
}
