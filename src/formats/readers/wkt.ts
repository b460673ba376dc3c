import type { Point } from "../../site/ground/frame.ts";
import type { Shape, Shapes } from "../fields/shapes.ts";
import { MOST_CORNERS } from "../limits.ts";
import { NUMBER } from "../text/lines.ts";
import { characters, REST_OF_LINE, Scanner, SPACES } from "../text/scanner.ts";
import type { Source } from "../text/source.ts";

const WORD = characters(/[\w.+=-]/);
/** What stands between geometries, in a file of several or in a column copied from a table. */
const BETWEEN = characters(/[\s,;"']/);
const TYPE = /^(MULTI)?(POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION)(?:Z?M?)$/;

/** Well-known text: any number of geometries, each perhaps after PostGIS's `SRID=n;`. */
export function read(source: Source): Shapes {
  return new Parser(source).parse();
}

class Parser {
  private readonly scanner: Scanner;
  private readonly shapes: Shape[] = [];
  private crs: string | undefined;
  private skipped = 0;
  private corners = 0;

  constructor(source: Source) {
    this.scanner = new Scanner(source);
  }

  parse(): Shapes {
    const { scanner } = this;
    for (scanner.skipAll(BETWEEN); scanner.peek() !== ""; scanner.skipAll(BETWEEN)) {
      if (scanner.peek() === "#") scanner.skipAll(REST_OF_LINE);
      else this.geometry(1);
    }
    return { kind: "shapes", shapes: this.shapes, skipped: this.skipped };
  }

  private geometry(depth: number): void {
    this.scanner.limitDepth(depth);
    const word = this.word();
    if (/^SRID=\d+$/i.test(word)) {
      this.crs = Number(word.slice(5)) > 0 ? `EPSG:${word.slice(5)}` : undefined;
      return;
    }
    const [, multi, type] = TYPE.exec(word.toUpperCase()) ?? this.scanner.expected("POLYGON or MULTIPOLYGON", word);
    if (/[ZM]/i.test(this.next())) this.word();
    if (type === "GEOMETRYCOLLECTION") this.list(() => this.geometry(depth + 1));
    else if (type !== "POLYGON") this.skip(depth);
    else if (multi) this.list(() => this.polygon());
    else this.polygon();
    if (type === "POINT" || type === "LINESTRING") this.skipped++;
  }

  private polygon(): void {
    const rings = this.list(() => this.list(() => this.point()));
    if (rings.length > 0) this.shapes.push({ rings, crs: this.crs });
  }

  /** Passes over points in any depth of brackets. */
  private skip(depth: number): void {
    this.scanner.limitDepth(depth);
    this.list(() => (/[(E]/i.test(this.next()) ? this.skip(depth + 1) : this.point()));
  }

  private point(): Point {
    this.scanner.source.limit(++this.corners, MOST_CORNERS, "corners", this.scanner.line);
    const point = [this.number(), this.number()] as const;
    // A height and a measure.
    for (let i = 0; i < 2 && /[\d.+-]/.test(this.next()); i++) this.number();
    return point;
  }

  private number(): number {
    const word = this.word();
    return NUMBER.test(word) && Number.isFinite(+word) ? +word : this.scanner.expected("a number", word);
  }

  private list<Item>(item: () => Item): Item[] {
    if (!this.accept("(")) {
      const word = this.word();
      return word.toUpperCase() === "EMPTY" ? [] : this.scanner.expected('"("', word);
    }
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return this.accept(")") ? items : this.scanner.expected('"," or ")"');
  }

  private next(): string {
    this.scanner.skipAll(SPACES);
    return this.scanner.peek();
  }

  private accept(mark: string): boolean {
    return this.next() === mark && this.scanner.accept(mark);
  }

  private word(): string {
    this.next();
    return this.scanner.takeAll(WORD);
  }
}
