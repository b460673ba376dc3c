import { bitCount, lowestBit } from "../../../base/bits.ts";
import { MOST_CELLS, type Window } from "./window.ts";

/**
 * A window's cuts as terms "at least j agents are on these cells", a bit for each. A step's load is the weight of the
 * terms whose truth it changes. The next team is built a cell at a time, with a set of vectors for each size.
 */
export class Terms {
  /** The 32-bit words of a vector. */
  words = 0;
  private count = 0;
  private masks = new Int32Array(0);
  private needs = new Int32Array(0);
  private weights = new Float64Array(0);
  /** An open hash table of terms plus one. Many cuts look alike within a window. */
  private table = new Int32Array(0);
  private ofCell = new Int32Array(0);
  private before = new Int32Array(0);
  /** For a team of some size so far, and each i: the terms that i more agents on their cells make true. */
  private within = new Int32Array(0);
  /** For each four terms, the weight of each subset of them. */
  private sums = new Float64Array(0);

  constructor(private readonly agents: number) {}

  /** Takes the terms that some step can change. Agent a stands on cell a and can reach `options[a]`. */
  collect(window: Window, options: Int32Array): void {
    const { agents } = this;
    const { local, masks, localCount, cuts } = window;
    const { lows, highs, weights } = cuts;
    this.reserve(localCount * agents + 32);
    const slots = 4 << (31 - Math.clz32(localCount * agents + 1));
    const everyCell = -1 >>> (32 - window.size);
    this.table.fill(0, 0, slots);
    this.count = 0;
    for (let i = 0; i < localCount; i++) {
      const mask = masks[i];
      let least = 0;
      let most = 0;
      for (let a = 0; a < agents; a++) {
        least += +((options[a] & ~mask) === 0);
        most += +((options[a] & mask) !== 0);
      }
      const c = local[i];
      most = Math.min(most, highs[c], bitCount(mask));
      for (let need = Math.max(least, lows[c]) + 1; need <= most; need++) {
        // A term and its negation change together, so the one without cell 0 stands for both.
        if ((mask & 1) === 0) this.add(mask, need, weights[c], slots);
        else this.add(everyCell ^ mask, agents + 1 - need, weights[c], slots);
      }
    }
    this.buildVectors(window.size);
    window.work += 0.3 + 0.035 * localCount + 0.045 * this.count;
  }

  /** The next team, of `size` cells so far, takes this cell too. */
  grow(size: number, cell: number): void {
    const { words, within, ofCell, agents } = this;
    const stride = (agents + 1) * words;
    for (let at = size * stride, end = at + (agents - size) * words; at < end; ) {
      for (let j = cell * words, stop = at + words; at < stop; at++, j++) {
        within[at + stride] = within[at] | (within[at + words] & ofCell[j]);
      }
    }
  }

  /** The load of the step to the next team, once it has this last cell. */
  loadWith(cell: number): number {
    const { words, within, ofCell, before, sums, agents } = this;
    const at = (agents - 1) * (agents + 1) * words;
    let load = 0;
    for (let w = 0, row = 0; w < words; w++, row += 128) {
      const changed = (within[at + w] | (within[at + words + w] & ofCell[cell * words + w])) ^ before[w];
      load +=
        sums[row + (changed & 15)] +
        sums[row + 16 + ((changed >>> 4) & 15)] +
        (sums[row + 32 + ((changed >>> 8) & 15)] + sums[row + 48 + ((changed >>> 12) & 15)]) +
        (sums[row + 64 + ((changed >>> 16) & 15)] +
          sums[row + 80 + ((changed >>> 20) & 15)] +
          (sums[row + 96 + ((changed >>> 24) & 15)] + sums[row + 112 + (changed >>> 28)]));
    }
    return load;
  }

  private add(mask: number, need: number, weight: number, slots: number): void {
    const { table, masks, needs } = this;
    let slot = (Math.imul(mask + need, 0x9e3779b1) >>> 10) & (slots - 1);
    for (; table[slot] !== 0; slot = (slot + 1) & (slots - 1)) {
      const term = table[slot] - 1;
      if (masks[term] !== mask || needs[term] !== need) continue;
      this.weights[term] += weight;
      return;
    }
    masks[this.count] = mask;
    needs[this.count] = need;
    this.weights[this.count] = weight;
    table[slot] = ++this.count;
  }

  private buildVectors(cellCount: number): void {
    const { agents, count, masks, needs, weights, ofCell, before, within, sums } = this;
    const words = (count + 31) >> 5;
    const team = (1 << agents) - 1;
    this.words = words;
    ofCell.fill(0, 0, cellCount * words);
    before.fill(0, 0, words);
    within.fill(0, 0, (agents + 1) * words);
    for (let term = 0; term < count; term++) {
      const word = term >> 5;
      const bit = 1 << (term & 31);
      if (bitCount(masks[term] & team) >= needs[term]) before[word] |= bit;
      within[needs[term] * words + word] |= bit;
      for (let rest = masks[term]; rest !== 0; rest &= rest - 1) ofCell[lowestBit(rest) * words + word] |= bit;
      const row = 16 * (term >> 2);
      for (let half = 1 << (term & 3), i = row; i < row + half; i++) sums[i + half] = sums[i] + weights[term];
    }
    for (let i = words; i < (agents + 1) * words; i++) within[i] |= within[i - words];
  }

  private reserve(terms: number): void {
    if (terms <= this.masks.length) return;
    const room = 64 * ((terms >> 5) + 1);
    const words = room >> 5;
    this.masks = new Int32Array(room);
    this.needs = new Int32Array(room);
    this.weights = new Float64Array(room);
    this.table = new Int32Array(4 * room);
    this.ofCell = new Int32Array(MOST_CELLS * words);
    this.before = new Int32Array(words);
    this.within = new Int32Array((this.agents + 1) ** 2 * words);
    this.sums = new Float64Array(128 * words);
  }
}
