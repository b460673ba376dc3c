// Plans on a fitted roadmap: the search shares the ground out, the polish meets the share, and the robots are coordinated.
import { InputError } from "../../base/input-error.ts";
import { durationOf, type TimedProblem } from "../../dispatch/timetable.ts";
import type { Driving } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { placeText } from "../../network/metres.ts";
import { type Point, rounded } from "../../site/ground/frame.ts";
import { Radio } from "../../site/ground/radio.ts";
import type { Route } from "../../site/routes/route.ts";
import { Clock } from "../../solver/clock.ts";
import type { Limits } from "../../solver/request.ts";
import type { OpenExecutor } from "../../solver/runtime/executor.ts";
import { solverOn, takeShare } from "../budget.ts";
import type { PlanDocument } from "../document/schema.ts";
import type { PlanOptions } from "../options.ts";
import { drivingOf, wholeProblem } from "../rules.ts";
import { solveInSight } from "../solve-instance.ts";
import { type Battery, batteryOf } from "../sorties/battery.ts";
import { cutIntoSorties, improveSorties } from "../sorties/cut.ts";
import { driverOf, runOf, statedDuration } from "../timing.ts";
import { documentOfRoutes, wantedShare } from "./document.ts";
import { type Fitted, strideOf } from "./job.ts";
import { bodiesOf, radioOn, routeFault } from "./judge.ts";
import { networkOfMoves, PlaceList, routesOfSteps } from "./network.ts";
import { coordinated, polisherOf, type Steps, stepsOf } from "./routes.ts";
import { instanceOf, leastRange } from "./search.ts";

/** Of the budget that is left. The polish gets the rest. */
const SHARES = { search: 0.35, team: 0.5, toCut: 0.12, cut: 0.15, trial: 0.08, sorties: 0.3 };
/** How often the routes are polished further, if making way for each other has cost ground or time. */
const MOST_ATTEMPTS = 3;
/** About how much longer a plan is on the roadmap than polished, and after a brief polish than after a long one. */
const POLISH_GAIN = { whole: 1.1, rest: 1.03 };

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

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

class FittedPlanner {
  private readonly job: Fitted;
  private readonly said: Said;
  private readonly limits: Limits;
  private readonly open: OpenExecutor;
  private readonly onProgress: PlanOptions["onProgress"];
  private readonly clock: Clock;
  private readonly radio: Radio;
  private readonly battery?: Battery;
  private readonly drafts: Draft[] = [];

  constructor(job: Fitted, said: Said, limits: Limits, open: OpenExecutor, onProgress: PlanOptions["onProgress"]) {
    const { network, rules } = job;
    [this.job, this.said, this.limits, this.open, this.onProgress] = [job, said, limits, open, onProgress];
    this.clock = new Clock(limits);
    this.radio = radioOn(network, rules, strideOf(network.mapSettings, rules));
    this.battery = batteryOf(rules, (drivingOf(network, rules) as Driving).turnTime);
  }

  async plan(): Promise<PlanDocument> {
    const saved = this.savedSorties();
    if (saved) await this.polish(saved, 1, true);
    else await this.search(this.radio);
    return this.documentOf(this.best()?.sorties as Steps[]);
  }

  /** Of the drafts that keep to the battery. */
  private best(): Draft | undefined {
    const costOf = ({ seconds }: Draft): number => sum(seconds) + (this.battery?.recharge ?? 0) * seconds.length;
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

  private async search(radio: Radio): Promise<void> {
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
        ? ({ duration = 0 }, walk: Walk) =>
            this.report(duration, () => polisherOf(job, this.radio, [stepsIn(walk)], 0).polisher.teams)
        : undefined;
    const solve = solverOn(limits, clock, (part, request) => solveInSight(part, { ...request, onProgress }, open));
    const share = battery ? SHARES.toCut : k > 1 ? SHARES.team : SHARES.search;
    let whole: Walk;
    try {
      whole = await (watch ? watch.solve(solve, share) : solve(given, share));
    } catch (error) {
      const { contact, base } = radio.rules;
      if (!(error instanceof InputError && error.code === "unsupported") || contact === "path" || base) throw error;
      // A team that keeps close on foot always has a plan, and its real contact is seen to when it is coordinated.
      const range = leastRange(job.network.mapSettings);
      return this.search(new Radio(job.network.walls, 1, { ...radio.rules, contact: "path", range }));
    }
    if (!battery) return void (await this.polish([stepsIn(whole)], 1));

    const problem = (watch?.problem ?? given) as TimedProblem;
    const secondsOf = (walk: Walk): number => this.secondsOf(stepsIn(walk));
    const nameOf = (v: number): string => placeText(job.network.mapSettings, placeOf(v));
    // What the polish gains is known only once the sorties have had a brief one.
    for (let stretch = POLISH_GAIN.whole, mayJoin = true; ; mayJoin = false) {
      const walks = await cutIntoSorties(problem, whole, { battery, stretch, solve, secondsOf, nameOf }, SHARES.cut);
      let draft = await this.polish(walks.map(stepsIn), SHARES.trial, false, POLISH_GAIN.rest);
      const rest = clock.left(1) > 0 ? POLISH_GAIN.rest : 1;
      const fewer = sum(walks.slice(1).map((_, i) => battery.limitOf(i)));
      const gain = sum(walks.map((walk) => durationOf(problem, walk))) / sum(draft.seconds);
      if (mayJoin && rest > 1 && sum(draft.seconds) < rest * fewer && rest * gain > 1.01 * stretch) {
        stretch = rest * gain;
        continue;
      }
      if (rest > 1 && this.strainOf(draft) <= rest) {
        draft = await this.polish((await improveSorties(problem, walks, solve, SHARES.sorties)).map(stepsIn), 1);
      }
      if (this.strainOf(draft) <= 1 || (this.best() && clock.left(1) === 0)) return;
      const fullest = Math.max(...walks.map((walk, i) => durationOf(problem, walk) / battery.limitOf(i)));
      stretch = Math.min(stretch, fullest) * Math.min(0.96, 1 / this.strainOf(draft));
    }
  }

  /** Adds drafts of these sorties, and returns the best. A sortie is held to `slack` times its limit. */
  private async polish(sorties: readonly Steps[], budget: number, isValid = false, slack = 1): Promise<Draft> {
    const { job, radio, battery } = this;
    const clock = new Clock(takeShare(this.limits, this.clock, budget));
    const { polisher, exact } = polisherOf(job, radio, sorties, this.limits.seed);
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
    const mayLinger = clock.left(1) > 0 && radio.binds(job.rules.agents) && job.rules.agents > 1;
    const coordinate = (): Draft => {
      const stepped = polisher.teams.map((routes) => stepsOf(job, routes, radio));
      const first = draftOf(stepped);
      const timed = mayLinger
        ? polisher.teams.map((routes, i) => coordinated(job, routes, radio, true) ?? stepped[i])
        : [];
      const seconds = timed.map((steps, i) => Math.min(first.seconds[i], this.secondsOf(steps)));
      const quicker = timed.map((steps, i) => (seconds[i] < first.seconds[i] ? steps : stepped[i]));
      const second = sum(seconds) > 0 && sum(seconds) < sum(first.seconds) ? draftOf(quicker, seconds) : first;
      const draft = second.lack <= first.lack ? second : first;
      // Waits, and a drone's climb, come on top of a route's own seconds.
      if (battery)
        polisher.limits = polisher
          .seconds()
          .map((own, i) => 0.998 * slack * battery.limitOf(i) - (draft.seconds[i] - own));
      return draft;
    };
    if (isValid) draftOf(sorties);
    await polisher.anneal(share, clock, (progress) => {
      if (!battery) this.report(polisher.seconds()[0], () => polisher.teams);
      else if (progress > 0.3 && polisher.limits.length === 0) coordinate();
    });
    for (let attempt = 1, aim = share; ; attempt++) {
      await polisher.reach(aim, clock);
      const draft = coordinate();
      if ((draft.lack === 0 && this.strainOf(draft) <= slack) || polisher.isStalled || attempt === MOST_ATTEMPTS)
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
    const { instance, tracks, bodies } = this.carried(steps);
    return driverOf(instance, { bodies })(tracks)?.duration ?? Infinity;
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
    const lastStepOf = (i: number): number => sum(sorties.slice(0, i + 1).map(({ length }) => length - 1));
    const stated =
      battery &&
      sorties.flatMap((steps, i) => (i > 0 && steps.length === 1 ? [] : { lastStep: lastStepOf(i), duration: 0 }));
    return documentOfRoutes(instance.network, instance.rules, { ...parts, sorties: stated }, job.room);
  }
}
