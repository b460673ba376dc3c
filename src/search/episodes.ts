import type { Random } from "../graph/random.ts";
import type { Sliced } from "../team/task.ts";
import { Annealer, type Tools } from "./anneal/annealer.ts";
import { Cooling } from "./anneal/cooling.ts";
import { tune } from "./anneal/tune.ts";
import { Excerpts } from "./excerpt.ts";
import type { Neighbourhoods } from "./neighbourhoods.ts";
import type { LinkedWalk, Stretch } from "./stretch.ts";

export interface Workshop extends Tools {
  readonly neighbourhoods: Neighbourhoods;
}

export const hooks = { before(): void {}, after(_gain: number): void {} };

/**
 * Shortens a stretch by many short anneals of small regions, each kept only if it is no worse. One long anneal of
 * the whole would be lucky in some places and unlucky in others; this keeps the luck.
 *
 * @param progress Runs from 0 to 1, and ends the work.
 */
export function* annealInEpisodes(
  workshop: Workshop,
  stretch: Stretch,
  workPerStep: number,
  random: Random,
  progress: () => number,
): Sliced<LinkedWalk> {
  const { graph, agents } = workshop.terrain;
  const excerpts = new Excerpts(stretch, graph.vertexCount, agents);
  if (tune.GLOB > 0) {
    const annealer = new Annealer(workshop, stretch, random);
    const cooling = new Cooling(annealer, stretch);
    const from = progress();
    for (let share = 0, last = -1; share < 1; share = (progress() - from) / (1 - from) / tune.GLOB) {
      if (share - last > 1 / 400) cooling.moveTo((last = share));
      yield annealer.run(200);
    }
    cooling.close();
    const all = excerpts.cut(Int32Array.of(0, stretch.walk.length / agents - 1));
    excerpts.paste(all, annealer.best);
  }
  for (let begun = progress(); begun < 1; begun = progress()) {
    hooks.before();
    const size = Math.round(tune.RS * (agents / 4) ** tune.RK * tune.RV ** (2 * random.fraction() - 1));
    const excerpt = excerpts.cutAround(workshop.neighbourhoods.pick(excerpts.walk, Math.max(size, 3 * agents), random));
    yield 20 + (excerpts.walk.length + graph.vertexCount) / 200;
    if (!excerpt) continue;
    const annealer = new Annealer(workshop, excerpt, random);
    const cooling = new Cooling(annealer, excerpt);
    const budget =
      (tune.IN *
        Math.sqrt(100 + workPerStep) *
        (workshop.atlas ? 1 : tune.IG * agents ** tune.IK) *
        excerpt.walk.length) /
      agents;
    for (let used = 0, share = 0; share < 1; share = Math.max(used / budget, (progress() - begun) / (1 - begun))) {
      cooling.moveTo(share);
      const work = annealer.run(Math.min(200, budget / tune.EP));
      used += work;
      yield work;
    }
    cooling.close();
    annealer.keepIfShorter(0);
    hooks.after((excerpt.walk.length - annealer.best.length) / agents);
    excerpts.paste(excerpt, annealer.best);
  }
  return excerpts.walk;
}
