// The file of `--targets`: one target a line, as a person or a spreadsheet saves it.

import { InputError } from "../base/input-error.ts";
import { shown } from "../base/text.ts";
import type { AnyReading } from "../formats/reader.ts";
import { splitFields, WORDS } from "../formats/tables/fields.ts";
import { decodeText } from "../formats/text/decode.ts";
import { isOnEarth } from "../network/metres.ts";
import type { VertexNames } from "../network/network.ts";
import { ByteSource } from "../node/byte-source.ts";
import { readPoint } from "../site/roadmap/places.ts";

export interface TargetList {
  readonly name: string;
  readonly lines: readonly string[];
}

/** A blank row or a comment. A spreadsheet's error value also begins with `#`, but it stands for a lost target. */
export const ASIDE = /^[\s,;]*(#(?!REF!|N\/A|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!)|$)/;
const ID_HEADER = /^"?(vertex|vertices|node|id|name|targets?)"?$/i;
export const AXIS_HEADERS = [/^(x|col(umn)?)(\W*m\W*|_m)?$/i, /^(y|row)(\W*m\W*|_m)?$/i];
export const DEGREE_HEADERS = [/^(x|lon|long|lng|longitude)$/i, /^(y|lat|latitude)$/i];

export async function readTargetList(path: string | undefined): Promise<TargetList | undefined> {
  if (path === undefined) return undefined;
  const source = new ByteSource(path);
  return { name: source.name, lines: decodeText(await source.readAll()).split("\n") };
}

/** Ids on a graph, and `x,y` on a map. */
export function targetsIn(list: TargetList, content: AnyReading["content"]): string[] {
  const targets =
    content.kind !== "network" || content.grid
      ? pointsIn(list, content.kind === "field" && isOnEarth(content) ? DEGREE_HEADERS : AXIS_HEADERS)
      : idsIn(list, content.names);
  if (targets.length === 0) throw new InputError("bad-format", `${list.name} lists no target. Put one on each line.`);
  return targets;
}

/** A line that names a vertex is always a target, even if it looks like a header or a comment. */
function idsIn({ name, lines }: TargetList, names: VertexNames): string[] {
  const ids: string[] = [];
  for (const [index, line] of lines.entries()) {
    const text = line.trim();
    const unquoted = splitFields(text.replace(/[,;]+$/, ""), "\t")?.[0] ?? "";
    const id = [line, text, unquoted].find((form) => form !== "" && names.find(form) >= 0);
    if (id !== undefined) ids.push(id);
    else if (!ASIDE.test(text) && !(ids.length === 0 && ID_HEADER.test(text))) {
      throw new InputError(
        "unknown-vertex",
        `${name}:${index + 1}: the target ${shown(text)} is not a vertex of the graph.`,
      );
    }
  }
  return ids;
}

/** Without a header that names the columns x and y, each line must be one point and no more. */
function pointsIn({ name, lines }: TargetList, axes: readonly RegExp[]): string[] {
  const headerAt = lines.findIndex((line) => !ASIDE.test(line) && axisColumns(line, axes) !== undefined);
  const columns = headerAt < 0 ? undefined : axisColumns(lines[headerAt], axes);
  const points: string[] = [];
  for (const [index, line] of lines.entries()) {
    if (ASIDE.test(line) || (columns && axisColumns(line, axes))) continue;
    const isTitle = index < headerAt && !/^[\s"([]*[-+.\d]/.test(line);
    if (isTitle || (points.length === 0 && ID_HEADER.test(line.trim()))) continue;
    const fields = fieldsOf(line, lines[headerAt] ?? line);
    // A comma within a field is a decimal mark.
    const text = columns
      ? columns.map((column) => fields[column]?.replace(",", ".")).join()
      : line.replaceAll('"', "").replace(/[\s,;]+$/, "");
    try {
      points.push(readPoint(text, "target", "x,y on each line, or a table with the columns x and y").join());
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.code, `${name}:${index + 1}: ${error.message}`) : error;
    }
  }
  return points;
}

export function axisColumns(header: string, axes: readonly RegExp[]): number[] | undefined {
  const fields = fieldsOf(header, header);
  const columns = axes.map((axis) => fields.findIndex((field) => axis.test(field)));
  return columns.includes(-1) ? undefined : columns;
}

/** Splits a line at the separator that `header` uses. */
export function fieldsOf(line: string, header: string): string[] {
  return splitFields(line, ["\t", ";", ","].find((each) => header.includes(each)) ?? WORDS) ?? [];
}
