import type { IntList } from "../../base/int-list.ts";
import type { Walls } from "../../network/network.ts";
import { REACH_TOLERANCE } from "../problem.ts";
import type { Contact } from "./contact.ts";
import { PointIndex } from "./point-index.ts";
import { Sight } from "./sight.ts";

/** Contact within a distance in the plane and, with walls, in sight. */
export class StraightContact implements Contact {
  effort = 0;

  private readonly points: Float64Array;
  private readonly reach: number;
  private readonly sight?: Sight;
  private readonly base?: readonly [number, number];
  private index?: PointIndex;
  /** The team, with those who have heard first. */
  private order = new Int32Array(0);

  constructor(points: Float64Array, reach: number, walls?: Walls, base?: readonly [number, number]) {
    this.points = points;
    this.reach = reach * (1 + REACH_TOLERANCE);
    this.sight = walls && new Sight(walls);
    this.base = base;
  }

  hears(u: number, v: number): boolean {
    return this.reaches(this.points[2 * u], this.points[2 * u + 1], v);
  }

  hearsBase(v: number): boolean {
    return this.base !== undefined && this.reaches(this.base[0], this.base[1], v);
  }

  connects(team: Int32Array): boolean {
    if (this.order.length !== team.length) this.order = new Int32Array(team.length);
    const { order, points, base } = this;
    order.set(team);
    let heard = base ? this.relay(base[0], base[1], 0) : 1;
    for (let head = 0; head < heard && heard < order.length; head++) {
      heard = this.relay(points[2 * order[head]], points[2 * order[head] + 1], heard);
    }
    return heard === order.length;
  }

  around(v: number, out: IntList): void {
    this.gather(this.points[2 * v], this.points[2 * v + 1], v, out);
  }

  aroundBase(out: IntList): void {
    if (this.base) this.gather(this.base[0], this.base[1], -1, out);
  }

  /** Moves those who hear the point up behind the `heard` first, and returns how many have heard now. */
  private relay(x: number, y: number, heard: number): number {
    const { order } = this;
    let count = heard;
    for (let i = heard; i < order.length; i++) {
      const v = order[i];
      if (!this.reaches(x, y, v)) continue;
      order[i] = order[count];
      order[count++] = v;
    }
    return count;
  }

  private gather(x: number, y: number, except: number, out: IntList): void {
    this.index ??= new PointIndex(this.points, this.reach);
    let size = out.length;
    this.index.near(x, y, out);
    for (let i = size; i < out.length; i++) {
      const v = out.items[i];
      if (v !== except && this.reaches(x, y, v)) out.items[size++] = v;
    }
    out.length = size;
  }

  private reaches(x: number, y: number, v: number): boolean {
    const { points, reach, sight } = this;
    const dx = points[2 * v] - x;
    const dy = points[2 * v + 1] - y;
    this.effort++;
    return dx * dx + dy * dy <= reach * reach && (!sight || sight.isClear(x, y, points[2 * v], points[2 * v + 1]));
  }
}
