import { type Method, serves } from "../../model/features.ts";
import type { Problem } from "../../model/problem.ts";
import type { Bound } from "../../model/task.ts";
import type { Witness } from "../../model/witness.ts";
import { ENDS, ENDS_RANGE_AND_TARGETS, relaxed } from "../relaxation.ts";
import { type BlockTree, blocksBound, blockTreeOf } from "./block-tree.ts";
import { distanceBound } from "./distance.ts";
import { reEntryBound } from "./re-entry.ts";

/** A bound that takes near-linear time. It is given the relaxed problem. */
interface InstantMethod extends Method {
  prove(problem: Problem, blockTree: () => BlockTree): Witness;
}

const leavesRoom = ({ agents, graph }: Problem): boolean => agents < graph.vertexCount;

/** The simplest first. */
const INSTANT_METHODS: readonly InstantMethod[] = [
  {
    name: "counting",
    handles: ["restricted", "hypergraph", ...ENDS_RANGE_AND_TARGETS],
    prove: (problem) => ({ steps: countingBound(problem), argument: { method: "counting" } }),
  },
  { name: "distance", handles: ["restricted", "hypergraph", ...ENDS_RANGE_AND_TARGETS], prove: distanceBound },
  {
    name: "blocks",
    handles: ["restricted", ...ENDS_RANGE_AND_TARGETS],
    suits: leavesRoom,
    prove: (problem, blockTree) => blocksBound(problem, blockTree()),
  },
  {
    name: "re-entry",
    handles: ["restricted", ...ENDS],
    suits: leavesRoom,
    prove: (problem, blockTree) => reEntryBound(problem, blockTree()),
  },
];

/** Each bound that takes near-linear time and whose proof covers the problem's rules. */
export function instantWitnesses(problem: Problem): Witness[] {
  const loose = relaxed(problem);
  let tree: BlockTree | undefined;
  const blockTree = (): BlockTree => {
    tree ??= blockTreeOf(loose);
    return tree;
  };
  return INSTANT_METHODS.filter((method) => serves(method, loose)).map((method) => method.prove(loose, blockTree));
}

/** The best of them; of equals, the simplest. */
export function instantWitness(problem: Problem): Witness {
  const none: Witness = { steps: 0, argument: { method: "counting" } };
  return instantWitnesses(problem).reduce((best, witness) => (witness.steps > best.steps ? witness : best), none);
}

export function instantBound(problem: Problem): Bound {
  const { steps, argument } = instantWitness(problem);
  return { steps, method: argument.method };
}

/** The start visits at most k required vertices, and each step at most k more; one more in the restricted model. */
export function countingBound({ agents, model, required, requiredCount, start, end }: Problem): number {
  let atStart = agents;
  if (start.kind === "fixed") atStart = start.vertices.reduce((count, v) => count + required[v], 0);
  else if (start.kind === "holding") atStart -= 1 - required[start.vertex];
  if (requiredCount <= atStart) return 0;
  const stepBack = end.kind === "start" ? 1 : 0;
  return Math.ceil((requiredCount - atStart) / (model === "restricted" ? 1 : agents)) + stepBack;
}
