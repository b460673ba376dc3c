// Other libraries' walks for one agent, found by peers.py and checked here.
import { totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { InputError } from "../src/base/input-error.ts";
import type { Graph } from "../src/graph/graph.ts";
import { createProblem } from "../src/model/problem.ts";
import { findFault } from "../src/model/verifier/plan.ts";
import { isolate } from "./isolate.ts";
import type { Run, Settings } from "./runs.ts";
import type { Usage } from "./usage.ts";

const SCRIPT = fileURLToPath(new URL("../../bench/peers.py", import.meta.url));
const DEFAULT_PYTHON = "python3";
const IMPORT_TIMEOUT_SECONDS = 60;
const MOST_BYTES = Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2);

const LIBRARIES = [
  { id: "networkx", name: "NetworkX", isAnytime: false },
  { id: "ortools", name: "OR-Tools", isAnytime: true },
] as const;

export type Peer = (typeof LIBRARIES)[number] & { readonly python: string };

/** The peers that this Python has, and a sentence on each library. Only a Python asked for by name must run. */
export async function findPeers(asked: string | undefined): Promise<{ peers: Peer[]; remarks: string[] }> {
  const python = asked ?? DEFAULT_PYTHON;
  type Versions = Partial<Record<Peer["id"], string>>;
  const reply = await isolate<Versions>([python, SCRIPT, "versions"], null, IMPORT_TIMEOUT_SECONDS);
  if ("miss" in reply && asked) throw new InputError("bad-option", `Cannot run ${python} as Python (${reply.reason}).`);
  const versions = "miss" in reply ? {} : reply;
  return {
    peers: LIBRARIES.filter(({ id }) => versions[id]).map((library) => ({ ...library, python })),
    remarks: LIBRARIES.map(({ id, name }) =>
      versions[id]
        ? `${name} is version ${versions[id]}.`
        : `${name} was not run: it is not installed for ${python}. Name a Python that has it with --python.`,
    ),
  };
}

export async function runPeer(
  { id, python, isAnytime }: Peer,
  graph: Graph,
  { time, timeout }: Pick<Settings, "time" | "timeout">,
): Promise<Run> {
  const { vertexCount, offsets, neighbors } = graph;
  const neighbours = Array.from({ length: vertexCount }, (_, v) => [...neighbors.subarray(offsets[v], offsets[v + 1])]);
  const order = { peer: id, neighbours, seconds: time, most_bytes: MOST_BYTES };
  const seconds = timeout + (isAnytime ? time : 0);
  const reply = await isolate<Usage & { walk: number[] | null }>([python, SCRIPT], order, seconds);
  if ("miss" in reply) {
    const reason = reply.miss === "out-of-memory" ? `over ${(MOST_BYTES / 1e9).toFixed(1)} GB` : reply.reason;
    return { ...reply, reason };
  }
  const { walk, ...usage } = reply;
  return walk ? judgeWalk(graph, walk, usage) : { miss: "no-plan", reason: `no walk in ${time} s` };
}

/** A peer's walk counts only if it passes the verifier that Cordon's own plans pass. */
export function judgeWalk(graph: Graph, walk: readonly number[], usage: Usage): Run {
  const fault = findFault(createProblem(graph, 1), Int32Array.from(walk));
  if (fault) return { miss: "failed", reason: `its walk is not valid: ${JSON.stringify(fault)}` };
  return { steps: walk.length - 1, lowerBound: 0, ...usage };
}
