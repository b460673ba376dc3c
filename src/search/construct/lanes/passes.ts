import { IntList } from "../../../base/int-list.ts";

/**
 * Pieces of a walk that may be put in any order and run either way. A pass is a row of sections, each the vertices
 * that the team holds at one step. Pass s has the ends 2s and 2s + 1.
 */
export class Passes {
  /** The vertex that stands for each end. */
  readonly ends = new IntList();
  private readonly taken = new Set<number>();
  private readonly vertices = new IntList();
  private readonly sectionStarts = new IntList();
  private readonly firstSections = new IntList();

  constructor() {
    this.sectionStarts.push(0);
    this.firstSections.push(0);
  }

  get count(): number {
    return this.firstSections.length - 1;
  }

  addVertex(v: number): void {
    this.vertices.push(v);
  }

  /** Closes the section of the vertices added since the last one, if there are any. */
  endSection(): void {
    const { sectionStarts, vertices } = this;
    if (sectionStarts.last < vertices.length) sectionStarts.push(vertices.length);
  }

  /** Closes the pass of the sections since the last one, if any. Its outer sections' middle vertices are its ends. */
  endPass(): void {
    if (this.firstSections.items[this.count] === this.sectionStarts.length - 1) return;
    this.firstSections.push(this.sectionStarts.length - 1);
    for (const end of [2 * this.count - 2, 2 * this.count - 1]) {
      const section = this.section(end, 0);
      const middle = section.length >> 1;
      // The tour tells ends apart by their vertices.
      const v = section.find((each, i) => i >= middle && !this.taken.has(each)) ?? section[0];
      this.ends.push(v);
    }
    for (const v of this.ends.view().subarray(-2)) this.taken.add(v);
  }

  addPoint(v: number): void {
    this.addVertex(v);
    this.endSection();
    this.endPass();
  }

  sectionCount(pass: number): number {
    return this.firstSections.items[pass + 1] - this.firstSections.items[pass];
  }

  /** The section that lies `depth` steps in from an end. */
  section(end: number, depth: number): Int32Array {
    const outer = this.firstSections.items[(end + 1) >> 1];
    const section = end & 1 ? outer - 1 - depth : outer + depth;
    return this.vertices.items.subarray(this.sectionStarts.items[section], this.sectionStarts.items[section + 1]);
  }

  allVertices(): Int32Array {
    return this.vertices.view();
  }
}
