import { christofidesAlgorithm } from "./christofides.ts";
import { packingAlgorithm } from "./packing.ts";
import type { PaperAlgorithm } from "./paper-algorithm.ts";
import { setCoverAlgorithm } from "./set-cover.ts";
import { treeAlgorithm } from "./tree.ts";

/** The paper's algorithms, by the name that `algorithm` takes. */
export const paperAlgorithms: Record<"tree" | "christofides" | "packing" | "set-cover", PaperAlgorithm> = {
  tree: treeAlgorithm,
  christofides: christofidesAlgorithm,
  packing: packingAlgorithm,
  "set-cover": setCoverAlgorithm,
};
