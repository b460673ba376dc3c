import type { Tracks } from "./tracks.ts";

/** What a walk must keep of its first and last configurations. */
export interface Pins {
  /** The vertices that the first configuration must go on holding, and those of the last. */
  readonly first: Int32Array;
  readonly last: Int32Array;
  /** Where each column must end, if that matters. It is then `last` in some order. */
  readonly homes?: Int32Array;
}

/** Which ends of the tracks may move, and how far the agents are from ending each on its own home. */
export class Ends {
  /** The cost of a swap of tails that takes agents further from their homes, and the reward of one that undoes it. */
  homeCost = 0;
  /** The swaps of tails that it would take to bring every agent home. */
  swapsFromHome = 0;

  private readonly fixedStart: Uint8Array;
  private readonly fixedEnd: Uint8Array;
  /** The agent on whose home each track ends. */
  private readonly host: Int32Array | undefined;

  constructor(tracks: Tracks, { first, last, homes }: Pins) {
    const { agents, steps } = tracks;
    this.fixedStart = new Uint8Array(agents).map((_, i) => Number(first.includes(tracks.at(0, i))));
    this.fixedEnd = new Uint8Array(agents).map((_, i) => Number(last.includes(tracks.at(steps, i))));
    const host = homes?.map((_, i) => homes.indexOf(tracks.at(steps, i)));
    this.host = host;
    for (let i = 0; host && i < agents; i++) {
      // Each cycle of the permutation takes a swap for each member but its lowest.
      let j = host[i];
      while (j > i) j = host[j];
      if (j < i) this.swapsFromHome++;
    }
  }

  isFixed(column: number, atEnd: boolean): boolean {
    return (atEnd ? this.fixedEnd : this.fixedStart)[column] === 1;
  }

  costOfSwap(i: number, j: number): number {
    return this.host ? this.homeCost * this.changeBySwap(this.host, i, j) : 0;
  }

  swap(i: number, j: number): void {
    const { fixedEnd, host } = this;
    [fixedEnd[i], fixedEnd[j]] = [fixedEnd[j], fixedEnd[i]];
    if (!host) return;
    this.swapsFromHome += this.changeBySwap(host, i, j);
    [host[i], host[j]] = [host[j], host[i]];
  }

  /** A swap splits a cycle of the permutation if both agents are in it, and otherwise joins two. */
  private changeBySwap(host: Int32Array, i: number, j: number): number {
    let member = host[i];
    while (member !== i && member !== j) member = host[member];
    return member === j ? -1 : 1;
  }
}
