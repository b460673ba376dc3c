import { IntList } from "../../base/int-list.ts";
import { counted } from "../../base/text.ts";
import { MOST_EDGES } from "../limits.ts";
import { NUMBER } from "./lines.ts";
import type { NetworkBuilder } from "./network-builder.ts";
import type { Source } from "./source.ts";

const NO_EDGE = /^([-+]?(inf|infinity|∞)|nan?|#?n\/a|none|null|false|-+|[–—])$/i;
/** How far above every weight a round number must lie, to stand for infinity. */
const MARK_RATIO = 10;

/** An entry's value, or NaN if it is no entry. A blank, infinity and a missing value all mean no edge, and give 0. */
export function entryValue(field: string): number {
  if (field === "0" || field === "") return 0;
  const text = field.replace(",", ".");
  if (NUMBER.test(text)) return Number.isFinite(Number(text)) ? Number(text) : 0;
  return /^true$/i.test(text) ? 1 : NO_EDGE.test(text) ? 0 : Number.NaN;
}

/** What people write for infinity: 999, 100000, the largest integer of a type, or anything huge. */
export function looksInfinite(value: number): boolean {
  return /^(99+(\.9+)?|1000+|32767|65535)$/.test(String(value)) || value >= 1e9;
}

/** Turns a dense matrix's entries into edges. Those that may mark a missing edge wait until all have been seen. */
export class MatrixEntries {
  /** How many entries off the diagonal became edges. */
  arcs = 0;
  private hasZero = false;
  private hasNegative = false;
  private largestWeight = 0;
  private readonly waiting = new Map<number, IntList>();

  constructor(
    private readonly source: Source,
    private readonly builder: NetworkBuilder,
  ) {}

  add(u: number, v: number, value: number): void {
    const mayBeMark = value === -1 || (value >= 99 && looksInfinite(value));
    if (value === 0) this.hasZero ||= u !== v;
    else if (u === v) {
      if (!mayBeMark) this.builder.edge(u, v);
    } else if (mayBeMark && (this.waiting.size < 16 || this.waiting.has(value))) {
      const ends = this.waiting.get(value) ?? new IntList();
      this.source.limit(ends.length / 2 + 1, MOST_EDGES, `entries of ${value}`);
      this.waiting.set(value, ends);
      ends.pushPair(u, v);
    } else this.join(u, v, value);
  }

  finish(): void {
    const { source, builder } = this;
    let isComplete = !this.hasZero;
    for (const [value, ends] of [...this.waiting].sort(([a], [b]) => a - b)) {
      const standsApart = this.arcs > 0 && (value < 0 ? !this.hasNegative : value >= MARK_RATIO * this.largestWeight);
      const entries = `${counted(ends.length / 2, "entry", "entries")} of ${value}`;
      if (standsApart && !this.hasZero) {
        source.warnings.push(`Read ${entries} as no edge. To keep those edges, give them a weight like the others.`);
        isComplete = false;
        continue;
      }
      if (standsApart) source.warnings.push(`Read ${entries} as edges. If that number marks a missing edge, write 0.`);
      for (let i = 0; i < ends.length; i += 2) this.join(ends.items[i], ends.items[i + 1], value);
    }
    if (isComplete && builder.weighted && builder.vertexCount > 3) {
      source.warnings.push(
        "The matrix joins every pair of vertices, as a table of distances does. Write 0 or inf where there is no edge.",
      );
    }
  }

  private join(u: number, v: number, value: number): void {
    this.builder.edge(u, v);
    this.builder.weighted ||= value !== 1;
    this.hasNegative ||= value < 0;
    this.largestWeight = Math.max(this.largestWeight, value);
    this.arcs++;
  }
}
