// Anneals the corners of a team's routes. An edit costs its seconds, less a price for the ground that it newly covers.

import { sumOf } from "../../base/int-list.ts";
import type { Point } from "../../graph/segments.ts";
import type { Clock } from "../../solver/clock.ts";
import { shareOf } from "../coverage/cover.ts";
import { drawEdit, type Edit, type Polishing } from "./edits.ts";
import { lengthOfRoute, type Route, secondsOf } from "./route.ts";

/** Of the time that it takes to drive a pitch. Real robots slow down for a corner, and without this lanes wobble. */
const CORNER_COST = 0.12;
/** A robot that is 1% quicker than the slowest has its seconds priced at about this much less. */
const BALANCE = 0.1;
const LEAST_WEIGHT = 0.3;
const HEAT = 0.15;
const ROUNDS = 150;
const FIRST_PRICE = 12;
const MOST_PRICE = 5000;
const MOST_SURCHARGE = 8;
/** The powers of the ground that is missed, over what may be, by which a round changes the price: for good, and for the next. */
const STEERING = { lasting: 0.2, passing: 2 };
/** Of what may be missed, kept back since the last measure is never quite up to date. */
const MARGIN = 0.01;
/** When the estimate is held against the exact share. It flatters more as the routes fit themselves to its samples. */
const MEASURES = [0, 0.06, 0.2, 0.5, 0.75, 0.92];
const LEAST_MISSED = 1e-4;
/** Of what may be missed. */
const LARGE_LOSS = 0.05;
/** Beyond this a small site gains nothing. */
const MOST_WORK_A_CORNER = 100_000;

export class Polisher {
  /** Samples painted and edits drawn, in about the microseconds that they take. */
  private work = 0;
  /** Whether the last call of {@link reach} gave up. */
  isStalled = false;
  /** The seconds that a square metre is worth, in those that it takes to sweep one along a lane. */
  private price = FIRST_PRICE;
  /** The share of the samples that may be missed. */
  private spare = LEAST_MISSED;
  limits: readonly number[] = [];
  /** The seconds of a sortie that is over its limit are priced higher, so that it leaves ground to the others. */
  private readonly surcharges: number[] = this.teams.map(() => 1);

  constructor(
    /** The routes of each sortie, and the most seconds that any of them may take. */
    readonly teams: readonly (readonly Route[])[],
    private readonly site: Polishing,
  ) {}

  /** Of each sortie's slowest robot, without waits. */
  seconds(): number[] {
    return this.teams.map((routes) => Math.max(...routes.map(({ corners }) => secondsOf(corners, this.site.driving))));
  }

  /** Spends the clock's budget, and steers the price so that the routes come to cover this share. */
  async anneal(share: number, clock: Clock, onRound: () => void): Promise<void> {
    const { cover, measure } = this.site;
    const corners = (): number => this.teams.flat().reduce((sum, route) => sum + route.corners.length, 0);
    const idle = Math.max(0, clock.left(1) - MOST_WORK_A_CORNER * corners());
    const budget = clock.left(1) - idle;
    let [tries, error, level, measured] = [1, 0, this.price, 0];
    for (let round = 0; clock.left(1) > idle; round++) {
      if (cover && 1 - (clock.left(1) - idle) / budget >= MEASURES[measured]) {
        // Lanes along the pixels' rows may flatter those too.
        error = Math.max(0, shareOf(cover) - measure());
        measured++;
      }
      this.spare = Math.max(LEAST_MISSED, (1 - MARGIN) * (1 - share) - error);
      const [left, before] = [clock.left(1) - idle, this.work];
      this.round(tries, (HEAT * left) / budget);
      clock.charge(this.work - before);
      tries *= Math.min(2, budget / ROUNDS / Math.max(1, left + idle - clock.left(1)));
      const excess = cover ? Math.max(0.5, Math.min(2, (1 - shareOf(cover)) / this.spare)) : 1;
      level = Math.min(MOST_PRICE, level * excess ** STEERING.lasting);
      this.price = level * excess ** STEERING.passing;
      if (round % 5 === 0) onRound();
      await clock.breathe();
    }
  }

  /** Raises the prices until the share and the limits are met, or until that gains no more. It does not stop for the clock. */
  async reach(share: number, clock: Clock): Promise<void> {
    const { cover, measure } = this.site;
    const estimate = (): number => (cover ? shareOf(cover) : 1);
    const excess = (): number =>
      Math.max(0, ...this.seconds().map((each, i) => each / (this.limits[i] ?? Infinity) - 1));
    const lacks: number[] = [];
    this.isStalled = false;
    for (let now = measure(), error = estimate() - now; (now < share || excess() > 0) && !this.isStalled; ) {
      if (now < share) this.price = Math.min(MOST_PRICE, this.price * (1.05 + (5 * (share - now)) / (1 - now)));
      this.round(Math.min(2 + lacks.length / 2, 12), HEAT / 20);
      now = estimate() - error;
      if (now >= share) now = measure();
      error = estimate() - now;
      const lack = Math.max(0, share - now) + excess();
      this.isStalled = lacks.push(lack) > (excess() > 0 ? 10 : 30) && lacks[lacks.length - 10] - lack < lack / 5;
      await clock.breathe();
    }
  }

  /** Tries so many edits for each corner. `heat` is in the time that it takes to drive a pitch. */
  private round(tries: number, heat: number): void {
    const { site, surcharges } = this;
    const { random, driving, pitch } = site;
    const price = this.price / (pitch * driving.speed);
    for (const [sortie, routes] of this.teams.entries()) {
      const seconds = routes.map(({ corners }) => secondsOf(corners, driving));
      const slowest = Math.max(...seconds);
      const strain = Math.max(0.8, Math.min(1.2, (slowest / (this.limits[sortie] ?? Infinity)) ** 10));
      surcharges[sortie] = Math.max(
        1,
        Math.min(MOST_SURCHARGE, surcharges[sortie] * (strain > 1 ? 1.03 * strain : strain)),
      );
      const weights = seconds.map((each) => Math.max(LEAST_WEIGHT, (1 - BALANCE) ** (100 * (1 - each / slowest) || 0)));
      const mean = sumOf(weights) / weights.length / surcharges[sortie];
      for (const [robot, route] of routes.entries()) {
        route.index(pitch);
        // Along the route, since the ground under it is then in the cache.
        for (let at = 0; at < route.corners.length; at++) {
          for (let left = tries + random.fraction(); left >= 1 && at < route.corners.length; left--) {
            const edit = drawEdit(route, at, site);
            const allowance = (-heat * Math.log(1 - random.fraction()) * pitch) / driving.speed;
            this.work++;
            if (edit) this.tryEdit(routes, robot, edit, weights[robot] / mean, price, allowance);
          }
        }
      }
    }
  }

  private tryEdit(
    routes: readonly Route[],
    robot: number,
    edit: Edit,
    weight: number,
    price: number,
    allowance: number,
  ): void {
    const { clearance, driving, pitch, cover, keepsContact } = this.site;
    const route = routes[robot];
    const { removed, added, seconds } = edit;
    const cost =
      weight * (seconds + ((edit.corners.length - (edit.end - edit.first)) * CORNER_COST * pitch) / driving.speed);
    if (!cover && cost >= allowance) return;
    const paint = (legs: readonly (readonly Point[])[], by: 1 | -1): void => {
      for (const points of legs) {
        for (let i = 1; i < points.length; i++) cover?.paint(points[i - 1], points[i], by);
        this.work += 1 + (0.25 * lengthOfRoute(points)) / pitch;
      }
    };
    for (const points of added) {
      for (let i = 1; i < points.length; i++) if (!clearance.isClear(points[i - 1], points[i])) return;
    }
    const before = cover?.covered ?? 0;
    paint(added, 1);
    const gainOf = (): number => (cover ? price * (cover.covered - before) * cover.sampleArea : 0);
    // Taking the old legs away can only lose ground.
    if (cost - gainOf() < allowance) {
      paint(removed, -1);
      const allows = keepsContact && this.contactTest(routes, robot, keepsContact);
      if (cost - gainOf() < allowance && this.mayLose(before) && route.apply(edit, allows)) return;
      paint(removed, 1);
    }
    paint(added, -1);
  }

  /** Small edits do not win back a room that a large one gave up, so that must leave as much again to spare. */
  private mayLose(before: number): boolean {
    const { covered = 0, total = 0 } = this.site.cover ?? {};
    const loss = before - covered;
    return loss <= LARGE_LOSS * this.spare * total || total - covered + loss <= this.spare * total;
  }

  /** A step that had no contact before may change freely, since it is mended when the robots are coordinated. */
  private contactTest(routes: readonly Route[], robot: number, keepsContact: (team: readonly Point[]) => boolean) {
    return (step: number, point: Point): boolean => {
      const team = routes.map(({ steps }) => steps[step]);
      this.work += team.length;
      return keepsContact(team.with(robot, point)) || !keepsContact(team);
    };
  }
}
