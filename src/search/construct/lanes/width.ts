import type { Random } from "../../../base/random.ts";
import type { Sliced } from "../../../base/work.ts";
import { neighborsOf } from "../../../graph/graph.ts";
import { FREE, type Problem } from "../../../model/problem.ts";
import { subproblem } from "../../../model/subproblem.ts";
import { crop } from "../../../network/grid-network.ts";
import type { Grid } from "../../../network/network.ts";
import { USUAL_RANGE } from "../../step/lead.ts";
import { draftWalk } from "../drafts.ts";
import { widestLane } from "./layout.ts";

/** Narrower lanes than these lose even in clutter. */
const NARROWEST = 4;
const NARROWING = 0.7;
/** A patch's edges cost wide lanes more than narrow ones, so a small gain there is none on the map. */
const LEAST_GAIN = 0.05;
const LEAST_PATCH_SIDE = 56;
const MOST_PATCHES = 3;
/** The patches hold at most this share of the map. A smaller map can afford to race whole drafts. */
const SAMPLED_SHARE = 0.25;

/**
 * The width of lanes that does best on a few patches of the map; 0 where there can be no lanes. Among scattered
 * obstacles, a team that is all in line has nobody to keep it connected round them, and narrower lanes are far shorter.
 */
export function* fittingLane(problem: Problem, random: Random, widest: number = widestLane(problem)): Sliced<number> {
  const { grid, graph } = problem;
  if (!grid || widest <= NARROWEST) return widest;
  // A whole number of the widest lanes, so that they win on open ground.
  const side = widest * Math.max(2, Math.ceil(LEAST_PATCH_SIDE / widest));
  const count = Math.min(MOST_PATCHES, Math.floor((SAMPLED_SHARE * graph.vertexCount) / side ** 2));
  const patches = Array.from({ length: count }, () =>
    patchAround(problem, grid, random.below(graph.vertexCount), side),
  );
  const roomy = patches.filter((patch) => patch.graph.vertexCount > 2 * problem.agents);
  yield count * (side ** 2 / 4 + graph.vertexCount / 1000);

  let best = { width: widest, length: Infinity };
  for (const width of roomy.length > 0 ? [widest, ...narrowerLanes(widest)] : []) {
    let length = 0;
    for (const patch of roomy) {
      length += (yield* draftWalk(patch, { width, range: USUAL_RANGE }, random)).length;
    }
    if (length >= best.length) break;
    if (length < (1 - LEAST_GAIN) * best.length) best = { width, length };
  }
  return best.width;
}

/** The widths below this one that are worth trying, the widest first. */
export function narrowerLanes(width: number): number[] {
  const next = Math.round(NARROWING * width);
  return next < NARROWEST ? [] : [next, ...narrowerLanes(next)];
}

/** The cells that `centre` reaches within a square round it, as a problem with free ends. */
function patchAround(problem: Problem, grid: Grid, centre: number, side: number): Problem {
  const { graph } = problem;
  const { width, height, cellOf } = grid;
  const begin = (middle: number, size: number): number => Math.max(0, Math.min(size - side, middle - (side >> 1)));
  const left = begin(cellOf[centre] % width, width);
  const top = begin(Math.floor(cellOf[centre] / width), height);
  const reached = new Set([centre]);
  for (const u of reached) {
    for (const v of neighborsOf(graph, u)) {
      const [column, row] = [(cellOf[v] % width) - left, Math.floor(cellOf[v] / width) - top];
      if (Math.min(column, row) >= 0 && Math.max(column, row) < side) reached.add(v);
    }
  }
  const vertices = Int32Array.from(reached).sort();
  return subproblem(problem, { vertices, model: "graph", start: FREE, end: FREE, grid: crop(grid, vertices) });
}
