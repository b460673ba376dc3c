import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { Annealer, type Route } from "./annealer.ts";
import { TURN_PARAMS } from "./params.ts";
import { type Ranks, rankEndOf, rankRoute, ranksOf } from "./ranks.ts";
import { type Roads, routeCost } from "./roads.ts";
import { Router } from "./router.ts";
import type { Anchors } from "./team.ts";

const MOST_STARTS = 100;
/** The work for the fewest ranks, for each vertex. */
const RANKS_WORK = 10;

/** The steps of the turn search. Each runs until `spent()` reaches the share that it is given. */
export class RouteSearch {
  readonly roads: Roads;
  readonly router: Router;
  /** Hears of each better set of routes. */
  onBetter: (routes: Route[]) => void = () => {};

  private readonly random: Random;
  private readonly spent: () => number;
  private readonly mayLengthen: boolean;
  private ranks: Ranks | undefined;
  private annealer: Annealer | undefined;

  /** Unless routes `mayLengthen`, fewer moves come first, and turns only break ties. */
  constructor(roads: Roads, random: Random, spent: () => number, mayLengthen = true) {
    this.roads = roads;
    this.router = new Router(roads);
    this.random = random;
    this.spent = spent;
    this.mayLengthen = mayLengthen;
  }

  /** One robot's route along the fewest ranks. The first begins in a corner, and later ones anywhere. */
  *alongRanks({ starts, ends, returns }: Anchors): Sliced<Route> {
    const { roads, router, random } = this;
    const { required } = roads;
    const offset = this.ranks ? random.below(required.length) : 0;
    const direction = this.ranks ? random.below(2) : 0;
    this.ranks ??= yield* ranksOf(roads, RANKS_WORK * required.length);
    const target = required.includes(1, offset) ? required.indexOf(1, offset) : required.indexOf(1);
    const first = starts.at(0) ?? (target < 0 ? (ends.at(0) ?? 0) : rankEndOf(this.ranks, target, direction));
    const route = yield* rankRoute(roads, router, this.ranks, first);
    const last = returns ? first : ends.at(0);
    if (last !== undefined) yield* router.driveTo(route, last);
    yield route.length / 10;
    return { vertices: route.view(), keepsStart: returns || starts.length > 0, keepsEnd: last !== undefined };
  }

  /** Anneals the given routes and fresh ones briefly, and the best of them at length. `work` is about what it will get. */
  *forOneRobot(anchors: Anchors, given: readonly Route[], until: number, work: number): Sliced<Route> {
    const { startShare, startWorkPerVisit } = TURN_PARAMS;
    const first = [...given, yield* this.alongRanks(anchors)].sort((a, b) => this.compare([a], [b]));
    let best = [first[0]];
    this.onBetter(best);
    const starts = Math.min(
      MOST_STARTS,
      Math.floor((startShare * work) / (startWorkPerVisit * first[0].vertices.length)),
    );
    const from = this.spent();
    for (let i = 0; i < starts && starts > 1; i++) {
      const route = first.at(i) ?? (yield* this.alongRanks(anchors));
      const annealed = yield* this.anneal([route], 0, from + ((until - from) * startShare * (i + 1)) / starts, best);
      if (this.compare(annealed, best) < 0) best = annealed;
    }
    return (yield* this.anneal(best, 0, until))[0];
  }

  /** Returns the best routes that it met. Only those that beat the `rival` are told. */
  *anneal(routes: Route[], firstStage: number, until: number, rival = routes): Sliced<Route[]> {
    const { roads, mayLengthen } = this;
    if (this.annealer?.robots !== routes.length)
      this.annealer = new Annealer(roads, routes.length, this.random, mayLengthen);
    const { annealer } = this;
    const from = this.spent();
    let [best, least, toBeat] = [routes, this.valueOf(routes), this.valueOf(rival)];
    const strict = TURN_PARAMS.strictEvenness / roads.meanMove;
    const loose = Math.min(strict, TURN_PARAMS.looseEvenness / least);
    annealer.setRoutes(routes);
    while (this.spent() < until) {
      const stage = firstStage + ((1 - firstStage) * (this.spent() - from)) / (until - from);
      const heat = TURN_PARAMS.hot + (TURN_PARAMS.cold - TURN_PARAMS.hot) * stage;
      const evenness = loose ** (1 - stage) * strict ** stage;
      const work = annealer.workWindow(heat * (roads.meanMove + roads.halfTurn / 2), evenness);
      const value = this.value(annealer.visits, annealer.dearest);
      if (value < least) {
        [best, least] = [annealer.routes(), value];
        if (value < toBeat) this.onBetter(best);
      }
      yield work;
    }
    return best;
  }

  /** Negative if `a` is the better. */
  compare(a: readonly Route[], b: readonly Route[]): number {
    return this.valueOf(a) - this.valueOf(b);
  }

  private valueOf(routes: readonly Route[]): number {
    const visits = routes.reduce((sum, { vertices }) => sum + vertices.length, 0);
    return this.value(visits, Math.max(...routes.map(({ vertices }) => routeCost(this.roads, vertices))));
  }

  /** The cost of the dearest route; or the visits, with that cost as a fraction. */
  private value(visits: number, dearest: number): number {
    return this.mayLengthen ? dearest : visits + dearest / (visits * (this.roads.meanMove + this.roads.halfTurn) + 1);
  }
}
