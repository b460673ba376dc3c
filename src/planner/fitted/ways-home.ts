import { IntList } from "../../base/int-list.ts";
import { neighborsOf } from "../../graph/graph.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import { PointIndex } from "../../model/contact/point-index.ts";
import { along, rounded } from "../../site/ground/frame.ts";
import { secondsFrom } from "../sorties/battery.ts";
import { drivingFor, type Fitted, pitchOf } from "./job.ts";

/** In pitches: how far a robot drives to join the roadmap. */
const JOIN = 2;

/** From any point of a site to each robot's dock. */
export class WaysHome {
  private readonly job: Fitted;
  private readonly index: PointIndex;
  private readonly speed: number;
  private readonly docks: readonly Point[];
  /** For each dock, the seconds from each place of the roadmap. */
  private readonly seconds: Float64Array[];

  constructor(job: Fitted, docks: readonly number[]) {
    const { network, roadmap } = job;
    const driving = drivingFor(job);
    [this.job, this.speed, this.docks] = [job, driving.speed, docks.map((dock) => rounded(roadmap.places[dock]))];
    this.index = new PointIndex(network.coordinates, JOIN * pitchOf(network.mapSettings));
    this.seconds = docks.map((dock) =>
      secondsFrom({ graph: roadmap.graph, points: network.coordinates, driving }, [dock]),
    );
  }

  /** Infinity if no place of the roadmap is near. */
  secondsFrom(point: Point, robot: number): number {
    return this.joinOf(point, robot).seconds;
  }

  /** The points after the given one. */
  from(point: Point, robot: number): Point[] {
    const { places, graph } = this.job.roadmap;
    const seconds = this.seconds[robot];
    const { join } = this.joinOf(point, robot);
    if (join < 0) return along(point, this.docks[robot], pitchOf(this.job.network.mapSettings));
    const way = [join];
    for (let u = join; seconds[u] > 0; way.push(u)) {
      const next = neighborsOf(graph, u);
      u = next.reduce((a, b) => (seconds[b] < seconds[a] ? b : a));
    }
    return way.map((v) => rounded(places[v]));
  }

  /** The place at which the way joins the roadmap; -1 if it leads straight home. */
  private joinOf(point: Point, robot: number): { join: number; seconds: number } {
    const { roadmap, room } = this.job;
    const straight = distanceBetween(point, this.docks[robot]) / this.speed;
    if (room.clearance.isClear(point, this.docks[robot])) return { join: -1, seconds: straight };
    const near = new IntList();
    this.index.near(point[0], point[1], near);
    const ways = Array.from(near.view(), (join) => ({
      join,
      seconds: this.seconds[robot][join] + distanceBetween(point, roadmap.places[join]) / this.speed,
    }));
    const isOpen = ({ join }: { join: number }): boolean =>
      room.clearance.isClear(point, rounded(roadmap.places[join]));
    return ways.sort((a, b) => a.seconds - b.seconds).find(isOpen) ?? { join: -1, seconds: Infinity };
  }
}
