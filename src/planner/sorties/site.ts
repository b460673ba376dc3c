import { verticalTimes } from "../../dispatch/flight.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import { placeText } from "../../network/metres.ts";
import { LOST, type Radio } from "../../site/ground/radio.ts";
import { drivingFor, type Fitted } from "../fitted/job.ts";
import type { Steps } from "../fitted/routes.ts";
import { WaysHome } from "../fitted/ways-home.ts";
import type { Battery } from "./battery.ts";
import { type Stop, splitAt, stranded, tooFar } from "./split.ts";

export class SiteSorties {
  private readonly ways = new WaysHome(this.job, (this.job.rules.endWithin ?? this.job.rules.start ?? []).map(Number));
  private readonly stops: Stop[];

  /** `arrivals` are those of the whole plan's timetable. */
  constructor(
    private readonly job: Fitted,
    private readonly whole: Steps,
    arrivals: Float64Array,
    private readonly battery: Battery,
    /** Through walls: what walls alone hide is mended when the robots are coordinated. */
    private readonly radio: Radio,
  ) {
    const { network, rules } = job;
    const { agents } = rules;
    const { turnTime, stopTime = 0 } = drivingFor(job);
    const vertical = stopTime ? verticalTimes(agents - 1, network.mapSettings) : [0, 0];
    this.stops = whole.map((team, step) => {
      const time = Math.max(...arrivals.subarray(step * agents, (step + 1) * agents));
      const away = Math.max(...team.map((point, robot) => this.ways.secondsFrom(point, robot)));
      return { time, away: away && away + 2 * (turnTime + stopTime) + (vertical[0] + vertical[1]) / 2 };
    });
  }

  /**
   * Each sortie's steps, in which robots may still touch. It is guessed to take at most `slack` times its limit.
   *
   * @throws {InputError} If some ground is too far for that. `secondsOf` times the sortie that would do.
   */
  cut(slack: number, secondsOf: (steps: Steps) => number): Steps[] {
    const { stops, whole, battery } = this;
    const sortieOf = (first: number, last: number, isFirst = false): Steps => [
      ...(isFirst ? [] : this.wayHome(first).reverse()),
      ...whole.slice(first, last + 1),
      ...(last < whole.length - 1 ? this.wayHome(last) : []),
    ];
    const far = stops.reduce((most, { away }, step) => (away < Infinity && away > stops[most].away ? step : most), 0);
    if (stops[0].away > slack * battery.limitOf(0) && battery.spent > 0)
      throw stranded(battery, secondsOf(sortieOf(0, 0, true)));
    if (
      2.05 * stops[far].away > slack * battery.limitOf(1) &&
      stops[stops.length - 1].time > slack * battery.limitOf(0)
    ) {
      const farthest = whole[far].reduce((a, b) =>
        distanceBetween(b, whole[whole.length - 1][0]) > distanceBetween(a, whole[whole.length - 1][0]) ? b : a,
      );
      throw tooFar(
        battery,
        placeText(this.job.network.mapSettings, farthest),
        Math.max(2 * stops[far].away, secondsOf(sortieOf(far, far))),
      );
    }
    let ends: number[];
    // Ways home are dear, so only those of the chosen cuts are tried.
    do ends = splitAt(stops, battery, slack).map(({ last }) => last);
    while (ends.filter((step) => this.turnsOutToPart(step)).length > 0);
    return ends.map((last, i) => sortieOf(ends[i - 1] ?? 0, last, i === 0));
  }

  private turnsOutToPart(step: number): boolean {
    const stop = this.stops[step];
    if (stop.parts !== undefined) return false;
    stop.parts = this.wayHome(step).some((team) => this.radio.judge(team, team) === LOST);
    return stop.parts;
  }

  /** All arrive together, so the team draws in from its far end, as it must to keep contact. */
  private wayHome(step: number): (readonly Point[])[] {
    const ways = this.whole[step].map((point, robot) => this.ways.from(point, robot));
    const length = Math.max(...ways.map((way) => way.length));
    return Array.from({ length }, (_, i) =>
      ways.map((way, robot) => way[i - length + way.length] ?? this.whole[step][robot]),
    );
  }
}
