import type { Random } from "../../base/random.ts";
import { type Graph, hasEdge } from "../../graph/graph.ts";
import type { Problem } from "../../model/problem.ts";
import { maskWords } from "./bit-matching.ts";
import type { DistanceTable } from "./distance-table.ts";
import { GoalDistances, NEAREST, SUM } from "./goal-distances.ts";

/** The part of a problem that says how the team moves. */
export type MoveRules = Pick<Problem, "graph" | "model" | "hypergraph" | "agents" | "range">;

/** The weight of a candidate that must not be taken. Others weigh more. */
export const BARRED = -1e30;

/** A large team has candidates enough without seeing more of each hub. */
const MOST_SAMPLED = 32;
const MOST_OFFERS = 64;

/**
 * Grows one successor of a configuration, greedily by weight: call `gather`, write a weight for each candidate,
 * then call `pick`. Configurations are k vertices at some place in an array, in any order. Nothing is allocated.
 */
export abstract class Stepper {
  protected readonly graph: Graph = this.rules.graph;
  protected readonly agents: number = this.rules.agents;
  protected readonly words: number = maskWords(this.agents);
  protected readonly hubDegree: number = 24 + Math.min(this.agents, MOST_SAMPLED);
  protected readonly capacity: number = Math.min(
    this.graph.vertexCount,
    this.agents * (this.hubDegree + 2) + MOST_OFFERS,
  );
  /** The team's own vertices first, in its order; then their neighbours. */
  readonly candidates = new Int32Array(this.capacity);
  readonly weights = new Float32Array(this.capacity);
  /** After `aim`, each candidate's distance from the goal. */
  readonly toGoal = new Int32Array(this.capacity);
  /** After `aim`, the sum of its distances from the goal's vertices, each counted up to 31. */
  readonly toAllGoals = new Int32Array(this.capacity);
  count = 0;
  /** Whether `gather` met a hub and took only a sample of its neighbours. Then `offer` those that matter. */
  sampled = false;

  /** For each candidate, the agents that can reach it. */
  protected readonly movers = new Int32Array(this.capacity * this.words);
  /** For each candidate, the goal's vertices that it can reach in the steps left. */
  protected readonly goals = new Int32Array(this.distances.length > 0 ? this.capacity * this.words : 0);
  private readonly goalDistances = new GoalDistances(this.distances, this.graph.vertexCount, this.agents);
  protected readonly goal: Int32Array = this.goalDistances.goal;
  /** The steps from the successor to the goal; 0 when there is no goal. */
  protected stepsLeft = 0;
  /** Each vertex's place in `candidates`, or -1. */
  protected readonly slotOf = new Int32Array(this.graph.vertexCount).fill(-1);

  constructor(
    protected readonly rules: MoveRules,
    protected readonly random: Random,
    /** Needed for `aim` and `stepsBetween`. */
    protected readonly distances: DistanceTable = new Uint8Array(0),
  ) {}

  /**
   * Writes the successor to `out[at..at + k)`. It holds the heaviest candidate, and may equal the team.
   * Can fail only after `aim`, with barred candidates, or at a sampled hub when the range is above 1.
   */
  abstract pick(out: Int32Array, at: number): boolean;

  /** A lower bound on the steps between two configurations, at least 1; it is 1 only if one step or a wait joins them. */
  abstract stepsBetween(store: Int32Array, first: number, second: number, most: number): number;

  /** Lists the vertices that the team can stand on next, and returns their number. */
  gather(team: Int32Array, at: number): number {
    const { candidates, movers, slotOf, agents, words, hubDegree } = this;
    const { offsets, neighbors } = this.graph;
    for (let slot = 0; slot < this.count; slot++) slotOf[candidates[slot]] = -1;
    for (let i = 0, end = this.count * words; i < end; i++) movers[i] = 0;
    this.stepsLeft = 0;
    this.sampled = false;
    for (let agent = 0; agent < agents; agent++) {
      candidates[agent] = team[at + agent];
      slotOf[team[at + agent]] = agent;
    }
    let count = agents;
    for (let agent = 0; agent < agents; agent++) {
      const word = agent >> 5;
      const bit = 1 << (agent & 31);
      movers[agent * words + word] |= bit;
      let arc = offsets[candidates[agent]];
      let end = offsets[candidates[agent] + 1];
      if (end - arc > hubDegree) {
        arc += this.random.below(end - arc - hubDegree + 1);
        end = arc + hubDegree;
        this.sampled = true;
        this.addMover(agent, agents);
      }
      for (; arc < end; arc++) {
        const v = neighbors[arc];
        let slot = slotOf[v];
        if (slot < 0) {
          slot = count++;
          slotOf[v] = slot;
          candidates[slot] = v;
        }
        movers[slot * words + word] |= bit;
      }
    }
    this.count = count;
    return count;
  }

  /** Makes v a candidate if some agent is next to it. There is room for at least k + 64 offers. */
  offer(v: number): void {
    const { candidates, slotOf, words } = this;
    const slot = slotOf[v] < 0 ? this.count : slotOf[v];
    if (slot === candidates.length) return;
    for (let agent = 0; agent < this.agents; agent++) {
      if (!this.areAdjacent(candidates[agent], v)) continue;
      this.movers[slot * words + (agent >> 5)] |= 1 << (agent & 31);
      if (slot < this.count) continue;
      candidates[this.count++] = v;
      slotOf[v] = slot;
    }
  }

  /** Asks for a successor that may be `stepsLeft` steps or fewer from a goal, and fills `toGoal`. */
  aim(store: Int32Array, at: number, stepsLeft: number): void {
    const { candidates, goals, toGoal, toAllGoals, goalDistances, words, count } = this;
    const { rows } = goalDistances;
    this.stepsLeft = stepsLeft;
    goalDistances.setGoal(store, at);
    for (let slot = 0; slot < count; slot++) {
      const row = goalDistances.rowOf(candidates[slot]);
      toGoal[slot] = rows[row + NEAREST];
      toAllGoals[slot] = rows[row + SUM];
      goalDistances.writeSeatsWithin(row, stepsLeft, goals, slot * words);
    }
  }

  /** The slot of the heaviest candidate, or -1 if all are barred. */
  protected heaviest(): number {
    const { weights } = this;
    let best = -1;
    let bestWeight = BARRED / 2;
    for (let slot = 0; slot < this.count; slot++) {
      if (weights[slot] <= bestWeight) continue;
      best = slot;
      bestWeight = weights[slot];
    }
    return best;
  }

  protected areAdjacent(u: number, v: number): boolean {
    const { distances, graph } = this;
    return distances.length > 0 ? distances[u * graph.vertexCount + v] === 1 : hasEdge(graph, u, v);
  }

  /** Lets an agent reach those of the first `slots` candidates that are next to it. */
  private addMover(agent: number, slots: number): void {
    const { candidates, movers, words } = this;
    for (let slot = 0; slot < slots; slot++) {
      if (this.areAdjacent(candidates[agent], candidates[slot]))
        movers[slot * words + (agent >> 5)] |= 1 << (agent & 31);
    }
  }
}
