import { lowestBit } from "../../../base/bits.ts";
import { IntList } from "../../../base/int-list.ts";
import type { CountCuts } from "./cuts.ts";
import { Terms } from "./terms.ts";
import { MOST_CELLS, Window } from "./window.ts";

/** Lists the steps from one team with their loads, and stores none of them. This is the hot loop of count cuts. */
export class Steps {
  readonly window = new Window(this.cuts);
  /** After `weigh`: the steps above the bar, as the next team's cells and the load in turn; and the heaviest of all. */
  readonly heavy = new IntList();
  heaviestLoad = 0;
  heaviestCells = 0;
  stepCount = 0;
  private readonly agents: number = this.cuts.space.tokens;
  private readonly terms = new Terms(this.agents);
  private watchedCells = 0;
  private bar = 0;
  private branchCount = 0;
  /** For each cell: its neighbours; and itself with them, which for an agent's cell is where it can go. */
  private readonly around = new Int32Array(MOST_CELLS);
  private readonly options = new Int32Array(MOST_CELLS);
  /** For each cell of the next team, the agents' cells of which the step must then vacate one. */
  private readonly vacates = new Int32Array(MOST_CELLS);
  /** For each size of the next team so far: each agent's cell in it as a bit, and a queue of agents. */
  private readonly goals = new Int32Array((this.agents + 1) * this.agents);
  private readonly queues = new Int32Array(this.agents * this.agents);

  constructor(
    private readonly cuts: CountCuts,
    /** Watched vertices rank below the number of vertices, and calm ones from there on. */
    private readonly rank: Int32Array,
  ) {}

  /**
   * Returns false if the team has too many cells around it. With `once`, its first vertex must have its least rank,
   * and a step counts only if the vertex of least rank to change is vacated: so each pair of teams has one turn.
   */
  place(team: Int32Array, once: boolean): boolean {
    const { window, rank, agents, around, options, vacates } = this;
    const { cells, cellOf } = window;
    const { offsets, neighbors, vertexCount } = window.graph;
    window.cover(team);
    if (!window.widen(rank, once ? rank[team[0]] : 0)) return false;
    this.watchedCells = 0;
    for (let cell = 0; cell < window.size; cell++) {
      const v = cells[cell];
      let mask = 0;
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        if (cellOf[neighbors[arc]] >= 0) mask |= 1 << cellOf[neighbors[arc]];
      }
      around[cell] = mask;
      options[cell] = mask | (1 << cell);
      vacates[cell] = ~(1 << cell);
      for (let a = 0; once && cell >= agents && a < agents; a++)
        if (rank[cells[a]] > rank[v]) vacates[cell] &= ~(1 << a);
      if (rank[v] < vertexCount) this.watchedCells |= 1 << cell;
    }
    window.findCuts();
    window.work += 0.05 * window.size;
    return true;
  }

  /** Goes through the steps to every other team that holds a watched vertex. */
  weigh(bar = Infinity): void {
    const { terms, window } = this;
    const everyAgent = (1 << this.agents) - 1;
    terms.collect(window, this.options);
    this.bar = bar;
    this.heavy.length = this.heaviestLoad = this.stepCount = this.branchCount = 0;
    this.grow(0, 0, this.options[0], 0, everyAgent, everyAgent);
    window.work += this.branchCount * (0.07 + 0.008 * terms.words) + this.stepCount * (0.01 + 0.009 * terms.words);
  }

  /** Grows the next team as a connected set, by Redelmeier's method (1981), while the agents can fill it. */
  private grow(size: number, chosen: number, offered: number, excluded: number, vacated: number, idle: number): void {
    const { agents, options, around, vacates, terms } = this;
    const fillable = this.findFillable(size, offered, idle);
    let fringe = offered & fillable;
    let barred = fringe === offered ? excluded : excluded | (~fillable & ~chosen);
    this.branchCount++;
    if (size + 1 === agents) {
      this.finish(chosen, (chosen & this.watchedCells) === 0 ? fringe & this.watchedCells : fringe, vacated);
      return;
    }
    while (fringe !== 0) {
      const cell = lowestBit(fringe);
      const grown = chosen | (1 << cell);
      fringe &= fringe - 1;
      // The first cell is any that agent 0 can reach, and the others of those need not touch it.
      const further = (size > 0 ? fringe : 0) | (around[cell] & ~barred & ~grown);
      if (further !== 0 && (vacated & vacates[cell]) !== 0) {
        const employed = this.fill(size, cell, idle);
        terms.grow(size, cell);
        this.grow(size + 1, grown, further, barred, vacated & vacates[cell], idle & ~(1 << employed));
      }
      barred |= 1 << cell;
      for (let near = options[cell] & ((1 << agents) - 1); near !== 0; near &= near - 1) {
        if ((options[lowestBit(near)] & ~barred) === 0) return;
      }
    }
  }

  private finish(chosen: number, lastCells: number, vacated: number): void {
    for (let rest = lastCells; rest !== 0; rest &= rest - 1) {
      const cell = lowestBit(rest);
      if ((vacated & this.vacates[cell]) === 0) continue;
      const load = this.terms.loadWith(cell);
      this.stepCount++;
      if (load > this.heaviestLoad) {
        this.heaviestLoad = load;
        this.heaviestCells = chosen | (1 << cell);
      }
      if (load <= this.bar) continue;
      this.heavy.pushPair(chosen | (1 << cell), Math.min(load, 2 ** 30));
    }
  }

  /**
   * The cells that one more agent can fill, or at least all of them that are `wanted`. Queues the idle agents, and then
   * each agent whose cell an earlier one in the queue can take over.
   */
  private findFillable(size: number, wanted: number, idle: number): number {
    const { agents, options, goals, queues } = this;
    const row = size * agents;
    let end = row;
    let fillable = 0;
    for (let rest = idle; rest !== 0; rest &= rest - 1) {
      queues[end] = lowestBit(rest);
      fillable |= options[queues[end++]];
    }
    for (let busy = ((1 << agents) - 1) & ~idle, before = 0; before !== fillable && (wanted & ~fillable) !== 0; ) {
      before = fillable;
      for (let rest = busy; rest !== 0; rest &= rest - 1) {
        const agent = lowestBit(rest);
        if ((goals[row + agent] & fillable) === 0) continue;
        queues[end++] = agent;
        fillable |= options[agent];
        busy &= ~(1 << agent);
      }
    }
    return fillable;
  }

  /** Sets the goals for the next size, by an augmenting path along the queue. Returns the idle agent that it takes. */
  private fill(size: number, cell: number, idle: number): number {
    const { agents, options, goals, queues } = this;
    const row = size * agents;
    for (let at = row; at < row + agents; at++) goals[at + agents] = goals[at];
    for (let wanted = 1 << cell; ; ) {
      let at = row;
      while ((options[queues[at]] & wanted) === 0) at++;
      const agent = queues[at];
      goals[row + agents + agent] = wanted;
      if (((idle >> agent) & 1) === 1) return agent;
      wanted = goals[row + agent];
    }
  }
}
