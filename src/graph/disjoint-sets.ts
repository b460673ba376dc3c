/** Union-find on `0..count-1`, by size and with path halving. */
export class DisjointSets {
  /** An item's parent, or minus the size of its set for a root. */
  private readonly parent = new Int32Array(this.count).fill(-1);

  constructor(private readonly count: number) {}

  reset(): void {
    this.parent.fill(-1);
  }

  find(item: number): number {
    const { parent } = this;
    let root = item;
    while (parent[root] >= 0) {
      if (parent[parent[root]] >= 0) parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  /** Returns false if the two were in one set already. */
  union(first: number, second: number): boolean {
    const { parent } = this;
    const one = this.find(first);
    const other = this.find(second);
    if (one === other) return false;
    const larger = parent[one] <= parent[other] ? one : other;
    parent[larger] = parent[one] + parent[other];
    parent[one + other - larger] = larger;
    return true;
  }
}
