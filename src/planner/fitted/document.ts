import { option } from "../../base/input-error.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import type { Driving } from "../../model/problem.ts";
import { graphRecordOf } from "../../network/fingerprint.ts";
import { placeText } from "../../network/metres.ts";
import type { Cover } from "../../site/coverage/cover.ts";
import { coverageOf, sweep } from "../../site/coverage/reachable.ts";
import type { StandingRoom } from "../../site/ground/room.ts";
import { percent, squareMetres } from "../../site/ground/units.ts";
import { blindWarnings } from "../document/build.ts";
import { boundCheckOf } from "../document/saved-bound.ts";
import { type PlanDocument, VERSION } from "../document/schema.ts";
import { drivingOf, type Rules, recordRules, wholeProblem } from "../rules.ts";
import { batteryOf, boundInSorties } from "../sorties/battery.ts";
import { timingOf } from "../timing.ts";
import { bodiesOf, roomFrom, routeFault, stepsIn } from "./judge.ts";
import { type PlaceNetwork, pointsAt, routesOfSteps } from "./network.ts";

type Said = Pick<PlanDocument, "algorithm" | "names" | "resumedAt" | "sorties" | "notes" | "warnings" | "positions">;

/** The share that the routes must sweep. With targets and no zone, there is none. */
export function wantedShare(
  { mapSettings }: Pick<PlaceNetwork, "mapSettings">,
  { targets }: { readonly targets?: unknown },
): number | undefined {
  return targets && !mapSettings.zones ? undefined : Number(mapSettings.coverage);
}

/**
 * Verifies routes, measures them, and makes their document. Every plan on a fitted roadmap leaves through here.
 *
 * @throws {Error} If they are not valid, which is our bug.
 */
export function documentOfRoutes(network: PlaceNetwork, given: Rules, said: Said, room?: StandingRoom): PlanDocument {
  const { positions, names, algorithm, resumedAt } = said;
  const steps = stepsIn(network, positions);
  const fault = routeFault(network, steps, given);
  if (fault) throw new Error(`The routes are not valid. ${fault.message}`);
  const agents = steps[0].length;
  const problem = wholeProblem(network, agents, given);
  const rules = recordRules(network, problem, given);
  const ground = room ?? roomFrom(network, steps.flat());
  const { swath, ...coverage } = coverageOf(ground, routesOfSteps(steps));
  const wanted = wantedShare(network, rules);
  const share = Math.min(wanted ?? 0, coverage.share);
  const bound = durationBound(network, rules, agents, sweep(ground, swath.pixels, []), share);
  const tracks = Int32Array.from(positions.flat(), (id) => network.names.find(id));
  const timing = timingOf({ network, problem, rules }, tracks, 0, bound, {
    bodies: bodiesOf(network, rules),
    sorties: rules.endurance ? said.sorties : undefined,
  });
  const header = {
    format: "cordon-plan" as const,
    version: VERSION as typeof VERSION,
    agents,
    ...(names && { names }),
    algorithm,
    ...timing,
    coverage,
    steps: steps.length - 1,
    lowerBound: 0,
    boundMethod: "none",
    optimal: steps.length === 1,
    guarantee: null,
    rules,
    graph: graphRecordOf(network),
    map: network.mapSettings,
  };
  const short = wanted !== undefined && coverage.share < wanted ? [shortfall(network, swath, wanted)] : [];
  const warnings = [...new Set([...said.warnings, ...short, ...blindWarnings(timing.blindSteps)])];
  return {
    ...header,
    boundCheck: boundCheckOf(header),
    notes: said.notes,
    warnings,
    ...(resumedAt !== undefined && { resumedAt }),
    positions,
  };
}

function shortfall({ mapSettings }: PlaceNetwork, cover: Cover, share: number): string {
  const { total, covered, sampleArea } = cover;
  const missed = cover.missed();
  const example = placeText(mapSettings, missed[missed.length >> 1]);
  return (
    `The routes cover ${percent(covered / total)} of the reachable ground, and ${percent(share)} was asked for. They leave ` +
    `${squareMetres((total - covered) * sampleArea)}, as at ${example}: ground that is only just in reach, or that the team did not get to ` +
    `apart and in contact. Allow more ${option("timeLimitMs")}, or a longer ${option("range")}.`
  );
}

/**
 * The seconds that any routes from these starts take to sweep the share, of which `earlier` holds what is swept already.
 * docs/sites.md has the argument.
 */
function durationBound(network: PlaceNetwork, rules: Rules, agents: number, earlier: Cover, share: number): number {
  const { lattice, wanted, passes, total, covered, sampleArea } = earlier;
  const { toolWidth, sensorRange, tolerance } = network.mapSettings;
  const { speed, turnTime } = drivingOf(network, rules) as Driving;
  const reach = sensorRange ?? toolWidth / 2;
  // A pixel counts by its centre, so its square lies in a swath that is wider by its diagonal.
  const width = 2 * reach + Math.sqrt(2 * sampleArea);
  const byArea = ((share * total - covered) * sampleArea) / (agents * width) - (Math.PI * width) / 4;
  const starts = pointsAt(network, rules.start);
  const homes = rules.endWithin
    ? pointsAt(network, rules.endWithin)
    : rules.returnEach || rules.returnToStart
      ? starts
      : [];
  const nearest = (points: readonly Point[], to: Point): number =>
    Math.min(...points.map((point) => distanceBetween(point, to)));
  const wayTo = (point: Point, slack: number): number =>
    starts.length < agents
      ? 0
      : nearest(starts, point) - slack + (homes.length > 0 ? nearest(homes, point) - slack : 0);
  // More pixels than may be missed lie in squares of this side whose centres are at least so far, so one of them is swept.
  const side = Math.ceil(toolWidth / Math.sqrt(sampleArea));
  const squares = new Map<number, number>();
  for (let row = 0, at = 0; row < lattice.rows; row++) {
    for (
      let column = 0;
      column < lattice.columns;
      column += side, at = row * lattice.columns + Math.min(column, lattice.columns)
    ) {
      let count = 0;
      for (let i = Math.min(side, lattice.columns - column) - 1; i >= 0; i--)
        count += Number(wanted[at + i] > 0 && passes[at + i] === 0);
      const key = Math.floor(row / side) * lattice.columns + column / side;
      if (count > 0) squares.set(key, (squares.get(key) ?? 0) + count);
    }
  }
  const slack = reach + side * Math.sqrt(sampleArea / 2);
  const ways = [...squares].map(([key, count]) => {
    const [column, row] = [key % lattice.columns, Math.floor(key / lattice.columns)].map(
      (index) => (index + 0.5) * side - 0.5,
    );
    return [wayTo(lattice.pointAt(column, row), slack), count];
  });
  // The farthest pixels that may be missed are left out.
  let mayMiss = (1 - share) * total + 1e-6;
  const far = ways
    .sort((a, b) => b[0] - a[0])
    .flatMap(([way, count]) => {
      mayMiss -= count;
      return mayMiss < 0
        ? { way: way / speed, work: (Math.min(count, -mayMiss) * sampleArea) / (agents * width * speed) }
        : [];
    });
  const byTarget = pointsAt(network, rules.targets).map((point) => wayTo(point, sensorRange ?? tolerance));
  const driving = Math.max(far[0]?.way ?? 0, byTarget.reduce((a, b) => Math.max(a, b), Math.max(0, byArea)) / speed);
  const battery = batteryOf(rules, turnTime);
  if (battery) return boundInSorties(driving, battery, rules.endWithin ? [] : far, (Math.PI * width) / 4 / speed);
  return Math.floor(1000 * driving) / 1000;
}
