// The graph problem on a fitted roadmap, whose agents have no bodies.
import { InputError, option } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import { altitudeOf } from "../../dispatch/flight.ts";
import { findComponents } from "../../graph/components.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import { ContactCheck } from "../../model/verifier/contact.ts";
import { placeText } from "../../network/metres.ts";
import type { MapSettings } from "../../network/network.ts";
import { shortfallOf } from "../../search/spread/start/reach.ts";
import { paintRoute } from "../../site/coverage/cover.ts";
import { samplingFor, sensorOf, View } from "../../site/coverage/view.ts";
import type { Radio } from "../../site/ground/radio.ts";
import { metres } from "../../site/ground/units.ts";
import { separationOf } from "../../site/roadmap/docks.ts";
import { LONGEST_EDGE } from "../../site/roadmap/fit.ts";
import { buildProblem, type Instance } from "../build-problem.ts";
import { type Rules, wholeProblem } from "../rules.ts";
import { Watch, type Watched } from "../watch.ts";
import { wantedShare } from "./document.ts";
import { drivingFor, type Fitted, pitchOf } from "./job.ts";

/** In a sensor's range, for choosing viewpoints. */
const SAMPLES = 12;
/** Of the ground that may stay unseen. The polish chooses the rest. */
const SPARE = 0.6;

export function leastRange(settings: MapSettings): number {
  return Math.max(3 * pitchOf(settings), 2.5 * separationOf(settings));
}

/** Its range leaves room for the moves, and for robots that must make way. */
export function instanceOf(job: Fitted, radio: Radio): Instance & { readonly watch?: Watch } {
  const { network, roadmap, rules } = job;
  const { mapSettings, ...graph } = network;
  const { contact, range, base, stride } = radio.rules;
  const { agents, start } = rules;
  const pitch = pitchOf(mapSettings);
  const { speed, turnTime, stopTime = 0 } = drivingFor(job);
  const least = leastRange(mapSettings);
  if (radio.binds(agents) && range < least - 1e-3) {
    throw new InputError(
      "bad-option",
      `Radios of ${metres(rules.range ?? range)} leave these robots no room to drive in contact. Use a ${option("range")} of at least ${Math.ceil(100 * Math.hypot(least, mapSettings.altitude ? altitudeOf(agents - 1, mapSettings) : 0) - 1e-6) / 100}, or a smaller ${option("cell")}.`,
    );
  }
  const { componentOf, largest } = findComponents(roadmap.graph);
  const part = componentOf[Number((start ?? rules.end ?? rules.targets)?.[0])] ?? largest;
  const needed = Array.from(roadmap.required.keys()).filter((v) => roadmap.required[v] && componentOf[v] === part);
  const targets = [...needed, ...(rules.targets ?? [])];
  const anchor = roadmap.given[roadmap.given.length - 1];
  const isPath = contact === "path" || !radio.binds(agents);
  const reach =
    Math.min(1e6, range) - 2 * stride - (isPath && base ? distanceBetween(base, roadmap.places[anchor] ?? base) : 0);
  const rulesAt = (scale: number): Rules => ({
    ...rules,
    speed,
    turnTime: turnTime + stopTime,
    targets,
    rangeOf: undefined,
    sensorRange: undefined,
    component: undefined,
    largestComponent: true,
    contact: isPath ? "path" : contact,
    range: isPath
      ? Math.ceil(scale * Math.max(1, Math.floor((reach - stride) / pitch)))
      : scale * Math.max(LONGEST_EDGE * pitch, reach),
    ...(!radio.binds(agents) && { range: roadmap.places.length }),
    base: !radio.binds(agents) ? undefined : isPath && base ? anchor : base,
  });
  // The docks are in contact, if not by the roadmap's measure.
  const teams = [start, rules.end, rules.endWithin].flatMap((team) =>
    team && team.length >= agents ? [Int32Array.from(team, Number)] : [],
  );
  const isJoined = (team: Int32Array, scale: number): boolean => {
    const whole = wholeProblem(graph, team.length, {
      ...rulesAt(scale),
      start: undefined,
      end: undefined,
      endWithin: undefined,
      targets: [],
    });
    return new ContactCheck(whole).findCutOff(team, 0) < 0;
  };
  let scale = 1;
  while (scale < 100 && !teams.every((team) => isJoined(team, scale))) scale *= 1.1;
  const watched = rules.sensorRange && watchedOf(job, rules.sensorRange);
  const build = (): Instance & { readonly watch?: Watch } => {
    const built = buildProblem(graph, rulesAt(scale));
    const watch = watched ? new Watch(built.problem, watched) : undefined;
    return { ...built, problem: watch?.problem ?? built.problem, watch };
  };
  let instance = build();
  let shortfall = shortfallOf(instance.problem);
  const exampleOf = ({ example }: { example: number }): Point => roadmap.places[instance.vertices[example]];
  // Edges overstate a way, so they alone do not put ground out of reach.
  while (
    shortfall &&
    isPath &&
    base &&
    scale < 4 &&
    radio.length(base, exampleOf(shortfall), agents * reach) < Infinity
  ) {
    scale *= 1.1;
    instance = build();
    shortfall = shortfallOf(instance.problem);
  }
  if (!shortfall) return instance;
  const enough =
    shortfall.range && Math.ceil(range - reach + (isPath ? shortfall.range * pitch + stride : shortfall.range) / scale);
  const mends = [
    enough && `${option("range")} to ${enough}`,
    shortfall.agents && `${option("agents")} to ${shortfall.agents}`,
  ].filter(Boolean);
  const share = instance.watch?.unlinked ?? shortfall.vertices / Math.max(shortfall.vertices, targets.length);
  throw new InputError(
    "unsupported",
    `No plan was found: about ${Math.ceil(100 * share)}% of the ground, as round ${placeText(mapSettings, exampleOf(shortfall))}, ` +
      `cannot be ${watched ? "seen" : "swept"} by ${counted(agents, "robot")} linked to the base. ` +
      `${mends.length > 0 ? `Raise ${mends.join(" or ")}, move` : "Move"} the ${option("base")}, or leave that ground out with ${option("zone")}.`,
  );
}

function watchedOf({ network, room, reachable, sights = [] }: Fitted, range: number): Watched {
  const view = reachable && new View(room, range, reachable, { cell: samplingFor(room, reachable, range, SAMPLES) });
  for (const route of room.settings.driven ?? []) if (view) paintRoute(view, route);
  return {
    targets: sights,
    ground: view?.missed(),
    spare: view && SPARE * (1 - Number(wantedShare(network, {}))) * view.total,
    range,
    sees: sensorOf(range, network.walls),
    nameOf: (target) => `The target ${placeText(network.mapSettings, sights[target])}`,
  };
}
