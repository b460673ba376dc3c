// Annealing mends a plan's details but seldom its route, and a start's own length says little of where it will end.
// So the starts of every search are annealed briefly, and thinned out by successive halving.
import type { Sliced } from "../base/work.ts";
import type { Problem } from "../model/problem.ts";
import { type Origin, type Part, runPart } from "../model/task.ts";
import type { Walk } from "../model/walk.ts";
import type { SearchContext } from "./params.ts";
import { costOf, type Search, type SearchName, type Start } from "./search.ts";
import { searchesOf } from "./searches.ts";

/** The last anneal must end before the task does. */
const LAST = 0.98;
/** A trial gets at most so many times the least that it needs, and at most this share of the work for starts. */
const LONGEST_TRIAL = { times: 3, share: 0.25 };
const TURNS_PER_KIND = 2;

export interface RaceInput {
  /** The walks that the run has already. */
  readonly given: readonly Origin[];
  /** The searches that have none of them, and get a turn all the same. */
  readonly others?: readonly SearchName[];
  /** The kinds of start take turns from this one on. Without it there are no fresh starts, and no trials. */
  readonly turn?: number;
}

interface Entrant {
  readonly search: Search;
  /** The kind of start that built it. */
  readonly start?: Start;
  walk: Walk;
  plan?: Walk;
  /** Of its plan; Infinity if it makes none. */
  cost: number;
  /** What its last anneal took off that. */
  gain: number;
}

/** Reports each better plan with its origin, and last of all the winner's. */
export function* race(problem: Problem, input: RaceInput, context: SearchContext): Sliced {
  const field = new Field(problem, context);
  yield* field.fill(input);
  yield* field.halve();
}

/**
 * Of some entrants, cheapest first, the one to go on with. The searches converge at different speeds, so each one's best
 * is credited with some more of its last gain.
 */
export function favouriteOf<Each extends { search: unknown; cost: number; gain: number }>(
  field: readonly Each[],
  optimism: number,
): Each | undefined {
  const outlookOf = ({ cost, gain }: Each): number => cost - optimism * gain;
  return firstOfEach(field, ({ search }) => search).sort((a, b) => outlookOf(a) - outlookOf(b))[0];
}

function firstOfEach<Each>(list: readonly Each[], keyOf: (each: Each) => unknown): Each[] {
  return list.filter((each) => list.find((other) => keyOf(other) === keyOf(each)) === each);
}

class Field {
  /** The cheapest first. */
  private entrants: Entrant[] = [];
  private least = Infinity;

  constructor(
    private readonly problem: Problem,
    private readonly context: SearchContext,
  ) {}

  /** Enters the given walks, and then fresh starts while their share of the work lasts. */
  *fill({ given, others = [], turn }: RaceInput): Sliced {
    const { budget, params, random } = this.context;
    const searches = searchesOf(this.problem, params);
    const kinds = searches.flatMap((search) =>
      search.starts
        .filter(({ name }) => !params.without.some((off) => off === name))
        .map((start) => ({ search, start })),
    );
    // The compact search's first plan is seldom a match for its other starts, so only a rival makes it worth a trial.
    const loneShare = given[0].search === "compact" ? 0 : LONGEST_TRIAL.share;
    const share = turn === undefined ? 0 : given.length + others.length > 1 ? 1 : loneShare;
    for (const { search: name, agents, walk, cost } of given) {
      const search = searches.find((each) => each.name === name && each.agents === agents) as Search;
      yield* this.enter({ search, walk, cost: Infinity, gain: 0 }, share, cost);
    }
    const untried = others.flatMap((name) => kinds.find(({ search }) => search.name === name) ?? []);
    for (let built = 0; turn !== undefined && budget.spent() < params.startShare; built++) {
      const hopeful = this.entrants.filter((entrant) => this.mayWin(entrant));
      const open = kinds.filter(({ search }) => hopeful.some((entrant) => entrant.search.name === search.name));
      const kind = untried.pop() ?? open[(turn + built) % open.length];
      if (!kind) break;
      const best = this.entrants.find((entrant) => entrant.search.name === kind.search.name);
      const isFavoured = built >= TURNS_PER_KIND * open.length && random.fraction() < params.favouredShare;
      const { search, start } = isFavoured && best?.start ? { search: best.search, start: best.start } : kind;
      const walk = yield* runPart(this.context, this.trialOf(search, this.entrants[0].walk), function* (part) {
        const found = yield* start.build(part);
        if (found) part.report(found);
      });
      yield 1;
      if (walk) yield* this.enter({ search, start, walk, cost: Infinity, gain: 0 }, LONGEST_TRIAL.share);
    }
  }

  /** Anneals the field in rungs of equal work, each with fewer entrants. */
  *halve(): Sliced {
    const { budget, params } = this.context;
    for (
      let rungs = Math.max(1, Math.floor(Math.log(this.entrants.length) / Math.log(params.thinning)));
      rungs > 0;
      rungs--
    ) {
      this.thin(Math.max(2, Math.round(this.entrants.length / params.thinning)));
      const from = budget.spent();
      const each = (LAST - from) / rungs / this.entrants.length;
      for (const [place, entrant] of (each > 0 ? [...this.entrants] : []).entries()) {
        yield* this.anneal(entrant, { until: from + (place + 1) * each });
      }
    }
    const winner = favouriteOf(this.entrants, params.optimism);
    if (winner) this.report(winner);
  }

  private *enter(entrant: Entrant, trialShare: number, cost?: number): Sliced {
    const { search, walk, start } = entrant;
    yield* this.judge(entrant, walk, search.planOf ? undefined : cost);
    const [leader] = this.entrants;
    if (leader && (1 - search.mostGain) * entrant.cost > leader.cost - (start ? 0 : leader.gain)) return;
    this.entrants.push(entrant);
    if (search.prepare) yield* search.prepare(this.context);
    if (trialShare > 0) yield* this.anneal(entrant, this.trialOf(search, walk, trialShare));
    this.entrants.sort((a, b) => a.cost - b.cost);
  }

  /** Trials are measured in work and not in time, since the earliest run on code that is not yet compiled. */
  private trialOf(search: Search, walk: Walk, share = LONGEST_TRIAL.share): Part {
    const { budget, params } = this.context;
    const least = search.trialWork(walk);
    const room = params.startShare * budget.work;
    const work = Math.min(LONGEST_TRIAL.times * least, Math.max(least, room / (2 * params.mostEntrants)));
    return { work, until: Math.min(LAST, budget.spent() + share * params.startShare) };
  }

  private *anneal(entrant: Entrant, part: Part): Sliced {
    const { search, cost } = entrant;
    const walk = yield* runPart(this.context, part, (context) => search.anneal(entrant.walk, 0, context));
    if (walk) yield* this.judge(entrant, walk);
    entrant.gain = cost < Infinity ? cost - entrant.cost : 0;
    this.entrants.sort((a, b) => a.cost - b.cost);
  }

  /** Gives an entrant a new walk, unless that makes a worse plan. */
  private *judge(entrant: Entrant, walk: Walk, knownCost?: number): Sliced {
    const { search } = entrant;
    const plan = search.planOf ? yield* search.planOf(walk, this.context.random) : walk;
    const cost = plan ? (knownCost ?? costOf(this.problem, plan)) : Infinity;
    if (cost <= entrant.cost) Object.assign(entrant, { walk, plan, cost });
    if (cost < this.least) this.report(entrant);
    this.least = Math.min(this.least, cost);
    yield this.problem.driving && !knownCost ? walk.length : 1;
  }

  private report({ search, walk, plan, cost, gain }: Entrant): void {
    if (plan) this.context.report(plan, { search: search.name, agents: search.agents, walk, cost, gain });
  }

  /** Keeps the best few. Some kinds of start are slow to show their worth, so the best of each stays while it may win. */
  private thin(count: number): void {
    const bestOfKinds = firstOfEach(
      this.entrants,
      ({ start, search }) => `${search.name} ${search.agents} ${start?.name}`,
    );
    const isKept = (entrant: Entrant, place: number): boolean =>
      (place < count && entrant.search === this.entrants[0].search) ||
      (bestOfKinds.includes(entrant) && this.mayWin(entrant));
    this.entrants = this.entrants.filter(isKept);
  }

  private mayWin({ cost, gain }: Entrant): boolean {
    const { optimism, allowance } = this.context.params;
    return cost - optimism * gain <= (1 + allowance) * this.least;
  }
}
