import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { Excerpts } from "../segment/editor.ts";
import type { Neighbourhoods } from "../segment/region-picker.ts";
import type { LinkedWalk, Stretch } from "../segment/segment.ts";
import { Annealer, type Tools } from "./annealer.ts";
import { Cooling, type Heat } from "./cooling.ts";

export interface Workshop extends Tools {
  readonly neighbourhoods: Neighbourhoods;
}

/** How much work there is, which decides how long to dwell in one place and which tables pay. */
export interface Pacing {
  /** Of this task. */
  readonly work: number;
  /** Of the rest of the run, on this thread. */
  readonly horizon: number;
  /** That each step of the plan will have had when this task ends. */
  readonly workPerStep: number;
}

export interface Drive {
  readonly pacing: Pacing;
  readonly random: Random;
  /** Runs from 0 to 1, and ends the work. */
  readonly progress: () => number;
}

/** A long anneal begins this hot if it has 1,000 units of work for each step; with more, it can afford to be hotter. */
const LONG_TEMPERATURE = { usual: 0.29, least: 0.15, most: 0.5 };
const LONG_PRICE = 1.05;
const EPISODE_HEAT: Heat = { temperature: 0.25, price: 1.5 };
/** The vertices in an episode of four agents, which vary by this factor either way. */
const EPISODE_SIZE = 110;
const EPISODE_SPREAD = 1.7;
const FEWEST_SLICES = 60;
const MOVES_WORK = 200;
/** Prices change this many times in one anneal, at most. Each change looks at every needed vertex. */
const PRICE_CHANGES = 400;

/** One long anneal of everything. It can change the route, and gains the most from a fresh start. */
export function* annealWhole(workshop: Workshop, stretch: Stretch, drive: Drive): Sliced<LinkedWalk> {
  const { pacing, random, progress } = drive;
  const begun = progress();
  const workPerStep = (pacing.work * (1 - begun) * workshop.terrain.agents) / stretch.walk.length;
  const { usual, least, most } = LONG_TEMPERATURE;
  const temperature = Math.min(most, Math.max(least, usual * (workPerStep / 1000) ** 0.25));
  const heat = { temperature, price: LONG_PRICE };
  return yield* anneal(workshop, stretch, heat, random, MOVES_WORK, () => shareSince(begun, progress()));
}

/**
 * Many short anneals of small regions, each kept only if it is no worse. A long anneal is lucky in some places and
 * unlucky in others; this keeps the luck and tries the rest again.
 */
export function* annealInEpisodes(workshop: Workshop, stretch: Stretch, drive: Drive): Sliced<LinkedWalk> {
  const { graph, agents } = workshop.terrain;
  const { pacing, random, progress } = drive;
  const excerpts = new Excerpts(stretch, graph.vertexCount, agents);
  // Episodes last longer as the plan gets harder to improve, and where moves are grown instead of looked up.
  const workPerStep = 1.5 * Math.sqrt(100 + pacing.workPerStep) * (workshop.atlas ? 1 : agents ** 0.3);
  for (let begun = progress(); begun < 1; begun = progress()) {
    const size = Math.round(EPISODE_SIZE * Math.sqrt(agents / 4) * EPISODE_SPREAD ** (2 * random.fraction() - 1));
    const excerpt = excerpts.cutAround(workshop.neighbourhoods.pick(excerpts.walk, Math.max(size, 3 * agents), random));
    yield 20 + (excerpts.walk.length + graph.vertexCount) / 200;
    if (!excerpt) continue;
    const budget = (workPerStep * excerpt.walk.length) / agents;
    const share = (used: number): number => Math.max(used / budget, shareSince(begun, progress()));
    const slice = Math.min(MOVES_WORK, budget / FEWEST_SLICES);
    excerpts.paste(excerpt, yield* anneal(workshop, excerpt, EPISODE_HEAT, random, slice, share));
  }
  return excerpts.walk;
}

function* anneal(
  tools: Tools,
  stretch: Stretch,
  heat: Heat,
  random: Random,
  slice: number,
  shareDone: (used: number) => number,
): Sliced<LinkedWalk> {
  const annealer = new Annealer(tools, stretch, random);
  const cooling = new Cooling(annealer, stretch, heat);
  for (let used = 0, share = shareDone(0), nextChange = 0; share < 1; share = shareDone(used)) {
    if (share >= nextChange) {
      cooling.moveTo(share);
      nextChange = share + 1 / PRICE_CHANGES;
    }
    const work = annealer.run(slice);
    used += work;
    yield work;
  }
  cooling.close();
  annealer.keepIfShorter(0);
  return annealer.best;
}

function shareSince(begun: number, progress: number): number {
  return progress >= 1 ? 1 : (progress - begun) / (1 - begun);
}
