// Sorties on a site. They are cut from polished routes, whose times are known, and then polished together.
import { IntList } from "../../base/int-list.ts";
import { verticalTimes } from "../../dispatch/flight.ts";
import { PointIndex } from "../../model/contact/point-index.ts";
import { placeText } from "../../network/metres.ts";
import { distanceBetween, type Point, rounded } from "../../site/ground/frame.ts";
import { drivingFor, type Fitted, pitchOf } from "../fitted/job.ts";
import type { Steps } from "../fitted/routes.ts";
import { type Battery, secondsFrom } from "./battery.ts";
import { type Stop, splitAt, stranded, tooFar } from "./split.ts";

/** In pitches: how far a robot drives to join the roadmap. */
const JOIN = 2;

export class SiteSorties {
  private readonly job: Fitted;
  private readonly whole: Steps;
  private readonly battery: Battery;
  /** For each robot, the seconds from each place of the roadmap to its dock. */
  private readonly homeward: Float64Array[];
  /** For each step and robot, the place at which its way home joins the roadmap. */
  private readonly joins: number[][] = [];
  private readonly stops: Stop[];

  /** `arrivals` are those of the whole plan's timetable. */
  constructor(job: Fitted, whole: Steps, arrivals: Float64Array, battery: Battery) {
    const { network, roadmap, room, rules } = job;
    const { places, graph } = roadmap;
    const { agents } = rules;
    const driving = drivingFor(job);
    const { turnTime, stopTime = 0 } = driving;
    const vertical = stopTime ? verticalTimes(agents - 1, network.mapSettings) : [0, 0];
    [this.job, this.whole, this.battery] = [job, whole, battery];
    const docks = rules.endWithin ?? rules.start ?? [];
    this.homeward = docks.map((dock) => secondsFrom({ graph, points: network.coordinates, driving }, [Number(dock)]));
    const index = new PointIndex(network.coordinates, JOIN * pitchOf(network.mapSettings));
    this.stops = whole.map((team, step) => {
      const ways = team.map((point, robot) => {
        const near = new IntList();
        index.near(point[0], point[1], near);
        const ways = Array.from(near.view(), (v) => ({
          v,
          seconds: this.homeward[robot][v] + distanceBetween(point, places[v]) / driving.speed,
        }));
        return ways
          .sort((a, b) => a.seconds - b.seconds)
          .find(({ v }) => room.clearance.isClear(point, rounded(places[v])));
      });
      this.joins.push(ways.map((way) => way?.v ?? -1));
      const time = Math.max(...arrivals.subarray(step * agents, (step + 1) * agents));
      const away = Math.max(...ways.map((way) => way?.seconds ?? Infinity));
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
    const ends = splitAt(stops, battery, slack).map(({ last }) => last);
    return ends.map((last, i) => sortieOf(ends[i - 1] ?? 0, last, i === 0));
  }

  /** All arrive together, so the team draws in from its far end, as it must to keep contact. */
  private wayHome(step: number): (readonly Point[])[] {
    const { places, graph } = this.job.roadmap;
    const ways = this.joins[step].map((join, robot) => {
      const seconds = this.homeward[robot];
      const way = [join];
      for (let u = join; seconds[u] > 0; way.push(u)) {
        const next = graph.neighbors.subarray(graph.offsets[u], graph.offsets[u + 1]);
        u = next.reduce((a, b) => (seconds[b] < seconds[a] ? b : a));
      }
      return way.map((v) => rounded(places[v]));
    });
    const length = Math.max(...ways.map((way) => way.length));
    return Array.from({ length }, (_, i) =>
      ways.map((way, robot) => way[i - length + way.length] ?? this.whole[step][robot]),
    );
  }
}
