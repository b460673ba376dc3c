// Plans on a fitted roadmap: the search shares the ground out, the polish meets the share, and the robots are coordinated.

import { InputError, option } from "../../base/input-error.ts";
import { Random } from "../../base/random.ts";
import { counted } from "../../base/text.ts";
import { findComponents } from "../../graph/components.ts";
import type { Driving } from "../../model/problem.ts";
import { ContactCheck } from "../../model/verifier/contact.ts";
import type { Walk } from "../../model/walk.ts";
import { placeText } from "../../network/metres.ts";
import type { MapSettings, VertexId } from "../../network/network.ts";
import { shortfallOf } from "../../search/spread/start/reach.ts";
import { paintRoute } from "../../site/coverage/cover.ts";
import { sweep } from "../../site/coverage/reachable.ts";
import { Swath } from "../../site/coverage/swath.ts";
import { Clearance } from "../../site/ground/clearance.ts";
import { distanceBetween, type Point, rounded } from "../../site/ground/frame.ts";
import { LOST, Radio } from "../../site/ground/radio.ts";
import { metres } from "../../site/ground/units.ts";
import { separationOf } from "../../site/roadmap/docks.ts";
import { LONGEST_EDGE } from "../../site/roadmap/fit.ts";
import { coordinate } from "../../site/routes/coordinate.ts";
import { Polisher } from "../../site/routes/polish.ts";
import { Route, secondsOf } from "../../site/routes/route.ts";
import { Clock } from "../../solver/clock.ts";
import type { Limits, Request } from "../../solver/request.ts";
import type { OpenExecutor } from "../../solver/runtime/executor.ts";
import { buildProblem, type Instance } from "../build-problem.ts";
import type { PlanDocument } from "../document/schema.ts";
import type { PlanOptions } from "../options.ts";
import { drivingOf, type Rules, wholeProblem } from "../rules.ts";
import { solveInSight } from "../solve-instance.ts";
import { statedDuration } from "../timing.ts";
import { documentOfRoutes, wantedShare } from "./document.ts";
import { type Fitted, pitchOf, strideOf } from "./job.ts";
import { radioOn, routeFault } from "./judge.ts";
import { networkOfMoves, PlaceList, routesOfSteps } from "./network.ts";

/** Of the budget. The polish gets the rest. */
const SEARCH_SHARE = 0.35;
/** The polish's samples lie askew to the lanes, so that no lane can gain by passing between two rows of them. */
const SAMPLES = { across: 8, askew: 19 };
/** How often the team's plan is polished further, if making way for each other has cost it ground. */
const MOST_ATTEMPTS = 3;
/** How far a robot may run ahead of the most overdue one. */
const LEAD = { steps: 3, pitches: 8 };
const STATES_A_WAYPOINT = 5;

type Said = Pick<PlanDocument, "names" | "notes" | "warnings">;
type Steps = readonly (readonly Point[])[];

export async function planFitted(
  job: Fitted,
  said: Said,
  limits: Limits,
  open: OpenExecutor,
  onProgress?: PlanOptions["onProgress"],
): Promise<PlanDocument> {
  const { network, room, rules, reachable } = job;
  const clock = new Clock(limits);
  const mayLinger = clock.left(1) > 0;
  const driving = drivingOf(network, rules) as Driving;
  const pitch = pitchOf(network.mapSettings);
  const radio = radioOn(network, rules, strideOf(network.mapSettings, rules));
  const report = (routes: readonly Route[]): void =>
    onProgress?.({
      steps: routes.reduce((most, { corners }) => Math.max(most, corners.length - 1), 0),
      lowerBound: 0,
      duration: statedDuration(Math.max(...routes.map(({ corners }) => secondsOf(corners, driving)))),
      elapsedMs: clock.elapsedMs,
      plan: () => documentOf(job, stepsOf(job, routes, radio), said),
    });

  const saved = job.saved && isValid(job, job.saved) ? job.saved : undefined;
  const first =
    saved ?? (await search(job, radio, limits, open, onProgress && ((steps) => report(routesFrom(job, steps, radio)))));
  clock.charge(saved ? 0 : SEARCH_SHARE * (limits.iterations ?? 0));
  const routes = routesFrom(job, first, radio);
  const samples = { cell: pitch / SAMPLES.across, angle: (network.mapSettings.angle ?? 0) + SAMPLES.askew };
  const cover = reachable && new Swath(room, pitch, reachable, samples);
  for (const route of [...(room.settings.driven ?? []), ...routes.map(({ corners }) => corners)])
    if (cover) paintRoute(cover, route);
  const exact = reachable && sweep(room, reachable, [], pitch);
  const reach = radio.rules.range - 2 * radio.rules.stride;
  const polisher = new Polisher(routes, {
    ...{ clearance: room.clearance, driving, pitch, cover, random: new Random(limits.seed) },
    keepsContact: radio.binds(rules.agents) ? (team) => radio.judge(team, team, reach) !== LOST : undefined,
    measure: () => (exact ? exact.shareWith(routes.map(({ corners }) => corners)) : 1),
  });
  const share = wantedShare(network, rules) ?? 0;
  await polisher.anneal(share, clock, () => report(routes));

  let steps: Steps = [];
  for (let attempt = 0, aim = share; attempt < MOST_ATTEMPTS; attempt++) {
    await polisher.reach(aim, clock);
    steps = stepsOf(job, routes, radio);
    const loss = aim - (exact?.shareWith(routesOfSteps(steps)) ?? 1);
    if (aim - loss >= share || polisher.isStalled) break;
    aim = Math.min(1, share + 1.5 * loss);
  }
  // The steps of the search are sure to keep contact. Where there is slack, robots wait less if they keep their own time.
  const timed =
    radio.binds(rules.agents) && rules.agents > 1 && mayLinger ? coordinated(job, routes, radio, true) : undefined;
  const lackOf = ({ coverage }: PlanDocument): number => Math.max(0, share - Number(coverage?.share));
  return [saved, steps, timed]
    .flatMap((each) => (each ? documentOf(job, each, said) : []))
    .sort((a, b) => lackOf(a) - lackOf(b) || Number(a.duration) - Number(b.duration))[0];
}

/** The team's points at each step of a plan on the roadmap, whose agents have no bodies. */
async function search(
  job: Fitted,
  radio: Radio,
  limits: Limits,
  open: OpenExecutor,
  onBest?: (steps: Steps) => void,
): Promise<Steps> {
  const { problem, vertices } = instanceOf(job, radio);
  const stepsIn = (walk: Walk): Steps =>
    Array.from({ length: walk.length / problem.agents }, (_, step) =>
      Array.from(
        walk.subarray(step * problem.agents, (step + 1) * problem.agents),
        (v) => job.roadmap.places[vertices[v]],
      ),
    );
  const request: Request = {
    ...limits,
    timeLimitMs: limits.timeLimitMs && SEARCH_SHARE * limits.timeLimitMs,
    iterations: limits.iterations && Math.floor(SEARCH_SHARE * limits.iterations),
    algorithm: "auto",
    onProgress: onBest && ((_, walk) => onBest(stepsIn(walk))),
  };
  try {
    return stepsIn((await solveInSight(problem, request, open)).walk);
  } catch (error) {
    const { contact, base } = radio.rules;
    if (!(error instanceof InputError && error.code === "unsupported") || contact === "path" || base) throw error;
    // A team that keeps close on foot always has a plan, and its real contact is seen to when it is coordinated.
    const close = new Radio(job.network.walls, 1, {
      ...radio.rules,
      contact: "path",
      range: leastRange(job.network.mapSettings),
    });
    return search(job, close, limits, open, onBest);
  }
}

function leastRange(settings: MapSettings): number {
  return Math.max(3 * pitchOf(settings), 2.5 * separationOf(settings));
}

/** The graph problem on the roadmap. Its range leaves room for the moves, and for robots that must make way. */
function instanceOf({ network, roadmap, rules }: Fitted, radio: Radio): Instance {
  const { mapSettings, ...graph } = network;
  const { contact, range, base, stride } = radio.rules;
  const { agents, start } = rules;
  const pitch = pitchOf(mapSettings);
  const least = leastRange(mapSettings);
  if (radio.binds(agents) && range < least * (1 - 1e-9)) {
    throw new InputError(
      "bad-option",
      `Radios of ${metres(range)} leave these robots no room to drive in contact. Use a ${option("range")} of at least ${Math.ceil(100 * least - 1e-6) / 100}, or a smaller ${option("cell")}.`,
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
    ...{
      ...rules,
      ...drivingOf(network, rules),
      targets,
      rangeOf: undefined,
      component: undefined,
      largestComponent: true,
    },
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
  let instance = buildProblem(graph, rulesAt(scale));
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
    instance = buildProblem(graph, rulesAt(scale));
    shortfall = shortfallOf(instance.problem);
  }
  if (!shortfall) return instance;
  const enough =
    shortfall.range && Math.ceil(range - reach + (isPath ? shortfall.range * pitch + stride : shortfall.range) / scale);
  const mends = [
    enough && `${option("range")} to ${enough}`,
    shortfall.agents && `${option("agents")} to ${shortfall.agents}`,
  ].filter(Boolean);
  throw new InputError(
    "unsupported",
    `No plan was found: about ${Math.ceil((100 * shortfall.vertices) / Math.max(shortfall.vertices, targets.length))}% of the ground, such as ` +
      `${placeText(mapSettings, exampleOf(shortfall))}, cannot be linked to the base by ${counted(agents, "robot")}. ` +
      `${mends.length > 0 ? `Raise ${mends.join(" or ")}, move` : "Move"} the ${option("base")}, or leave that ground out with ${option("zone")}.`,
  );
}

/** Each robot's route, pinned where the rules say that it starts, ends or visits a target. */
function routesFrom({ rules, roadmap }: Fitted, steps: Steps, radio: Radio): Route[] {
  const keysOf = (ids: readonly VertexId[] = []): Set<string> =>
    new Set(ids.map((id) => rounded(roadmap.places[Number(id)]).join()));
  const [targets, ends] = [keysOf(rules.targets), keysOf(rules.end)];
  const returns = rules.returnEach || rules.returnToStart || rules.endWithin;
  return steps[0].map((_, robot) => {
    const pinned = new Set<Point>();
    const track = steps.map(({ [robot]: point }, step) => {
      const key = targets.size + ends.size > 0 ? rounded(point).join() : "";
      const isEnd = step === steps.length - 1 && (returns || ends.has(key));
      if (!(targets.delete(key) || isEnd || (step === 0 && (rules.start || returns)))) return point;
      // A copy, so that other passes over the same place stay free.
      const pin: Point = [point[0], point[1]];
      pinned.add(pin);
      return pin;
    });
    return new Route(track, pinned, radio.binds(rules.agents));
  });
}

/** With `bySeconds`, each robot is due by its own driving time and not by the search's steps. That is soon given up if it jams. */
function coordinated(
  { network, room, roadmap, rules }: Fitted,
  routes: readonly Route[],
  radio: Radio,
  bySeconds: boolean,
): Steps | undefined {
  const { mapSettings } = network;
  const driving = drivingOf(network, rules) as Driving;
  const pitch = pitchOf(mapSettings);
  const dues = bySeconds ? "seconds" : radio.rules.contact === "sight" ? "each-step" : "steps";
  const waypoints = routes.map((route) => route.waypoints(radio.rules.stride, driving, dues));
  return coordinate(waypoints, {
    ...{ clearance: new Clearance(room.map, room.settings), radio, places: roadmap.places, pitch },
    separation: separationOf(mapSettings),
    lead: bySeconds ? (LEAD.pitches * pitch) / driving.speed : LEAD.steps,
    isNamed: rules.returnEach === true,
    mostStates: bySeconds && radio.binds(rules.agents) ? STATES_A_WAYPOINT * waypoints.flat().length : Infinity,
  });
}

function stepsOf(job: Fitted, routes: readonly Route[], radio: Radio): Steps {
  const { rules } = job;
  const steps = coordinated(job, routes, radio, !radio.binds(rules.agents));
  if (steps) return steps;
  throw new InputError(
    "unsupported",
    "No way was found for the robots to pass each other, in contact, to all their targets and ends. " +
      `Move the ${option("start")} to more open ground, or use fewer robots${rules.returnEach ? `, ${option("returnToStart")}` : ""} or a longer ${option("range")}.`,
  );
}

/** The steps on a graph of their own places, with the rules in its ids. */
function carried({ network, roadmap, rules }: Fitted, steps: Steps) {
  const list = new PlaceList();
  const positions = steps.map((team) => team.map(list.idOf));
  const [start, end, endWithin, targets] = [rules.start, rules.end, rules.endWithin, rules.targets].map((ids) =>
    ids?.map((id) => list.idOf(rounded(roadmap.places[Number(id)]))),
  );
  const own = networkOfMoves({ ...network.mapSettings, places: list.places }, network.walls, positions);
  return { network: own, positions, rules: { ...rules, start, end, endWithin, targets } };
}

function isValid(job: Fitted, steps: Steps): boolean {
  const { network, rules } = carried(job, steps);
  return routeFault(network, steps, rules) === undefined;
}

function documentOf(job: Fitted, steps: Steps, said: Said): PlanDocument {
  const { network, positions, rules } = carried(job, steps);
  return documentOfRoutes(
    network,
    rules,
    { ...said, algorithm: "search", resumedAt: job.resumedAt, positions },
    job.room,
  );
}
