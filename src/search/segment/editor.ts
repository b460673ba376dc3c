import { IntList } from "../../base/int-list.ts";
import { appendWithoutWait, configurationAt, isSameSet, stepsOf } from "../../model/walk.ts";
import { type LinkedWalk, LOCKED, type Segment } from "./segment.ts";

/** A segment cut out of a larger one. */
export interface CutSegment extends Segment {
  /** The first and last step of each run that was taken. Link -i follows the i-th run. */
  readonly runs: Int32Array;
}

/** Cuts parts out of a segment and puts shorter walks in their place, so that it stays valid throughout. */
export class SegmentEditor {
  walk: LinkedWalk = this.segment.walk;
  /** How often each vertex is visited; one that is not needed counts once more. */
  private readonly visits = new Int32Array(this.vertexCount).fill(1);
  private readonly isInside = new Uint8Array(this.vertexCount);

  constructor(
    private readonly segment: Segment,
    private readonly vertexCount: number,
    private readonly agents: number,
  ) {
    for (const v of segment.needed) this.visits[v] = 0;
    this.count(this.walk, 1);
  }

  /** The runs of configurations that lie wholly on these vertices; none if the team never moves there. */
  cutAround(vertices: Int32Array): CutSegment | undefined {
    for (const v of vertices) this.isInside[v] = 1;
    const runs = this.runsInside();
    for (const v of vertices) this.isInside[v] = 0;
    return runs.length > 0 ? this.cut(runs) : undefined;
  }

  /** `runs` gives the first and last step of each, ascending. They hold no link and do not touch. */
  cut(runs: Int32Array): CutSegment {
    const { walk, agents, visits, segment } = this;
    const linked = new IntList();
    for (let run = 0; 2 * run < runs.length; run++) {
      if (run > 0) for (let i = 0; i < agents; i++) linked.push(-run);
      linked.append(walk, runs[2 * run] * agents, (runs[2 * run + 1] + 1) * agents);
    }
    const taken = linked.toArray();
    const needed = new IntList();
    for (const v of taken) if (v >= 0 && --visits[v] === 0) needed.push(v);
    this.count(taken, 1);
    return {
      walk: taken,
      needed: needed.toArray(),
      head: runs[0] === 0 ? segment.head : LOCKED,
      tail: runs[runs.length - 1] === stepsOf(walk, agents) ? segment.tail : LOCKED,
      runs,
    };
  }

  /** Puts a walk in the place of the part that was cut last. */
  paste({ walk: old, runs }: CutSegment, linked: LinkedWalk): void {
    const { walk, agents, visits } = this;
    if (linked === old) return;
    this.count(old, -1);
    const joined = new IntList(walk.length);
    joined.append(walk, 0, runs[0] * agents);
    for (let step = 0; step * agents < linked.length; step++) {
      const entry = configurationAt(linked, agents, step);
      if (entry[0] >= 0) {
        if (appendWithoutWait(joined, entry)) for (const v of entry) visits[v]++;
        continue;
      }
      const leaves = runs[-2 * entry[0] - 1];
      const returns = runs[-2 * entry[0]];
      if (isSameSet(configurationAt(linked, agents, step - 1), configurationAt(walk, agents, leaves))) {
        joined.append(walk, (leaves + 1) * agents, returns * agents);
      } else {
        for (let back = returns - 1; back > leaves; back--) joined.append(walk, back * agents, (back + 1) * agents);
      }
    }
    joined.append(walk, (runs[runs.length - 1] + 1) * agents);
    this.walk = joined.view();
  }

  private count(walk: LinkedWalk, change: number): void {
    const { visits } = this;
    for (let i = 0; i < walk.length; i++) if (walk[i] >= 0) visits[walk[i]] += change;
  }

  private runsInside(): Int32Array {
    const { walk, isInside, agents } = this;
    const last = stepsOf(walk, agents);
    const runs = new IntList();
    for (let step = 0, first = 0; step <= last + 1; step++) {
      let inside = step <= last && walk[step * agents] >= 0;
      for (let i = step * agents, end = i + agents; inside && i < end; i++) inside = isInside[walk[i]] === 1;
      if (inside) continue;
      // A lone configuration between two links could not change.
      if (step - first > 1 || (step > first && (first === 0 || step > last))) {
        runs.pushPair(first, step - 1);
      }
      first = step + 1;
    }
    return runs.toArray();
  }
}
