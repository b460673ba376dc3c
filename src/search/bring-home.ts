// Any plan that returns the team as a set can return each agent: two that are on each other's way home trade places,
// wherever they pass close by with room to spare, and each goes on along the other's track.

import { IntList } from "../base/int-list.ts";
import { MinHeap } from "../base/min-heap.ts";
import { ITEMS_PER_UNIT, type Sliced } from "../base/work.ts";
import { BreadthFirst } from "../graph/breadth-first.ts";
import type { Contact } from "../model/contact/contact.ts";
import { contactOf } from "../model/contact/index.ts";
import { homesOf, type Problem, returns } from "../model/problem.ts";
import { thereAndBack, type Walk } from "../model/walk.ts";

/** Each pass over the plan lets agents trade that are so many edges apart, in up to twice as many steps. */
const DISTANCES = [1, 2, 4, 8, 8, 16, 16, 64, 256];
const MOST_STATES = 600;
/** On the distance left, so that A* does not try every way to wait. */
const GREED = 1.5;
/** The work of one pass: so much, and so much for each position. */
const MOST_WORK = { least: 30_000, perPosition: 2 };

/** The tracks with every agent ending on its home, if it has one. Undefined if no room is found for that. */
export function* bringHome(
  problem: Problem,
  tracks: Walk,
  homes = homesOf(problem.end, tracks.subarray(0, problem.agents)),
): Sliced<Walk | undefined> {
  const isHome = (walk: Walk): boolean => homes?.every((v, i) => walk[walk.length - homes.length + i] === v) ?? true;
  if (!homes || isHome(tracks)) return tracks;
  const trades = new Trades(problem);
  let walk = tracks;
  for (const apart of DISTANCES) {
    walk = yield* trades.pass(walk, homes, apart);
    if (isHome(walk)) return walk;
  }
  return undefined;
}

/** A team that ends where it began can always retrace its steps, once it has visited everything. */
export function orRetraced({ agents, end, required }: Problem, tracks: Walk, walk: Walk | undefined): Walk | undefined {
  if (walk || !returns(end)) return walk;
  const isLeft = required.slice();
  let last = 0;
  for (const [at, v] of tracks.entries()) {
    if (isLeft[v]) last = at;
    isLeft[v] = 0;
  }
  const out = tracks.subarray(0, last - (last % agents) + agents);
  return thereAndBack(out, agents);
}

class Trades {
  private readonly contact: Contact = contactOf(this.problem);
  /** Round the vertices of the two agents. */
  private readonly balls: readonly [BreadthFirst, BreadthFirst];
  private readonly isHeld = new Uint8Array(this.problem.graph.vertexCount);
  private effort = 0;

  constructor(private readonly problem: Problem) {
    this.balls = [new BreadthFirst(problem.graph), new BreadthFirst(problem.graph)];
  }

  private get work(): number {
    return (this.effort + this.contact.effort) / ITEMS_PER_UNIT;
  }

  /** Makes each trade that it can, in order of time, which splits a cycle of the permutation from tracks to homes. */
  *pass(tracks: Walk, homes: Int32Array, apart: number): Sliced<Walk> {
    const { agents } = this.problem;
    const [ball] = this.balls;
    const walk = new IntList(tracks.length);
    const trackOf = homes.map((_, i) => i);
    const hostOf = tracks.slice(-agents).map((v) => homes.indexOf(v));
    const mostWork = this.work + MOST_WORK.least + MOST_WORK.perPosition * tracks.length;
    for (let row = 0, step = 0; row < tracks.length; row += agents, step++) {
      const team = trackOf.map((track) => tracks[row + track]);
      const before = this.work;
      walk.append(team);
      for (let a = 0; a < agents && step % Math.ceil(apart / 4) === 0; a++) {
        if (this.work > mostWork || hostOf[trackOf[a]] === a || team[a] === tracks[row - agents + trackOf[a]]) continue;
        this.effort += ball.run(team[a], apart);
        for (let b = hostOf[trackOf[a]]; b !== a; b = hostOf[trackOf[b]]) {
          const isNear = this.work < mostWork && ball.distance[team[b]] >= 0 && ball.distance[team[b]] <= apart;
          if (!isNear || !this.trade(team, a, b, 2 * apart + 1, walk)) continue;
          [trackOf[a], trackOf[b]] = [trackOf[b], trackOf[a]];
          break;
        }
      }
      yield this.work - before + agents / 8;
    }
    return walk.view();
  }

  /** A* for the steps in which two agents trade places while the others wait. It appends them, and updates `team`. */
  private trade(team: Int32Array, a: number, b: number, steps: number, walk: IntList): boolean {
    const { isHeld, contact } = this;
    const [aroundA, aroundB] = this.balls;
    const { graph, model } = this.problem;
    const [u, v] = [team[a], team[b]];
    this.effort += aroundA.run(u, steps) + aroundB.run(v, steps);
    for (const held of team) isHeld[held] = Number(held !== u && held !== v);
    const movesFrom = (at: number, goal: BreadthFirst): number[] =>
      [
        at,
        ...graph.neighbors.subarray(graph.offsets[at], Math.min(graph.offsets[at + 1], graph.offsets[at] + 16)),
      ].filter((to) => !isHeld[to] && goal.distance[to] >= 0);
    const states = [{ p: u, q: v, step: 0, parent: -1 }];
    const seen = new Set<number>();
    const heap = new MinHeap();
    const trial = team.slice();
    let found = -1;
    for (heap.push(0, 0); found < 0 && heap.size > 0 && seen.size < Math.min(MOST_STATES, 30 * steps); ) {
      const parent = heap.pop();
      const { p, q, step } = states[parent];
      [trial[a], trial[b]] = [p, q];
      if (seen.size === seen.add(p * graph.vertexCount + q).size || !contact.connects(trial)) continue;
      if (p === v && q === u) found = parent;
      for (const nextP of movesFrom(p, aroundB)) {
        for (const nextQ of movesFrom(q, aroundA)) {
          const entering = Number(nextP !== p && nextP !== q) + Number(nextQ !== p && nextQ !== q);
          const left = [aroundB.distance[nextP], aroundA.distance[nextQ]];
          const least = step + 1 + Math.max(...left);
          if (nextP === nextQ || entering === 0 || (entering > 1 && model === "restricted") || least > steps) continue;
          heap.push(
            states.push({ p: nextP, q: nextQ, step: step + 1, parent }) - 1,
            step + (GREED * (left[0] + left[1])) / 2,
          );
        }
      }
      this.effort += 200;
    }
    for (const held of team) isHeld[held] = 0;
    const way = [];
    for (let at = found; at > 0; at = states[at].parent) way.unshift(states[at]);
    for (const { p, q } of way) {
      [team[a], team[b]] = [p, q];
      walk.append(team);
    }
    return found >= 0;
  }
}
