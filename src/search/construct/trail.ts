import { IntList } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Problem } from "../../model/problem.ts";
import { requireRoom } from "../../model/size-limit.ts";
import { configurationAt, stepsOf, type Walk } from "../../model/walk.ts";

/**
 * Lets further agents trail behind a smaller team, in time linear in the walk. `opening` ends on a configuration that
 * is connected at range 1 and holds the first of `tracks`, the smaller team's named walk at range 1. It stops once all is visited.
 */
export function* trail(problem: Problem, opening: Walk, tracks: Int32Array, leaders: number): Sliced<Walk> {
  const { graph, agents } = problem;
  const walk = new IntList();
  walk.append(opening);
  const isOpen = problem.required.slice();
  let unvisited = problem.requiredCount;
  const visitFrom = (at: number): void => {
    for (const v of walk.items.subarray(at, walk.length)) {
      unvisited -= isOpen[v];
      isOpen[v] = 0;
    }
  };
  visitFrom(0);
  const follower = new Follower(graph);
  for (let step = 1; step <= stepsOf(tracks, leaders) && unvisited > 0; step++) {
    const at = walk.length;
    requireRoom(agents, at + agents);
    const [from, to] = [step - 1, step].map((each) => configurationAt(tracks, leaders, each));
    const next = follower.step(walk.items.subarray(at - agents, at), from, to);
    if (next) walk.append(next);
    visitFrom(at);
    yield agents / 15;
  }
  return walk.view();
}

const HELD = 1;
const IN_FOREST = 2;
const ENTERED = 4;

class Follower {
  /** Zero between steps. */
  private readonly flags = new Uint8Array(this.graph.vertexCount);
  /** Where the leader on a vertex goes, or -1. */
  private readonly next = new Int32Array(this.graph.vertexCount).fill(-1);
  private readonly child = new Int32Array(this.graph.vertexCount);

  constructor(private readonly graph: Graph) {}

  /**
   * A successor of `team` that holds `to`; undefined if `team` does. The leaders move in files. A file whose head is held
   * already stays. Behind any other, agents move up along a branch of a spanning forest, which only loses a leaf.
   */
  step(team: Int32Array, from: Int32Array, to: Int32Array): Int32Array | undefined {
    const { flags, next, child } = this;
    for (const v of team) flags[v] = HELD;
    for (const [i, v] of from.entries()) next[v] = to[i];
    for (const v of to) flags[v] |= ENTERED;
    this.growForest(team);
    const moved = new IntList(team.length);
    for (const tail of from) {
      if (flags[tail] & ENTERED) continue;
      let head = tail;
      while (next[head] >= 0) head = next[head];
      if (flags[head] & HELD) continue;
      let leaf = tail;
      while (child[leaf] >= 0) leaf = child[leaf];
      flags[leaf] &= ~HELD;
      moved.push(head);
    }
    const hasMoved = moved.length > 0;
    for (const v of team) if (flags[v] & HELD) moved.push(v);
    for (const list of [team, to]) for (const v of list) flags[v] = 0;
    for (const v of from) next[v] = -1;
    return hasMoved ? moved.view() : undefined;
  }

  /** Its roots are the vertices of the team that the leaders hold, now or next. */
  private growForest(team: Int32Array): void {
    const { flags, next, child } = this;
    const { offsets, neighbors } = this.graph;
    const queue = Array.from(team.filter((v) => next[v] >= 0 || flags[v] & ENTERED));
    for (const v of queue) flags[v] |= IN_FOREST;
    for (const u of queue) {
      child[u] = -1;
      for (let arc = offsets[u]; arc < offsets[u + 1] && queue.length < team.length; arc++) {
        const v = neighbors[arc];
        if (flags[v] !== HELD) continue;
        flags[v] |= IN_FOREST;
        child[u] = v;
        queue.push(v);
      }
    }
  }
}
