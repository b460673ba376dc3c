// Chooses the viewpoints from which a sensor sees the ground. To the search they are targets.
import { InputError, option } from "../base/input-error.ts";
import { IntList } from "../base/int-list.ts";
import { runToEnd } from "../base/work.ts";
import { BreadthFirst } from "../graph/breadth-first.ts";
import type { Point } from "../graph/segments.ts";
import { PointIndex } from "../model/contact/point-index.ts";
import { startVertices } from "../model/ends.ts";
import { homesOf, type Problem } from "../model/problem.ts";
import { subproblem } from "../model/subproblem.ts";
import type { Walk } from "../model/walk.ts";
import { RelayTree } from "../search/spread/start/relays.ts";
import type { Solve } from "./budget.ts";

/** The vertices that are tried for each unseen sample. */
const TRIES = 8;
/** After the first plan, which has half of the budget. */
const ROUNDS = 3;
/** The farthest samples, whose nearest viewpoints give the bound. */
const BOUND_SAMPLES = 32;

export interface Watched {
  /** Each of these must be seen. */
  readonly targets: readonly Point[];
  /** Samples of the ground, of which `spare` may stay unseen. */
  readonly ground?: readonly Point[];
  readonly spare?: number;
  readonly range: number;
  sees(eye: Point, point: Point): boolean;
  nameOf(target: number): string;
}

export class Watch {
  /** The share of the samples that no vertex in the base's reach sees. */
  readonly unlinked: number = 0;
  private readonly samples: readonly Point[];
  private readonly indices: { readonly eyes: PointIndex; readonly samples: PointIndex };
  private readonly views = new Map<number, Int32Array>();
  private readonly fromStart = new BreadthFirst(this.problem.graph);
  private readonly passes: Int32Array;
  private unseen: number;

  /** @throws {InputError} If no vertex sees a target. */
  constructor(
    /** The problem, with the viewpoints as its targets. Some are out of the base's reach only if the share needs them. */
    public problem: Problem,
    private readonly watched: Watched,
  ) {
    const { graph, base, agents } = problem;
    const { targets, ground = [], spare = 0, range } = watched;
    this.samples = [...targets, ...ground];
    this.passes = new Int32Array(this.samples.length);
    this.unseen = this.samples.length;
    this.indices = {
      eyes: new PointIndex(problem.points as Float64Array, range),
      samples: new PointIndex(Float64Array.from(this.samples.length > 0 ? this.samples.flat() : [0, 0]), range),
    };
    this.fromStart.runFrom(startVertices(problem));

    const everywhere = new Uint8Array(graph.vertexCount).fill(1);
    const chosen = this.choose(base ? runToEnd(RelayTree.build(problem, everywhere, agents, "rim")).depth : everywhere);
    const hidden = (): number => this.passes.subarray(0, targets.length).indexOf(0);
    if (base && (this.unseen > spare || hidden() >= 0)) {
      this.unlinked = this.unseen / this.samples.length;
      chosen.push(...this.choose(everywhere));
    }
    if (hidden() >= 0) {
      throw new InputError(
        "disconnected",
        `${watched.nameOf(hidden())} is seen from nowhere that the team can get to. Move it off the wall, or raise ${option("sensorRange")}.`,
      );
    }
    this.keepNeeded(chosen);
  }

  /** Every vertex of a plan sees, so each round takes its viewpoints from all those of the last, the nearest first. */
  async solve(solve: Solve, share: number): Promise<Walk> {
    let walk = await solve(this.problem, share / 2);
    for (let round = 0, spent = share / 2; round < ROUNDS; round++, spent += share / 2 / ROUNDS) {
      const visited = [...new Set(walk)];
      for (const v of visited) this.count(v, 1);
      for (const [v, isViewpoint] of this.problem.required.entries()) if (isViewpoint) this.count(v, -1);
      this.keepNeeded(visited);
      walk = await solve(this.problem, share / 2 / ROUNDS / (1 - spent), walk);
    }
    return walk;
  }

  /** The steps that it takes to get a far target into view, and to return if the team must. */
  leastSteps(): number {
    const { problem, fromStart, watched } = this;
    if (problem.start.kind !== "fixed") return 0;
    const origin = this.pointOf(problem.start.vertices[0]);
    const awayOf = ([x, y]: Point): number => Math.hypot(x - origin[0], y - origin[1]);
    const far = watched.targets.toSorted((a, b) => awayOf(b) - awayOf(a)).slice(0, BOUND_SAMPLES);
    const hops = far.map((point) =>
      this.near("eyes", point).reduce(
        (least, v) =>
          fromStart.distance[v] < least && watched.sees(this.pointOf(v), point) ? fromStart.distance[v] : least,
        Infinity,
      ),
    );
    const returns =
      problem.end.kind === "start" || homesOf(problem.end, problem.start.vertices) === problem.start.vertices;
    return Math.max(0, ...hops) * (returns ? 2 : 1);
  }

  /** For each sample that is still unseen, takes the best of a few allowed vertices that see it. */
  private choose(isAllowed: ArrayLike<number>): number[] {
    const { passes, watched } = this;
    const chosen: number[] = [];
    for (const [sample, point] of this.samples.entries()) {
      if (passes[sample] > 0) continue;
      const eyes = this.near("eyes", point).filter((v) => isAllowed[v] > 0 && watched.sees(this.pointOf(v), point));
      const tried = eyes.filter((_, i) => i % Math.ceil(eyes.length / TRIES) === 0);
      const gains = tried.map((v) => this.viewOf(v).reduce((gain, each) => gain + Number(passes[each] === 0), 0));
      if (tried.length === 0) continue;
      chosen.push(tried[gains.indexOf(Math.max(...gains))]);
      this.count(chosen[chosen.length - 1], 1);
    }
    return chosen;
  }

  /** Of vertices that are all counted, drops those that see the least alone, the farthest first, while enough stays seen. */
  private keepNeeded(vertices: readonly number[]): void {
    const { passes, watched, fromStart } = this;
    const { targets, spare = 0 } = watched;
    let kept = vertices.toSorted((a, b) => fromStart.distance[b] - fromStart.distance[a]);
    for (let most = 0; most === 0 || this.unseen + most <= spare; most = 2 * most + 1) {
      kept = kept.filter((v) => {
        const own = this.viewOf(v).filter((sample) => passes[sample] === 1);
        const isSpared =
          own.length <= most && this.unseen + own.length <= spare && own.every((sample) => sample >= targets.length);
        if (own.length > 0 && !isSpared) return true;
        this.count(v, -1);
        return false;
      });
    }
    const required = new Uint8Array(this.problem.graph.vertexCount);
    for (const v of kept) required[v] = 1;
    this.problem = subproblem(this.problem, { required });
  }

  private count(v: number, by: 1 | -1): void {
    for (const sample of this.viewOf(v)) {
      if (this.passes[sample] === (by > 0 ? 0 : 1)) this.unseen -= by;
      this.passes[sample] += by;
    }
  }

  private viewOf(v: number): Int32Array {
    const { samples, views, watched } = this;
    const eye = this.pointOf(v);
    const view =
      views.get(v) ?? this.near("samples", eye).filter((at) => samples[at] && watched.sees(eye, samples[at]));
    views.set(v, view);
    return view;
  }

  private near(kind: "eyes" | "samples", [x, y]: Point): Int32Array {
    const found = new IntList();
    this.indices[kind].near(x, y, found);
    return found.view();
  }

  private pointOf(v: number): Point {
    const points = this.problem.points as Float64Array;
    return [points[2 * v], points[2 * v + 1]];
  }
}

/** The points that none of the eyes sees. */
export function unseenBy(
  eyes: readonly Point[],
  points: readonly Point[],
  { range, sees }: Pick<Watched, "range" | "sees">,
): Point[] {
  if (eyes.length === 0) return [...points];
  const index = new PointIndex(Float64Array.from(eyes.flat()), range);
  return points.filter((point) => {
    const near = new IntList();
    index.near(point[0], point[1], near);
    return !near.view().some((eye) => sees(eyes[eye], point));
  });
}
