import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../src/base/random.ts";
import { grouped } from "../src/base/text.ts";
import { secondsText } from "../src/cli/progress.ts";
import { writeAtomically } from "../src/node/atomic-file.ts";
import type { ReadResult } from "./children/read.ts";
import { childScript, isolate } from "./isolate.ts";
import { scratchFolder } from "./scratch.ts";
import { megabytesText, table } from "./table.ts";

/** The random graphs have a fifth as many vertices as edges. */
function* randomLines(edges: number, write: (u: number, v: number) => string): Generator<string> {
  const random = new Random(1);
  for (let e = 0; e < edges; e++) yield write(random.below(edges / 5), random.below(edges / 5));
}

const WRITERS: Record<string, (edges: number) => Iterable<string>> = {
  edges: (edges) => randomLines(edges, (u, v) => `${u} ${v}\n`),
  *graphml(edges) {
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n<graph edgedefault="undirected">\n';
    for (let v = 0; v < edges / 5; v++) yield `  <node id="n${v}"/>\n`;
    yield* randomLines(edges, (u, v) => `  <edge source="n${u}" target="n${v}"/>\n`);
    yield "</graph>\n</graphml>\n";
  },
  *map(edges) {
    const side = Math.round(Math.sqrt(edges / 2));
    yield `type octile\nheight ${side}\nwidth ${side}\nmap\n`;
    for (let row = 0; row < side; row++) yield `${".".repeat(side)}\n`;
  },
};

/** The time and peak memory of reading a file of about so many edges, in each of three formats. */
export async function formats(sizes: readonly number[]): Promise<string[]> {
  const folder = scratchFolder();
  const rows: string[][] = [];
  for (const [extension, write] of Object.entries(WRITERS)) {
    for (const size of sizes) {
      const file = join(folder, `${size}.${extension}`);
      writeAtomically(file, write(size));
      const read = await isolate<ReadResult>(childScript("read"), file, 0);
      if ("miss" in read) throw new Error(`Reading ${file} failed: ${read.reason}`);
      const counts = [grouped(read.vertices), grouped(read.edges), `${(statSync(file).size / 1e6).toFixed(1)} MB`];
      rows.push([read.format, ...counts, secondsText(read.cpuMs), megabytesText(read.peakBytes)]);
      rmSync(file);
    }
  }
  return table(["Format", "Vertices", "Edges", "File", "CPU time", "Memory"], rows);
}
