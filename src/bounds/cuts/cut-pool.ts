import { type Cut, CutMaker, keyOf, type NodeSet } from "./cut.ts";
import type { Space } from "./space.ts";

/** In 32-bit words, which comes to 120 MB. */
const MOST_STORED = 30_000_000;
const WORDS_FOR_OBJECTS = 120;
const MOST_IDLE_ROUNDS = 2;

function wordsOf({ vertices, extras, exits, exitCount }: Cut): number {
  // An eighth of the exits is about the most that the ascent lists again.
  return WORDS_FOR_OBJECTS + vertices.length + extras.length + exits.length + (exitCount >> 3);
}

/** The distinct cuts in play and their weights, in bounded memory. */
export class CutPool {
  readonly cuts: Cut[] = [];
  readonly weights: number[] = [];
  private readonly idleRounds: number[] = [];
  private readonly keys: number[] = [];
  private readonly known = new Set<number>();
  private readonly maker = new CutMaker(this.space);
  private stored = 0;

  constructor(private readonly space: Space) {}

  /** Ignores a set that is known or is no cut, and any set while memory is full. Returns the work done. */
  add(set: NodeSet, weight = 0): number {
    const key = keyOf(set);
    const work = 0.2 + 0.005 * (set.vertices.length + set.extras.length);
    if (this.stored > MOST_STORED || this.known.has(key)) return work;
    const cut = this.maker.make(set);
    if (cut) {
      this.known.add(key);
      this.keys.push(key);
      this.cuts.push(cut);
      this.weights.push(weight);
      this.idleRounds.push(0);
      this.stored += wordsOf(cut);
    }
    return work + this.maker.work;
  }

  /** Call once a round. Keeps the cuts of single vertices, which cost little and are often wanted again. */
  dropIdle(): void {
    const { cuts, weights, idleRounds, keys } = this;
    let kept = 0;
    for (let i = 0; i < cuts.length; i++) {
      const idle = weights[i] > 0 ? 0 : idleRounds[i] + 1;
      if (idle > MOST_IDLE_ROUNDS && cuts[i].vertices.length + cuts[i].extras.length > 1) {
        this.known.delete(keys[i]);
        this.stored -= wordsOf(cuts[i]);
        continue;
      }
      cuts[kept] = cuts[i];
      weights[kept] = weights[i];
      keys[kept] = keys[i];
      idleRounds[kept++] = idle;
    }
    cuts.length = weights.length = keys.length = idleRounds.length = kept;
  }
}
