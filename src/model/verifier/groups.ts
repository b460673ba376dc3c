/** A union-find forest of the radios: the agents, and then the base. It remembers the links that built it. */
export class Groups {
  count = 0;
  /** `radio, other, length` for each link of this step that joined two groups, and for those of the step before. */
  private links: Int32Array = new Int32Array(3 * this.radios);
  earlier: Int32Array = new Int32Array(3 * this.radios);
  earlierLength = 0;
  private readonly leader = new Int32Array(this.radios);

  constructor(readonly radios: number) {
    this.count = radios;
  }

  reset(): void {
    const { links, leader, radios } = this;
    this.links = this.earlier;
    this.earlier = links;
    this.earlierLength = 3 * (radios - this.count);
    this.count = radios;
    for (let radio = 0; radio < radios; radio++) leader[radio] = radio;
  }

  of(radio: number): number {
    const { leader } = this;
    let group = radio;
    while (leader[group] !== group) {
      leader[group] = leader[leader[group]];
      group = leader[group];
    }
    return group;
  }

  join(radio: number, other: number, length: number): void {
    const a = this.of(radio);
    const b = this.of(other);
    if (a === b) return;
    this.leader[Math.max(a, b)] = Math.min(a, b);
    const at = 3 * (this.radios - this.count--);
    this.links[at] = radio;
    this.links[at + 1] = other;
    this.links[at + 2] = length;
  }
}
