import type { IntList } from "../../base/int-list.ts";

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
