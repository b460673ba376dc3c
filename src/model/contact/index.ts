import type { IntList } from "../../base/int-list.ts";
import type { Problem } from "../problem.ts";
import { HopContact } from "./hops.ts";
import { StraightContact } from "./straight.ts";

export type ContactRules = Pick<Problem, "graph" | "range" | "contact" | "base" | "points">;

export function contactOf({ graph, range, contact, base, points }: ContactRules): Contact {
  if (contact.kind === "path") return new HopContact(graph, range, base?.vertex);
  if (!points) throw new Error(`A problem with ${contact.kind} contact has no points.`);
  return new StraightContact(points, contact.reach, contact.kind === "sight" ? contact.walls : undefined, base?.point);
}

/** Who hears whom under one problem's rules. It keeps scratch space, so each user makes its own. */
export interface Contact {
  /** The arcs or pairs looked at so far. */
  readonly effort: number;
  hears(u: number, v: number): boolean;
  /** False without a base. */
  hearsBase(v: number): boolean;
  /** Whether agents on these distinct vertices form one group, with the base if there is one. */
  connects(team: Int32Array): boolean;
  /** Appends the other vertices that hear v. */
  around(v: number, out: IntList): void;
  /** Appends the vertices that hear the base, its own too. */
  aroundBase(out: IntList): void;
}
