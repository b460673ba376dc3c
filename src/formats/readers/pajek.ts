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
  const lines = new Lines(source);
  const builder = new NetworkBuilder(source);
  /** NetworkX takes a vertex's label in an edge, and numbers the vertices from 0 too. */
  const byLabel = new Map<string, number>();
  let first: number | undefined;
  const vertexOf = (word: string | undefined): number => {
    const least = first ?? 1;
    const named = word !== undefined && !/^\d+$/.test(word) ? byLabel.get(word) : undefined;
    return named ?? lines.integer(word, "a vertex", least, least + builder.vertexCount - 1) - least;
  };
  const readRow = (section: string, words: string[]): void => {
    if (section === "matrix") lines.expected("the end of the matrix");
    if (section === "vertices") {
      const [id, label, x, y] = words;
      if (first === undefined && id === "0") builder.numberVertices(builder.vertexCount, 0);
      first ??= id === "0" ? 0 : 1;
      if (label !== undefined) byLabel.set(label, vertexOf(id));
      builder.label(vertexOf(id), label);
      builder.place(vertexOf(id), Number(x), Number(y));
      return;
    }
    // A line may start with the number of its relation, as in "2: 1 3". In a list, a minus sign is a negative weight.
    const [tail, ...others] = words.slice(Number(/^\d+:$/.test(words[0])));
    const isList = section.endsWith("list");
    for (const head of isList ? others : [others[0]])
      builder.edge(vertexOf(tail), vertexOf(isList ? head.replace(/^-(?=\d)/, "") : head));
    builder.directed ||= section.startsWith("arcs");
    builder.weighted ||= !isList && others.length > 1;
  };

  const sections = new Set<string>();
  let [section, networks, firstMode] = ["", 0, 0];
  while (lines.nextFilled(COMMENT)) {
    const [, heading, count, rows] = /^\*\s*([a-z]*)[\s:]*(\S+)?\s*(\d+)?/i.exec(lines.text) ?? [];
    if (heading === undefined) {
      if (networks > 1 || (section !== "vertices" && !LINKS.test(section))) continue;
      readRow(section, splitFields(lines.text, WORDS) ?? lines.expected("a closing quote", null));
      continue;
    }
    section = /^vertices$/i.test(heading) && OTHER_DATA.test(section) ? "" : heading.toLowerCase();
    if (section === "vertices" && ++networks === 1) {
      builder.numberVertices(lines.integer(count, "the number of vertices"), 1, lines.number);
      if (rows) firstMode = lines.integer(rows, "the size of a mode", 0, builder.vertexCount);
    } else if (LINKS.test(section)) {
      if (networks === 0) lines.expected("*Vertices");
      if (networks === 1) sections.add(section);
      if (networks === 1 && section === "matrix") readMatrix(lines, builder, firstMode);
    } else if (
      networks > 0 &&
      !/^(|vertices|network|description|labels?|end)$/.test(section) &&
      !OTHER_DATA.test(section)
    ) {
      lines.expected("*Vertices, *Edges, *Arcs or *Matrix");
    }
  }
  if (sections.size === 0) lines.expected(networks === 0 ? "*Vertices" : "*Edges, *Arcs or *Matrix");
  if (networks > 1) source.graphs = networks;
  return builder.finish({ listsBothWays: sections.has("matrix") });
}

/** A two-mode matrix has a row for each of the first mode's vertices, and a column for each of the others. */
function readMatrix(lines: Lines, builder: NetworkBuilder, firstMode: number): void {
  const columns = builder.vertexCount - firstMode;
  const size = (firstMode || columns) * columns;
  const entries = new MatrixEntries(lines.source, builder);
  for (let at = 0; at < size; ) {
    if (!lines.nextFilled(COMMENT)) lines.expected(`a matrix of ${size} entries`);
    for (const word of lines.words()) {
      const value = entryValue(word);
      if (at === size || Number.isNaN(value)) lines.expected(`a matrix of ${size} numbers`, word);
      entries.add(Math.floor(at / columns), firstMode + (at++ % columns), value);
    }
  }
  entries.finish();
}
