import { IntList } from "../../base/int-list.ts";

/** What adding a leg at the path's loose end, and removing one beside it, would leave. */
export const IMPOSSIBLE = 0;
export const PATH = 1;
export const PATH_AND_RING = 2;

/**
 * Tours in the middle of a change, described without touching the real one. A shape is a path from a fixed anchor to a
 * loose end, and perhaps one ring beside it, each a list of segments of the real tour. In `pool` it is the number of
 * integers in its path, the number in all, and then each segment's first and last position.
 */
export class Shapes {
  private readonly pool = new IntList(256);

  /** Forgets all shapes, and returns that of a tour of `size` nodes without the leg between two positions. */
  open(anchor: number, end: number, size: number): number {
    const { items } = this.pool;
    items[0] = items[1] = 4;
    items[2] = anchor;
    items[3] = anchor < end ? 0 : size - 1;
    items[4] = size - 1 - items[3];
    items[5] = end;
    this.pool.length = 6;
    return 0;
  }

  /** Where the segment that holds a position is in the pool. */
  find(shape: number, position: number): number {
    const { items } = this.pool;
    let at = shape + 2;
    while (((position - items[at]) ^ (position - items[at + 1])) >= 0) {
      if (position === items[at] || position === items[at + 1]) break;
      at += 2;
    }
    return at;
  }

  /**
   * The outcome of joining the loose end to position `joined`, in `segment`, and cutting its leg to position
   * `freed`.
   */
  outcome(shape: number, segment: number, joined: number, freed: number): number {
    const { items } = this.pool;
    const from = items[segment];
    const to = items[segment + 1];
    if (from < to ? freed < from || freed > to : freed > from || freed < to) return IMPOSSIBLE;
    if (segment >= shape + 2 + items[shape]) return PATH;
    const hasRing = items[shape] < items[shape + 1];
    if (freed > joined === to > from) return hasRing ? PATH_AND_RING : PATH;
    return hasRing ? IMPOSSIBLE : PATH_AND_RING;
  }

  /** The shape after a step whose `outcome` is possible. */
  step(shape: number, segment: number, joined: number, freed: number): number {
    const { pool } = this;
    pool.reserve(pool.items[shape + 1] + 4);
    const { items } = pool;
    const pathEnd = shape + 2 + items[shape];
    const end = shape + 2 + items[shape + 1];
    const onwards = freed > joined === items[segment + 1] > items[segment];
    const next = pool.length;
    let out = next + 2;
    if (segment >= pathEnd) {
      // The path enters the ring and runs all the way round it.
      for (let at = shape + 2; at < pathEnd; at++) items[out++] = items[at];
      items[out++] = joined;
      if (onwards) {
        for (let at = segment; at >= pathEnd; at--) items[out++] = items[at];
        for (let at = end - 1; at > segment; at--) items[out++] = items[at];
      } else {
        for (let at = segment + 1; at < end; at++) items[out++] = items[at];
        for (let at = pathEnd; at <= segment; at++) items[out++] = items[at];
      }
      items[out++] = freed;
      items[next] = out - next - 2;
    } else if (onwards) {
      // The path's tail turns round.
      for (let at = shape + 2; at <= segment; at++) items[out++] = items[at];
      items[out++] = joined;
      for (let at = pathEnd - 1; at > segment; at--) items[out++] = items[at];
      items[out++] = freed;
      items[next] = out - next - 2;
      for (let at = pathEnd; at < end; at++) items[out++] = items[at];
    } else {
      // The path's tail closes into a ring.
      for (let at = shape + 2; at <= segment; at++) items[out++] = items[at];
      items[out++] = freed;
      items[next] = out - next - 2;
      items[out++] = joined;
      for (let at = segment + 1; at < end; at++) items[out++] = items[at];
    }
    items[next + 1] = out - next - 2;
    pool.length = out;
    return next;
  }
}
