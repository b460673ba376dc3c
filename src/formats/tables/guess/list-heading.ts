import { quoted } from "../../text/wording.ts";
import type { Row, Table } from "../rows.ts";

/** Where rows of any length start. Words above rows of nothing but whole numbers are a title or a header. */
export function firstListedLine({ sample, source }: Table): number {
  const isNumbers = ({ fields }: Row): boolean => fields.every((field) => /^\d*$/.test(field));
  const start = sample.findLastIndex((row) => !isNumbers(row)) + 1;
  const above = sample.slice(0, start);
  const isWords = ({ fields }: Row): boolean =>
    fields.filter((field) => /^\d+$/.test(field)).length < fields.length / 2;
  if (start === 0 || start > 3 || 2 * start > sample.length || !above.every(isWords)) return 0;
  source.warnings.push(`Skipped ${quoted(above.flatMap(({ fields }) => fields).join(" "))} as a title or header.`);
  return sample[start].line;
}
