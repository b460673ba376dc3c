import { type Blocks, findBlocks } from "../../graph/blocks.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import { startVertices, surelyVisited } from "../../model/ends.ts";
import type { Problem } from "../../model/problem.ts";

export const NOTHING_BELOW = -1;

/** The blocks hung from the start, or else from a central vertex, with how far the visits reach below each. */
export interface BlockTree extends Blocks {
  readonly root: number;
  /** Hops from the root. */
  readonly depth: Int32Array;
  /** For each vertex, the hops to the farthest vertex at or below it that must be visited, or {@link NOTHING_BELOW}. */
  readonly reachBelow: Int32Array;
  /** For each block, the same from its top through the block. */
  readonly reachThrough: Int32Array;
}

export function blockTreeOf(problem: Problem): BlockTree {
  const { graph } = problem;
  const visited = surelyVisited(problem);
  const search = new BreadthFirst(graph);
  const root = startVertices(problem)[0] ?? centralVertex(search, visited);
  search.run(root);
  const depth = search.distance;
  const blocks = findBlocks(graph, root);
  const reachBelow = new Int32Array(graph.vertexCount);
  for (let v = 0; v < visited.length; v++) reachBelow[v] = visited[v] === 1 ? 0 : NOTHING_BELOW;
  const reachThrough = new Int32Array(blocks.count);
  for (let block = 0; block < blocks.count; block++) {
    const top = blocks.topOf[block];
    let reach = NOTHING_BELOW;
    for (let i = blocks.offsets[block]; i < blocks.offsets[block + 1]; i++) {
      const v = blocks.members[i];
      if (reachBelow[v] !== NOTHING_BELOW) reach = Math.max(reach, depth[v] - depth[top] + reachBelow[v]);
    }
    reachThrough[block] = reach;
    reachBelow[top] = Math.max(reachBelow[top], reach);
  }
  return { ...blocks, root, depth, reachBelow, reachThrough };
}

/** The middle of a long shortest path between two vertices that must be visited. */
function centralVertex(search: BreadthFirst, visited: Uint8Array): number {
  const farthestFrom = (source: number): number => {
    let place = search.run(source) - 1;
    while (place > 0 && visited[search.order[place]] === 0) place--;
    return search.order[place];
  };
  let centre = farthestFrom(farthestFrom(0));
  for (let hops = search.distance[centre] >> 1; hops > 0; hops--) centre = search.parentOf(centre);
  return centre;
}
