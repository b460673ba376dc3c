import { durationOf, isTimed } from "../dispatch/timetable.ts";
import { hasEdge } from "../graph/graph.ts";
import { nameAgents } from "../model/assignment/name-agents.ts";
import type { Contact } from "../model/contact/contact.ts";
import { contactOf } from "../model/contact/index.ts";
import { hasNamedAgents, type Problem, returns } from "../model/problem.ts";
import { stepsOf, type Walk, withoutWaits } from "../model/walk.ts";

/** The work of all sweeps together, in positions times agents: a few tenths of a second. */
const MOST_WORK = 3_000_000;
const MOST_SWEEPS = 8;
/** The arcs that all tests of contact together may look at. With a long range, each can take in the whole graph. */
const MOST_CONTACT_EFFORT = 8_000_000;
/** One move fewer is worth more than the turns that a single change can add. */
const MOVE_COST = 8;

/**
 * Makes a walk easier to drive without making it longer: fewer moves, then fewer turns. The search leaves agents
 * that have nothing to visit wandering at random. In turn, forwards and backwards in time, each position is replaced
 * by the agent's last one where that costs nothing, so that waits gather and moves there and back cancel. A step in
 * which all then wait is dropped. Named agents keep their tracks, and a timed plan never gets slower.
 */
export function smooth(problem: Problem, walk: Walk): Walk {
  const sweeps = Math.min(MOST_SWEEPS, Math.floor(MOST_WORK / (walk.length * problem.agents)));
  if (problem.model !== "graph" || problem.agents === 1 || sweeps === 0) return walk;
  const smoother = new Smoother(problem, nameAgents(problem, walk).tracks.slice());
  for (let sweep = 0, idle = 0; sweep < sweeps && idle < 2; sweep++) {
    idle = smoother.sweep(sweep % 2 === 0 ? 1 : -1) > 0 ? 0 : idle + 1;
  }
  const smoothed = withoutWaits(smoother.tracks, problem.agents, hasNamedAgents(problem));
  return isTimed(problem) && durationOf(problem, smoothed) > durationOf(problem, walk) ? walk : smoothed;
}

class Smoother {
  private readonly contact: Contact = contactOf(this.problem);
  /** A vertex that needs no visit counts once more. */
  private readonly visits: Int32Array = Int32Array.from(this.problem.required, (isRequired) => 1 - isRequired);
  private readonly team = new Int32Array(this.problem.agents);

  constructor(
    private readonly problem: Problem,
    readonly tracks: Int32Array,
  ) {
    for (const v of tracks) this.visits[v]++;
  }

  /** Returns the cost saved. */
  sweep(direction: 1 | -1): number {
    const { agents, start, end } = this.problem;
    const first = start.kind === "free" && !returns(end) ? 0 : 1;
    const last = stepsOf(this.tracks, agents) - (end.kind === "free" ? 0 : 1);
    let saved = 0;
    for (let step = direction > 0 ? first : last; step >= first && step <= last; step += direction) {
      // Twice, since an agent can wait only once the one that follows it does.
      for (let i = 0; i < 2 * agents; i++) saved += this.settle(step * agents + (i % agents), direction * agents);
    }
    return saved;
  }

  /** Tries the agent's position `stride` earlier, and the other way round a corner. Returns the cost saved. */
  private settle(at: number, stride: number): number {
    const { tracks, visits } = this;
    if (this.contact.effort > MOST_CONTACT_EFFORT) return 0;
    const v = tracks[at];
    const before = this.positionAt(at - stride);
    if (visits[v] === 1 || before < 0 || before === v) return 0;
    const saved = this.tryVertex(at, before, 0);
    const after = this.positionAt(at + stride);
    if (saved >= 0 || after < 0 || !this.problem.grid) return Math.max(0, saved);
    const { offsets, neighbors } = this.problem.graph;
    for (let arc = offsets[before]; arc < offsets[before + 1]; arc++) {
      const corner = neighbors[arc] === v ? -1 : this.tryVertex(at, neighbors[arc], 1);
      if (corner > 0) return corner;
    }
    return 0;
  }

  /** Moves one position if that is legal and saves at least `least`. Returns the saving, or -1. */
  private tryVertex(at: number, vertex: number, least: number): number {
    const { tracks, team, visits } = this;
    const { graph, agents } = this.problem;
    for (const other of [this.positionAt(at - agents), this.positionAt(at + agents)]) {
      if (other >= 0 && other !== vertex && !hasEdge(graph, other, vertex)) return -1;
    }
    const first = at - (at % agents);
    for (let i = 0; i < agents; i++) {
      if (tracks[first + i] === vertex) return -1;
      // Following another agent, or being followed, could close a ring, and nobody names these agents afresh.
      const adjoins = tracks[first + i - agents] === vertex || tracks[first + i + agents] === vertex;
      if (adjoins && first + i !== at && hasNamedAgents(this.problem)) return -1;
      team[i] = first + i === at ? vertex : tracks[first + i];
    }
    const old = tracks[at];
    const cost = this.costAround(at);
    tracks[at] = vertex;
    const saved = cost - this.costAround(at);
    if (saved < least || !this.contact.connects(team)) {
      tracks[at] = old;
      return -1;
    }
    visits[old]--;
    visits[vertex]++;
    return saved;
  }

  /** The moves and turns of one agent within a few steps of a position. */
  private costAround(at: number): number {
    const { agents, grid } = this.problem;
    let cost = 0;
    let heading = 0;
    for (let place = at - 4 * agents; place < at + 4 * agents; place += agents) {
      const from = this.positionAt(place);
      const to = this.positionAt(place + agents);
      if (from < 0 || to < 0 || from === to) continue;
      const next = grid ? grid.cellOf[to] - grid.cellOf[from] : 0;
      cost += MOVE_COST + (heading !== 0 && next !== heading ? 1 : 0);
      heading = next;
    }
    return cost;
  }

  private positionAt(at: number): number {
    return at >= 0 && at < this.tracks.length ? this.tracks[at] : -1;
  }
}
