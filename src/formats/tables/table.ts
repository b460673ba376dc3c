import { CsvError } from "csv-parse/sync";
import type { VertexNames } from "../../network/network.ts";
import { ANY_COMMENT, Lines } from "../text/lines.ts";
import { extensionOf } from "../text/signatures.ts";
import type { Source } from "../text/source.ts";
import { lineAt, quoted } from "../text/wording.ts";
import { chooseDelimiter } from "./delimiter.ts";
import { ALIGNED, asCsv, isNumber, parseCsv, splitFields, WORDS } from "./fields.ts";

const SAMPLE_ROWS = 120;
const SAMPLE_CHARACTERS = 300_000;
const BLOCK_CHARACTERS = 30_000;
const MOST_MULTILINE_FIELDS = 50;
/** Excel's way of stating the delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)"?$/i;
/** A whole row in brackets, as Python prints a tuple, list or set. */
const BRACKETED_ROW = /^[([{]([^()[\]{}]*)[)\]}],?$/;

export const SPREADSHEET_ERROR = /^#(N\/A|NAME\?|[A-Z/0]+!)$/;

export interface Row {
  /** Without the empty ones at the end. */
  readonly fields: readonly string[];
  /** The number of fields, empty ones included. */
  readonly width: number;
  /** Where the row starts: a quoted field may go on over further lines. */
  readonly line: number;
  readonly text: string;
}

/** A text file of rows and fields, in whatever style its first lines show. */
export class Table {
  readonly delimiter: string;
  /** The comments above the first row. */
  readonly comments: string[] = [];
  /** The first rows, and whether they are all of them. */
  readonly sample: Row[] = [];
  readonly sampleIsAll: boolean = true;
  /** Whether the user or the extension says that the rows are edges. */
  readonly holdsEdges: boolean;
  private readonly isBracketed: boolean;
  /** What stands alone as a field in the first rows. */
  private readonly known: ReadonlySet<string>;

  constructor(readonly source: Source) {
    this.holdsEdges = /^(edges|edgelist|el|ncol)$/i.test(source.options.format ?? extensionOf(source).slice(1));
    const texts: string[] = [];
    const lines = new Lines(source);
    for (let size = 0; !isEnough(texts.length, size) && lines.nextFilled(); size += lines.text.length) {
      if (!isAside(lines.text)) texts.push(lines.text.slice(0, SAMPLE_CHARACTERS));
      else if (texts.length === 0 && this.comments.length < SAMPLE_ROWS) this.comments.push(lines.text);
    }
    this.isBracketed = texts.length > 0 && texts.every((text) => BRACKETED_ROW.test(text));
    const bare = texts.map((text) => this.bare(text));
    const stated = this.comments.map((text) => SEPARATOR_LINE.exec(text)?.[1]).find(Boolean);
    this.delimiter = stated ?? chooseDelimiter(bare, /\.csv(\.gz)?$/i.test(source.name));
    this.known = new Set(bare.flatMap((text) => splitFields(text, this.delimiter) ?? []));
    let size = 0;
    for (const row of this.rows()) {
      this.sampleIsAll = !isEnough(this.sample.length, size);
      if (!this.sampleIsAll) break;
      this.sample.push(row);
      size += row.text.length;
    }
  }

  /** The rows from this line on, past blank ones and comments. */
  *rows(firstLine = 0): Generator<Row> {
    const { delimiter } = this;
    const lines = new Lines(this.source);
    while (lines.next()) {
      if (isAside(lines.text)) continue;
      let line = lines.number;
      const [first, texts] = [line, [lines.text]];
      const records =
        delimiter === WORDS || delimiter === ALIGNED
          ? [splitFields(this.bare(lines.text), delimiter) ?? lines.expected("a closing quote", null)]
          : this.readBlock(lines, texts);
      for (const fields of records) {
        const row = { fields, width: fields.length, line, text: texts[line - first] };
        line += lineCount(fields);
        while (fields.at(-1) === "") fields.pop();
        // A spreadsheet puts quotes around a comment that holds its delimiter.
        if (row.line >= firstLine && (fields.length > 1 || fields[0]?.startsWith("# ") === false)) yield row;
      }
    }
  }

  /** A row that starts with a hashtag was skipped as a comment, which is wrong if it would fit in the graph. */
  checkHashtags(vertices: VertexNames): void {
    const { source, delimiter, sample } = this;
    const isName = (id = ""): boolean => !isNumber(id) && vertices.find(id) >= 0;
    for (const { 0: text, index } of source.text.matchAll(/^[#%][^\s#%"][^"\n]*$/gm)) {
      const [tag, ...others] = splitFields(text, delimiter) ?? [];
      const fits =
        isName(others[0]) && !isName(tag.slice(1)) && sample.some(({ width }) => width === 1 + others.length);
      if (SPREADSHEET_ERROR.test(tag)) source.expected("an id", `the error ${quoted(tag)}`, lineAt(source.text, index));
      if (!isName(tag) && !fits) continue;
      source.fail(
        `${quoted(text)} could be a comment or a row. Put the id in quotes, or a space after the ${text[0]}.`,
        lineAt(source.text, index),
      );
    }
  }

  /** Adds further lines to `texts` and parses them. A comment ends the block, unless it lies within a quoted field. */
  private readBlock(lines: Lines, texts: string[]): string[][] {
    const { source, delimiter, known } = this;
    const first = lines.number;
    for (let size = 0; size < BLOCK_CHARACTERS && !isAside(lines.text) && lines.next(); size += lines.text.length + 1) {
      texts.push(lines.text);
    }
    const isWhole = (field: string): boolean => isNumber(field) || known.has(field);
    for (let tries = 0; ; tries++) {
      const block = tries === 0 && isAside(lines.text) ? texts.slice(0, -1) : texts;
      const csv = block.map((text) => asCsv(this.bare(text), delimiter, isWhole));
      const records = parseCsv(csv, delimiter);
      if (!(records instanceof CsvError)) return records;
      if (records.code !== "CSV_QUOTE_NOT_CLOSED" || tries > MOST_MULTILINE_FIELDS) {
        const sound = records.records ? (parseCsv(csv, delimiter, Number(records.records)) as string[][]) : [];
        const at = sound.reduce((sum, fields) => sum + lineCount(fields), 0);
        source.expected("a closing quote at the end of a field", quoted(texts[at]), first + at);
      }
      // Only an odd number of quotes can close the field.
      while (block === texts && lines.next())
        if (texts.push(lines.text) && lines.text.split('"').length % 2 === 0) break;
    }
  }

  private bare(text: string): string {
    if (!this.isBracketed) return text;
    return text
      .trim()
      .replace(BRACKETED_ROW, "$1")
      .replace(/(?<=^|, ?)'([^'"]*)'(?=,|$)/g, '"$1"');
  }
}

function lineCount(fields: readonly string[]): number {
  return fields.reduce((count, field) => (field.includes("\n") ? count + field.split("\n").length - 1 : count), 1);
}

function isAside(line: string): boolean {
  const text = line.trim();
  return ANY_COMMENT.test(text) || SEPARATOR_LINE.test(text);
}

function isEnough(rows: number, characters: number): boolean {
  return rows >= SAMPLE_ROWS || (rows >= 4 && characters >= SAMPLE_CHARACTERS);
}
