// One agent, Cordon's `christofides` against NetworkX's: one library call each, on each file's largest component.
//   node dist/bench/christofides.js [--python PATH] [--timeout SECONDS] FILE...
// Times are CPU time. Cordon's is that of a whole `plan` call, which also reads the edge list, bounds and verifies.
// The first file's first call is made with nothing compiled yet. `--timeout 0` leaves NetworkX out.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { forEachEdge } from "../src/approximation/four-cycles.ts";
import { readGraph } from "../src/formats/read.ts";
import { findComponents, verticesOfComponent } from "../src/graph/components.ts";
import { inducedSubgraph } from "../src/graph/graph.ts";
import { plan } from "../src/index.ts";

const REPEATS = 5;
const PEER = fileURLToPath(new URL("../../bench/christofides.py", import.meta.url));

interface Run {
  readonly steps: number;
  readonly ms: number;
}

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: { python: { type: "string", default: "python3" }, timeout: { type: "string", default: "90" } },
});
const timeoutSeconds = Number(values.timeout);
if (files.length === 0 || !(timeoutSeconds >= 0)) {
  console.error("Usage: node dist/bench/christofides.js [--python PATH] [--timeout SECONDS] FILE...");
  process.exit(2);
}

async function readEdges(file: string): Promise<number[][]> {
  const { content } = await readGraph(readFileSync(file), { name: file });
  if (content.kind !== "network") throw new Error(`${file} is an image. Give a graph or a grid map.`);
  const { graph } = content;
  const components = findComponents(graph);
  const edges: number[][] = [];
  forEachEdge(inducedSubgraph(graph, verticesOfComponent(components, components.largest)), (u, v) =>
    edges.push([u, v]),
  );
  return edges;
}

async function runCordon(edges: number[][]): Promise<Run & { guarantee: number | null }> {
  const before = process.cpuUsage();
  const { steps, guarantee } = await plan({ edges }, { agents: 1, algorithm: "christofides", threads: 1 });
  const { user, system } = process.cpuUsage(before);
  return { steps, guarantee, ms: (user + system) / 1000 };
}

/** Undefined if it ran out of time. */
function runNetworkX(edges: number[][]): (Run & { version: string }) | undefined {
  const options = { input: JSON.stringify({ edges }), timeout: 1000 * timeoutSeconds, encoding: "utf8" } as const;
  const { error, status, stdout, stderr } = spawnSync(values.python, [PEER], options);
  if (error && "code" in error && error.code === "ETIMEDOUT") return undefined;
  if (status !== 0) throw new Error(`${values.python} could not run NetworkX: ${stderr || error?.message}`);
  return JSON.parse(stdout);
}

for (const file of files) {
  const edges = await readEdges(file);
  const first = await runCordon(edges);
  const times: number[] = [];
  for (let i = 0; i < REPEATS; i++) times.push((await runCordon(edges)).ms);
  const median = times.sort((a, b) => a - b)[REPEATS >> 1];
  console.log(`${basename(file)}: ${edges.length} edges`);
  console.log(
    `  Cordon: ${first.steps} steps, guarantee ${first.guarantee}, ${first.ms.toFixed(1)} ms at first, then ${median.toFixed(1)} ms`,
  );
  if (timeoutSeconds === 0) continue;
  const peer = runNetworkX(edges);
  if (peer) {
    const ratios = `${Math.round(peer.ms / first.ms)} and ${Math.round(peer.ms / median)} times as long`;
    console.log(`  NetworkX ${peer.version}: ${peer.steps} steps, ${peer.ms.toFixed(0)} ms: ${ratios}`);
  } else {
    console.log(`  NetworkX: no answer in ${timeoutSeconds} s`);
  }
}
