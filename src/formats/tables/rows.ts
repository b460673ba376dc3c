import { counted } from "../../base/text.ts";
import { LONGEST_LINE } from "../limits.ts";
import { ANY_COMMENT, Lines, NUMBER } from "../text/lines.ts";
import type { Source } from "../text/source.ts";
import { splitFields, WORDS } from "./fields.ts";
import { chooseDelimiter } from "./guess/delimiter.ts";

const MOST_MULTILINE_FIELDS = 50;
const SAMPLE_ROWS = 120;
const SAMPLE_CHARACTERS = 300_000;
/** Excel's way of stating the delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)"?$/i;
/** A whole row in brackets, as Python prints a tuple, list or set. */
const BRACKETED_ROW = /^[([{]([^()[\]{}]*)[)\]}],?$/;

export interface Row {
  /** Without the empty ones at the end. */
  readonly fields: readonly string[];
  readonly line: number;
  readonly startsWithQuote?: boolean;
}

const tables = new WeakMap<Source, Table>();

/** Looks at the file once, though both the detection of the format and its reader ask. */
export function tableOf(source: Source): Table {
  const table = tables.get(source) ?? new Table(source);
  tables.set(source, table);
  return table;
}

/** A text file of rows and fields, in whatever style its first lines show. */
export class Table {
  readonly source: Source;
  readonly delimiter: string;
  readonly bracketed: boolean;
  /** The comments above the first row. */
  readonly comments: string[] = [];
  /** The first rows, and whether they are all of them. */
  readonly sample: Row[] = [];
  readonly sampleIsAll: boolean;
  /** Whether this is a number, or stands alone as a field in the first rows. */
  readonly isWhole: (field: string) => boolean;

  constructor(source: Source) {
    this.source = source;
    const texts: string[] = [];
    let stated: string | undefined;
    const lines = new Lines(source);
    for (let size = 0; !isEnough(texts.length, size) && lines.nextFilled(); size += lines.text.length) {
      if (texts.length === 0 && SEPARATOR_LINE.test(lines.text)) stated = SEPARATOR_LINE.exec(lines.text)?.[1];
      else if (!ANY_COMMENT.test(lines.text)) texts.push(lines.text.slice(0, SAMPLE_CHARACTERS));
      else if (texts.length === 0 && this.comments.length < SAMPLE_ROWS) this.comments.push(lines.text);
    }
    this.bracketed = texts.length > 0 && texts.every((text) => BRACKETED_ROW.test(text));
    const bare = this.bracketed ? texts.map((text) => text.replace(BRACKETED_ROW, "$1")) : texts;
    this.delimiter = stated ?? chooseDelimiter(bare, /\.csv(\.gz)?$/i.test(source.name));
    const known = new Set(bare.flatMap((text) => splitFields(text, this.delimiter) ?? []));
    this.isWhole = (field) => NUMBER.test(field) || known.has(field);

    const rows = new Rows(this);
    let more = rows.next();
    for (let size = 0; more && !isEnough(this.sample.length, size); more = rows.next()) {
      this.sample.push({ fields: rows.fields, line: rows.line, startsWithQuote: rows.lines.text[0] === '"' });
      size += rows.lines.text.length;
    }
    this.sampleIsAll = !more;
  }
}

function isEnough(rows: number, characters: number): boolean {
  return rows >= SAMPLE_ROWS || (rows >= 4 && characters >= SAMPLE_CHARACTERS);
}

/** A cursor over a table's rows, past blank ones and comments. */
export class Rows implements Row {
  readonly lines: Lines;
  fields: string[] = [];
  /** The number of fields, empty ones included. */
  width = 0;
  /** Where the row starts: a quoted field may go on over further lines. */
  line = 0;
  private readonly table: Table;
  private rowLikeComments = 0;
  private firstRowLikeComment = 0;

  constructor(table: Table) {
    this.table = table;
    this.lines = new Lines(table.source);
  }

  next(): boolean {
    const { lines } = this;
    while (lines.next()) {
      const trimmed = lines.text.trim();
      if (trimmed === "" || (this.width === 0 && SEPARATOR_LINE.test(trimmed))) continue;
      if (ANY_COMMENT.test(trimmed)) {
        this.noteComment(trimmed);
        continue;
      }
      this.line = lines.number;
      const fields = this.split(this.table.bracketed ? trimmed.replace(BRACKETED_ROW, "$1") : lines.text);
      this.width = fields.length;
      while (fields.length > 0 && fields[fields.length - 1] === "") fields.pop();
      this.fields = fields;
      // A spreadsheet puts quotes around a comment that holds its delimiter.
      if (fields.length > 1 || (fields.length === 1 && !fields[0].startsWith("# "))) return true;
    }
    return false;
  }

  /** Call at the end: a hashtag that starts a row cannot be told from a comment. */
  warnOfRowLikeComments(): void {
    if (this.rowLikeComments === 0) return;
    const lines = `${counted(this.rowLikeComments, "line")} from line ${this.firstRowLikeComment} on`;
    this.table.source.warnings.push(`Skipped ${lines} as comments. If an id starts with # or %, put it in quotes.`);
  }

  private noteComment(text: string): void {
    const { delimiter, sample } = this.table;
    const fields = /^[#%][^\s#%]/.test(text) ? splitFields(text, delimiter) : undefined;
    if (!fields) return;
    // Above the first row there is no width to compare with, and many files keep their header in a comment.
    const isRowLike =
      this.width > 0 ? fields.length === this.width : sample.some((row) => row.fields.includes(fields[1]));
    if (isRowLike && this.rowLikeComments++ === 0) this.firstRowLikeComment = this.lines.number;
  }

  private split(firstLine: string): string[] {
    const { lines, table } = this;
    let text = firstLine;
    for (let brokenFields = 0; brokenFields <= MOST_MULTILINE_FIELDS; brokenFields++) {
      const fields = splitFields(text, table.delimiter, table.isWhole);
      // Two stray quotes would otherwise swallow the rows between them.
      if (fields && brokenFields > 0 && fields.some((field) => field[0] === '"' && field.includes("\n"))) break;
      if (fields) return fields;
      if (table.delimiter === WORDS) break;
      // Only an odd number of quotes can close the field, so only then is it worth splitting again.
      do {
        if (!lines.next()) table.source.expected("a closing quote for this row", undefined, this.line);
        text += `\n${lines.text}`;
        table.source.limit(text.length, LONGEST_LINE, "characters in one row", this.line);
      } while (lines.text.split('"').length % 2 === 1);
    }
    return table.source.expected("a closing quote", "the end of the line", this.line);
  }
}
