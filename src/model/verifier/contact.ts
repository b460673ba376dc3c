import type { Problem } from "../problem.ts";
import { Groups } from "./groups.ts";
import { PathLinks } from "./path-links.ts";
import { StraightLinks } from "./straight-links.ts";

/** Tests whether teams are in contact. It is quickest on the steps of one plan in their order. */
export class ContactCheck {
  private readonly agents: number = this.problem.agents;
  private readonly groups = new Groups(this.problem.agents + (this.problem.base ? 1 : 0));
  private readonly links: PathLinks | StraightLinks;

  constructor(private readonly problem: Problem) {
    this.links = new (problem.contact.kind === "path" ? PathLinks : StraightLinks)(problem, this.groups);
  }

  /**
   * For the distinct vertices `tracks[at..at + k)`: the first agent outside the base's group or, without a base,
   * outside the largest group; -1 if there is none.
   */
  findCutOff(tracks: Int32Array, at: number): number {
    const { agents, groups } = this;
    groups.reset();
    if (groups.count > 1) this.links.join(tracks, at);
    if (groups.count === 1) return -1;

    const groupOf = Int32Array.from({ length: groups.radios }, (_, radio) => groups.of(radio));
    const sizes = new Int32Array(groups.radios);
    for (const group of groupOf) sizes[group]++;
    const main = groupOf[agents] ?? groupOf.reduce((best, group) => (sizes[group] > sizes[best] ? group : best));
    return groupOf.findIndex((group) => group !== main);
  }
}
