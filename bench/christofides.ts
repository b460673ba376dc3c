import { grouped } from "../src/base/text.ts";
import { forEachEdge } from "../src/graph/graph.ts";
import { type PlanDocument, plan } from "../src/index.ts";
import type { Input } from "./inputs.ts";
import { findPeers, runPeer } from "./peers.ts";
import { announce, isResult, type Run } from "./runs.ts";
import { median } from "./statistics.ts";
import { missText, table } from "./table.ts";
import { measured } from "./usage.ts";

const REPEATS = 5;
const HEADINGS = ["Input", "Edges", "Steps", "Guarantee", "First call", "Later calls"];
const PEER_HEADINGS = ["NetworkX steps", "NetworkX time", "Times the first", "Times the later"];
const METHOD =
  "Times are CPU time. Cordon's is that of a whole `plan` call, which also reads the edge list, bounds and verifies. " +
  "All its calls share one process, so only the first input's first call starts cold.";

export interface ChristofidesSettings {
  readonly python?: string;
  readonly timeout: number;
}

/** One agent, Cordon's `christofides` against NetworkX's: one library call each. */
export async function christofides(inputs: readonly Input[], settings: ChristofidesSettings): Promise<string[]> {
  const { peers, remarks } = await findPeers(settings.python);
  const peer = peers.find(({ id }) => id === "networkx");
  const rows: string[][] = [];
  for (const input of inputs) {
    const edges: number[][] = [];
    forEachEdge(input.graph, (u, v) => edges.push([u, v]));
    const call = (): Promise<PlanDocument> => plan({ edges }, { agents: 1, algorithm: "christofides", threads: 1 });
    const { result, usage } = await measured(call);
    const later: number[] = [];
    while (later.length < REPEATS) later.push((await measured(call)).usage.cpuMs);
    const times = [usage.cpuMs, median(later)];
    const run = peer && (await runPeer(peer, input.graph, { time: 0, timeout: settings.timeout }));
    if (run) announce({ input, agents: 1 }, peer.name, run);
    const own = [grouped(edges.length), grouped(result.steps), String(result.guarantee), ...times.map(msText)];
    rows.push([input.name, ...own, ...(run ? peerCells(run, times) : [])]);
  }
  const remark = remarks.filter((each) => each.startsWith("NetworkX"));
  return [...table([...HEADINGS, ...(peer ? PEER_HEADINGS : [])], rows), "", METHOD, ...remark];
}

function peerCells(run: Run, ownTimes: readonly number[]): string[] {
  if (!isResult(run)) return [missText(run)];
  return [grouped(run.steps), msText(run.cpuMs), ...ownTimes.map((ms) => (run.cpuMs / ms).toFixed(1))];
}

function msText(ms: number): string {
  return `${ms.toFixed(1)} ms`;
}
