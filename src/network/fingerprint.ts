import { edgeCount, forEachEdge } from "../graph/graph.ts";
import type { Network, Walls } from "./network.ts";

export interface GraphRecord {
  readonly vertices: number;
  readonly edges: number;
  readonly fingerprint: string;
}

const records = new WeakMap<Network, GraphRecord>();

/** What a plan records of its graph. */
export function graphRecordOf(network: Network): GraphRecord {
  let record = records.get(network);
  if (!record) {
    const { graph, hypergraph } = network;
    const edges = hypergraph?.hyperedgeCount ?? edgeCount(graph);
    record = { vertices: graph.vertexCount, edges, fingerprint: fingerprintOf(network) };
    records.set(network, record);
  }
  return { ...record };
}

/**
 * Two 32-bit sums over the vertices and the edges, so that their order does not count. Ids count by their text.
 * It catches mistakes, not forgeries. Saved plans hold it: a change here is a new format version.
 */
function fingerprintOf(network: Network): string {
  const { vertexCount } = network.graph;
  const high = new Int32Array(vertexCount);
  const low = new Int32Array(vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    const id = String(network.names.idOf(v));
    high[v] = hashText(id, 1);
    low[v] = hashText(id, 2);
  }
  return [high, low].map((hashes) => hex(hashStructure(network, hashes))).join("");
}

function hashStructure({ graph, hypergraph }: Network, hashes: Int32Array): number {
  let sum = 0;
  for (let v = 0; v < hashes.length; v++) sum = (sum + hashes[v]) | 0;
  if (hypergraph) {
    const { offsets, members } = hypergraph;
    for (let e = 0; e < hypergraph.hyperedgeCount; e++) {
      let hyperedge = 1;
      for (let i = offsets[e]; i < offsets[e + 1]; i++) hyperedge = (hyperedge + hashes[members[i]]) | 0;
      sum = (sum + mix(hyperedge)) | 0;
    }
    return sum;
  }
  forEachEdge(graph, (u, v) => {
    sum = (sum + mix((hashes[u] + hashes[v]) | 0)) | 0;
  });
  return sum;
}

/** A checksum of where the vertices lie, in any order, and of the walls if they count. Saved plans hold it. */
export function geometryChecksum({ graph, names, coordinates }: Network, walls?: Walls): string {
  const bits = new Int32Array(Float64Array.from(coordinates ?? [], (value) => value + 0).buffer);
  const sums = [1, 2].map((seed) => {
    let sum = walls ? hashText([walls.width, walls.height, ...walls.toRaster].join(), seed) : 0;
    for (let i = 0; walls && i < walls.blocked.length; i++) sum = mix((sum + walls.blocked[i] + seed) | 0);
    for (let v = 0; v < graph.vertexCount; v++) {
      let hash = hashText(String(names.idOf(v)), seed);
      for (let i = 4 * v; i < 4 * v + 4; i++) hash = mix((hash + bits[i]) | 0);
      sum = (sum + hash) | 0;
    }
    return sum;
  });
  return sums.map(hex).join("");
}

/** 64 bits of a text, in hexadecimal. */
export function checksumOf(text: string): string {
  return [1, 2].map((seed) => hex(hashText(text, seed))).join("");
}

function hex(hash: number): string {
  return (hash >>> 0).toString(16).padStart(8, "0");
}

function hashText(text: string, seed: number): number {
  let hash = mix(seed);
  for (let i = 0; i < text.length; i++) hash = mix((hash + text.charCodeAt(i)) | 0);
  return hash;
}

/** MurmurHash3's finalizer. */
function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
