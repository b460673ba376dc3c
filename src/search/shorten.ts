import { BreadthFirst } from "../graph/breadth-first.ts";
import { Random } from "../graph/random.ts";
import type { Problem } from "../team/problem.ts";
import { type Desk, type Sliced, slicedTask, type Task, type TaskKind } from "../team/task.ts";
import { Annealer } from "./anneal/annealer.ts";
import { Cooling, usualPrice } from "./anneal/cooling.ts";
import { Excerpts, type Stretch } from "./excerpt.ts";
import { measureDistances } from "./step/distance-table.ts";

export const MOST_SEARCH_AGENTS = 256;
const REGION_SIZE = 3000;

/** Anneals a stretch of a plan, a region at a time. */
export const shortening: TaskKind<Stretch> = {
  supports: (problem: Problem): boolean => problem.agents <= MOST_SEARCH_AGENTS,
  create: (problem: Problem, seed: number, stretch: Stretch): Task =>
    slicedTask((desk) => shorten(problem, stretch, new Random(seed), desk)),
};

function* shorten(problem: Problem, stretch: Stretch, random: Random, desk: Desk): Sliced {
  const excerpts = new Excerpts(problem, stretch);
  const search = new BreadthFirst(problem.graph);
  search.addSource(stretch.walk[random.below(stretch.walk.length)]);
  search.expandTo(Number.POSITIVE_INFINITY, REGION_SIZE);
  const excerpt = excerpts.cut(search.order.slice(0, Math.min(search.reached, REGION_SIZE)).sort());
  if (!excerpt) return;
  const { region } = excerpt;
  const distances = yield* measureDistances(region.terrain.graph, Math.max(problem.range, 8 + 2 * problem.agents));
  const prices = new Float32Array(excerpt.vertices.length).fill(usualPrice(problem.agents));
  const annealer = new Annealer(region, prices, distances, random);
  const cooling = new Cooling(annealer);
  while (desk.standing.spent < 1) {
    cooling.moveTo(desk.standing.spent);
    yield annealer.run(100);
  }
  cooling.close();
  excerpts.paste(excerpt, annealer.best);
  desk.walk = excerpts.walk;
}
