import { IntList } from "../../base/int-list.ts";
import type { Graph } from "../../graph/graph.ts";

const NONE = -1;

/** Keeps a set of vertices that a team can fill in one step: each has its own agent, on it or next to it. */
export class StepMatching {
  /** The team's vertices, then their other neighbours. */
  readonly candidates = new IntList();
  /** For each vertex, the head of a linked list of the agents that can reach it. */
  private readonly firstOffer = new Int32Array(this.graph.vertexCount).fill(NONE);
  private readonly nextOffer = new IntList();
  private readonly offerAgent = new IntList();
  private readonly goalOf = new Int32Array(this.agents);
  private readonly askedBy = new Int32Array(this.agents).fill(NONE);
  private readonly queue = new Int32Array(this.agents);

  constructor(
    private readonly graph: Graph,
    private readonly agents: number,
  ) {}

  /** Starts again from `team`, with nothing taken. */
  reset(team: Int32Array): void {
    const { candidates } = this;
    const { offsets, neighbors } = this.graph;
    for (let i = 0; i < candidates.length; i++) this.firstOffer[candidates.items[i]] = NONE;
    candidates.length = this.nextOffer.length = this.offerAgent.length = 0;
    this.goalOf.fill(NONE);
    for (let agent = 0; agent < team.length; agent++) this.offer(agent, team[agent]);
    for (let agent = 0; agent < team.length; agent++) {
      const v = team[agent];
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) this.offer(agent, neighbors[arc]);
    }
  }

  isCandidate(v: number): boolean {
    return this.firstOffer[v] !== NONE;
  }

  /** Whether the team stands on the candidate v. */
  isOccupied(v: number): boolean {
    let offer = this.firstOffer[v];
    while (this.nextOffer.items[offer] !== NONE) offer = this.nextOffer.items[offer];
    return offer < this.goalOf.length;
  }

  /** Adds v if an augmenting path finds it an agent. */
  take(v: number): boolean {
    const { goalOf, askedBy, queue } = this;
    const next = this.nextOffer.items;
    const agentOf = this.offerAgent.items;
    const asksForV = goalOf.length;
    let free = NONE;
    let size = 0;
    for (let head = -1; head < size && free === NONE; head++) {
      const asker = head < 0 ? asksForV : queue[head];
      for (let offer = this.firstOffer[head < 0 ? v : goalOf[asker]]; offer !== NONE; offer = next[offer]) {
        const agent = agentOf[offer];
        if (askedBy[agent] !== NONE) continue;
        askedBy[agent] = asker;
        queue[size++] = agent;
        if (goalOf[agent] === NONE) {
          free = agent;
          break;
        }
      }
    }
    if (free !== NONE) {
      let agent = free;
      for (; askedBy[agent] !== asksForV; agent = askedBy[agent]) goalOf[agent] = goalOf[askedBy[agent]];
      goalOf[agent] = v;
    }
    for (let i = 0; i < size; i++) askedBy[queue[i]] = NONE;
    return free !== NONE;
  }

  /** Removes the taken vertex v. */
  drop(v: number): void {
    let agent = 0;
    while (this.goalOf[agent] !== v) agent++;
    this.goalOf[agent] = NONE;
  }

  /** Whether the team can fill `vertices`. Forgets what was taken before. */
  canFill(vertices: Int32Array): boolean {
    this.goalOf.fill(NONE);
    for (let i = 0; i < vertices.length; i++) if (!this.take(vertices[i])) return false;
    return true;
  }

  private offer(agent: number, v: number): void {
    if (this.firstOffer[v] === NONE) this.candidates.push(v);
    this.nextOffer.push(this.firstOffer[v]);
    this.firstOffer[v] = this.offerAgent.length;
    this.offerAgent.push(agent);
  }
}

/** How many vertices of the ascending `to` are not in the ascending `from`. */
export function countEntering(from: Int32Array, to: Int32Array): number {
  let entering = 0;
  for (let i = 0, j = 0; j < to.length; j++) {
    while (i < from.length && from[i] < to[j]) i++;
    if (i === from.length || from[i] !== to[j]) entering++;
  }
  return entering;
}
