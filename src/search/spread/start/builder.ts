import { sumOf } from "../../../base/int-list.ts";
import { ITEMS_PER_UNIT, type Sliced } from "../../../base/work.ts";
import { BreadthFirst } from "../../../graph/breadth-first.ts";
import type { Problem } from "../../../model/problem.ts";
import type { DistanceTable } from "../distances.ts";
import type { Links } from "../links.ts";
import { type Allocation, Chunks, type Job } from "./chunks.ts";
import { Navigator } from "./navigator.ts";
import { PebbleMotion } from "./pebble-motion.ts";
import type { RelayTree } from "./relays.ts";
import { Team } from "./team.ts";

/** The steps without progress after which the team tries another way. */
const PATIENCE = 4;

/** Builds a plan step by step: it steers the team to the goals that it is given, and then docks the team. */
export class PlanBuilder {
  readonly team: Team;
  private readonly navigator: Navigator;
  private readonly pebbles: PebbleMotion;
  private readonly isLeft: Uint8Array;
  private readonly jobs: Job[] = Array.from(this.first, (goal, id) => ({ id, goal }));
  private readonly wishes = new Int32Array(this.first.length);
  private readonly remaining = new Int32Array(this.first.length);
  /** How much of the team's walk has been ticked off, and how much effort has been yielded. */
  private ticked = 0;
  private counted: number = this.table.effort;

  constructor(
    problem: Problem,
    private readonly links: Links,
    private readonly table: DistanceTable,
    private readonly first: Int32Array,
    private readonly relays?: RelayTree,
  ) {
    const team = new Team(links, table, first);
    const isLeft = problem.required.slice();
    this.team = team;
    this.isLeft = isLeft;
    this.navigator = new Navigator(problem.graph, table, first.length, (v) => isLeft[v] + (team.holder[v] < 0 ? 2 : 0));
    this.pebbles = new PebbleMotion(problem, team, relays);
  }

  /** Visits all that is left. With a base, agents stand on the relay places of the leader's goal. False if the team is stuck. */
  *cover(allocation: Allocation): Sliced<boolean> {
    const { jobs, isLeft, team } = this;
    let aim = -1;
    let closest = Infinity;
    let idle = 0;
    let leaps = team.agents;
    for (;;) {
      if (this.tickOff()) idle = 0;
      const effort = allocation.effort;
      const leading = allocation.assign(jobs, team.radios, isLeft);
      team.effort += allocation.effort - effort;
      if (!leading) return true;
      if (leading.goal !== aim) {
        aim = leading.goal;
        closest = Infinity;
        leaps = team.agents;
      }
      if (idle > PATIENCE) for (const job of jobs) job.goal = aim;
      this.postRelays(aim, leading);
      const hasMoved = this.advance(leading);
      const distance = this.remaining[jobs.indexOf(leading)];
      if (distance < closest && idle <= PATIENCE) idle = 0;
      else if (distance < closest) idle = PATIENCE + 1;
      else idle += hasMoved ? 1 : PATIENCE;
      closest = Math.min(closest, distance);
      yield this.work();
      if (idle <= 4 * PATIENCE) continue;
      if (!(yield* this.pebbles.reach(aim, this.relays ? Infinity : leaps))) return false;
      leaps *= 2;
      idle = 0;
    }
  }

  /** Visits the vertices of `order` one agent at a time, after lining the team up on the relay tree. */
  *coverOneAtATime(order: Int32Array, relays: RelayTree): Sliced<boolean> {
    yield* this.pebbles.occupy(Array.from(relays.reached.view().subarray(0, this.team.agents)));
    for (const v of order) {
      this.tickOff();
      if (this.isLeft[v] && !(yield* this.pebbles.reach(v))) return false;
    }
    return true;
  }

  /** Ends with an agent on v. */
  *hold(v: number): Sliced<boolean> {
    this.isLeft[v] = this.team.holder[v] < 0 ? 1 : 0;
    this.ticked = this.team.walk.length;
    // An agent that moves alone may pass over v on its way, so the visit may not be the last step.
    return (yield* this.cover(new Chunks(Int32Array.of(v), 1, this.team.agents))) && (yield* this.pebbles.reach(v));
  }

  /** Ends on `dock`, whose vertices each hear the base or an earlier one. Agents head for their `homes`, if given. */
  *dock(dock: readonly number[], homes?: Int32Array): Sliced<boolean> {
    const { jobs, team, remaining } = this;
    const goals = homes ?? (yield* this.nearestOf(dock));
    for (const [i, job] of jobs.entries()) job.goal = goals[i];
    const leading = jobs[goals.indexOf(dock[0])];
    for (let closest = Infinity, idle = 0; idle <= 2 * PATIENCE && this.advance(leading); idle++) {
      const distance = sumOf(remaining);
      if (distance < closest) idle = 0;
      closest = Math.min(closest, distance);
      yield this.work();
    }
    if (!this.relays && team.holder[dock[0]] < 0 && !(yield* this.pebbles.reach(dock[0]))) return false;
    return yield* this.pebbles.occupy(dock);
  }

  /** A vertex of the dock for each agent in turn: the nearest that is left. */
  private *nearestOf(dock: readonly number[]): Sliced<Int32Array> {
    const left = new Set(dock);
    const goals = this.team.vertices.map((v) => (left.delete(v) ? v : -1));
    const search = new BreadthFirst(this.links.problem.graph);
    for (const [i, v] of this.team.vertices.entries()) {
      if (goals[i] >= 0) continue;
      search.run(v, 0);
      goals[i] = search.nearest((u) => left.delete(u));
      yield search.reached / ITEMS_PER_UNIT;
    }
    return goals;
  }

  /** Sends the nearest agent to each relay place of `aim`, and lets the nearest of the rest lead. */
  private postRelays(aim: number, leading: Job): void {
    const { jobs, links, team } = this;
    const chain = this.relays?.chainTo(aim) ?? [];
    const isPosted = new Uint8Array(team.agents);
    for (const place of chain) {
      this.table.prepare(place);
      const nearness = (i: number): number =>
        links.excess(place, team.radios[i]) + this.table.between(place, team.radios[i]);
      let nearest = -1;
      for (let i = 0; i < team.agents; i++)
        if (!isPosted[i] && (nearest < 0 || nearness(i) < nearness(nearest))) nearest = i;
      isPosted[nearest] = 1;
      if (place === aim) this.trade(nearest, jobs.indexOf(leading), true);
      jobs[nearest].goal = place;
    }
    team.effort += chain.length * team.agents;
  }

  private trade(i: number, j: number, keepsGoals = false): void {
    const { jobs } = this;
    [jobs[i], jobs[j]] = [jobs[j], jobs[i]];
    if (keepsGoals) [jobs[i].goal, jobs[j].goal] = [jobs[j].goal, jobs[i].goal];
  }

  /** Steps every agent towards its goal, as far as contact allows. */
  private advance(leading: Job): boolean {
    const { jobs, team, wishes, navigator } = this;
    const { radios, holder, agents } = team;
    for (let i = 0; i < agents; i++) this.wish(i);
    // Two agents who block each other trade jobs.
    for (let i = 0; i < agents; i++) {
      const j = holder[wishes[i]];
      if (j < 0 || j === i || (wishes[j] !== radios[j] && wishes[j] !== radios[i])) continue;
      this.trade(i, j);
      this.wish(i);
      this.wish(j);
    }
    // The leader pushes those in its way, and the foremost of them takes over.
    const file = [jobs.indexOf(leading)];
    for (let i = file[0]; !this.relays && wishes[i] !== radios[i] && holder[wishes[i]] >= 0; ) {
      const pushed = holder[wishes[i]];
      if (wishes[i] === leading.goal || file.includes(pushed)) {
        for (const member of file) wishes[member] = radios[member];
        file.length = 1;
        break;
      }
      this.trade(i, pushed);
      this.wish(pushed);
      file.push(pushed);
      i = pushed;
    }
    return team.step(wishes, file, navigator);
  }

  private wish(i: number): void {
    this.wishes[i] = this.navigator.next(i, this.team.radios[i], this.jobs[i].goal);
    this.remaining[i] = this.navigator.remaining;
  }

  /** Marks what the team has visited since the last call, and returns whether any of it was left. */
  private tickOff(): boolean {
    const { items, length } = this.team.walk;
    let isNew = false;
    for (; this.ticked < length; this.ticked++) {
      if (this.isLeft[items[this.ticked]]) isNew = true;
      this.isLeft[items[this.ticked]] = 0;
    }
    return isNew;
  }

  private work(): number {
    const effort = this.table.effort + this.team.effort + this.navigator.effort;
    const work = (effort - this.counted) / (2 * ITEMS_PER_UNIT) + 0.4 * this.team.agents;
    this.counted = effort;
    return work;
  }
}
