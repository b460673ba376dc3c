import type { Problem } from "../problem.ts";
import type { Contact } from "./contact.ts";
import { HopContact } from "./hops.ts";
import { StraightContact } from "./straight.ts";

export type ContactRules = Pick<Problem, "graph" | "range" | "contact" | "base" | "points">;

export function contactOf({ graph, range, contact, base, points }: ContactRules): Contact {
  if (contact.kind === "path") return new HopContact(graph, range, base?.vertex);
  if (!points) throw new Error(`A problem with ${contact.kind} contact has no points.`);
  return new StraightContact(points, contact.reach, contact.kind === "sight" ? contact.walls : undefined, base?.point);
}
