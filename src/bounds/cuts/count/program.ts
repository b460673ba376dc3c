import { mix } from "../../../base/bits.ts";
import { startVertices } from "../../../model/ends.ts";
import { hashOfTeam } from "../../../model/walk.ts";
import type { Space } from "../space.ts";
import { CountCuts } from "./cuts.ts";
import { Steps } from "./steps.ts";
import type { Watch } from "./watch.ts";

const MOST_IDLE_ROUNDS = { step: 8, end: 30, "calm-end": 30, edge: Infinity };

/** A limit on the weights: on the load of a step or an edge, or on the height of a team or of a calm vertex. */
export interface Row {
  readonly kind: "step" | "edge" | "end" | "calm-end";
  /** The two teams of a step, one after the other; an edge's ends; a team; or one vertex. */
  readonly vertices: Int32Array;
  /** An edge's arc, or an end's region. */
  readonly place: number;
  readonly key: number;
  /** Its multiplier: how often the fractional plan takes the step, or starts or ends here. */
  use: number;
  /** What its limit left unused in the last round, in steps. */
  slack: number;
  idleRounds: number;
}

/** Where one end of the plan, or both, may lie. */
export interface Region {
  readonly ends: number;
  readonly places?: Int32Array;
  readonly allows: (team: Int32Array) => boolean;
  /** The height that no team of the region should exceed, in steps. */
  ceiling: number;
}

/** The linear program of count cuts, with the rows and the columns that have been generated so far. */
export class Program {
  readonly cuts = new CountCuts(this.space);
  readonly steps = new Steps(this.cuts, this.watch.rank);
  readonly regions: readonly Region[];
  rows: Row[] = [];
  /**
   * It starts from depth cuts, with their rows on all edges and vertices. Those that only watched vertices need are
   * loosened by this factor, which grows until the rows of steps have taken over.
   */
  loosening = 1;
  private readonly known = new Set<number>();

  constructor(
    readonly space: Space,
    readonly watch: Watch,
  ) {
    const held = startVertices(space.problem);
    this.regions = space.regions.map(({ ends, places }, i) => {
      const isPlace = places && new Set(places);
      const holdsStart = (team: Int32Array): boolean => i > 0 || held.every((v) => team.includes(v));
      const allows = (team: Int32Array): boolean => !isPlace || (team.every((v) => isPlace.has(v)) && holdsStart(team));
      return { ends, places, allows, ceiling: 0 };
    });
  }

  isWatched(v: number): boolean {
    return this.watch.rank[v] < this.watch.rank.length;
  }

  isLoosened({ kind, vertices }: Row): boolean {
    return (kind === "edge" || kind === "calm-end") && vertices.every((v) => this.isWatched(v));
  }

  /** Ignores a row that is known. */
  addRow(kind: Row["kind"], vertices: Int32Array, place = 0, use = 0): void {
    const half = kind === "step" ? vertices.length / 2 : vertices.length;
    const [first, second] = [hashOfTeam(vertices, 0, half), hashOfTeam(vertices, half, vertices.length)];
    const key =
      (mix(first) + mix(second) + 2 ** 32) * 2 ** 18 + (((first ^ second) + 4 * place + kind.length) & 0x3ffff);
    if (this.known.has(key)) return;
    this.known.add(key);
    this.rows.push({ kind, vertices, place, key, use, slack: 0, idleRounds: 0 });
  }

  /** Call once a round. */
  dropIdle(): void {
    const isOutgrown = this.loosening > 2 * this.space.tokens;
    this.rows = this.rows.filter((row) => {
      row.idleRounds = row.use > 0 ? 0 : row.idleRounds + (row.slack > 0.1 ? 3 : 1);
      const stays = this.isLoosened(row) ? !isOutgrown : row.idleRounds <= MOST_IDLE_ROUNDS[row.kind];
      if (!stays) this.known.delete(row.key);
      return stays;
    });
    this.cuts.dropIdle();
  }
}
