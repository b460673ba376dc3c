import type { InputErrorCode } from "../../base/input-error.ts";
import { LONGEST_LINE } from "../limits.ts";
import type { Source } from "./source.ts";
import { quoted } from "./wording.ts";

export const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** The comments of the formats that have no specification, and the fence around a pasted block. */
export const ANY_COMMENT = /^(#|%|\/\/|```)/;

/** A cursor over a file's lines. */
export class Lines {
  /** The current line, without its ending. */
  text = "";
  /** Counted from 1. */
  number = 0;
  /** Whether the current line has no ending, as when a file is cut off. */
  unfinished = false;
  private at = 0;
  private ended = false;

  constructor(readonly source: Source) {}

  /** Moves to the next line, or returns false at the end of the file. */
  next(): boolean {
    const whole = this.source.text;
    const end = whole.indexOf("\n", this.at);
    this.ended = this.at >= whole.length;
    this.text = whole.slice(this.at, end < 0 ? whole.length : end);
    if (this.ended) return false;
    this.unfinished = end < 0;
    this.at += this.text.length + 1;
    this.source.limit(this.text.length, LONGEST_LINE, "characters on one line", ++this.number);
    return true;
  }

  /** Moves to the next line that is neither blank nor a comment, and trims it. */
  nextFilled(comment?: RegExp): boolean {
    while (this.next()) {
      this.text = this.text.trim();
      if (this.text !== "" && !comment?.test(this.text)) return true;
    }
    return false;
  }

  /** The words of a trimmed line. */
  words(): string[] {
    return this.text.split(/\s+/);
  }

  /** Reads a word of this line as a whole number within bounds. */
  integer(word: string | undefined, what: string, least = 0, most = Infinity): number {
    const value = word !== undefined && /^\+?\d+$/.test(word) ? Number(word) : Number.NaN;
    if (value >= least && value <= most) return value;
    return this.expected(Number.isFinite(most) ? `${what} from ${least} to ${most}` : what, word ?? null);
  }

  /** Refuses the line. `found` is the word at fault, or null where one is missing. */
  expected(what: string, found: string | null = this.text): never {
    const shown = found === null ? "the end of the line" : quoted(found);
    return this.source.expected(what, this.ended ? undefined : shown, this.number);
  }

  fail(message: string, code?: InputErrorCode): never {
    return this.source.fail(message, this.number, code);
  }
}
