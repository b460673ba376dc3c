import { DEEPEST_NESTING } from "../limits.ts";
import type { Source } from "./source.ts";
import { lineAt, quoted } from "./wording.ts";

/** A cursor over a file's tokens, for formats that are not made of lines. Every pattern given to it must be sticky. */
export class Scanner {
  /** Where the next token starts. */
  at = 0;

  /** `blank` matches a run of spaces, or one comment. */
  constructor(
    readonly source: Source,
    private readonly blank: RegExp,
  ) {
    this.moveTo(0);
  }

  /** The next character, or "" at the end. */
  get next(): string {
    return this.source.text.charAt(this.at);
  }

  /** Moves to this place, and past the blanks there. */
  moveTo(place: number): void {
    const { blank } = this;
    this.at = place;
    for (blank.lastIndex = place; blank.test(this.source.text); ) this.at = blank.lastIndex;
  }

  /** Takes what the pattern matches here, or gives "". */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const token = pattern.exec(this.source.text)?.[0] ?? "";
    this.moveTo(this.at + token.length);
    return token;
  }

  /** Takes the next character if it is this one. */
  accept(mark: string): boolean {
    if (this.next !== mark) return false;
    this.moveTo(this.at + 1);
    return true;
  }

  lineAt(place = this.at): number {
    return lineAt(this.source.text, place);
  }

  limit(count: number, most = DEEPEST_NESTING, things = "levels of nesting"): void {
    if (count > most) this.source.limit(count, most, things, this.lineAt());
  }

  /** Refuses the file for the word at this place. */
  expected(what: string, place = this.at): never {
    const found = /^([\w.+-]+|\S)/.exec(this.source.text.slice(place, place + 100))?.[0];
    return this.source.expected(what, found && quoted(found), this.lineAt(place));
  }
}
