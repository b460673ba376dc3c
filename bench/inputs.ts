import { readdirSync, statSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { findComponents, verticesOfComponent } from "../src/graph/components.ts";
import { type Graph, inducedSubgraph } from "../src/graph/graph.ts";
import { FORMATS, InputError, type Network, prepareMission, readGraphFile } from "../src/index.ts";
import { teamSizeOf } from "../src/planner/rules.ts";

/** A file, and how to cut it into cells if it is an occupancy map. */
export interface Source {
  readonly path: string;
  readonly cell?: number;
  readonly robotRadius?: number;
}

export interface Input {
  readonly name: string;
  readonly source: Source;
  /** The largest component, which is what every solver plans. */
  readonly graph: Graph;
  /** A hypergraph allows this team size alone. */
  readonly hyperedgeSize?: number;
}

const EXTENSIONS = new Set(FORMATS.flatMap(({ extensions }) => extensions));

export async function readNetwork({ path, cell, robotRadius }: Source): Promise<Network> {
  const reading = await readGraphFile(path);
  if (reading.content.kind === "network") return reading.content;
  return naming(path, () => prepareMission(reading, { agents: 1, cell, robotRadius }).network);
}

/** Reads files, and the maps and graphs in folders. A bad file is an error where it is named, and skipped in a folder. */
export async function readInputs(
  paths: readonly string[],
  cut: Omit<Source, "path">,
  warn: (message: string) => void,
): Promise<Input[]> {
  const read = (path: string): Promise<Input> => readInput({ path, cell: cut.cell, robotRadius: cut.robotRadius });
  const inputs: Input[] = [];
  for (const path of paths) {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      inputs.push(await read(path));
      continue;
    }
    const names = readdirSync(path).filter((name) => EXTENSIONS.has(extname(name.toLowerCase().replace(/\.gz$/, ""))));
    const before = inputs.length;
    for (const name of names.sort()) {
      try {
        inputs.push(await read(join(path, name)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        warn(`A file is skipped. ${error.message}`);
      }
    }
    if (inputs.length === before) throw new InputError("bad-file", `${path} holds no map or graph that can be read.`);
  }
  const isAmbiguous = (input: Input): boolean => inputs.some((other) => other !== input && other.name === input.name);
  return inputs.map((input) => (isAmbiguous(input) ? { ...input, name: input.source.path } : input));
}

async function readInput(source: Source): Promise<Input> {
  const { graph, hypergraph } = await readNetwork(source);
  if (graph.vertexCount === 0) throw new InputError("bad-format", `${source.path} has no vertices.`);
  const components = findComponents(graph);
  return {
    name: basename(source.path),
    source,
    graph: inducedSubgraph(graph, verticesOfComponent(components, components.largest)),
    hyperedgeSize: hypergraph && naming(source.path, () => teamSizeOf(hypergraph, undefined)),
  };
}

/** Among many inputs, an error must say which one it is about. */
function naming<Result>(path: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.code, `${path}: ${error.message}`) : error;
  }
}
