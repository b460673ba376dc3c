/**
 * A trail over every edge of a multigraph, given as edge ends `u0, v0, u1, v1, ...` (Hierholzer's algorithm).
 * There must be an edge, the edges must be connected, and at most two vertices may have odd degree. O(n + m).
 */
export function eulerTrail(vertexCount: number, ends: Int32Array): Int32Array {
  const firstEnd = new Int32Array(vertexCount).fill(-1);
  const nextEnd = new Int32Array(ends.length);
  const isOdd = new Uint8Array(vertexCount);
  for (let end = 0; end < ends.length; end++) {
    nextEnd[end] = firstEnd[ends[end]];
    firstEnd[ends[end]] = end;
    isOdd[ends[end]] ^= 1;
  }

  // The stack grows from the front of the array and the finished trail from its back; they never overlap.
  const trail = new Int32Array(ends.length / 2 + 1);
  const used = new Uint8Array(ends.length / 2);
  trail[0] = isOdd.includes(1) ? isOdd.indexOf(1) : ends[0];
  for (let top = 0, finished = trail.length; top >= 0; ) {
    const u = trail[top];
    const end = firstEnd[u];
    if (end < 0) {
      trail[--finished] = u;
      top--;
      continue;
    }
    firstEnd[u] = nextEnd[end];
    if (used[end >> 1]) continue;
    used[end >> 1] = 1;
    trail[++top] = ends[end ^ 1];
  }
  return trail;
}
