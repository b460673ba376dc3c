import { IntList, indices } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import { surelyVisited } from "../../model/ends.ts";
import { NO_EXTRAS, type NodeSet } from "./cut.ts";
import { type FractionalPlan, LocalFlow } from "./local-flow.ts";
import type { Space } from "./space.ts";

/** A set is worth adding when the fractional plan meets less than this share of its demand. */
const NEARLY_MET = 0.96;
const MOST_NESTED = 30;
const FARTHEST_AMONG_CONFIGURATIONS = 4000;
const NEAREST_HORIZON = 2;

/** Finds sets that a fractional plan enters too seldom, by a flow from each vertex that must be visited in turn. */
export class Separation {
  private readonly targets: Int32Array;
  private nextTarget = 0;
  private readonly ball = new BreadthFirst(this.space.problem.graph);
  /** No set is deep enough to hold more tokens. */
  private readonly mostInside: number;
  /** For each vertex, how many of the nodes that cover it are used, and how many of those the flow has reached. */
  private readonly usedCovers = new Int32Array(this.space.problem.graph.vertexCount);
  private readonly reachedCovers = new Int32Array(this.space.problem.graph.vertexCount);
  private readonly list = new IntList();

  constructor(
    private readonly space: Space,
    private readonly random: Random,
  ) {
    const { graph } = space.problem;
    const visited = surelyVisited(space.problem);
    this.targets = indices(graph.vertexCount, (v) => visited[v] === 1);
    random.shuffle(this.targets);
    const radius = this.ball.distance[this.ball.order[this.ball.run(0) - 1]];
    this.mostInside =
      space.problem.range > 1 ? Math.min(space.tokens, Math.ceil((2 * radius) / space.problem.range)) : space.tokens;
  }

  /** Hands each set to `add`, which returns its own work. Returns whether every target had its turn within `effort`. */
  *run(plan: FractionalPlan, effort: number, add: (set: NodeSet) => number): Sliced<boolean> {
    const { space, random, targets, ball } = this;
    const { tokens, covering, width, problem } = space;
    const flow = new LocalFlow(space, plan);
    if (width > 1) this.countUsedCovers(flow);
    yield 10 + 0.02 * space.nodes.vertexCount + 0.05 * plan.arcs.length;
    let turns = tokens > 1 ? 2 * targets.length : targets.length;
    for (let spent = 0, spentOnDeep = 0; turns > 0 && spent < effort; turns--) {
      const v = targets[this.nextTarget++ % targets.length];
      // At a long range, sets that hold several agents are vast. They would take nearly all the work, and get half.
      const most = problem.range > 1 && 2 * spentOnDeep > spent + flow.work ? 1 : this.mostInside;
      const inside = random.below(3) === 0 ? most : 1 + random.below(most);
      const before = spent + flow.work;
      const sources =
        tokens > 1
          ? flow.start(ball.order, 0, ball.run(v, (inside - 1) * problem.range))
          : flow.start(covering.hyperedges, covering.offsets[v], covering.offsets[v + 1]);
      // A heavy tail keeps most flows local, yet gives each scale about the same work.
      let horizon = sources + (sources + NEAREST_HORIZON) / (1 - random.fraction());
      if (width > 1) horizon = Math.min(horizon, sources + FARTHEST_AMONG_CONFIGURATIONS);
      const demand = 2 * inside;
      for (let nested = 0, goesOn = sources > 0; goesOn && nested < MOST_NESTED; nested++) {
        goesOn = flow.sticks(demand, NEARLY_MET * demand, horizon);
        if (goesOn) {
          flow.work += 1 + 0.06 * width * flow.reachedCount + add(this.reachedSet(flow));
          goesOn = flow.widen(demand);
        }
        if (flow.work < 300) continue;
        spent += flow.work;
        yield flow.work;
        flow.work = 0;
      }
      if (inside > 1) spentOnDeep += spent + flow.work - before;
    }
    yield flow.work;
    return turns === 0;
  }

  private countUsedCovers(flow: LocalFlow): void {
    const { nodes, width, members } = this.space;
    this.usedCovers.fill(0);
    for (let node = 0; node < nodes.vertexCount; node++) {
      if (flow.isUsed(node)) for (let i = node * width; i < (node + 1) * width; i++) this.usedCovers[members[i]]++;
    }
  }

  /** The vertices whose used nodes were all reached, and the reached nodes that cover none of those. */
  private reachedSet({ reached, reachedCount }: LocalFlow): NodeSet {
    const { width, members } = this.space;
    if (width === 1) return { vertices: reached.slice(0, reachedCount).sort(), least: 1, extras: NO_EXTRAS };
    const { usedCovers, reachedCovers, list } = this;
    list.length = 0;
    for (let place = 0; place < reachedCount; place++) {
      for (let i = reached[place] * width, end = i + width; i < end; i++) {
        if (++reachedCovers[members[i]] === usedCovers[members[i]]) list.push(members[i]);
      }
    }
    const vertices = list.toArray().sort();
    list.length = 0;
    for (let place = 0; place < reachedCount; place++) {
      let i = reached[place] * width;
      const end = i + width;
      while (i < end && reachedCovers[members[i]] < usedCovers[members[i]]) i++;
      if (i === end) list.push(reached[place]);
    }
    for (let place = 0; place < reachedCount; place++) {
      for (let i = reached[place] * width, end = i + width; i < end; i++) reachedCovers[members[i]] = 0;
    }
    return { vertices, least: 1, extras: list.toArray().sort() };
  }
}
