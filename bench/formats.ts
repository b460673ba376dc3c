// The time and peak memory of reading large files, each in a process of its own.
//   node dist/bench/formats.js [EDGES...]
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readGraph } from "../src/formats/read.ts";
import { edgeCount } from "../src/graph/graph.ts";
import { Random } from "../src/graph/random.ts";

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

function save(file: string, lines: Iterable<string>): void {
  let text = "";
  for (const line of lines) {
    text += line;
    if (text.length < 1e6) continue;
    appendFileSync(file, text);
    text = "";
  }
  appendFileSync(file, text);
}

async function measure(file: string): Promise<void> {
  const before = process.cpuUsage();
  const { format, content } = await readGraph(readFileSync(file), { name: file });
  const { user, system } = process.cpuUsage(before);
  if (content.kind !== "network") throw new Error(`${file} is not a graph.`);
  const fileMb = (statSync(file).size / 1e6).toFixed(1);
  const peakMb = Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
  const seconds = ((user + system) / 1e6).toFixed(2);
  console.log([format, content.graph.vertexCount, edgeCount(content.graph), fileMb, seconds, peakMb].join("\t"));
}

function compare(sizes: readonly number[]): void {
  const folder = mkdtempSync(join(tmpdir(), "cordon-formats-"));
  console.log(["format", "vertices", "edges", "file MB", "CPU s", "peak MB"].join("\t"));
  try {
    for (const [extension, write] of Object.entries(WRITERS)) {
      for (const edges of sizes) {
        const file = join(folder, `${edges}.${extension}`);
        save(file, write(edges));
        execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--read", file], { stdio: "inherit" });
        rmSync(file);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const given = process.argv.slice(2);
if (given[0] === "--read") await measure(given[1]);
else compare(given.length > 0 ? given.map(Number) : [200_000, 2_000_000]);
