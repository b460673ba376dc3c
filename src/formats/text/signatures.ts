// Tests on the start of a file, which both the detection of its format and some readers need.
import { ANY_COMMENT } from "./lines.ts";
import type { Source } from "./source.ts";

export const LISTG_TITLE = /^Graph \d+, order (\d+)\.$/;

/** In lower case, with the dot, and past any `.gz`. */
export function extensionOf({ name }: Source): string {
  return /\.[^./\\]+$/.exec(name.toLowerCase().replace(/\.gz$/, ""))?.[0] ?? "";
}

/** The first 16,000 characters. Patterns that try every place in them cannot take long. */
export function headOf(source: Source): string {
  return source.text.slice(0, 16_000);
}

/** Whether the rows look like `1: 2 3`, below at most a title. An id such as `GO:0005` does not. */
export function hasColonRows(source: Source): boolean {
  const lines = headOf(source)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !ANY_COMMENT.test(line));
  if (LISTG_TITLE.test(lines[0] ?? "")) return lines[1]?.includes(":") ?? true;
  const hasColon = (line: string): boolean => /^("[^"]*" ?|[^:,;{\t"]+):(\s|$)|^\d+:\d+([ ,]\d+)*$/.test(line);
  const body = lines.slice(lines.length > 2 ? 1 : 0, 40);
  return body.length > 0 && body.filter(hasColon).length >= 0.75 * body.length;
}

/** Whether the first row ends in a count, and the first with a dictionary has just one vertex before that. */
export function isMultilineList(head: string): boolean {
  const rows = head.split("\n").filter((line) => /^\s*[^\s#]/.test(line));
  const withData = rows.find((row) => row.includes("{")) ?? "";
  return /\S[\s,;|]\d+\s*$/.test(rows[0] ?? "") && /^\s*(\([^{]*\)|[^\s,;|{]+)[\s,;|]+\{/.test(withData);
}
