import { DEEPEST_NESTING, LONGEST_LINE } from "../limits.ts";
import type { Source } from "./source.ts";
import { quoted } from "./wording.ts";

/** A set of characters, as a table by character code. */
export type CharacterSet = Uint8Array;

/** The ASCII characters that match `pattern`; and all others if it matches "é". */
export function characters(pattern: RegExp): CharacterSet {
  const set = new Uint8Array(0x10000).fill(Number(pattern.test("é")));
  for (let code = 0; code < 128; code++) set[code] = Number(pattern.test(String.fromCharCode(code)));
  return set;
}

export const SPACES = characters(/\s/);
export const REST_OF_LINE = characters(/[^\n]/);
/** What a double-quoted string holds between its escapes. */
export const PLAIN_STRING = characters(/[^"\\]/);

/** A cursor over a file's characters, for formats that are not made of lines. It never holds the whole text. */
export class Scanner {
  readonly source: Source;
  line = 1;
  private readonly chunks: Iterator<string>;
  private chunk = "";
  private at = 0;

  constructor(source: Source) {
    this.source = source;
    this.chunks = source.chunks();
  }

  /** The character that is `ahead` places on, or "" past the end. */
  peek(ahead = 0): string {
    while (this.at + ahead >= this.chunk.length) {
      const { done, value } = this.chunks.next();
      if (done) return "";
      this.chunk = this.chunk.slice(this.at) + value;
      this.at = 0;
    }
    return this.chunk[this.at + ahead];
  }

  /** Takes one character, or "" at the end. */
  take(): string {
    const character = this.peek();
    if (character === "\n") this.line++;
    this.at += character.length;
    return character;
  }

  /** Takes the next character if it is this one. */
  accept(character: string): boolean {
    return this.peek() === character && this.take() !== "";
  }

  /** Takes the longest run of characters in the set. */
  takeAll(set: CharacterSet): string {
    let taken = "";
    while (this.peek() !== "") {
      const from = this.at;
      const stopped = this.advance(set);
      taken += this.chunk.slice(from, this.at);
      if (stopped) break;
      this.limitLength(taken);
    }
    return taken;
  }

  skipAll(set: CharacterSet): void {
    while (this.peek() !== "") if (this.advance(set)) return;
  }

  /** Whether the run ended before the chunk did. */
  private advance(set: CharacterSet): boolean {
    const { chunk } = this;
    let { at } = this;
    for (; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (set[code] === 0) break;
      if (code === 10) this.line++;
    }
    this.at = at;
    return at < chunk.length;
  }

  limitLength(text: string): void {
    this.source.limit(text.length, LONGEST_LINE, "characters in one word or string", this.line);
  }

  limitDepth(depth: number): void {
    this.source.limit(depth, DEEPEST_NESTING, "levels of nesting", this.line);
  }

  /** Refuses the file for `taken`, or if that is empty for what comes next. */
  expected(what: string, taken = ""): never {
    const { line } = this;
    const found = taken || this.take() + this.takeAll(characters(/\w/));
    return this.source.expected(what, found === "" ? undefined : quoted(found), line);
  }
}
