// Which component of a disconnected graph the rules mean. The planner and the verifier must agree on it.

import { type Components, findComponents } from "../graph/components.ts";
import { type Problem, verticesOf } from "../model/problem.ts";
import type { Network } from "../network/network.ts";
import { findVertices } from "./find-vertices.ts";
import type { Rules } from "./rules.ts";

export interface Choice extends Components {
  /** How many components there are. A blocked vertex is none: its size is 0. */
  readonly count: number;
  /** Undefined if there are several, and the rules pick none. */
  readonly component?: number;
  /** The vertex that the rules name in it. Without one, it is a largest. */
  readonly anchor?: { readonly role: string; readonly vertex: number };
  /** Whether it is one of several largest, and no place in the rules lies in it. */
  readonly isTied: boolean;
}

export function chooseComponent(network: Network, whole: Problem, rules: Rules): Choice {
  const { componentOf, sizes } = findComponents(whole.graph);
  for (const v of findVertices(network, rules.block ?? [], "blocked place")) sizes[componentOf[v]] = 0;
  const largest = sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b), 0));
  const count = sizes.filter((size) => size > 0).length;
  const found = { componentOf, sizes, largest, count, isTied: false };
  const [role, vertex] = Object.entries(placesOf(whole, rules)).find(([, places]) => places.length > 0) ?? [];
  if (role && vertex) return { ...found, component: componentOf[vertex[0]], anchor: { role, vertex: vertex[0] } };
  if (count > 1 && !(rules.largestComponent ?? (network.grid !== undefined || rules.targets !== undefined)))
    return found;

  const recorded = componentOf[rules.component === undefined ? -1 : network.names.find(rules.component)];
  const component = sizes[recorded] === sizes[largest] ? recorded : largest;
  return { ...found, component, isTied: sizes.lastIndexOf(sizes[largest]) !== largest };
}

/** The vertices that must all lie in the planned component, by their role. */
export function placesOf({ start, end, base, contact, required }: Problem, rules: Rules): Record<string, number[]> {
  return {
    start: verticesOf(start),
    [rules.endWithin ? "dock" : "end"]: verticesOf(end),
    // A straight line reaches the base across a gap.
    base: base && contact.kind === "path" ? [base.vertex] : [],
    target: rules.targets ? [...required.keys()].filter((v) => required[v]) : [],
  };
}
