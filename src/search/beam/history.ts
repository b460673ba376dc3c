import { IntList } from "../../base/int-list.ts";
import type { Walk } from "../../model/walk.ts";
import type { Unvisited } from "../step/unvisited.ts";

/**
 * The walks of a beam, as a tree of their last steps above the part that they all share. There is one `Unvisited` for
 * them all: it moves from walk to walk by undoing and redoing the steps in which they differ.
 */
export class History {
  /** Each node's configuration, with the vertices that it visits for the first time in front. */
  readonly teams: Int32Array;
  private readonly freshCounts: Int32Array;
  private readonly parents: Int32Array;
  private readonly settled = new IntList();
  private readonly redo: Int32Array;
  private readonly unvisited: Unvisited;
  private readonly agents: number;
  private readonly width: number;
  private readonly depth: number;
  /** The node that `unvisited` shows. */
  private shown = 0;

  /** Node 0 is `first`, which `unvisited` must show. At most `depth` steps may be unsettled. */
  constructor(unvisited: Unvisited, first: Int32Array, width: number, depth: number) {
    this.unvisited = unvisited;
    this.agents = first.length;
    this.width = width;
    this.depth = depth;
    this.teams = new Int32Array(depth * width * this.agents);
    this.freshCounts = new Int32Array(depth * width);
    this.parents = new Int32Array(depth * width);
    this.redo = new Int32Array(depth);
    this.teams.set(first);
  }

  nodeAt(step: number, place: number): number {
    return (step % this.depth) * this.width + place;
  }

  write(node: number, parent: number, teams: Int32Array, at: number, freshCount: number): void {
    for (let i = 0; i < this.agents; i++) this.teams[node * this.agents + i] = teams[at + i];
    this.freshCounts[node] = freshCount;
    this.parents[node] = parent;
  }

  /** Makes the visits those of `node`, which is at the step of the node shown now, or at the next. */
  show(node: number): void {
    const { parents, redo, teams, freshCounts, unvisited, agents, width } = this;
    let pending = 0;
    let from = this.shown;
    let to = node;
    if (Math.floor(from / width) !== Math.floor(to / width)) {
      redo[pending++] = to;
      to = parents[to];
    }
    for (; from !== to; from = parents[from], to = parents[to]) {
      for (let i = from * agents, end = i + freshCounts[from]; i < end; i++) unvisited.unvisit(teams[i]);
      redo[pending++] = to;
    }
    while (pending > 0) {
      to = redo[--pending];
      for (let i = to * agents, end = i + freshCounts[to]; i < end; i++) unvisited.visit(teams[i]);
    }
    this.shown = node;
  }

  ancestor(node: number, stepsBack: number): number {
    let ancestor = node;
    for (let i = 0; i < stepsBack; i++) ancestor = this.parents[ancestor];
    return ancestor;
  }

  /** Fixes the walk up to `node`, which is at `step`. Only its descendants may be shown from now on. */
  settle(node: number, step: number): void {
    const { settled, teams, agents } = this;
    const end = (step + 1) * agents;
    settled.reserve(end - settled.length);
    for (let at = end - agents, from = node; at >= settled.length; at -= agents, from = this.parents[from]) {
      for (let i = 0; i < agents; i++) settled.items[at + i] = teams[from * agents + i];
    }
    settled.length = end;
  }

  settledWalk(): Walk {
    return this.settled.toArray();
  }
}
