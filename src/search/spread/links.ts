import { BreadthFirst } from "../../graph/breadth-first.ts";
import { Sight } from "../../model/contact/sight.ts";
import { type Problem, REACH_TOLERANCE } from "../../model/problem.ts";
import { type DistanceTable, FAR } from "./distances.ts";
import type { Landmarks } from "./landmarks.ts";

/** In the plane, the excess counts this many parts of the squared reach. */
const PARTS = 64;
const SIGHT_CACHE = 1 << 17;

/**
 * Contact between two radios, as quickly as the search needs it. It never claims a false contact, but under `path`
 * contact it may miss a true one: at long range, or from a vertex that the distance table has not prepared.
 */
export class Links {
  readonly isPath: boolean = this.problem.contact.kind === "path";
  /** What stands for the base where a vertex is asked for; -1 without one. */
  readonly base: number;
  /** A link with this much to spare is as good as any. */
  readonly ample: number;
  private readonly range: number = Math.min(this.problem.range, this.problem.graph.vertexCount);
  private readonly points: Float64Array;
  private readonly squaredReach: number;
  private readonly sight: Sight | undefined;
  /** For each hash of a pair: its lower vertex plus 1, then twice its higher one plus whether they see each other. */
  private readonly sighted: Int32Array;
  private search: BreadthFirst | undefined;

  constructor(
    readonly problem: Problem,
    private readonly table: DistanceTable,
    /** False if every configuration is in contact. */
    readonly canBreak: boolean,
    private readonly landmarks?: Landmarks,
  ) {
    const { contact, base, graph, points } = problem;
    const n = graph.vertexCount;
    this.base = !base ? -1 : this.isPath ? base.vertex : n;
    this.ample = (this.isPath ? this.range : PARTS) >> 2;
    this.points = new Float64Array(this.isPath ? 0 : 2 * n + 2);
    if (!this.isPath && points) this.points.set(points);
    if (!this.isPath && base?.point) this.points.set(base.point, 2 * n);
    const reach = contact.kind === "path" ? 0 : contact.reach * (1 + REACH_TOLERANCE);
    this.squaredReach = reach * reach;
    this.sight = contact.kind === "sight" ? new Sight(contact.walls) : undefined;
    this.sighted = new Int32Array(this.sight ? 2 * SIGHT_CACHE : 0);
  }

  /** At most 0 for a contact. The value only ranks links: the lower, the more there is to spare. */
  excess(u: number, v: number): number {
    if (!this.isPath) return this.excessInPlane(u, v);
    const distance = this.table.between(u, v);
    if (distance < FAR) return distance - this.range;
    return this.landmarks ? this.landmarks.atMost(u, v) - this.range : FAR;
  }

  /** Fills `parent` with a spanning tree of short links of radios that are in contact, and misses none to do so. */
  span(radios: Int32Array, parent: Int16Array): void {
    const count = radios.length;
    const least = new Int32Array(count).fill(2 ** 30);
    const isJoined = new Uint8Array(count);
    parent.fill(-1);
    for (let joined = 1, last = count - 1; joined < count; joined++) {
      isJoined[last] = 1;
      let next = -1;
      for (let i = 0; i < count; i++) {
        if (isJoined[i]) continue;
        const excess = this.excess(radios[last], radios[i]);
        if (excess < least[i]) {
          least[i] = excess;
          parent[i] = last;
        }
        if (next < 0 || least[i] < least[next]) next = i;
      }
      last = least[next] > 0 && this.isPath ? this.joinNearest(radios, isJoined, parent) : next;
    }
  }

  /** Finds the radio nearest to those joined by a search of the graph, and gives it its parent. */
  private joinNearest(radios: Int32Array, isJoined: Uint8Array, parent: Int16Array): number {
    this.search ??= new BreadthFirst(this.problem.graph);
    const { search } = this;
    search.runFrom(
      radios.filter((_, i) => isJoined[i]),
      0,
    );
    for (let depth = 0; ; search.expandTo(++depth)) {
      const found = radios.findIndex((v, i) => isJoined[i] === 0 && search.distance[v] >= 0);
      if (found < 0) continue;
      const source = search.pathFrom(radios[found]).at(-1);
      parent[found] = radios.findIndex((v, i) => isJoined[i] === 1 && v === source);
      this.table.effort += search.reached;
      return found;
    }
  }

  private excessInPlane(u: number, v: number): number {
    const { points, squaredReach } = this;
    const dx = points[2 * v] - points[2 * u];
    const dy = points[2 * v + 1] - points[2 * u + 1];
    const squared = dx * dx + dy * dy;
    if (squared > squaredReach || (this.sight && !this.sees(this.sight, Math.min(u, v), Math.max(u, v)))) return PARTS;
    return (((PARTS * squared) / squaredReach) | 0) - PARTS;
  }

  private sees(sight: Sight, low: number, high: number): boolean {
    const { sighted, points } = this;
    const at = 2 * ((Math.imul(low, 40_503) + high) & (SIGHT_CACHE - 1));
    if (sighted[at] !== low + 1 || sighted[at + 1] >> 1 !== high) {
      const isClear = sight.isClear(points[2 * low], points[2 * low + 1], points[2 * high], points[2 * high + 1]);
      sighted[at] = low + 1;
      sighted[at + 1] = 2 * high + Number(isClear);
    }
    return (sighted[at + 1] & 1) === 1;
  }
}
