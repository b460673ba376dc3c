import { characters, PLAIN_STRING, REST_OF_LINE, Scanner, SPACES } from "./scanner.ts";
import type { Source } from "./source.ts";
import { quoted } from "./wording.ts";

const NAME = characters(/[\wé]/);
const DIGITS = characters(/\d/);
const NOT_STAR = characters(/[^*]/);
const NOT_ANGLE = characters(/[^<>]/);
const KEYWORD = /^(strict|graph|digraph|subgraph|node|edge)$/i;

/** The tokens of the DOT language, one at a time. */
export class DotTokens {
  /** "id", "--" for either kind of edge, a keyword in lower case, a punctuation mark, or "" at the end. */
  kind = "";
  text = "";
  line = 1;
  /** Whether the id was written in angle brackets. */
  isHtml = false;
  readonly scanner: Scanner;
  private warnedOfSplit = false;

  constructor(source: Source) {
    this.scanner = new Scanner(source);
    this.advance();
  }

  is(kind: string): boolean {
    return this.kind === kind;
  }

  accept(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  /** Takes a token of this kind, and gives its text. */
  require(kind: string, what: string): string {
    const { text } = this;
    return this.accept(kind) ? text : this.expected(what);
  }

  expected(what: string): never {
    return this.scanner.source.expected(what, this.kind === "" ? undefined : quoted(this.text), this.line);
  }

  private advance(): void {
    const { scanner } = this;
    const first = this.skipBlanks();
    this.line = scanner.line;
    this.kind = "id";
    this.isHtml = first === "<";
    if (first === '"') this.text = this.strings();
    else if (first === "<") this.text = this.html();
    else if (first === "-" && /[->]/.test(scanner.peek(1))) {
      this.kind = "--";
      this.text = scanner.take() + scanner.take();
    } else if (DIGITS[first.charCodeAt(0)] || ((first === "-" || first === ".") && /[\d.]/.test(scanner.peek(1)))) {
      this.text = this.numeral();
    } else if (NAME[first.charCodeAt(0)]) {
      this.text = scanner.takeAll(NAME);
      if (KEYWORD.test(this.text)) this.kind = this.text.toLowerCase();
    } else {
      this.text = scanner.take();
      this.kind = this.text;
    }
  }

  /** Skips spaces and comments, and gives the character after them. */
  private skipBlanks(): string {
    const { scanner } = this;
    for (;;) {
      scanner.skipAll(SPACES);
      const first = scanner.peek();
      if (first === "#" || (first === "/" && scanner.peek(1) === "/")) scanner.skipAll(REST_OF_LINE);
      else if (first === "/" && scanner.peek(1) === "*") this.skipBlockComment();
      else return first;
    }
  }

  private skipBlockComment(): void {
    const { scanner } = this;
    const { line } = scanner;
    scanner.take();
    scanner.take();
    do {
      scanner.skipAll(NOT_STAR);
      if (!scanner.accept("*")) scanner.source.expected("this comment's */", undefined, line);
    } while (!scanner.accept("/"));
  }

  private numeral(): string {
    const { scanner } = this;
    let text = (scanner.accept("-") ? "-" : "") + scanner.takeAll(DIGITS);
    if (scanner.accept(".")) text += `.${scanner.takeAll(DIGITS)}`;
    const next = scanner.peek();
    if (!this.warnedOfSplit && (next === "." || NAME[next.charCodeAt(0)])) {
      this.warnedOfSplit = true;
      scanner.source.warnings.push(
        `Line ${this.line}: like Graphviz, read the name that starts ${quoted(text + next)} as two. Put it in quotes.`,
      );
    }
    return text;
  }

  /** One quoted string, or several joined by `+`. */
  private strings(): string {
    const { scanner } = this;
    let text = "";
    do {
      if (this.skipBlanks() !== '"') scanner.expected('a quoted string after "+"');
      scanner.take();
      for (text += scanner.takeAll(PLAIN_STRING); scanner.accept("\\"); text += scanner.takeAll(PLAIN_STRING)) {
        const escaped = scanner.take();
        if (escaped !== "\n") text += escaped === '"' ? escaped : `\\${escaped}`;
        scanner.limitLength(text);
      }
      if (!scanner.accept('"')) scanner.source.expected("a closing quote", undefined, this.line);
      scanner.limitLength(text);
      this.skipBlanks();
    } while (scanner.accept("+"));
    return text;
  }

  private html(): string {
    const { scanner } = this;
    let text = "";
    let depth = 0;
    do {
      text += scanner.takeAll(NOT_ANGLE);
      const bracket = scanner.take();
      if (bracket === "") scanner.source.expected('a closing ">"', undefined, this.line);
      depth += bracket === "<" ? 1 : -1;
      text += bracket;
      scanner.limitDepth(depth);
      scanner.limitLength(text);
    } while (depth > 0);
    return text.slice(1, -1);
  }
}
