/**
 * A bipartite matching of rows to k seats that grows a row at a time. A row is a bit mask of the seats that it may
 * take, `maskWords(k)` words long. Rows never lose their seat, though they may be moved to another.
 */
export interface Matching {
  clear(): void;
  /** Whether the row at `masks[at]` can be seated beside those already added. Changes nothing. */
  fits(masks: Int32Array, at: number): boolean;
  /** Seats the row for which `fits` has just said yes. */
  add(): void;
}

export function maskWords(seats: number): number {
  return (seats + 31) >> 5;
}

export function createMatching(seats: number): Matching {
  if (seats <= 5) return new SubsetMatching();
  return seats <= 32 ? new WordMatching(seats) : new WideMatching(seats);
}

/** Up to five seats. Bit s of one word says whether the rows so far can fill exactly the subset s: no branches. */
class SubsetMatching implements Matching {
  private readonly state = new Int32Array(2);

  clear(): void {
    this.state[0] = 1;
  }

  fits(masks: Int32Array, at: number): boolean {
    const subsets = this.state[0];
    const mask = masks[at];
    const next =
      (((subsets & 0x55555555) << 1) & -(mask & 1)) |
      (((subsets & 0x33333333) << 2) & -((mask >> 1) & 1)) |
      (((subsets & 0x0f0f0f0f) << 4) & -((mask >> 2) & 1)) |
      (((subsets & 0x00ff00ff) << 8) & -((mask >> 3) & 1)) |
      ((subsets << 16) & -((mask >> 4) & 1));
    this.state[1] = next;
    return next !== 0;
  }

  add(): void {
    this.state[0] = this.state[1];
  }
}

// Places in `WordMatching.rows` after the 32 seats.
const NEW_ROW = 32;
const FREE = 33;
const DEAD = 34;

/** Up to 32 seats, by augmenting paths on one-word masks. */
class WordMatching implements Matching {
  /** The mask of the row in each seat; then the new row's, the free seats, and the seats known to lead to none. */
  private readonly rows = new Int32Array(35);
  private readonly cameFrom = new Int32Array(32);
  private readonly everySeat: number = -1 >>> (32 - this.seats);
  private pathEnd = 0;

  constructor(private readonly seats: number) {}

  clear(): void {
    this.rows[FREE] = this.everySeat;
    this.rows[DEAD] = 0;
  }

  fits(masks: Int32Array, at: number): boolean {
    const { rows, cameFrom } = this;
    const free = rows[FREE];
    rows[NEW_ROW] = masks[at];
    let seen = rows[DEAD];
    let waiting = 0;
    for (let seat = NEW_ROW; ; ) {
      const mask = rows[seat];
      if (mask & free) {
        this.pathEnd = seat;
        return true;
      }
      let fresh = mask & ~seen;
      seen |= fresh;
      waiting |= fresh;
      for (; fresh; fresh &= fresh - 1) cameFrom[31 - Math.clz32(fresh & -fresh)] = seat;
      if (!waiting) break;
      seat = 31 - Math.clz32(waiting);
      waiting ^= 1 << seat;
    }
    rows[DEAD] = seen;
    return false;
  }

  add(): void {
    const { rows, cameFrom } = this;
    let from = this.pathEnd;
    let seat = 31 - Math.clz32(rows[from] & rows[FREE]);
    rows[FREE] ^= 1 << seat;
    for (; from !== NEW_ROW; seat = from, from = cameFrom[from]) rows[seat] = rows[from];
    rows[seat] = rows[NEW_ROW];
  }
}

/** Any number of seats. Rows are read where they lie, so `masks` must be one array, unchanged since `clear`. */
class WideMatching implements Matching {
  private readonly words: number = maskWords(this.seats);
  /** Where the row in each seat starts; the new row comes last. */
  private readonly rowAt = new Int32Array(this.seats + 1);
  private readonly cameFrom = new Int32Array(this.seats);
  private readonly queue = new Int32Array(this.seats + 1);
  private readonly free = new Int32Array(this.words);
  private readonly seen = new Int32Array(this.words);
  private readonly dead = new Int32Array(this.words);
  private pathEnd = 0;

  constructor(private readonly seats: number) {}

  clear(): void {
    this.free.fill(-1);
    this.dead.fill(0);
  }

  fits(masks: Int32Array, at: number): boolean {
    const { words, rowAt, cameFrom, queue, free, seen, dead, seats } = this;
    for (let word = 0; word < words; word++) seen[word] = dead[word];
    rowAt[seats] = at;
    queue[0] = seats;
    for (let head = 0, tail = 1; head < tail; head++) {
      const from = queue[head];
      for (let word = 0; word < words; word++) {
        let fresh = masks[rowAt[from] + word] & ~seen[word];
        if (fresh & free[word]) {
          this.pathEnd = 32 * word + 31 - Math.clz32(fresh & free[word]);
          cameFrom[this.pathEnd] = from;
          return true;
        }
        seen[word] |= fresh;
        for (; fresh; fresh &= fresh - 1) {
          const seat = 32 * word + 31 - Math.clz32(fresh & -fresh);
          cameFrom[seat] = from;
          queue[tail++] = seat;
        }
      }
    }
    for (let word = 0; word < words; word++) dead[word] = seen[word];
    return false;
  }

  add(): void {
    const { rowAt, cameFrom, pathEnd } = this;
    this.free[pathEnd >> 5] ^= 1 << (pathEnd & 31);
    for (let seat = pathEnd; seat !== this.seats; seat = cameFrom[seat]) rowAt[seat] = rowAt[cameFrom[seat]];
  }
}
