import { mix } from "../../base/bits.ts";

/** 96 MB. */
const MOST_WORDS = 24_000_000;
const WAYS = 4;

/**
 * Remembers the most steps with which each state was tried. States are compared in full; when memory runs short some
 * are forgotten, which costs only time.
 */
export class TranspositionTable {
  /** Each slot holds the steps plus one, or 0 if it is empty, and then the state. */
  private slots: Int32Array;
  private readonly stride: number;
  private slotCount = 64;
  private writes = 0;

  constructor(stateLength: number) {
    this.stride = stateLength + 1;
    this.slots = new Int32Array(this.slotCount * this.stride);
  }

  /** Records a try, and returns false if the state was already tried with as many steps. */
  isNew(state: Int32Array, steps: number): boolean {
    if (this.writes > this.slotCount && 4 * this.slots.length <= MOST_WORDS) {
      // Starting afresh at four times the size repeats a bounded share of the work, and never stalls to copy.
      this.slotCount *= 4;
      this.slots = new Int32Array(this.slotCount * this.stride);
      this.writes = 0;
    }
    const { slots, stride } = this;
    let hash = 0;
    for (let i = 0; i < state.length; i++) hash = mix(hash + 0x9e3779b9) ^ state[i];
    const first = (mix(hash) & (this.slotCount - WAYS)) * stride;
    let cheapest = first;
    for (let slot = first; slot < first + WAYS * stride; slot += stride) {
      if (slots[slot] < slots[cheapest]) cheapest = slot;
      if (slots[slot] === 0) break;
      let same = 0;
      while (same < state.length && slots[slot + 1 + same] === state[same]) same++;
      if (same < state.length) continue;
      if (slots[slot] > steps) return false;
      slots[slot] = steps + 1;
      return true;
    }
    slots[cheapest] = steps + 1;
    for (let i = 0; i < state.length; i++) slots[cheapest + 1 + i] = state[i];
    this.writes++;
    return true;
  }
}
