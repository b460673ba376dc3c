import type { IntList } from "../../base/int-list.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import { type Graph, hasEdge } from "../../graph/graph.ts";
import type { Configurations } from "../../model/configurations.ts";

/** An arrangement must fit in 31 bits. */
export const MOST_ARRANGED = 9;

/**
 * Who stands where in a configuration, for agents that each have a home to end on. An arrangement is a number whose
 * i-th digit in base k is agent i's place among the configuration's vertices.
 */
export class Arrangements {
  /** Whether agents may rotate round a cycle in one step. The rules allow it, but no dispatcher can drive it. */
  allowsRings = true;
  work = 0;
  private readonly toHome: readonly BreadthFirst[];
  private readonly from = new Int32Array(this.all.agents);
  private readonly to = new Int32Array(this.all.agents);

  constructor(
    private readonly graph: Graph,
    private readonly all: Configurations,
  ) {
    this.toHome = Array.from({ length: all.agents }, () => new BreadthFirst(graph));
  }

  setHomes(homes: Int32Array): void {
    for (const [agent, search] of this.toHome.entries()) search.run(homes[agent]);
    this.work += 0.01 * homes.length * this.graph.neighbors.length;
  }

  /** The arrangement that puts agent i on `team[i]`. */
  of(c: number, team: Int32Array): number {
    const vertices = this.all.verticesOf(c);
    return team.reduceRight((code, v) => code * team.length + vertices.indexOf(v), 0);
  }

  write(c: number, arrangement: number, out: Int32Array, at: number): void {
    const { agents: k, members } = this.all;
    for (let agent = 0, rest = arrangement; agent < k; agent++, rest = Math.floor(rest / k)) {
      out[at + agent] = members[c * k + (rest % k)];
    }
  }

  isHome(c: number, arrangement: number): boolean {
    this.write(c, arrangement, this.to, 0);
    return this.to.every((v, agent) => this.toHome[agent].distance[v] === 0);
  }

  /** Sets where the agents stand for {@link appendSteps}. */
  standOn(c: number, arrangement: number): void {
    this.write(c, arrangement, this.from, 0);
  }

  /** Appends each arrangement of c that one step without a swap reaches, with every agent within `slack` of home. */
  appendSteps(c: number, slack: number, out: IntList): void {
    const { graph, from, to, toHome } = this;
    const { agents: k, members } = this.all;
    const extend = (agent: number, taken: number, code: number, digit: number): void => {
      if (agent === k) {
        if (this.allowsRings || !hasRing(from, to)) out.push(code);
        return;
      }
      this.work += 0.02 * k;
      for (let place = 0; place < k; place++) {
        const v = members[c * k + place];
        if (taken & (1 << place) || toHome[agent].distance[v] > slack) continue;
        if (v !== from[agent] && !hasEdge(graph, from[agent], v)) continue;
        const other = from.indexOf(v);
        if (other >= 0 && other < agent && to[other] === from[agent]) continue;
        to[agent] = v;
        extend(agent + 1, taken | (1 << place), code + place * digit, digit * k);
      }
    };
    extend(0, 0, 0, 1);
  }
}

/** Whether some agents each move onto the next one's vertex, round a cycle. */
export function hasRing(from: Int32Array, to: Int32Array): boolean {
  return from.some((first, agent) => {
    if (to[agent] === first) return false;
    let next = from.indexOf(to[agent]);
    while (next >= 0 && next !== agent) next = from.indexOf(to[next]);
    return next === agent;
  });
}
