// Plans on a fitted roadmap: the search shares the ground out, the polish meets the share, and the robots are coordinated.

import { InputError } from "../../base/input-error.ts";
import { sumOf } from "../../base/int-list.ts";
import { LAG } from "../../dispatch/flight.ts";
import type { Timetable } from "../../dispatch/timetable.ts";
import type { Point } from "../../graph/segments.ts";
import type { Driving } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { boundsOf, rounded } from "../../site/ground/frame.ts";
import { Radio } from "../../site/ground/radio.ts";
import type { Route } from "../../site/routes/route.ts";
import { Clock } from "../../solver/clock.ts";
import type { Limits } from "../../solver/request.ts";
import type { OpenExecutor } from "../../solver/runtime/runner.ts";
import { solverOn, takeShare } from "../budget.ts";
import type { PlanDocument } from "../document/schema.ts";
import type { PlanOptions } from "../options.ts";
import { levelRange } from "../radio.ts";
import { drivingOf, wholeProblem } from "../rules.ts";
import { solveInSight } from "../solve-instance.ts";
import { type Battery, batteryOf } from "../sorties/battery.ts";
import { SiteSorties } from "../sorties/site.ts";
import { driverOf, runOf, statedDuration } from "../timing.ts";
import { documentOfRoutes, wantedShare } from "./document.ts";
import { drivingFor, type Fitted, strideOf } from "./job.ts";
import { bodiesOf, radioOn, routeFault } from "./judge.ts";
import { networkOfMoves, PlaceList, routesOfSteps } from "./network.ts";
import { coordinated, polisherOf, type Steps, stepsOf } from "./routes.ts";
import { instanceOf, leastRange } from "./search.ts";
import { shareOut } from "./share-out.ts";

/** Of the budget that is left. The polish gets the rest. */
const SHARES = { search: 0.35, team: 0.5, watch: 0.65, whole: 0.45, trial: 0.3, route: 0.55 };
/** Of a site's diagonal: with less, contact shapes the routes. */
const SLACK_RANGE = 0.5;
/** Times the slowest robot's own seconds. */
const MOST_WAITING = 1.2;
/** How often the routes are polished further, if making way for each other has cost ground or time. */
const MOST_ATTEMPTS = 3;
/** In metres: a link of just the range must still hold once its ends are rounded. */
const ROUNDING = 1e-4;
/** By how much the polish may shorten sorties that are freshly cut. */
const POLISH_GAIN = 1.06;

type Polishing = ReturnType<typeof polisherOf>;
type Said = Pick<PlanDocument, "names" | "notes" | "warnings">;

/** The steps of each sortie, with their seconds, and the share that they fall short by. */
interface Draft {
  readonly sorties: readonly Steps[];
  readonly seconds: readonly number[];
  readonly lack: number;
}

export function planFitted(
  job: Fitted,
  said: Said,
  limits: Limits,
  open: OpenExecutor,
  onProgress?: PlanOptions["onProgress"],
): Promise<PlanDocument> {
  return new FittedPlanner(job, said, limits, open, onProgress).plan();
}

class FittedPlanner {
  private readonly clock = new Clock(this.limits);
  private readonly radio: Radio;
  private readonly battery?: Battery;
  private readonly drafts: Draft[] = [];

  constructor(
    private readonly job: Fitted,
    private readonly said: Said,
    private readonly limits: Limits,
    private readonly open: OpenExecutor,
    private readonly onProgress: PlanOptions["onProgress"],
  ) {
    const { network, rules } = job;
    const { speed, stopTime } = drivingFor(job);
    const reach = levelRange(network.mapSettings, rules.agents, rules.range);
    // Missions that used all of the range would have to hold for each other at every step.
    const least = Math.min(reach ?? 0, Math.max(0.6 * (reach ?? 0), leastRange(network.mapSettings)));
    const range = reach && stopTime ? Math.max(least, reach - speed * (LAG + stopTime)) : reach;
    this.radio = radioOn(network, { ...rules, range: range && range - ROUNDING }, strideOf(network.mapSettings, rules));
    this.battery = batteryOf(rules, (drivingOf(network, rules) as Driving).turnTime);
  }

  async plan(): Promise<PlanDocument> {
    const { battery } = this;
    const saved = this.savedSorties();
    const isShared = !saved && !battery && (await this.shareOneRoute());
    const polishing = isShared ? undefined : this.polisherOf(saved ?? [await this.search(this.radio)]);
    if (polishing && battery && !saved)
      await this.cut((await this.polish(polishing, SHARES.whole)).sorties[0], battery);
    else if (polishing) await this.polish(polishing, 1, battery, saved);
    return this.documentOf(this.best()?.sorties as Steps[]);
  }

  /** On open ground, a team shares one robot's route. Returns false if the robots then wait much for each other. */
  private async shareOneRoute(): Promise<boolean> {
    const { job, radio, clock } = this;
    const { agents, start, targets, end, endWithin, base, sensorRange } = job.rules;
    const [left, bottom, right, top] = boundsOf(job.roadmap.places);
    const isOpen =
      job.network.mapSettings.field && radio.rules.range >= SLACK_RANGE * Math.hypot(right - left, top - bottom);
    if (!isOpen || agents === 1 || !start || (targets ?? end ?? endWithin ?? base ?? sensorRange) !== undefined)
      return false;
    const alone = { ...job, rules: { ...job.rules, agents: 1, start: start.slice(0, 1) } };
    const one = new FittedPlanner(alone, this.said, takeShare(this.limits, clock, SHARES.route), this.open, undefined);
    const [route] = (await one.polish(one.polisherOf([await one.search(one.radio)]), 1)).sorties;
    const steps = shareOut(job, route.flat(), one.runOf(route)?.arrivals as Float64Array);
    const polishing = polisherOf(job, radioOn(job.network, {}, radio.rules.stride), [steps], this.limits.seed);
    const isTimely = (seconds: number): boolean => seconds <= MOST_WAITING * polishing.polisher.seconds()[0];
    const isWorthIt = (share: number): Promise<boolean> =>
      this.polish(polishing, share).then(
        ({ seconds }) => isTimely(seconds[0]),
        (error) => (error instanceof InputError ? false : Promise.reject(error)),
      );
    return (
      (!radio.binds(agents) || (await isWorthIt(SHARES.trial / 3))) && ((await isWorthIt(1)) || this.drafts.length > 0)
    );
  }

  /** Hopes first that the polish will make room for fewer sorties, and then cuts shorter until they fit. */
  private async cut(whole: Steps, battery: Battery): Promise<void> {
    const { job, clock } = this;
    const arrivals = this.runOf(whole)?.arrivals as Float64Array;
    const throughWalls = new Radio(job.network.walls, 1, { ...this.radio.rules, contact: "straight" });
    const cutter = new SiteSorties(job, whole, arrivals, battery, throughWalls);
    for (let slack = POLISH_GAIN; ; ) {
      const polishing = this.polisherOf(
        cutter.cut(slack, (steps) =>
          this.secondsOf(stepsOf(job, this.polisherOf([steps]).polisher.teams[0], this.radio)),
        ),
      );
      let draft = await this.polish(polishing, SHARES.trial, battery);
      if (clock.left(1) > 0 && this.strainOf(draft) <= Math.sqrt(POLISH_GAIN))
        draft = await this.polish(polishing, 1, battery);
      if (this.strainOf(draft) <= 1 && (draft.lack <= this.drafts[0].lack || slack < 0.8)) return;
      slack = Math.min(slack, 1) * Math.min(0.98, 1 / this.strainOf(draft));
    }
  }

  /** Of the drafts that keep to the battery. */
  private best(): Draft | undefined {
    const costOf = ({ seconds }: Draft): number => sumOf(seconds) + (this.battery?.recharge ?? 0) * seconds.length;
    return this.drafts
      .filter((draft) => this.strainOf(draft) <= 1)
      .sort(
        (a, b) =>
          a.lack - b.lack ||
          (this.battery?.recharge ? a.seconds.length - b.seconds.length : 0) ||
          costOf(a) - costOf(b),
      )[0];
  }

  /** The most that a sortie takes of the time that it may. */
  private strainOf({ seconds }: Draft): number {
    return Math.max(...seconds.map((each, i) => each / Math.max(1e-9, this.battery?.limitOf(i) ?? Infinity)));
  }

  private async search(radio: Radio): Promise<Steps> {
    const { job, battery, limits, clock, open } = this;
    const { watch, vertices, problem: given } = instanceOf(job, radio);
    const k = given.agents;
    const placeOf = (v: number): Point => job.roadmap.places[vertices[v]];
    const stepsIn = (walk: Walk): Steps =>
      Array.from({ length: walk.length / k }, (_, step) =>
        Array.from(walk.subarray(step * k, (step + 1) * k), placeOf),
      );
    const onProgress =
      this.onProgress && !battery
        ? ({ duration = 0 }, walk: Walk) => this.report(duration, () => this.polisherOf([stepsIn(walk)]).polisher.teams)
        : undefined;
    const solve = solverOn(limits, clock, (part, request) => solveInSight(part, { ...request, onProgress }, open));
    const share = watch ? SHARES.watch : k > 1 ? SHARES.team : SHARES.search;
    try {
      return stepsIn(await (watch ? watch.solve(solve, share) : solve(given, share)));
    } catch (error) {
      const { contact, base } = radio.rules;
      if (!(error instanceof InputError && error.code === "unsupported") || contact === "path" || base) throw error;
      // A team that keeps close on foot always has a plan, and its real contact is seen to when it is coordinated.
      const range = leastRange(job.network.mapSettings);
      return this.search(new Radio(job.network.walls, 1, { ...radio.rules, contact: "path", range }));
    }
  }

  private polisherOf(sorties: readonly Steps[]): Polishing {
    return polisherOf(this.job, this.radio, sorties, this.limits.seed);
  }

  /** Adds drafts of the polished routes, and of the steps of a saved plan. Returns the last. */
  private async polish(
    { polisher, exact }: Polishing,
    budget: number,
    battery?: Battery,
    saved?: readonly Steps[],
  ): Promise<Draft> {
    const { job, radio } = this;
    const clock = new Clock(takeShare(this.limits, this.clock, budget));
    const share = wantedShare(job.network, job.rules) ?? 0;
    const draftOf = (all: readonly Steps[], seconds = all.map((steps) => this.secondsOf(steps))): Draft => {
      const draft = {
        sorties: all,
        seconds,
        lack: Math.max(0, share - (exact?.shareWith(all.flatMap(routesOfSteps)) ?? 1)),
      };
      this.drafts.push(draft);
      return draft;
    };
    // The steps of the search are sure to keep contact. Where there is slack, robots wait less if they keep their own time.
    const mayLinger = clock.left(1) > 0 && polisher.teams[0][0].steps.length > 0 && job.rules.agents > 1;
    const coordinate = (): Draft => {
      const stepped = polisher.teams.map((routes) => stepsOf(job, routes, radio));
      const first = draftOf(stepped);
      const timed = mayLinger
        ? polisher.teams.map((routes, i) => coordinated(job, routes, radio, true) ?? stepped[i])
        : [];
      const seconds = timed.map((steps, i) => Math.min(first.seconds[i], this.secondsOf(steps)));
      const quicker = timed.map((steps, i) => (seconds[i] < first.seconds[i] ? steps : stepped[i]));
      const second = sumOf(seconds) > 0 && sumOf(seconds) < sumOf(first.seconds) ? draftOf(quicker, seconds) : first;
      const draft = second.lack <= first.lack ? second : first;
      // Waits, and a drone's climb, come on top of a route's own seconds.
      if (battery)
        polisher.limits = polisher.seconds().map((own, i) => 0.998 * battery.limitOf(i) - (draft.seconds[i] - own));
      return draft;
    };
    if (saved) draftOf(saved);
    await polisher.anneal(share, clock, () => {
      if (!this.battery && (!radio.binds(job.rules.agents) || polisher.teams[0][0].steps.length > 0))
        this.report(polisher.seconds()[0], () => polisher.teams);
    });
    for (let attempt = 1, aim = share; ; attempt++) {
      await polisher.reach(aim, clock);
      const draft = coordinate();
      if (
        (draft.lack === 0 && (!battery || this.strainOf(draft) <= 1)) ||
        polisher.isStalled ||
        attempt === MOST_ATTEMPTS
      )
        return draft;
      aim = Math.min(1, aim + 1.5 * draft.lack);
    }
  }

  private report(seconds: number, teams: () => readonly (readonly Route[])[]): void {
    this.onProgress?.({
      steps: 0,
      lowerBound: 0,
      duration: statedDuration(seconds),
      elapsedMs: this.clock.elapsedMs,
      plan: () => this.documentOf(teams().map((routes) => stepsOf(this.job, routes, this.radio))),
    });
  }

  /** The plan to go on from, if it keeps the rules as they now are. */
  private savedSorties(): Steps[] | undefined {
    const { saved } = this.job;
    if (!saved) return undefined;
    const { instance, tracks, bodies } = this.carried(saved);
    if (routeFault(instance.network, saved, instance.rules)) return undefined;
    const sorties = runOf(instance, tracks, { bodies })?.sorties ?? [{ lastStep: saved.length - 1 }];
    const parts = sorties.map(({ lastStep }, i) => saved.slice(sorties[i - 1]?.lastStep ?? 0, lastStep + 1));
    return this.strainOf({ sorties: parts, seconds: parts.map((steps) => this.secondsOf(steps)), lack: 0 }) <= 1
      ? parts
      : undefined;
  }

  private secondsOf(steps: Steps): number {
    return this.runOf(steps)?.duration ?? Infinity;
  }

  private runOf(steps: Steps): Timetable | undefined {
    const { instance, tracks, bodies } = this.carried(steps);
    return driverOf(instance, { bodies })(tracks);
  }

  /** The steps on a graph of their own places, with the rules in its ids. */
  private carried(steps: Steps) {
    const { network, roadmap, rules: given, sights } = this.job;
    const list = new PlaceList();
    const positions = steps.map((team) => team.map(list.idOf));
    const [start, end, endWithin, targets] = [given.start, given.end, given.endWithin, given.targets].map((ids) =>
      ids?.map((id) => list.idOf(rounded(roadmap.places[Number(id)]))),
    );
    const rules = { ...given, start, end, endWithin, targets: sights?.map(list.idOf) ?? targets };
    const own = networkOfMoves({ ...network.mapSettings, places: list.places }, network.walls, positions);
    const instance = { network: own, rules, problem: wholeProblem(own, given.agents, rules) };
    return { instance, positions, tracks: Int32Array.from(positions.flat()), bodies: bodiesOf(own, rules) };
  }

  private documentOf(sorties: readonly Steps[]): PlanDocument {
    const { job, said, battery } = this;
    const { instance, positions } = this.carried(sorties.flatMap((steps, i) => steps.slice(i > 0 ? 1 : 0)));
    const parts = { ...said, algorithm: "search" as const, resumedAt: job.resumedAt, positions };
    const lastStepOf = (i: number): number => sumOf(sorties.slice(0, i + 1).map(({ length }) => length - 1));
    const stated =
      battery &&
      sorties.flatMap((steps, i) => (i > 0 && steps.length === 1 ? [] : { lastStep: lastStepOf(i), duration: 0 }));
    return documentOfRoutes(instance.network, instance.rules, { ...parts, sorties: stated }, job.room);
  }
}
