import type { Random } from "../../base/random.ts";
import { neighborsOf } from "../../graph/graph.ts";
import type { EndRegion } from "../../model/ends.ts";
import type { Space } from "./space.ts";
import { UNIT } from "./weighting.ts";

const NEWCOMERS = 12;

/** The few nodes of one end region on which the fractional plan may start or end, and the tokens that do. */
export class EndPool {
  nodes: number[] = [];
  masses: number[] = [];
  /** The load, in moves, that no node of the region should exceed. */
  level = 0;
  readonly totalMass: number;
  private readonly space: Space;
  private readonly places?: Int32Array;

  constructor(space: Space, { places, ends }: EndRegion) {
    this.space = space;
    this.places = places;
    this.totalMass = ends * space.tokens;
  }

  /** Lets go of idle nodes, and takes in the highest peaks of `onNode`. */
  renew(onNode: Float64Array, random: Random): void {
    const stays = this.nodes.map(
      (node, i) => this.masses[i] > 0 || (onNode[node] > (this.level - 1) * UNIT && random.below(8) > 0),
    );
    this.nodes = this.nodes.filter((_, i) => stays[i]);
    this.masses = this.masses.filter((_, i) => stays[i]);

    const { places } = this;
    const floor = this.nodes.length > 0 ? (this.level + 0.001) * UNIT : -1;
    const isPeak = (node: number): boolean =>
      neighborsOf(this.space.nodes, node).every((other) => onNode[other] <= onNode[node]);
    const peaks: { node: number; height: number }[] = [];
    for (let i = 0; i < (places ?? onNode).length; i++) {
      const node = places ? places[i] : i;
      if (onNode[node] <= floor || (!places && !isPeak(node)) || this.nodes.includes(node)) continue;
      const height = onNode[node] + random.fraction();
      if (peaks.length === NEWCOMERS && height < peaks[NEWCOMERS - 1].height) continue;
      peaks[Math.min(peaks.length, NEWCOMERS - 1)] = { node, height };
      peaks.sort((a, b) => b.height - a.height);
    }
    for (const { node } of peaks) {
      this.nodes.push(node);
      this.masses.push(0);
    }
  }
}
