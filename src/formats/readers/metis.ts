import { mix } from "../../base/bits.ts";
import { InputError } from "../../base/input-error.ts";
import type { Network } from "../../network/network.ts";
import { Lines } from "../text/lines.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import { extensionOf } from "../text/signatures.ts";
import type { Source } from "../text/source.ts";

/** A METIS graph: a line of counts, and then each vertex's neighbours on a line of its own, which may be blank. */
export function read(source: Source): Network {
  const builder = new NetworkBuilder(source);
  const { vertexCount, weighted, fault } = scan(source, (u, v) => builder.edge(u, v));
  if (fault) source.fail(fault);
  builder.numberVertices(vertexCount, 1);
  builder.weighted = weighted;
  return builder.finish({ listsBothWays: true });
}

/** The format has no mark, but its counts and its symmetry do not come about by chance. */
export function isMetis(source: Source): boolean {
  try {
    const { vertexCount, edgeCount, rows, arcs, fault } = scan(source, () => {});
    // In a `.graph` file of edges, a line of counts would count the rows.
    if (fault) return extensionOf(source) === ".graph" && arcs > 2 * rows && rows !== edgeCount;
    // Pairs, with the blank lines of isolated vertices missing, are more likely a list of edges.
    return edgeCount > 0 && (rows >= vertexCount || rows !== edgeCount);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

interface Counts extends Record<"vertexCount" | "edgeCount" | "rows" | "arcs", number> {
  readonly weighted: boolean;
  /** Why the counts or the symmetry do not hold. */
  readonly fault?: string;
}

function scan(source: Source, onArc: (u: number, v: number) => void): Counts {
  const lines = new Lines(source);
  lines.nextFilled(/^%/);
  const [n, m, code = "0", constraints = "1", ...rest] = lines.words();
  const vertexCount = lines.integer(n, "the number of vertices");
  const edgeCount = lines.integer(m, "the number of edges");
  if (!/^[01]{1,3}$/.test(code) || rest.length > 0) lines.expected("two counts, and perhaps a code such as 011");
  const [hasSize, hasWeights, hasEdgeWeights] = [...code.padStart(3, "0")].map(Number);
  const skipped = hasSize + hasWeights * lines.integer(constraints, "the number of weights of a vertex");

  let arcs = 0;
  // It comes back to 0 if each arc has its reverse.
  let balance = 0;
  let u = 0;
  while (lines.next()) {
    lines.text = lines.text.trim();
    if (lines.text.startsWith("%")) continue;
    const words = lines.text === "" ? [] : lines.words();
    if (words.length > 0 && u >= vertexCount) lines.expected(`the end of the file, after ${vertexCount} vertices`);
    if (words.length > skipped && (words.length - skipped) % (1 + hasEdgeWeights) > 0) lines.expected("a weight", null);
    for (let i = skipped; i < words.length; i += 1 + hasEdgeWeights, arcs++) {
      const v = lines.integer(words[i], "a vertex", 1, vertexCount) - 1;
      if (u === v) lines.expected("the neighbours of a vertex, without itself");
      balance = (balance + Math.sign(u - v) * mix(mix(Math.min(u, v) + 1) + Math.max(u, v))) | 0;
      onArc(u, v);
    }
    u++;
  }
  const counts = { vertexCount, edgeCount, rows: u, arcs, weighted: Number(code) > 0 };
  if (arcs === 2 * edgeCount && balance === 0) return counts;
  const found = arcs === 2 * edgeCount ? "one that is listed at only one" : `${arcs} ends`;
  return { ...counts, fault: `expected ${edgeCount} edges, each at both its ends, but found ${found}.` };
}
