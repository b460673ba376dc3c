import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Graph } from "../../graph/graph.ts";

const FIELDS = 6;

/** Distances to the few targets that were asked for last, each measured only as far out as it has been needed. */
export class DistanceCache {
  /** The vertices searched so far. */
  searched = 0;
  /** The latest first. */
  private readonly fields: BreadthFirst[] = [];
  /** Every vertex this near to the present target has been reached. */
  private radius = 0;

  constructor(private readonly graph: Graph) {}

  /** Makes `target` the present one, reaches the nearest vertex of the team, and returns its distance. */
  aim(target: number, team: Int32Array): number {
    const { fields } = this;
    let place = 0;
    while (place < fields.length && fields[place].order[0] !== target) place++;
    if (place === fields.length) {
      if (place < FIELDS) fields.push(new BreadthFirst(this.graph));
      else place--;
      fields[place].run(target, 0);
    }
    const field = fields[place];
    for (; place > 0; place--) fields[place] = fields[place - 1];
    fields[0] = field;
    for (this.radius = field.distance[field.order[field.reached - 1]]; ; this.widen()) {
      let nearest = this.radius + 1;
      for (let i = 0; i < team.length; i++) nearest = Math.min(nearest, this.distanceTo(team[i]));
      if (nearest <= this.radius) return nearest;
    }
  }

  /** Reaches all of the team, if that costs no more than it does on an open grid. */
  surround(team: Int32Array): void {
    const [field] = this.fields;
    for (let i = 0; i < team.length && field.reached < 2 * team.length ** 2; ) {
      if (field.distance[team[i]] >= 0) i++;
      else this.widen();
    }
  }

  /** The distance from the present target, or `radius + 1` for every vertex further out. */
  distanceTo(v: number): number {
    const distance = this.fields[0].distance[v];
    return distance < 0 ? this.radius + 1 : distance;
  }

  private widen(): void {
    const [field] = this.fields;
    const before = field.reached;
    this.searched += field.expandTo(++this.radius) - before;
  }
}
