import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { type Route, RouteAnnealer } from "./annealer.ts";
import { type Ranks, rankEndOf, rankRoute, ranksOf } from "./ranks.ts";
import { type Roads, routeCost } from "./roads.ts";
import { Router } from "./router.ts";
import type { Anchors } from "./team.ts";

/** Temperatures, as shares of a move and a quarter turn together. */
const HOT = 0.55;
const COLD = 0.15;
/** The charge on a route's squared difference from the mean: at first for each route's cost, so that whole rooms can change hands, and in the end for each move. */
const LOOSE_EVENNESS = 0.1;
const STRICT_EVENNESS = 0.05;

/** Builds and anneals routes that ignore one another. */
export class RouteSearch {
  readonly router = new Router(this.roads);
  private ranks: Ranks | undefined;

  /** Unless routes `mayLengthen`, fewer moves come first, and turns only break ties. If robots have homes, each route ends on its own. */
  constructor(
    readonly roads: Roads,
    private readonly mayLengthen: boolean,
    private readonly hasHomes = false,
  ) {}

  /** One robot's route along the ranks. The first begins in a corner, and later ones anywhere. */
  *alongRanks({ starts, ends, returns }: Anchors, random: Random): Sliced<Route> {
    const { roads, router } = this;
    const { required } = roads;
    const offset = this.ranks ? random.below(required.length) : 0;
    const direction = this.ranks ? random.below(2) : 0;
    this.ranks ??= ranksOf(roads);
    const target = required.includes(1, offset) ? required.indexOf(1, offset) : required.indexOf(1);
    const first = starts.at(0) ?? (target < 0 ? (ends.at(0) ?? 0) : rankEndOf(this.ranks, target, direction));
    const route = yield* rankRoute(roads, router, this.ranks, first);
    const last = returns ? first : ends.at(0);
    if (last !== undefined) yield* router.driveTo(route, last);
    yield route.length / 10;
    return { vertices: route.view(), keepsStart: returns || starts.length > 0, keepsEnd: last !== undefined };
  }

  /** Cools from a stage until `spent()` is 1, and returns the best routes that it met. */
  *anneal(
    routes: Route[],
    firstStage: number,
    random: Random,
    spent: () => number,
    onBetter?: (routes: Route[]) => void,
  ): Sliced<Route[]> {
    const { roads } = this;
    const annealer = new RouteAnnealer(roads, routes.length, random, this.mayLengthen);
    const from = spent();
    let [best, least] = [routes, this.valueOf(routes)];
    const strict = STRICT_EVENNESS / roads.meanMove;
    const loose = Math.min(strict, LOOSE_EVENNESS / least);
    annealer.setRoutes(routes);
    if (this.hasHomes) annealer.setHomes(routes);
    while (spent() < 1) {
      const stage = firstStage + ((1 - firstStage) * (spent() - from)) / (1 - from);
      const heat = HOT + (COLD - HOT) * stage;
      const evenness = loose ** (1 - stage) * strict ** stage;
      const work = annealer.workWindow(heat * (roads.meanMove + roads.halfTurn / 2), evenness);
      const value = this.value(annealer.visits, annealer.dearest);
      if (value < least) {
        [best, least] = [annealer.routes(), value];
        onBetter?.(best);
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
