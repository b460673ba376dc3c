import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { stepWork } from "../step/lead.ts";
import { Expander, type Expansion } from "./expander.ts";
import { History } from "./history.ts";
import type { ReferenceWalk } from "./reference-walk.ts";
import { States, Tally } from "./states.ts";
import type { Order } from "./visit-order.ts";

/** Walks that parted more than twice this many steps ago do not both go on, which bounds the cost of a step. */
const LAG = 64;
/** At most so many walks of the beam stand on one configuration. */
const MOST_TWINS = 2;
const SLICE = 1000;

/** How many partial walks a beam keeps, and the successors that it grows for each. */
export interface Breadth {
  readonly width: number;
  readonly expansions: readonly Expansion[];
}

/** Roughly the work of one step of one walk of a beam. */
export function beamStepWork(problem: Problem, expansions: readonly Expansion[]): number {
  return 1.3 * (expansions.length + 1) * stepWork(problem, 2.5 * problem.agents);
}

/** A beam search for a walk that visits the vertices of an order, roughly in that order. */
export class Beam {
  /** Whether the walk that `run` gave visits everything. */
  hasVisitedAll = false;
  private readonly agents: number;
  private readonly width: number;
  private readonly orderLength: number;
  private readonly expander: Expander;
  private readonly history: History;
  private readonly states: States;
  private readonly successors: States;
  private readonly ranking: Int32Array;
  private readonly kept: Uint8Array;
  private readonly tally: Tally;

  /** The problem's range must be a working range, at which `walked` ends connected. */
  constructor(problem: Problem, order: Order, walked: Walk, { width, expansions }: Breadth, random: Random) {
    const { agents } = problem;
    const first = walked.subarray(-agents);
    this.agents = agents;
    this.width = width;
    this.orderLength = order.vertices.length;
    this.expander = new Expander(problem, order, width, expansions, random);
    const { unvisited } = this.expander;
    for (const v of walked) unvisited.visit(v);
    this.history = new History(unvisited, first, width, 2 * LAG + 2);
    const capacity = width * expansions.length + 1;
    this.successors = new States(capacity, agents);
    this.ranking = new Int32Array(capacity);
    this.kept = new Uint8Array(capacity);
    this.tally = new Tally(2 * capacity);
    this.states = new States(width, agents);
    this.states.count = 1;
    this.states.teams.set(first);
    const target = order.vertices.findIndex((v) => unvisited.isOpen[v] === 1);
    this.states.target[0] = target < 0 ? this.orderLength : target;
  }

  /**
   * The rest of the walk, from the last configuration walked. With a reference that starts there, one walk of the beam is
   * always on it, so the result is never longer, and the search can stop on it when `work` is spent.
   */
  *run(reference?: ReferenceWalk, work: number = Number.POSITIVE_INFINITY): Sliced<Walk> {
    const { states, successors, history, expander, orderLength } = this;
    let reported = 0;
    let step = 0;
    let leader = 0;
    while (states.target[leader] < orderLength && expander.work < work) {
      successors.count = 0;
      for (let state = 0; state < states.count; state++) {
        if (states.target[state] === orderLength) continue;
        history.show(states.node[state]);
        expander.expand(states, state, successors, reference);
        if (reference && state === leader) expander.replay(states, state, successors, reference);
        if (expander.work < reported + SLICE) continue;
        yield expander.work - reported;
        reported = expander.work;
      }
      const ranking = this.rank();
      const best = ranking[0] % successors.count;
      const isFree = !reference || (reference.mayStopEarly && successors.target[best] === orderLength);
      leader = this.select(++step, ranking, isFree ? best : reference.advance(successors));
    }
    this.hasVisitedAll = states.target[leader] === orderLength;
    history.settle(states.node[leader], step);
    yield expander.work - reported;
    return history.settledWalk();
  }

  /** Makes `leader` and the best other successors the new states, and returns the leader's new place. */
  private select(step: number, ranking: Int32Array, leader: number): number {
    const { states, successors, history, kept, tally, agents, width } = this;
    const root = step % LAG === 0 && step > LAG ? history.ancestor(successors.node[leader], LAG - 1) : -1;
    if (root >= 0) history.settle(root, step - LAG);
    tally.clear();
    for (let i = -1, count = 0; i < successors.count && count < width; i++) {
      const child = i < 0 ? leader : ranking[i] % successors.count;
      if (root >= 0 && history.ancestor(successors.node[child], LAG - 1) !== root) continue;
      if (tally.add((successors.teamHash[child] + successors.visitedHash[child]) | 0) > 1) continue;
      if (tally.add(successors.teamHash[child]) > MOST_TWINS) continue;
      kept[child] = 1;
      count++;
    }
    if (root >= 0) history.show(successors.node[leader]);

    // Successors keep their parents' order, so that neighbours in the beam are near kin.
    let leaderState = 0;
    states.count = 0;
    for (let child = 0; child < successors.count; child++) {
      if (!kept[child]) continue;
      const state = states.count++;
      if (child === leader) leaderState = state;
      kept[child] = 0;
      states.node[state] = history.nodeAt(step, state);
      history.write(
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
    return leaderState;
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
