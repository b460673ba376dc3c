// Plans again from where the robots really stand.
import { InputError } from "../base/input-error.ts";
import { distanceBetween, type Point } from "../graph/segments.ts";
import type { GraphInput } from "../network/graph-input.ts";
import type { MapSettings, Rings } from "../network/network.ts";
import type { Plan, PlanDocument, PlanRules } from "../planner/document/schema.ts";
import { type Fitted, strideOf } from "../planner/fitted/job.ts";
import { radioOn, roomFrom } from "../planner/fitted/judge.ts";
import { PlaceList } from "../planner/fitted/network.ts";
import { WaysHome } from "../planner/fitted/ways-home.ts";
import { prepareJob } from "../planner/job.ts";
import type { PlanOptions } from "../planner/options.ts";
import { unseenBy } from "../planner/watch.ts";
import { sensorOf } from "../site/coverage/view.ts";
import { discRings } from "../site/ground/areas.ts";
import { strip } from "../site/ground/clip.ts";
import { rounded } from "../site/ground/frame.ts";
import { LOST } from "../site/ground/radio.ts";
import type { StandingRoom } from "../site/ground/room.ts";
import { separationOf } from "../site/roadmap/docks.ts";
import { Route } from "../site/routes/route.ts";
import type { Purpose, RunState } from "./state.ts";

export type Planner = (site: GraphInput, options: PlanOptions) => Promise<PlanDocument>;

/** The robots that can go on together, and the site as it now is. */
export class Recovery {
  readonly robots: readonly number[];
  /** Those that are not lost, and cannot get to the others. They stay where they are. */
  readonly shutIn: readonly number[];
  private readonly state: RunState;
  private readonly settings: MapSettings;
  private readonly room: StandingRoom;
  private readonly endurance?: number;

  constructor(state: RunState, endurance = Infinity) {
    const { network, rules } = state.given;
    const { robotRadius, tolerance, keepOut = [] } = network.mapSettings;
    // The others stand two radii and the tolerance from any claim, so they still fit beside this.
    const reach = 0.99 * robotRadius + 0.9 * tolerance;
    const around = (claim: readonly Point[]): Rings[] =>
      claim.flatMap((to, i) => [
        discRings(to, reach),
        ...(i > 0 && distanceBetween(claim[i - 1], to) > 1e-6 ? [strip(claim[i - 1], to, reach, 0)] : []),
      ]);
    const withObstacles = (claims: readonly (readonly Point[])[]): MapSettings => ({
      ...network.mapSettings,
      keepOut: [
        ...keepOut,
        ...state.blocks.map((point) => discRings(point, robotRadius)),
        ...[...state.lost.values(), ...claims].flatMap(around),
      ],
    });
    const room = roomFrom({ ...network, mapSettings: withObstacles([]) }, []);
    const left = [...state.starts.keys()].filter((robot) => !state.lost.has(robot));
    const teams = left.map((robot) => {
      room.spots.fill(0);
      for (const point of [state.placeOf(robot), ...(room.settings.field?.entries ?? [])]) room.spreadFrom(point);
      const team = left.filter((other) => room.isReachedFrom(state.placeOf(other)));
      return { team, ground: team.length > 0 ? room.spots.reduce((count, spot) => count + Number(spot > 0), 0) : 0 };
    });
    this.state = state;
    this.endurance = rules.endurance && Math.min(rules.endurance, endurance);
    this.robots = teams.sort((a, b) => b.ground - a.ground)[0]?.team ?? [];
    this.shutIn = left.filter((robot) => !this.robots.includes(robot));
    this.settings = withObstacles(this.shutIn.map((robot) => [state.placeOf(robot)]));
    this.room = roomFrom(
      { ...network, mapSettings: this.settings },
      this.robots.map((robot) => state.placeOf(robot)),
    );
  }

  get isInContact(): boolean {
    const { network, rules } = this.state.given;
    const radio = radioOn(network, rules, strideOf(this.settings, rules));
    const team = this.robots.map((robot) => this.state.placeOf(robot));
    return !radio.binds(team.length) || radio.judge(team, team) !== LOST;
  }

  /** @throws {InputError} If no plan is found. `spent` is how long the team has been out. */
  plan(
    purpose: Purpose,
    planner: Planner,
    spent: number,
    inContact = purpose === "work" || this.isInContact,
  ): Promise<PlanDocument> {
    const from = this.problemFor(purpose, inContact);
    return planner(this.state.site, { from, at: 0, ...(from.rules?.endurance && { spent }) }).catch(
      (error: unknown) => {
        if (error instanceof InputError && inContact && purpose !== "work")
          return this.plan(purpose, planner, spent, false);
        throw error;
      },
    );
  }

  /** For the `robots`, in their order. */
  waysHome(): WaysHome {
    const job = prepareJob(this.state.site, { from: this.problemFor("charge", false), at: 0 }).fitted as Fitted;
    return new WaysHome(job, job.rules.endWithin?.map(Number) ?? []);
  }

  /** A plan of no steps to go on from. All but one for work only bring the team somewhere, and may do without contact. */
  private problemFor(purpose: Purpose, inContact: boolean): Plan {
    const { state, robots, settings, endurance } = this;
    const { rules: given, network } = state.given;
    const { range, contact, base, sensorRange, recharge, speed, turnTime } = given;
    const list = new PlaceList();
    const homes = this.homesFor(purpose);
    const targets = given.targets?.map((id) => network.mapSettings.places?.[Number(id)] as Point);
    const near = sensorRange ?? Math.max(settings.tolerance, 1e-6);
    const left =
      targets && unseenBy(state.tracks.flat(), targets, { range: near, sees: sensorOf(near, network.walls) });
    const rules: PlanRules = {
      speed,
      turnTime,
      ...(inContact && { range, contact, base }),
      ...(homes && { returnEach: true, endWithin: homes.map(list.idOf) }),
      ...(purpose === "work" ? { sensorRange, endurance, recharge, targets: left?.map(list.idOf) } : { targets: [] }),
    };
    const positions = [robots.map((robot) => list.idOf(rounded(state.placeOf(robot))))];
    const driven = state.tracks
      .filter(({ length }) => length > 0)
      .map((track) => new Route(track, new Set(), false).corners);
    const map = {
      ...settings,
      places: list.places,
      driven: [...(settings.driven ?? []), ...driven],
      zones: purpose === "work" ? settings.zones : undefined,
    };
    return { positions, rules, map, names: robots.map((robot) => state.nameOf(robot)) };
  }

  /** Where each robot is to end. One whose own place is blocked gets the nearest that is not. */
  private homesFor(purpose: Purpose): Point[] | undefined {
    const { state, robots, room } = this;
    const { base } = state.given.rules;
    if (purpose === "work" && !state.hasEnds) return undefined;
    const points = robots.map((robot) => state.placeOf(robot));
    const spreadOf = (point: Point): number => Math.max(...points.map((other) => distanceBetween(point, other)));
    const meeting = (base as Point | undefined) ?? points.reduce((a, b) => (spreadOf(b) < spreadOf(a) ? b : a));
    const all = { work: state.ends, home: state.docks, charge: state.docks, starts: state.starts, contact: undefined }[
      purpose
    ];
    const wanted = robots.map((robot) => all?.[robot] ?? meeting);
    const isOpen = (point: Point): boolean =>
      room.clearance.fits(point) && (room.pixelBeside(point) >= 0 || !!room.settings.field);
    const taken = all ? wanted.filter(isOpen) : [];
    const spacing = 1.05 * separationOf(this.settings);
    const isFree = (point: Point, at: number): boolean =>
      room.spots[at] > 0 && taken.every((other) => distanceBetween(point, other) >= spacing);
    return wanted.map((point, i) => {
      if (all && isOpen(point)) return point;
      taken.push(rounded(room.nearest(point, Infinity, isFree) ?? points[i]));
      return taken[taken.length - 1];
    });
  }
}
