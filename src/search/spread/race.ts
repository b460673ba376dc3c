import type { Sliced } from "../../base/work.ts";
import type { Budget, Context } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { searchOneAgent } from "../tsp/search.ts";
import { searchTurns } from "../turns/search.ts";
import { Annealer, sweepAt } from "./anneal.ts";
import type { Oracles } from "./oracles.ts";
import { wholePiece } from "./pieces.ts";
import { buildStart } from "./start/build.ts";
import { drawLayout, firstLayout, type Layout, layoutKinds, varyLayout } from "./start/layout.ts";
import { nothingBetter, problemOfOne } from "./start/route.ts";

/** Of the work after one agent's walk, for building starts. */
const BUILDING_SHARE = 0.45;
/**
 * A start's length tells little before it has had a few sweeps: as many as leave time for about `MOST_ENTRANTS`, at this
 * much work for each slot. One that is this much longer than the shortest of its kind gets none.
 */
const FIRST_SWEEPS = { least: 8, most: 48, slotWork: 0.7 };
const HOPELESS = 1.12;
/** Some kinds of layout are slow to show their worth, so the best of each stays while it is within this factor. */
const KIND_ALLOWANCE = 1.25;
/** Once each kind of layout has had so many turns, most starts vary the layout of one of the best few. */
const TURNS_PER_KIND = 3;
const VARIED_SHARE = 0.65;
const PARENTS = 4;
const MOST_ENTRANTS = 27;
/** One in so many goes on to the next rung. */
const THINNING = 3;
/** Where contact cannot break, one agent's walk is better than annealing would leave it, so cooling begins at this stage. */
export const WALK_STAGE = 0.6;

export interface RaceInput {
  /** Of the work, for a short walk of one agent to deal out. */
  readonly walkShare: number;
  /** The kinds of layout take turns from this one on. */
  readonly turn: number;
}

interface Entrant {
  readonly layout: Layout;
  readonly annealer: Annealer;
  /** Its last state that was a plan: agents who must return to their own starts do not at all times. */
  walk: Walk;
}

/**
 * Annealing keeps a start's route, so many starts are built, and thinned out by successive halving. Reports the shortest
 * plan so far.
 */
export function* race(oracles: Oracles, input: RaceInput, context: Context): Sliced {
  const { budget } = context;
  let shortest = Infinity;
  const report = (walk: Walk): void => {
    if (walk.length >= shortest) return;
    shortest = walk.length;
    context.report(walk.slice());
  };
  let field = yield* buildField(oracles, input, { ...context, report });
  for (let rungs = Math.max(1, Math.ceil(Math.log(field.length) / Math.log(THINNING))); rungs > 0; rungs--) {
    const from = budget.spent();
    const each = (1 - from) / rungs / field.length;
    for (const [place, entrant] of field.entries()) {
      // The last sweep must end before the task does.
      yield* cool(oracles, entrant, Math.min(0.99, from + (place + 1) * each), budget);
      report(settle(entrant));
    }
    field = bestOf(field, Math.max(2, Math.ceil(field.length / THINNING)));
  }
}

function* buildField(oracles: Oracles, { walkShare, turn }: RaceInput, context: Context): Sliced<Entrant[]> {
  const { problem } = oracles;
  const { budget, random } = context;
  const alone = walkShare > 0 ? yield* walkAlone(oracles, walkShare, context) : undefined;
  const kinds = layoutKinds(oracles, alone !== undefined);
  const until = walkShare + BUILDING_SHARE * (1 - walkShare);
  const shortest = new Map<Layout["kind"], number>();
  let field: Entrant[] = [];
  let sweeps = 0;
  for (let built = 0; budget.spent() < until || built === 0; built++) {
    const varies = field.length > 0 && built >= TURNS_PER_KIND * kinds.length && random.fraction() < VARIED_SHARE;
    const parent = varies ? field[random.below(Math.min(PARENTS, field.length))].layout : undefined;
    // In a short race, the layout that does best on the whole must have a turn.
    const usual = !alone && built === turn % 2 ? firstLayout(oracles) : undefined;
    const layout =
      usual ??
      (parent ? varyLayout(parent, random) : drawLayout(oracles, kinds[(turn + built) % kinds.length], random));
    const walk = yield* buildStart(oracles, problem, layout, context, alone);
    yield 1;
    if (!walk || walk.length > HOPELESS * (shortest.get(layout.kind) ?? Infinity)) continue;
    shortest.set(layout.kind, Math.min(walk.length, shortest.get(layout.kind) ?? Infinity));
    context.report(walk);
    const entrant = { layout, walk, annealer: yield* Annealer.of(oracles, wholePiece(problem, walk), random) };
    const { least, most, slotWork } = FIRST_SWEEPS;
    sweeps ||= Math.min(
      most,
      Math.max(least, (BUILDING_SHARE * budget.work) / (MOST_ENTRANTS * slotWork * walk.length)),
    );
    for (let sweep = 0; sweep < sweeps; sweep++) yield* entrant.annealer.sweep(sweepAt(oracles, sweep / sweeps, 1, 0));
    context.report(settle(entrant));
    field = bestOf([...field, entrant], MOST_ENTRANTS);
  }
  return field;
}

/** Anneals until the share `until` of the budget is gone. */
function* cool(oracles: Oracles, { annealer, walk }: Entrant, until: number, budget: Budget): Sliced {
  const from = budget.spent();
  const workPerSlot = ((until - from) * budget.work) / walk.length;
  const hottest = oracles.links.canBreak ? 0 : WALK_STAGE;
  for (let spent = from; spent < until; spent = budget.spent()) {
    const stage = hottest + ((1 - hottest) * (spent - from)) / (until - from);
    yield* annealer.sweep(sweepAt(oracles, stage, workPerSlot, spent));
  }
}

function settle(entrant: Entrant): Walk {
  if (entrant.annealer.isHome) entrant.walk = entrant.annealer.toWalk();
  return entrant.walk;
}

/** The shortest few, and the best of each kind, in order. */
function bestOf(field: readonly Entrant[], count: number): Entrant[] {
  const ranked = field.toSorted((a, b) => a.annealer.steps - b.annealer.steps);
  const standsForKind = (entrant: Entrant): boolean =>
    entrant === ranked.find(({ layout }) => layout.kind === entrant.layout.kind) &&
    entrant.annealer.steps <= KIND_ALLOWANCE * ranked[0].annealer.steps;
  return ranked.filter((entrant, place) => place < count || standsForKind(entrant));
}

/** One agent's walk, searched until `share` of the budget is gone. */
function* walkAlone({ problem }: Oracles, share: number, context: Context): Sliced<Walk | undefined> {
  const alone = problemOfOne(problem);
  let walk: Walk | undefined;
  const spent = (): number => Math.min(1, context.budget.spent() / share);
  const slices = (problem.driving ? searchTurns : searchOneAgent)(
    alone,
    {},
    {
      ...context,
      budget: { ...context.budget, work: share * context.budget.work, spent },
      best: () => nothingBetter(alone),
      report: (found: Walk): void => {
        walk = found;
      },
    },
  );
  for (const work of slices) {
    yield work;
    if (walk && spent() >= 1) break;
  }
  return walk;
}
