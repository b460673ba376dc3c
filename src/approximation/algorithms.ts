import type { PaperAlgorithm } from "./paper-algorithm.ts";
import { treeAlgorithm } from "./tree.ts";

/** The paper's algorithms, by the name that `algorithm` takes. */
export const paperAlgorithms = {
  tree: treeAlgorithm,
} satisfies Record<string, PaperAlgorithm>;
