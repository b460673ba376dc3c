import { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import { type Desk, slicedTask, type Task, type TaskKind } from "../../model/task.ts";
import { Excerpts } from "../segment/editor.ts";
import { Neighbourhoods } from "../segment/region-picker.ts";
import type { LinkedWalk, Stretch } from "../segment/segment.ts";
import { District } from "./region.ts";
import { annealInEpisodes, annealWhole, type Drive, type Pacing } from "./run.ts";

export const MOST_SEARCH_AGENTS = 256;
/** A graph up to this size is one district, whose tables serve the whole run. */
export const LARGEST_SINGLE_DISTRICT = 6144;
const DISTRICT_SIZE = 2000;
/** Less work than this for each step of a district would go mostly into its tables. */
const LEAST_WORK_PER_STEP = 120;
/** The districts overlap, so one pass over the plan gets less than the whole of a task's work. */
const FIRST_PASS_SHARE = 0.7;
/** The share of the work that may go into listing configurations, which makes the rest several times quicker. */
const LISTING_SHARE = 0.3;

const MANNERS = { whole: annealWhole, episodes: annealInEpisodes };

export type Manner = keyof typeof MANNERS;

interface Order extends Drive {
  readonly manner: Manner;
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
export const shortening: TaskKind<{ readonly stretch: Stretch; readonly pacing: Pacing; readonly manner: Manner }> = {
  supports: (problem: Problem): boolean => problem.agents <= MOST_SEARCH_AGENTS,
  create: (problem: Problem, seed: number, { stretch, pacing, manner }): Task =>
    slicedTask(function* (desk: Desk): Sliced {
      const progress = (): number => desk.standing.spent;
      yield* shorten(problem, stretch, { manner, pacing, random: new Random(seed), progress }, (walk) => {
        desk.walk = walk;
      });
    }),
};

/** Builds the tables that this thread's later tasks use, as far as the `horizon` of the run pays for them. */
export const equipping: TaskKind<{ readonly horizon: number }> = {
  supports: shortening.supports,
  create: (problem: Problem, seed: number, { horizon }): Task =>
    slicedTask(function* (): Sliced {
      const district = singleDistrict(problem);
      if (district) yield* district.equip(LISTING_SHARE * horizon, new Random(seed));
    }),
};

/** `report` gets each new walk; the last comes without another pause once the progress is 1. */
export function* shorten(problem: Problem, stretch: Stretch, drive: Order, report: (walk: LinkedWalk) => void): Sliced {
  const district = singleDistrict(problem);
  if (!district) return yield* shortenByDistricts(problem, stretch, drive, report);
  report(yield* annealDistrict(district, stretch, drive, LISTING_SHARE * drive.pacing.horizon));
}

function memoryOf(problem: Problem): Memory {
  const memory = memories.get(problem) ?? { workPerStepRefused: 0 };
  memories.set(problem, memory);
  return memory;
}

function singleDistrict(problem: Problem): District | undefined {
  if (problem.graph.vertexCount > LARGEST_SINGLE_DISTRICT) return undefined;
  const memory = memoryOf(problem);
  memory.whole ??= new District(problem, Int32Array.from(problem.required.keys()));
  return memory.whole;
}

function* shortenByDistricts(
  problem: Problem,
  stretch: Stretch,
  { manner, pacing, random, progress }: Order,
  report: (walk: LinkedWalk) => void,
): Sliced {
  const { graph, agents, range } = problem;
  const memory = memoryOf(problem);
  const excerpts = new Excerpts(stretch, graph.vertexCount, agents);
  memory.neighbourhoods ??= new Neighbourhoods(graph, agents);
  const workPerStep = Math.max(LEAST_WORK_PER_STEP, (FIRST_PASS_SHARE * pacing.work * agents) / stretch.walk.length);
  for (let begun = progress(); begun < 1; begun = progress()) {
    // A copy, since another task on this thread may pick during the pause.
    const vertices = memory.neighbourhoods.pick(excerpts.walk, Math.max(DISTRICT_SIZE, 16 * agents), random).slice();
    const excerpt = excerpts.cutAround(vertices);
    yield vertices.length + excerpts.walk.length / 200;
    if (!excerpt) continue;
    const work = (workPerStep * excerpt.walk.length) / agents;
    const share = Math.min(1 - begun, work / pacing.work);
    // With a range, a team inside the district may keep contact through vertices outside, and a listing would miss it.
    const mayList = range === 1 && workPerStep > 4 * memory.workPerStepRefused;
    const district = new District(problem, vertices);
    const drive = {
      manner,
      pacing: { ...pacing, work: share * pacing.work },
      random,
      progress: (): number => (progress() >= 1 ? 1 : (progress() - begun) / share),
    };
    excerpts.paste(excerpt, yield* annealDistrict(district, excerpt, drive, mayList ? LISTING_SHARE * work : 0));
    report(excerpts.walk);
    if (mayList && !district.isCharted) memory.workPerStepRefused = workPerStep;
  }
}

function* annealDistrict(district: District, stretch: Stretch, drive: Order, listingWork: number): Sliced<LinkedWalk> {
  const workshop = yield* district.equip(listingWork, drive.random);
  return district.globalize(yield* MANNERS[drive.manner](workshop, district.localize(stretch), drive));
}
