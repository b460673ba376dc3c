// A plan on the lattice, or for vehicles on the ground, as one that multicopters can fly.
import { InputError, option } from "../../base/input-error.ts";
import { STRAY } from "../../dispatch/flight.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Point } from "../../graph/segments.ts";
import type { MapSettings, VertexId } from "../../network/network.ts";
import { SITE } from "../../options/options.ts";
import { discRings } from "../../site/ground/areas.ts";
import { Clearance } from "../../site/ground/clearance.ts";
import { along, rounded } from "../../site/ground/frame.ts";
import { imageUnder } from "../../site/roadmap/cells.ts";
import { separationOf } from "../../site/roadmap/docks.ts";
import { centreOf } from "../../site/roadmap/places.ts";
import { coordinate } from "../../site/routes/coordinate.ts";
import { strideOf } from "../fitted/job.ts";
import { radioOn, routeFault, stepsIn } from "../fitted/judge.ts";
import { isFitted, networkOfMoves, PlaceList, type PlaceNetwork } from "../fitted/network.ts";
import type { Opened } from "../job.ts";
import { basePointOf, levelRange } from "../radio.ts";
import { type Rules, wholeProblem } from "../rules.ts";

/**
 * Each vehicle takes off from its pad, and lands there unless the plan says where it ends. They keep the distance and the
 * range of a flight. The network must have an altitude, and the plan be valid.
 *
 * @throws {InputError} If they cannot.
 */
export function asFlight(opened: Opened): Opened & { readonly network: PlaceNetwork } {
  const { plan, rules: given } = opened;
  const network = opened.network as PlaceNetwork;
  const { names, walls, mapSettings } = network;
  const { launch = [], launchCells = [] } = mapSettings.field ?? {};
  const pointOf = (id: VertexId): Point => centreOf(network, names.find(id));
  const [first, last] = [plan.positions[0], plan.positions[plan.positions.length - 1]];
  const hasEnd = given.end ?? given.endWithin;
  if (plan.resumedAt && launch.length > 0 && !hasEnd) {
    throw new InputError(
      "unsupported",
      `This plan goes on from the middle of another, and does not lead back to the pads. Plan the first with ${option("altitude")}, or this one with an ${option("end")}.`,
    );
  }
  const blocks = (given.block ?? []).map((id) =>
    discRings(pointOf(id), mapSettings.cell / 2 - mapSettings.robotRadius),
  );
  const settings: MapSettings = {
    ...mapSettings,
    tolerance: Math.max(mapSettings.tolerance, 2 * STRAY),
    ...(!isFitted(network) && {
      coverage: SITE.coverage.default,
      keepOut: [...(mapSettings.keepOut ?? []), ...blocks],
      field: mapSettings.field && { ...mapSettings.field, entries: launchCells.map(pointOf) },
    }),
  };
  const lattice = { start: undefined, end: undefined, endWithin: undefined, targets: undefined, block: undefined };
  const rules: Rules = {
    ...given,
    ...(!isFitted(network) && { ...lattice, restricted: undefined, base: basePointOf(opened) }),
    ...(!hasEnd && { returnEach: true, returnToStart: false }),
  };
  const level = { ...rules, range: levelRange(settings, first.length, rules.range) };
  const own = { ...network, mapSettings: settings };
  const steps = stepsIn(network, plan.positions);
  if (isFitted(network) && !routeFault(own, steps, level)) return { ...opened, network: own, rules };

  const clearance = new Clearance(imageUnder(own), settings);
  const stride = strideOf(settings, level);
  const team = {
    clearance,
    radio: radioOn(own, level, stride),
    pitch: settings.cell,
    separation: separationOf(settings),
    places: [...new Set(steps.flat())],
    lead: 3,
    isNamed: true,
    mostStates: Infinity,
  };
  const padOf = (id: VertexId): Point => launch[launchCells.indexOf(id)] ?? pointOf(id);
  const ends = plan.sorties?.map(({ lastStep }) => lastStep) ?? [steps.length - 1];
  const flown = ends.map((end, sortie) => {
    const begin = ends[sortie - 1] ?? 0;
    const routes = first.map((_, robot) => {
      const home = (hasEnd ? last : first)[robot];
      const way = wayHome(opened, clearance, plan.positions[end][robot], home);
      const track = [padOf(plan.positions[begin][robot]), ...steps.slice(begin, end + 1).map((each) => each[robot])];
      const ways = [...way, padOf(home)].flatMap((to, i) => along(way[i - 1] ?? to, to, stride));
      return [...track, ...ways].flatMap((to, due, all) =>
        along(all[due - 1] ?? to, to, stride).map((point) => ({
          point,
          due,
          isPinned: point === to && due > 0 && due < track.length,
        })),
      );
    });
    const pinned = routes.map((route) => route.with(-1, { ...route[route.length - 1], isPinned: true }));
    const sortieSteps = coordinate(pinned, team);
    if (sortieSteps) return sortieSteps.slice(Math.min(1, sortie));
    throw unflyable("No way was found for the vehicles to pass each other in contact.");
  });
  const list = new PlaceList(mapSettings.places);
  const positions = flown.flat().map((points) => points.map((point) => list.idOf(rounded(point))));
  const flight = networkOfMoves({ ...settings, places: list.places }, walls, positions);
  const fault = routeFault(flight, stepsIn(flight, positions), level);
  if (fault) throw unflyable(fault.message);
  const sorties = plan.sorties?.map((each, i) => ({ ...each, lastStep: flown.slice(0, i + 1).flat().length - 1 }));
  return { ...opened, network: flight, rules, plan: { ...plan, positions, sorties, steps: positions.length - 1 } };
}

function unflyable(reason: string): InputError {
  return new InputError(
    "unsupported",
    `These routes cannot be flown with a margin. ${reason} Plan again with ${option("altitude")} and a ${option("start")}, ` +
      `and a share as the ${option("coverage")}, or with a longer ${option("range")}.`,
  );
}

/** The corners of a way along the cells, or along a fitted plan's own moves, pulled straight where that is open. */
function wayHome({ network, rules, plan }: Opened, clearance: Clearance, fromId: VertexId, to: VertexId): Point[] {
  const { graph } = wholeProblem(network, plan.positions[0].length, rules);
  const search = new BreadthFirst(graph);
  search.run(network.names.find(to));
  const from = network.names.find(fromId);
  const path = search.distance[from] > 0 ? search.pathFrom(from) : [from];
  return clearance.pulledStraight(path.map((v) => centreOf(network as PlaceNetwork, v)));
}
