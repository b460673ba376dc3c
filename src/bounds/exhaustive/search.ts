import { IntList, indices } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import type { Configurations } from "../../model/configurations.ts";
import { type End, homesOf, type Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import type { Arrangements } from "./arrangements.ts";
import type { CutHeuristic } from "./cut-heuristic.ts";
import type { Landmarks } from "./landmarks.ts";
import { TranspositionTable } from "./transposition-table.ts";

/** In numbers: 32 MB of remembered successors, and as much of untried ones. */
const MOST_LISTED = 8_000_000;
const WORK_BETWEEN_PAUSES = 200;

/** The places in a state, after which come the bits of the visited targets. */
const AT = 0;
const HOME = 1;
const ARRANGEMENT = 2;
const BITS = 3;

export type Verdict = Walk | "impossible" | "too-large";

/** For agents that each have a home: who stands where is part of the state, and `end` names the homes. */
export interface Naming {
  readonly arrangements: Arrangements;
  readonly end: End;
}

/**
 * A depth-first search over a configuration and the targets visited, for a walk of at most so many steps.
 * The problem's agents must be nameless.
 */
export class ExhaustiveSearch {
  private readonly starts: Int32Array;
  /** 1 for each configuration in which a walk may end, if the problem names a set for that. */
  private readonly mayEnd?: Uint8Array;
  private readonly mostEntering: number = this.problem.model === "restricted" ? 1 : this.problem.agents;
  private readonly deadEnds: TranspositionTable;
  private readonly state: Int32Array;
  private readonly bitOf: Int32Array;
  /** For each vertex, the configurations on the path that hold it; one more if it is no target. */
  private readonly visits: Int32Array = new Int32Array(this.problem.required).map((isRequired) => 1 - isRequired);
  private unvisited: number = this.problem.requiredCount;
  /** The most that the guide can credit to the last configuration. */
  private endHeight = 0;
  private readonly path = new IntList();
  /** The arrangement at each place of the path, or 0. */
  private readonly arranged = new IntList();
  private readonly offered = new IntList();
  /** A rank, a configuration and an arrangement for each step to try, best last; `path[i]`'s begin at `firstUntried[i]`. */
  private readonly untried = new IntList();
  private readonly firstUntried = new IntList();
  /** Without a guide, the successors of c are listed when first wanted, at `listed[listedAt[c]]` after their count. */
  private readonly listed = new IntList();
  private readonly listedAt = new Int32Array(this.all.count).fill(-1);
  private work = 0;

  constructor(
    private readonly problem: Problem,
    private readonly all: Configurations,
    private readonly landmarks: Landmarks,
    private readonly guide?: CutHeuristic,
    private readonly naming?: Naming,
  ) {
    let bits = 0;
    this.bitOf = this.visits.map((visits) => (visits === 0 ? bits++ : -1));
    this.state = new Int32Array(BITS + Math.ceil(bits / 32));
    this.deadEnds = new TranspositionTable(this.state.length);
    this.starts = all.starts(problem) ?? indices(all.count);
    if (guide) this.starts.sort((a, b) => guide.height[b] - guide.height[a]);

    const { end } = problem;
    const ends = all.ends(problem);
    if (ends) {
      this.mayEnd = new Uint8Array(all.count);
      for (const c of ends) this.mayEnd[c] = 1;
    }
    if (end.kind === "within") landmarks.endAt(end.vertices, true);
    if (end.kind === "holding") landmarks.endAt(Int32Array.of(end.vertex), false);
    for (let c = 0; guide && c < all.count; c++) {
      if (this.mayEnd?.[c] !== 0) this.endHeight = Math.max(this.endHeight, guide.height[c]);
    }
  }

  /** May be asked again, with more steps, after "impossible". */
  *findWalk(steps: number): Sliced<Verdict> {
    const { problem, all, guide, path } = this;
    const returns = problem.end.kind === "start";
    // With both ends free, a walk that ends at a start already ruled out would be a walk from there, reversed.
    const endsNoHigher = returns || (problem.start.kind === "free" && problem.end.kind === "free");
    for (const start of this.starts) {
      if (guide && endsNoHigher) this.endHeight = guide.height[start];
      if (returns) {
        this.state[HOME] = start;
        this.landmarks.endAt(all.verticesOf(start), true);
        this.work += 0.01 * problem.graph.neighbors.length;
      }
      this.work += 0.1;
      if (guide && guide.owed(start) - this.endHeight > steps * guide.step) continue;
      let verdict = this.enter(start, this.arrangeStart(start), steps);
      while (!verdict && path.length > 0) {
        verdict = this.explore(steps);
        yield this.work;
        this.work = 0;
      }
      if (verdict) return verdict;
    }
    return "impossible";
  }

  private arrangeStart(c: number): number {
    if (!this.naming) return 0;
    const { arrangements, end } = this.naming;
    const { start } = this.problem;
    const team = start.kind === "fixed" ? start.vertices : this.all.verticesOf(c);
    arrangements.setHomes(homesOf(end, team) ?? team);
    return arrangements.of(c, team);
  }

  private explore(steps: number): Verdict | undefined {
    const { path, untried, firstUntried } = this;
    while (path.length > 0 && this.work < WORK_BETWEEN_PAUSES) {
      if (untried.length === firstUntried.items[path.length - 1]) this.leave();
      else {
        untried.length -= 3;
        const verdict = this.enter(
          untried.items[untried.length + 1],
          untried.items[untried.length + 2],
          steps - path.length,
        );
        if (verdict) return verdict;
      }
    }
    return undefined;
  }

  /** Puts c on the path, and lists what is worth trying after it. */
  private enter(c: number, arrangement: number, stepsLeft: number): Verdict | undefined {
    const { state, visits, bitOf } = this;
    const { agents, members } = this.all;
    this.path.push(c);
    this.arranged.push(arrangement);
    this.firstUntried.push(this.untried.length);
    for (let i = c * agents; i < (c + 1) * agents; i++) {
      const v = members[i];
      if (visits[v]++ > 0) continue;
      this.unvisited--;
      state[BITS + (bitOf[v] >> 5)] ^= 1 << (bitOf[v] & 31);
      this.guide?.visit(v);
    }
    this.work += 0.25 + 0.02 * agents + 0.01 * state.length;
    if (this.unvisited === 0 && this.canEndAt(c, arrangement)) return this.walk();
    if (stepsLeft === 0 || this.unvisited > stepsLeft * this.mostEntering) return undefined;
    if (this.landmarks.isOutOfReach(members, c * agents, (c + 1) * agents, visits, stepsLeft)) return undefined;
    state[AT] = c;
    state[ARRANGEMENT] = arrangement;
    if (!this.deadEnds.isNew(state, stepsLeft)) return undefined;
    if (this.naming) {
      this.naming.arrangements.standOn(c, arrangement);
      // A ring of agents can move and leave the set as it is.
      if (this.problem.model === "graph") this.offer(c, -1, stepsLeft);
    }
    if (this.guide) this.offerGuided(this.guide, c, stepsLeft);
    else if (!this.offerAll(c, stepsLeft)) return "too-large";
    return this.untried.length > MOST_LISTED ? "too-large" : undefined;
  }

  private leave(): void {
    const { state, visits, bitOf, path } = this;
    const { agents, members } = this.all;
    const c = path.pop();
    this.firstUntried.length--;
    this.arranged.length--;
    for (let i = c * agents; i < (c + 1) * agents; i++) {
      const v = members[i];
      if (--visits[v] > 0) continue;
      this.unvisited++;
      state[BITS + (bitOf[v] >> 5)] ^= 1 << (bitOf[v] & 31);
      this.guide?.unvisit(v);
    }
  }

  private offerGuided(guide: CutHeuristic, c: number, stepsLeft: number): void {
    const { successors, slack } = guide.rowOf(c);
    const affordable = (stepsLeft - 1) * guide.step + this.endHeight;
    const spare = affordable + guide.step - guide.owed(c);
    for (let i = 0; i < successors.length && slack[i] <= spare; i++) {
      this.work += 0.08;
      const fresh = this.countFresh(successors[i]);
      if (this.unvisited - fresh > (stepsLeft - 1) * this.mostEntering) continue;
      const spareThen = affordable - guide.owed(successors[i]);
      if (spareThen >= 0) this.offer(successors[i], fresh + Math.floor((256 * spareThen) / guide.step), stepsLeft);
    }
  }

  private offerAll(c: number, stepsLeft: number): boolean {
    const { listed, listedAt } = this;
    if (listedAt[c] < 0) {
      if (listed.length > MOST_LISTED / 2) {
        listed.length = 0;
        listedAt.fill(-1);
      }
      const at = listed.length;
      listed.push(0);
      if (!this.all.appendSuccessors(c, listed)) return false;
      listed.items[at] = listed.length - at - 1;
      listedAt[c] = at;
      this.work += this.all.costOfListing(listed.items[at]);
    }
    const first = listedAt[c] + 1;
    const end = first + listed.items[listedAt[c]];
    const fewest = this.unvisited - (stepsLeft - 1) * this.mostEntering;
    for (let i = first; i < end; i++) {
      const fresh = this.countFresh(listed.items[i]);
      if (fresh >= fewest) this.offer(listed.items[i], fresh, stepsLeft);
    }
    this.work += 0.004 * (end - first) * (2 + this.all.agents);
    return true;
  }

  private offer(c: number, rank: number, stepsLeft: number): void {
    const { naming, offered } = this;
    if (!naming) {
      this.insert(rank, c, 0);
      return;
    }
    offered.length = 0;
    naming.arrangements.appendSteps(c, stepsLeft - 1, offered);
    for (let i = 0; i < offered.length; i++) this.insert(rank, c, offered.items[i]);
    this.work += naming.arrangements.work;
    naming.arrangements.work = 0;
  }

  /** Sorts a step in among the last few, which is enough to try the best first and keeps long rows linear. */
  private insert(rank: number, c: number, arrangement: number): void {
    const { untried } = this;
    const first = Math.max(this.firstUntried.items[this.path.length - 1], untried.length - 48);
    untried.reserve(3);
    const { items } = untried;
    let place = untried.length;
    for (; place > first && items[place - 3] > rank; place -= 3) {
      items[place] = items[place - 3];
      items[place + 1] = items[place - 2];
      items[place + 2] = items[place - 1];
    }
    items[place] = rank;
    items[place + 1] = c;
    items[place + 2] = arrangement;
    untried.length += 3;
  }

  private countFresh(c: number): number {
    const { agents, members } = this.all;
    let fresh = 0;
    for (let i = c * agents; i < (c + 1) * agents; i++) fresh += +(this.visits[members[i]] === 0);
    return fresh;
  }

  private canEndAt(c: number, arrangement: number): boolean {
    if (this.naming) return this.naming.arrangements.isHome(c, arrangement);
    return this.problem.end.kind === "start" ? c === this.state[HOME] : this.mayEnd?.[c] !== 0;
  }

  private walk(): Walk {
    const { all, path, arranged, naming } = this;
    const walk = new Int32Array(path.length * all.agents);
    for (let step = 0; step < path.length; step++) {
      if (naming) naming.arrangements.write(path.items[step], arranged.items[step], walk, step * all.agents);
      else walk.set(all.verticesOf(path.items[step]), step * all.agents);
    }
    return walk;
  }
}
