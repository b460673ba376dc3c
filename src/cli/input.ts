// Reads what a command is given: the graph and a saved plan.

import { dirname, resolve } from "node:path";
import { InputError } from "../base/input-error.ts";
import { readAny, readArea } from "../formats/read.ts";
import type { AnyReading, Area, Reading, ReadOptions } from "../formats/reader.ts";
import { decodeText } from "../formats/text/decode.ts";
import { ByteSource } from "../node/byte-source.ts";
import { readBytes } from "../node/files.ts";
import { pick } from "../options/kinds.ts";
import { READING } from "../options/options.ts";
import type { Plan } from "../planner/document/schema.ts";
import type { Field } from "../site/ground/polygons.ts";
import type { InputFlags } from "./flags.ts";

export interface Input<Result = AnyReading> {
  readonly name: string;
  readonly reading: Result;
  /** Every file that was read for it. */
  readonly paths: readonly string[];
}

/** A saved plan's map settings hold where the flags give none. */
export async function readInput(
  source: Pick<ByteSource, "name" | "path" | "readAll">,
  flags: InputFlags,
  saved?: Plan,
): Promise<Input> {
  return parseInput(await source.readAll(), source, { crs: saved?.map?.field?.crs, ...flags });
}

export function parseInput(bytes: Uint8Array, file: NamedPath, flags: InputFlags): Promise<Input> {
  return withSiblings(file, (options) => readAny(bytes, { ...options, ...pick(flags, READING) }));
}

/** The file of a zone or a keep-out. */
export async function readAreaFile(path: string, frame: "map" | Field): Promise<Input<Reading<Area>>> {
  const source = new ByteSource(path);
  const bytes = await source.readAll();
  return withSiblings(source, (options) => readArea(bytes, options, frame));
}

type NamedPath = Pick<ByteSource, "name" | "path">;

async function withSiblings<Result>(
  { name, path }: NamedPath,
  read: (options: ReadOptions) => Promise<Result>,
): Promise<Input<Result>> {
  const paths = [path];
  const openSibling = async (sibling: string): Promise<Uint8Array> => {
    const siblingPath = resolve(dirname(path), sibling);
    const bytes = await readBytes(siblingPath);
    paths.push(siblingPath);
    return bytes;
  };
  return { name, reading: await read({ name, openSibling }), paths };
}

export async function readPlan(path: string): Promise<Plan> {
  const source = new ByteSource(path);
  return parsePlan(decodeText(await source.readAll()), source.name);
}

/** Reads JSON or mapf-visualizer text. */
export async function parsePlan(text: string, name: string): Promise<Plan> {
  if (/^\s*[[{]/.test(text)) return (await import("../formats/writers/plan-json.ts")).readPlanJson(text, name);
  const { isMapfText, readMapf } = await import("../formats/writers/mapf.ts");
  if (isMapfText(text)) return { positions: readMapf(text, name) };
  throw new InputError(
    "bad-format",
    `${name} is ${text.trim() ? "not a plan" : "empty"}. Expected JSON with \`positions\`, or lines such as ` +
      "0:(5,16),(6,16), as mapf-visualizer reads. To verify or export, a table with the header robot,x,y does too. " +
      "The map or graph comes first on the command line, then the plan.",
  );
}
