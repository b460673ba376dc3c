import { Random } from "../graph/random.ts";
import type { Problem } from "../team/problem.ts";
import { type Desk, type Sliced, slicedTask, type Task, type TaskKind } from "../team/task.ts";
import { tune } from "./anneal/tune.ts";
import { District } from "./district.ts";
import { annealInEpisodes } from "./episodes.ts";
import { Excerpts } from "./excerpt.ts";
import { Neighbourhoods } from "./neighbourhoods.ts";
import type { LinkedWalk, Stretch } from "./stretch.ts";

export const MOST_SEARCH_AGENTS = 256;
/** A graph up to this size is one district, whose tables serve the whole run. */
export const LARGEST_SINGLE_DISTRICT = 6144;
const DISTRICT_SIZE = 2000;
/** Less work than this for each step of a district would go mostly into its tables. */
const LEAST_WORK_PER_STEP = 120;
/** The share of the work that may go into listing configurations, which makes the rest several times quicker. */
const LISTING_SHARE = 0.3;

/** How much work there is, which decides how long to dwell in one place and which tables pay. */
export interface Pacing {
  /** Of this task. */
  readonly work: number;
  /** Of the rest of the run, on this thread. */
  readonly horizon: number;
  /** That each step of the plan will have had when this task ends. */
  readonly workPerStep: number;
}

/** What a thread keeps from one task to the next. */
interface Memory {
  whole?: District;
  neighbourhoods?: Neighbourhoods;
  /** The work for each step that proved too little to list a district's configurations. */
  workPerStepRefused: number;
}

const memories = new WeakMap<Problem, Memory>();

/** Anneals a stretch of a plan. Its finding is a walk for that stretch, with the same links. */
export const shortening: TaskKind<{ readonly stretch: Stretch; readonly pacing: Pacing }> = {
  supports: (problem: Problem): boolean => problem.agents <= MOST_SEARCH_AGENTS,
  create: (problem: Problem, seed: number, { stretch, pacing }): Task =>
    slicedTask(function* (desk: Desk): Sliced {
      const progress = (): number => desk.standing.spent;
      yield* shorten(problem, stretch, { pacing, random: new Random(seed), progress }, (walk) => {
        desk.walk = walk;
      });
    }),
};

export interface Drive {
  readonly pacing: Pacing;
  readonly random: Random;
  /** Runs from 0 to 1, and ends the work. */
  readonly progress: () => number;
}

/** `report` gets each new walk; the last comes without another pause once the progress is 1. */
export function* shorten(problem: Problem, stretch: Stretch, drive: Drive, report: (walk: LinkedWalk) => void): Sliced {
  const memory = memories.get(problem) ?? { workPerStepRefused: 0 };
  memories.set(problem, memory);
  const { vertexCount } = problem.graph;
  if (vertexCount > LARGEST_SINGLE_DISTRICT) return yield* shortenByDistricts(problem, stretch, drive, memory, report);
  memory.whole ??= new District(problem, Int32Array.from(problem.required.keys()));
  report(yield* annealDistrict(memory.whole, stretch, drive, LISTING_SHARE * drive.pacing.horizon));
}

function* shortenByDistricts(
  problem: Problem,
  stretch: Stretch,
  { pacing, random, progress }: Drive,
  memory: Memory,
  report: (walk: LinkedWalk) => void,
): Sliced {
  const { graph, agents, range } = problem;
  const excerpts = new Excerpts(stretch, graph.vertexCount, agents);
  memory.neighbourhoods ??= new Neighbourhoods(graph, agents);
  const workPerStep = Math.max(LEAST_WORK_PER_STEP, (tune.DW * pacing.work * agents) / stretch.walk.length);
  for (let begun = progress(); begun < 1; begun = progress()) {
    const vertices = memory.neighbourhoods.pick(excerpts.walk, Math.max(DISTRICT_SIZE, 16 * agents), random);
    const excerpt = excerpts.cutAround(vertices);
    yield vertices.length + excerpts.walk.length / 200;
    if (!excerpt) continue;
    const work = (workPerStep * excerpt.walk.length) / agents;
    const share = Math.min(1 - begun, work / pacing.work);
    // With a range, a team inside the district may keep contact through vertices outside, and a listing would miss it.
    const mayList = range === 1 && workPerStep > 4 * memory.workPerStepRefused;
    const district = new District(problem, vertices);
    const drive = { pacing, random, progress: (): number => (progress() >= 1 ? 1 : (progress() - begun) / share) };
    excerpts.paste(excerpt, yield* annealDistrict(district, excerpt, drive, mayList ? LISTING_SHARE * work : 0));
    report(excerpts.walk);
    if (mayList && !district.isCharted) memory.workPerStepRefused = workPerStep;
  }
}

function* annealDistrict(district: District, stretch: Stretch, drive: Drive, listingWork: number): Sliced<LinkedWalk> {
  const workshop = yield* district.equip(listingWork, drive.random);
  const { pacing, random, progress } = drive;
  const walk = yield* annealInEpisodes(workshop, district.localize(stretch), pacing.workPerStep, random, progress);
  return district.globalize(walk);
}
