/** A tree on the vertices `0..order.length-1`. */
export interface RootedTree {
  /** -1 for the root. */
  readonly parent: Int32Array;
  /** Every vertex, each after its parent. */
  readonly order: Int32Array;
}

/** The vertices from v up to the root. */
function pathToRoot({ parent }: RootedTree, v: number): Int32Array {
  let length = 0;
  for (let u = v; u >= 0; u = parent[u]) length++;
  const path = new Int32Array(length);
  for (let u = v, i = 0; u >= 0; u = parent[u]) path[i++] = u;
  return path;
}

function deepestVertex({ parent, order }: RootedTree): number {
  const depth = new Int32Array(order.length);
  let deepest = order[0];
  for (let i = 1; i < order.length; i++) {
    const v = order[i];
    depth[v] = depth[parent[v]] + 1;
    if (depth[v] > depth[deepest]) deepest = v;
  }
  return deepest;
}

/** The same tree, hung from `root`. */
function reroot(tree: RootedTree, root: number): RootedTree {
  const path = pathToRoot(tree, root);
  const parent = tree.parent.slice();
  const order = new Int32Array(parent.length);
  const placed = new Uint8Array(parent.length);
  for (let i = 0; i < path.length; i++) {
    parent[path[i]] = i > 0 ? path[i - 1] : -1;
    placed[path[i]] = 1;
  }
  order.set(path);
  for (let i = 0, size = path.length; i < order.length; i++) if (!placed[tree.order[i]]) order[size++] = tree.order[i];
  return { parent, order };
}

/** A tree hung from one end of a longest path. */
export interface SpinedTree extends RootedTree {
  /** The longest path, from its far end up to the root. */
  readonly spine: Int32Array;
}

export function hangFromLongestPath(tree: RootedTree): SpinedTree {
  const hung = reroot(tree, deepestVertex(tree));
  return { ...hung, spine: pathToRoot(hung, deepestVertex(hung)) };
}

/** The vertices in depth-first order, with each child on the spine after its siblings. */
export function preorderAlongSpine({ parent, order, spine }: SpinedTree): Int32Array {
  const n = order.length;
  const size = new Int32Array(n).fill(1);
  for (let i = n - 1; i > 0; i--) size[parent[order[i]]] += size[order[i]];
  const onSpine = new Uint8Array(n);
  for (let i = 0; i < spine.length; i++) onSpine[spine[i]] = 1;

  // A subtree fills one block of the list, and the blocks of the spine all end where the list ends.
  const preorder = new Int32Array(n);
  const nextFree = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    const v = order[i];
    const place = onSpine[v] ? n - size[v] : nextFree[parent[v]];
    if (!onSpine[v]) nextFree[parent[v]] += size[v];
    preorder[place] = v;
    nextFree[v] = place + 1;
  }
  return preorder;
}
