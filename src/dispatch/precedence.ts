/**
 * The order in which robots use each vertex. For a move at position `t * k + i`, the position at which the vertex's
 * previous occupant arrives in its next vertex; -1 for a wait, and where no other robot was there last.
 */
export function precedenceOf(vertexCount: number, tracks: Int32Array, agents: number): Int32Array {
  const after = new Int32Array(tracks.length).fill(-1);
  const leftAt = new Int32Array(vertexCount).fill(-1);
  for (let first = agents; first < tracks.length; first += agents) {
    for (let at = first; at < first + agents; at++) {
      if (tracks[at] !== tracks[at - agents]) leftAt[tracks[at - agents]] = at;
    }
    for (let at = first; at < first + agents; at++) {
      const left = tracks[at] === tracks[at - agents] ? -1 : leftAt[tracks[at]];
      if (left >= 0 && (at - left) % agents !== 0) after[at] = left;
    }
  }
  return after;
}

/** Robots of which each moves, in one step, to where the next stands. Two of them make a swap. */
export interface Ring {
  readonly step: number;
  readonly robots: readonly number[];
}

/** The first ring. Nobody in it can move first, so it cannot be driven. */
export function findRing(after: Int32Array, agents: number): Ring | undefined {
  const seenFrom = new Int32Array(after.length).fill(-1);
  for (let start = agents; start < after.length; start++) {
    const first = start - (start % agents);
    let at = start;
    for (; at >= first && seenFrom[at] < 0; at = after[at]) seenFrom[at] = start;
    if (at < first || seenFrom[at] !== start) continue;
    const robots = [at - first];
    for (let next = after[at]; next !== at; next = after[next]) robots.push(next - first);
    return { step: first / agents, robots };
  }
  return undefined;
}

/** The robots of one step, each after the one that it follows. There must be no ring. */
export function leadersFirst(after: Int32Array, agents: number, step: number): number[] {
  const first = step * agents;
  const order = new Set<number>();
  for (let robot = 0; robot < agents; robot++) {
    const file: number[] = [];
    for (let at = first + robot; at >= first && !order.has(at - first); at = after[at]) file.push(at - first);
    for (const member of file.reverse()) order.add(member);
  }
  return [...order];
}
