/** Partial walks of equal length, a column for each of their properties. */
export class States {
  count = 0;
  /** The last configurations, k vertices each. */
  readonly teams: Int32Array;
  /** How many of a configuration's vertices, which come first, were unvisited before. */
  readonly freshCount: Int32Array;
  /** The node in the history: a successor's is its parent's. */
  readonly node: Int32Array;
  /** The place in the order of the first unvisited vertex. */
  readonly target: Int32Array;
  /** How many more steps may be taken before each must bring the team nearer its target. */
  readonly patience: Int32Array;
  readonly teamHash: Int32Array;
  readonly visitedHash: Int32Array;
  /** What the visits so far are worth. */
  readonly earned: Float64Array;
  readonly score: Float64Array;

  constructor(capacity: number, agents: number) {
    this.teams = new Int32Array(capacity * agents);
    this.freshCount = new Int32Array(capacity);
    this.node = new Int32Array(capacity);
    this.target = new Int32Array(capacity);
    this.patience = new Int32Array(capacity);
    this.teamHash = new Int32Array(capacity);
    this.visitedHash = new Int32Array(capacity);
    this.earned = new Float64Array(capacity);
    this.score = new Float64Array(capacity);
  }
}

/** Counts how often each hash has been met since the last `clear`. */
export class Tally {
  private readonly keys: Int32Array;
  private readonly counts: Int32Array;

  constructor(most: number) {
    this.keys = new Int32Array(4 << (31 - Math.clz32(most)));
    this.counts = new Int32Array(this.keys.length);
  }

  clear(): void {
    this.counts.fill(0);
  }

  /** Returns the count, this time included. */
  add(hash: number): number {
    const { keys, counts } = this;
    let place = hash & (keys.length - 1);
    while (counts[place] > 0 && keys[place] !== hash) place = (place + 1) & (keys.length - 1);
    keys[place] = hash;
    return ++counts[place];
  }
}

/** Sums of these stand for sets of vertices. */
export function hashOf(v: number): number {
  const mixed = Math.imul(v + 1, 0x9e3779b1);
  const twice = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return twice ^ (twice >>> 13);
}

export function hashOfTeam(teams: Int32Array, at: number, agents: number): number {
  let hash = 0;
  for (let i = at; i < at + agents; i++) hash = (hash + hashOf(teams[i])) | 0;
  return hash;
}
