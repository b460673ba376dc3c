// Reads one file, and prints its figures.
import { json } from "node:stream/consumers";
import { edgeCount } from "../../src/graph/graph.ts";
import { readGraphFile } from "../../src/node/files.ts";
import { measured, type Usage } from "../usage.ts";

export interface ReadResult extends Usage {
  readonly format: string;
  readonly vertices: number;
  readonly edges: number;
}

const path = (await json(process.stdin)) as string;
const { result, usage } = await measured(() => readGraphFile(path));
const { format, content } = result;
if (content.kind !== "network") throw new Error(`${path} is not a graph.`);
const reply: ReadResult = { format, vertices: content.graph.vertexCount, edges: edgeCount(content.graph), ...usage };
console.log(JSON.stringify(reply));
