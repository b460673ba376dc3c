import type { Random } from "../../../graph/random.ts";
import type { Problem } from "../../../team/problem.ts";
import type { Sliced } from "../../../team/task.ts";
import type { Walk } from "../../../team/walk.ts";
import type { Order } from "../orders/order.ts";
import { Expander } from "./expander.ts";
import { Lineage } from "./lineage.ts";
import { States, Tally } from "./states.ts";
import type { Style } from "./style.ts";

const SLICE = 1000;

/** A beam search for a walk that visits the vertices of an order, roughly in that order. */
export class Beam {
  private readonly agents: number;
  private readonly width: number;
  private readonly style: Style;
  private readonly orderLength: number;
  /** Walks that parted more than twice this many steps ago do not both go on, which bounds the cost of a step. */
  private readonly lag: number;
  private readonly expander: Expander;
  private readonly lineage: Lineage;
  private readonly states: States;
  private readonly successors: States;
  private readonly ranking: Int32Array;
  private readonly kept: Uint8Array;
  private readonly tally: Tally;

  /** The problem's range must be a working range, at which `walked` ends connected. */
  constructor(problem: Problem, order: Order, walked: Walk, width: number, style: Style, random: Random) {
    const { agents } = problem;
    const first = walked.subarray(-agents);
    this.agents = agents;
    this.width = width;
    this.style = style;
    this.orderLength = order.vertices.length;
    this.lag = Math.round(style.lag);
    this.expander = new Expander(problem, order, style, width, random);
    const { coverage } = this.expander;
    for (const v of walked) if (coverage.isOpen[v]) coverage.visit(v);
    this.lineage = new Lineage(coverage, first, width, 2 * this.lag + 2);
    this.successors = new States(width * style.samples, agents);
    this.ranking = new Int32Array(width * style.samples);
    this.kept = new Uint8Array(width * style.samples);
    this.tally = new Tally(2 * width * style.samples);
    this.states = new States(width, agents);
    this.states.count = 1;
    this.states.teams.set(first);
    this.states.target[0] = order.vertices.findIndex((v) => coverage.isOpen[v] === 1);
  }

  /** The rest of the walk, from the last configuration walked. */
  *run(): Sliced<Walk> {
    const { states, successors, lineage, expander } = this;
    let reported = 0;
    let step = 0;
    let last = 0;
    for (let done = states.target[0] < 0; !done; ) {
      successors.count = 0;
      for (let state = 0; state < states.count; state++) {
        lineage.show(states.node[state]);
        expander.expand(states, state, successors);
        if (expander.work < reported + SLICE) continue;
        yield expander.work - reported;
        reported = expander.work;
      }
      const best = this.select(++step);
      done = states.target[best] === this.orderLength;
      last = states.node[best];
    }
    lineage.settle(last, step);
    yield expander.work - reported;
    return lineage.settledWalk();
  }

  /** Makes the best successors the new states, and returns the place of the very best. */
  private select(step: number): number {
    const { states, successors, lineage, kept, tally, agents, lag, width } = this;
    const ranking = this.rank();
    const best = ranking[0] % successors.count;
    const root = step % lag === 0 && step > lag ? lineage.ancestor(successors.node[best], lag - 1) : -1;
    if (root >= 0) lineage.settle(root, step - lag);
    tally.clear();
    for (let i = 0, count = 0; i < successors.count && count < width; i++) {
      const child = ranking[i] % successors.count;
      if (root >= 0 && lineage.ancestor(successors.node[child], lag - 1) !== root) continue;
      if (tally.add((successors.teamHash[child] + successors.visitedHash[child]) | 0) > 1 && i > 0) continue;
      if (tally.add(successors.teamHash[child]) > this.style.twins && i > 0) continue;
      kept[child] = 1;
      count++;
    }
    if (root >= 0) lineage.show(successors.node[best]);

    // Successors keep their parents' order, so that neighbours in the beam are near kin.
    let bestState = 0;
    states.count = 0;
    for (let child = 0; child < successors.count; child++) {
      if (!kept[child]) continue;
      const state = states.count++;
      if (child === best) bestState = state;
      kept[child] = 0;
      states.node[state] = lineage.nodeAt(step, state);
      lineage.write(
        states.node[state],
        successors.node[child],
        successors.teams,
        child * agents,
        successors.freshCount[child],
      );
      for (let i = 0; i < agents; i++) states.teams[state * agents + i] = successors.teams[child * agents + i];
      states.target[state] = successors.target[child];
      states.patience[state] = successors.patience[child];
      states.teamHash[state] = successors.teamHash[child];
      states.visitedHash[state] = successors.visitedHash[child];
      states.earned[state] = successors.earned[child];
    }
    return bestState;
  }

  /** Keys that sort the successors, best first. A key modulo their number is the successor's place. */
  private rank(): Int32Array {
    const { count, score } = this.successors;
    const { ranking } = this;
    let top = score[0];
    for (let child = 1; child < count; child++) top = Math.max(top, score[child]);
    for (let child = 0; child < count; child++) {
      const behind = score[child] === top ? 0 : Math.min(2 ** 30 / count, 64 * (top - score[child]) + 1);
      ranking[child] = Math.floor(behind) * count + child;
    }
    return ranking.subarray(0, count).sort();
  }
}
