// graph6, sparse6 and digraph6: nauty's formats of one graph a line, six bits a character.

import { InputError } from "../base/input-error.ts";
import { IntList } from "../base/int-list.ts";
import { counted } from "../base/text.ts";
import { buildGraph } from "../graph/graph.ts";
import { numberedNames } from "../network/name-table.ts";
import type { Network } from "../network/network.ts";
import { MOST_EDGES, MOST_VERTICES } from "./limits.ts";
import { pastLimit, quoted } from "./text/wording.ts";

const HEADER = /^>>(graph6|sparse6|digraph6)<</;
const ZERO = 63;

export interface GraphLine {
  readonly vertexCount: number;
  /** `u0, v0, u1, v1, ...`, with any loops and repeats. */
  readonly ends: Int32Array;
  readonly directed: boolean;
}

/** The graph's own string: the line without spaces around it or a `>>graph6<<` before it. Empty if it holds none. */
export function graphString(line: string): string {
  return line.trim().replace(HEADER, "");
}

/**
 * Reads one line of graph6, sparse6 or digraph6. Vertices are numbered from 0.
 * @throws {InputError} Its message has no file or line, which the caller knows.
 */
export function readGraphLine(line: string): Network {
  const { vertexCount, ends } = parseGraphLine(line);
  return { kind: "network", graph: buildGraph(vertexCount, ends), names: numberedNames(vertexCount, 0) };
}

/** Whether a stream is lines of such graphs, by its name or else its first bytes. A gzipped stream is not. */
export function isGraphLines(firstBytes: Uint8Array, name = ""): boolean {
  const head = new TextDecoder().decode(firstBytes.subarray(0, 4096));
  if (/^[^\n -~]|\0/.test(head.trimStart())) return false;
  return /\.(g6|s6|d6|graph6|sparse6|digraph6)$/i.test(name) || startsWithGraphLine(head);
}

/** `head` may stop in the middle of the first line. */
export function startsWithGraphLine(head: string): boolean {
  const text = head.trimStart();
  if (HEADER.test(text)) return true;
  const match = /^([:&]?)([?-~]+)[ \t]*([\r\n]|$)/.exec(text);
  // A title or a row of a map can have the right length by chance; what follows it cannot pass too.
  if (!match || /[^?-~:;&\s]|\S[ \t]+\S/.test(text.slice(0, 200))) return false;
  const [, mark, body, ending] = match;
  if (mark === ":") return true;
  const { vertexCount, start } = readSize(body);
  const length = start + denseLength(vertexCount, mark === "&");
  return body.length === length || (!ending && body.length >= 1000 && body.length < length);
}

export function parseGraphLine(line: string): GraphLine {
  const text = graphString(line);
  if (text[0] === ";") {
    throw new InputError("unsupported", "incremental sparse6 is not supported. Expand it with nauty's copyg -s.");
  }
  const directed = text[0] === "&";
  const sparse = text[0] === ":";
  const body = directed || sparse ? text.slice(1) : text;
  const stray = /[^?-~]/.exec(body);
  if (stray) throw malformed(`only the characters "?" to "~" in a graph, but found ${quoted(stray[0])}`);
  const { vertexCount, start } = readSize(body);
  if (body.length < start) throw malformed("the number of vertices, but the line ends");
  if (vertexCount > MOST_VERTICES) throw tooMany(vertexCount, MOST_VERTICES, "vertices");
  const ends = new IntList();
  if (sparse) readSparse(body.slice(start), vertexCount, ends);
  else readDense(body.slice(start), vertexCount, directed, ends);
  return { vertexCount, ends: ends.view(), directed };
}

function readSize(body: string): { vertexCount: number; start: number } {
  const [from, start] = body[0] !== "~" ? [0, 1] : body[1] !== "~" ? [1, 4] : [2, 8];
  let vertexCount = 0;
  for (let i = from; i < start; i++) vertexCount = 64 * vertexCount + body.charCodeAt(i) - ZERO;
  return { vertexCount, start };
}

function denseLength(n: number, directed: boolean): number {
  return Math.ceil((directed ? n * n : (n * (n - 1)) / 2) / 6);
}

function bitAt(data: string, index: number): number {
  return ((data.charCodeAt((index / 6) | 0) - ZERO) >> (5 - (index % 6))) & 1;
}

/** The upper triangle by column, or for a digraph the whole matrix. */
function readDense(data: string, n: number, directed: boolean, ends: IntList): void {
  const length = denseLength(n, directed);
  if (data.length !== length) {
    throw malformed(`${counted(length, "character")} of edges for ${n} vertices, but found ${data.length}`);
  }
  for (let v = 0, bit = 0; v < n; v++) {
    for (let u = 0, end = directed ? n : v; u < end; u++) if (bitAt(data, bit++)) addEdge(ends, u, v);
  }
}

/** Pairs of a bit, which advances the current vertex, and a number, which is a neighbour or a vertex to jump to. */
function readSparse(data: string, n: number, ends: IntList): void {
  const width = n > 1 ? 32 - Math.clz32(n - 1) : 0;
  for (let bit = 0, v = 0; bit + width < 6 * data.length; ) {
    v += bitAt(data, bit++);
    let x = 0;
    for (let i = 0; i < width; i++) x = 2 * x + bitAt(data, bit++);
    if (v >= n) return;
    if (x > v) v = x;
    else addEdge(ends, x, v);
  }
}

function addEdge(ends: IntList, u: number, v: number): void {
  if (ends.length === 2 * MOST_EDGES) throw tooMany(MOST_EDGES + 1, MOST_EDGES, "edges");
  ends.pushPair(u, v);
}

function malformed(what: string): InputError {
  return new InputError("bad-format", `expected ${what}.`);
}

function tooMany(count: number, most: number, things: string): InputError {
  return new InputError("too-large", pastLimit(count, most, things));
}
