import { IntList } from "../../../base/int-list.ts";
import { BreadthFirst } from "../../../graph/breadth-first.ts";
import type { Contact } from "../../../model/contact/contact.ts";
import { contactOf } from "../../../model/contact/index.ts";
import type { Problem } from "../../../model/problem.ts";
import type { RelayTree } from "./relays.ts";

/**
 * A first configuration, whose agents stand as near to their `wishes` as contact allows. The wish nearest to those placed
 * is served next. Undefined if no configuration is found.
 */
export function firstConfiguration(problem: Problem, wishes: Int32Array, relays?: RelayTree): Int32Array | undefined {
  const { start, agents, graph } = problem;
  if (start.kind === "fixed") return start.vertices;
  const contact = contactOf(problem);
  const held = start.kind === "holding" ? start.vertex : (wishes[0] ?? 0);
  const team = relays ? relays.chainTo(held) : [held];
  if (team.length === 0 && start.kind === "holding") return undefined;
  const isHeld = new Set(team);
  const places = new Int32Array(agents).fill(-1);
  const unserved = new Map(Array.from(wishes, (wish, agent) => [wish, agent]));
  const search = new BreadthFirst(graph);
  const around = new IntList();
  const serve = (wish: number, place: number): void => {
    const agent = unserved.get(wish);
    if (agent !== undefined) places[agent] = place;
    unserved.delete(wish);
  };
  for (const v of team) serve(v, v);
  // -1 is the base.
  for (let next = relays ? -1 : 0, at = 0; team.length < agents; ) {
    const way = team.length > 0 && unserved.size > 0 ? wayToNearest(search, team, unserved) : [];
    let place = way.find((v) => !isHeld.has(v) && contact.hears(way[way.length - 1], v));
    while (place === undefined) {
      if (at < around.length) place = isHeld.has(around.items[at++]) ? undefined : around.items[at - 1];
      else if (next === team.length) return undefined;
      else if (next++ < 0) contact.aroundBase(around);
      else contact.around(team[next - 1], around);
    }
    team.push(place);
    isHeld.add(place);
    serve(way[0], place);
  }
  const others = team.filter((v) => !places.includes(v));
  return places.map((v) => (v < 0 ? (others.shift() as number) : v));
}

/** A shortest path from one of `wanted` to one of `sources`. */
function wayToNearest(search: BreadthFirst, sources: readonly number[], wanted: ReadonlyMap<number, number>): number[] {
  search.runFrom(sources, 0);
  return search.pathFrom(search.nearest((v) => wanted.has(v)));
}

/** A configuration among `vertices`, in an order in which each hears the base or an earlier one. */
export function configurationAmong(problem: Problem, vertices: Int32Array): number[] | undefined {
  const { agents, base } = problem;
  const contact: Contact = contactOf(problem);
  const left = new Set(vertices);
  while (left.size >= agents) {
    const group = base ? [...left].filter((v) => contact.hearsBase(v)) : [...left].slice(0, 1);
    for (const v of group) left.delete(v);
    for (const u of group)
      for (const v of left) if (group.length < agents && contact.hears(u, v) && left.delete(v)) group.push(v);
    if (group.length >= agents) return group.slice(0, agents);
    if (base) break;
  }
  return undefined;
}
