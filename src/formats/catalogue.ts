import type { Reader } from "./parsing/source.ts";

export interface Format {
  /** What `--format` takes, and what a reading reports. */
  readonly name: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
}

interface Entry extends Format {
  readonly load: () => Promise<{ read: Reader }>;
}

/** Every format. A reader, and any library that it needs, is loaded when a file first calls for it. */
export const CATALOGUE: readonly Entry[] = [
  { name: "movingai", extensions: [".map"], load: () => import("./readers/moving-ai.ts") },
  {
    name: "edgelist",
    extensions: [".edges", ".edgelist", ".el", ".ncol"],
    load: () => import("./readers/edge-table.ts"),
  },
  { name: "graph6", extensions: [".g6", ".graph6", ".d6"], load: () => import("./readers/graph6.ts") },
  { name: "sparse6", extensions: [".s6", ".sparse6"], load: () => import("./readers/graph6.ts") },
  { name: "dimacs", extensions: [".dimacs", ".col", ".clq", ".gr"], load: () => import("./readers/dimacs.ts") },
  { name: "hcp", extensions: [".hcp"], load: () => import("./readers/tsplib.ts") },
  { name: "hmetis", extensions: [".hgr", ".hmetis"], load: () => import("./readers/hmetis.ts") },
  { name: "hyperedges", extensions: [".hyper", ".hyperedges"], load: () => import("./readers/hyperedge-list.ts") },
];

export const FORMATS: readonly Format[] = CATALOGUE.map(({ name, extensions }) => ({ name, extensions }));
