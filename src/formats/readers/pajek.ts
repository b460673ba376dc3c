import type { Network } from "../../network/network.ts";
import { splitFields, WORDS } from "../tables/fields.ts";
import { Lines } from "../text/lines.ts";
import { entryValue, MatrixEntries } from "../text/matrix-entries.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

const COMMENT = /^([%#]|\/\*)/;
const LINKS = /^((edges|arcs)(list)?|matrix)$/;
/** What else a project file holds. Each has a `*Vertices` line of its own. */
const OTHER_DATA = /^(partition|vector|permutation|cluster|hierarchy)$/;

/** Pajek's sections of vertices, edges, arcs, lists of neighbours and matrices. Of a project, the first network. */
export function read(source: Source): Network {
  return new PajekReader(source).read();
}

class PajekReader {
  private readonly source: Source;
  private readonly lines: Lines;
  private readonly builder: NetworkBuilder;
  /** The vertices by their numbers and labels: NetworkX takes either in an edge, and numbers from 0 too. */
  private readonly byLabel = new Map<string, number>();
  private first: number | undefined;
  /** In a two-mode network, the size of the first mode. */
  private rows = 0;
  private hasMatrix = false;

  constructor(source: Source) {
    this.source = source;
    this.lines = new Lines(source);
    this.builder = new NetworkBuilder(source);
  }

  read(): Network {
    const { source, lines, builder } = this;
    let section = "";
    let networks = 0;
    let hasLinks = false;
    while (lines.nextFilled(COMMENT)) {
      const heading = /^\*\s*([a-z]*)/i.exec(lines.text)?.[1].toLowerCase();
      if (heading === undefined) {
        if (networks > 1) continue;
        if (section === "vertices") this.readVertex();
        else if (LINKS.test(section)) this.readLinks(section);
        continue;
      }
      const belongsToData = heading === "vertices" && OTHER_DATA.test(section);
      section = belongsToData ? "" : heading;
      if (section === "vertices") {
        if (++networks === 1) this.readCounts();
      } else if (LINKS.test(section)) {
        if (networks === 0) lines.expected("*Vertices");
        if (networks === 1 && section === "matrix") this.readMatrix();
        hasLinks ||= networks === 1;
      } else if (networks > 0 && !/^(|network|description|labels?|end)$/.test(section) && !OTHER_DATA.test(section)) {
        lines.expected("*Vertices, *Edges, *Arcs or *Matrix");
      }
    }
    if (networks === 0) lines.expected("*Vertices");
    if (networks > 1) source.graphs = networks;
    if (!hasLinks) source.warnings.push("The network has no *Edges, *Arcs or *Matrix. The file may be cut off.");
    builder.numberVertices(builder.vertexCount, this.first ?? 1);
    return builder.finish({ listsBothWays: this.hasMatrix });
  }

  private words(): string[] {
    return splitFields(this.lines.text, WORDS) ?? this.lines.expected("a closing quote", null);
  }

  private readCounts(): void {
    const { lines, builder } = this;
    const [all, firstMode] = lines.text.replace(/^\*\s*[a-z]*[\s:]*/i, "").split(/\s+/);
    builder.numberVertices(lines.integer(all || undefined, "the number of vertices"), 1, lines.number);
    if (/^\d/.test(firstMode ?? "")) this.rows = lines.integer(firstMode, "the size of a mode", 0, builder.vertexCount);
  }

  private vertex(word: string | undefined): number {
    const first = this.first ?? 1;
    const named = word !== undefined && !/^\d+$/.test(word) ? this.byLabel.get(word) : undefined;
    return named ?? this.lines.integer(word, "a vertex", first, first + this.builder.vertexCount - 1) - first;
  }

  private readVertex(): void {
    const { builder } = this;
    const [id, label, x, y] = this.words();
    if (this.first === undefined && id === "0") builder.numberVertices(builder.vertexCount, 0);
    this.first ??= id === "0" ? 0 : 1;
    const vertex = this.vertex(id);
    if (label !== undefined) this.byLabel.set(label, vertex);
    builder.label(vertex, label);
    builder.place(vertex, Number(x), Number(y));
  }

  private readLinks(section: string): void {
    const { builder } = this;
    if (section === "matrix") this.lines.expected("the end of the matrix");
    // A line may start with the number of its relation, as in "2: 1 3".
    const [tail, ...others] = this.words().filter((word, i) => i > 0 || !/^\d+:$/.test(word));
    const isList = section.endsWith("list");
    // In a list, a minus sign gives the edge a negative weight.
    const heads = isList ? others.map((word) => word.replace(/^-(?=\d)/, "")) : [others[0]];
    for (const head of heads) builder.edge(this.vertex(tail), this.vertex(head));
    builder.directed ||= section.startsWith("arcs");
    builder.weighted ||= !isList && others.length > 1;
  }

  /** A two-mode matrix has a row for each vertex of the first mode, and a column for each of the second. */
  private readMatrix(): void {
    const { source, lines, builder, rows } = this;
    const columns = builder.vertexCount - rows;
    const size = (rows || columns) * columns;
    const entries = new MatrixEntries(source, builder);
    for (let at = 0; at < size; ) {
      if (!lines.nextFilled(COMMENT)) lines.expected(`a matrix of ${size} entries`);
      for (const word of lines.words()) {
        const value = entryValue(word);
        if (at === size || Number.isNaN(value)) lines.expected(`a matrix of ${size} numbers`, word);
        entries.add(Math.floor(at / columns), rows + (at++ % columns), value);
      }
    }
    entries.finish();
    this.hasMatrix = true;
  }
}
