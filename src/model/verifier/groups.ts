import { DisjointSets } from "../../graph/disjoint-sets.ts";
/** A union-find forest of the radios: the agents, and then the base. It remembers the links that built it. */
export class Groups {
  count = 0;
  /** `radio, other, length` for each link of this step that joined two groups, and for those of the step before. */
  private links: Int32Array = new Int32Array(3 * this.radios);
  earlier: Int32Array = new Int32Array(3 * this.radios);
  earlierLength = 0;
  private readonly sets = new DisjointSets(this.radios);

  constructor(readonly radios: number) {
    this.count = radios;
  }

  reset(): void {
    const { links, radios } = this;
    this.links = this.earlier;
    this.earlier = links;
    this.earlierLength = 3 * (radios - this.count);
    this.count = radios;
    this.sets.reset();
  }

  of(radio: number): number {
    return this.sets.find(radio);
  }

  join(radio: number, other: number, length: number): void {
    if (!this.sets.union(radio, other)) return;
    const at = 3 * (this.radios - this.count--);
    this.links[at] = radio;
    this.links[at + 1] = other;
    this.links[at + 2] = length;
  }
}
