import { IntList } from "../../../base/int-list.ts";
import { PathFinder } from "../../../graph/shortest-path.ts";
import { type Contact, contactOf } from "../../../model/contact/index.ts";
import type { Problem } from "../../../model/problem.ts";
import type { RelayTree } from "./relays.ts";

/** A first configuration, whose agents stand as near to `wishes` as contact allows. Undefined if none is found. */
export function firstConfiguration(problem: Problem, wishes: Int32Array, relays?: RelayTree): Int32Array | undefined {
  const { start, agents, graph } = problem;
  if (start.kind === "fixed") return start.vertices;
  const contact = contactOf(problem);
  const held = start.kind === "holding" ? start.vertex : (wishes[0] ?? 0);
  const team = relays ? relays.chainTo(held) : [held];
  if (team.length === 0 && start.kind === "holding") return undefined;
  const isHeld = new Set(team);
  const finder = new PathFinder(graph);
  const way = new IntList();
  const around = new IntList();
  // -1 is the base.
  for (let next = relays ? -1 : 0, at = 0; team.length < agents; ) {
    const last = team[team.length - 1];
    const wish = wishes[team.length - 1 + (isHeld.has(wishes[team.length - 1]) ? 1 : 0)];
    way.length = 0;
    if (last !== undefined && wish !== undefined && wish !== last) finder.appendPath(last, wish, way);
    let place = way.view().findLast((v) => !isHeld.has(v) && contact.hears(last, v));
    while (place === undefined) {
      if (at < around.length) place = isHeld.has(around.items[at++]) ? undefined : around.items[at - 1];
      else if (next === team.length) return undefined;
      else if (next++ < 0) contact.aroundBase(around);
      else contact.around(team[next - 1], around);
    }
    team.push(place);
    isHeld.add(place);
  }
  return Int32Array.from(team);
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
