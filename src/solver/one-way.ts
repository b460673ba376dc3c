import { InputError, option } from "../base/input-error.ts";
import { Random } from "../base/random.ts";
import { instantBound } from "../bounds/instant/index.ts";
import { findRing, precedenceOf } from "../dispatch/precedence.ts";
import { durationOf, isTimed } from "../dispatch/timetable.ts";
import { BreadthFirst } from "../graph/breadth-first.ts";
import { findComponents, verticesOfComponent } from "../graph/components.ts";
import { findArc, type Graph } from "../graph/graph.ts";
import { nameAgents } from "../model/assignment/name-agents.ts";
import { contactOf } from "../model/contact/index.ts";
import { startVertices } from "../model/ends.ts";
import { type Problem, verticesOf, withoutNames } from "../model/problem.ts";
import { subproblem } from "../model/subproblem.ts";
import { findFault } from "../model/verifier/plan.ts";
import { stepsOf } from "../model/walk.ts";
import { Clock } from "./clock.ts";
import { TeamDriver } from "./one-way-team.ts";
import { ANYWHERE, type Arcs, DirectedTour } from "./one-way-tour.ts";
import type { Request, Solution } from "./request.ts";

/** Of the budget that is left: for the undirected problem, which gives the bound, and then for the two-way edges. */
const BOUND_SHARE = 0.2;
const TWO_WAY_SHARE = 0.6;
/** The moves of annealing for each stop: in the first round, and at most. Each round has four times as many. */
const LEAST_MOVES = 200;
const MOST_MOVES = 60_000;
const MOVES_PER_UNIT = 2;
/** In stops. Pieces of about this length suit a range that is neither short nor wide. */
const SHORT_PIECE = 20;
const MOVES_PER_SLICE = 2000;
/** In edges, at the start of a round. */
const TEMPERATURE = 1.3;

/**
 * Finds a plan of named agents, without a swap or a ring, that drives no edge `tail0, head0, ...` of `oneWay` from its
 * head. It is the best of the undirected plan, a plan on the two-way edges, and teams driven along a directed tour.
 * The bound is the undirected problem's. The first tour is driven even when the budget is spent.
 *
 * @returns Undefined if no plan was found.
 * @throws {InputError} If one agent provably has no plan, or one of the paper's algorithms goes the wrong way.
 */
export async function solveOneWay(
  problem: Problem,
  oneWay: Int32Array,
  request: Request,
  solveAnyWay: (problem: Problem, request: Request) => Promise<Solution>,
): Promise<Solution | undefined> {
  const { graph, agents, base } = problem;
  const clock = new Clock(request);
  const isClosed = new Uint8Array(graph.neighbors.length);
  for (let i = 0; i < oneWay.length; i += 2) isClosed[findArc(graph, oneWay[i + 1], oneWay[i])] = 1;
  const allows = (u: number, v: number): boolean => u === v || !isClosed[findArc(graph, u, v)];

  let best: Int32Array | undefined;
  let bestCost = Infinity;
  let lowerBound = 0;
  const report = (): void => {
    if (!best) return;
    const duration = isTimed(problem) ? bestCost : undefined;
    request.onProgress?.({ steps: stepsOf(best, agents), lowerBound, duration, elapsedMs: clock.elapsedMs }, best);
  };
  const offer = (tracks: Int32Array | undefined): void => {
    if (!tracks?.every((v, at) => at < agents || allows(tracks[at - agents], v))) return;
    const cost = isTimed(problem) ? durationOf(problem, tracks, bestCost) : stepsOf(tracks, agents);
    if (cost >= bestCost || findRing(precedenceOf(graph.vertexCount, tracks, agents), agents)) return;
    if (!findFault(problem, tracks)) [best, bestCost] = [tracks, cost];
  };
  const solvePart = (part: Problem, share: number, changes: Partial<Request>): Promise<Solution> => {
    const timeLimitMs = request.timeLimitMs && share * Math.max(0, request.timeLimitMs - clock.elapsedMs);
    const iterations = request.iterations && Math.ceil(share * clock.left(1));
    clock.charge(iterations ?? 0);
    return solveAnyWay(part, { ...request, timeLimitMs, iterations, ...changes });
  };
  const mayGain = (): boolean => clock.left(1) > 0 && (isTimed(problem) || bestCost > lowerBound);

  if (!["auto", "search", "exact"].includes(request.algorithm)) {
    const solution = await solveAnyWay(problem, { ...request, onProgress: undefined });
    offer(nameAgents(problem, solution.walk).tracks);
    if (best) return { ...solution, walk: best };
    const mend = `Use auto, or set ${option("undirected")}.`;
    throw new InputError("unsupported", `${request.algorithm} does not keep to one-way edges. ${mend}`);
  }

  // One agent has no relay, so it cannot leave the base's range.
  const contact = contactOf(problem);
  const mayDrive = (u: number, v: number): boolean => allows(u, v) && (agents > 1 || !base || contact.hearsBase(v));
  const arcs = { forward: withArcs(graph, mayDrive), backward: withArcs(graph, (u, v) => mayDrive(v, u)) };
  const tour = tourOf(problem, arcs);
  const driver = new TeamDriver(problem, arcs);
  const random = new Random(request.seed);
  let undirected: Int32Array | undefined;
  let bestCount = 0;
  /** Cuts the tour into so many pieces, or with 0 has the team follow it. Returns the work. */
  const attempt = (count: number, unevenness = 0, isSure = agents === 1): number => {
    const pieces = cut(tour.stops, Math.max(1, count), unevenness, random);
    const teams = [...firstTeams(problem, arcs, pieces, random), undirected?.slice(0, agents) ?? new Int32Array(0)];
    const fit = teams.filter((team) => new Set(team).size === agents && driver.connects(team));
    const first = fit[Math.floor(unevenness * random.fraction() * fit.length)];
    driver.work = tour.stops.length + 100;
    // A team that keeps losing contact is slow to drive, and must leave time for other attempts.
    const half = clock.left(1) / 2;
    const hasTime = (): boolean => clock.left(1) > half && driver.work < half;
    driver.mayGoOn = (steps) => (isTimed(problem) || steps < bestCost) && (isSure || hasTime());
    const before = best;
    offer(first && (count === 0 ? driver.follow(first, tour.stops) : driver.share(first, pieces)));
    if (best !== before) bestCount = count;
    clock.charge(driver.work);
    return driver.work;
  };

  offer(request.from);
  attempt(0, 0, !best);
  const onProgress: Request["onProgress"] = (progress) => {
    lowerBound = progress.lowerBound;
    report();
  };
  const searched = { algorithm: "search", guarantee: null, notes: [] } as const;
  const relaxed = await solvePart(problem, BOUND_SHARE, { onProgress }).catch((error: unknown): Solution => {
    // With a base, that search may miss a plan that the tour has found.
    if (!best || !(error instanceof InputError)) throw error;
    return { ...searched, walk: best, bound: instantBound(problem), searchWork: 0 };
  });
  lowerBound = relaxed.bound.steps;
  undirected = nameAgents(problem, relaxed.walk).tracks;
  offer(undirected);
  for (const count of agents > 1 ? [agents + Math.floor(tour.stops.length / SHORT_PIECE), agents, 1] : []) {
    await clock.breathe();
    if (mayGain()) attempt(count);
  }

  const twoWay = mayGain() && twoWayPart(problem, allows);
  if (twoWay) {
    try {
      const { walk } = await solvePart(twoWay.part, TWO_WAY_SHARE, {
        from: undefined,
        certify: false,
        onProgress: report,
      });
      offer(nameAgents(twoWay.part, walk).tracks.map((v) => twoWay.vertices[v]));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  for (let each = LEAST_MOVES; each <= MOST_MOVES && mayGain(); each *= 4) {
    const moves = each * (tour.stops.length + 1);
    const left = clock.left(1);
    for (let done = 0, spent = 0; spent < 1 && mayGain(); await clock.breathe()) {
      const slice = Math.min(MOVES_PER_SLICE, moves / 10);
      tour.anneal(slice, TEMPERATURE * (1 - spent), random);
      clock.charge(slice / MOVES_PER_UNIT);
      done += slice;
      spent = Math.max(done / moves, (1 - clock.left(1) / left) / (agents > 1 ? 0.4 : 0.9));
    }
    for (let work = attempt(bestCount); agents > 1 && work < moves && mayGain(); await clock.breathe()) {
      const counts = [0, 1, agents, bestCount, bestCount, Math.ceil((tour.stops.length + 1) ** random.fraction())];
      work += attempt(counts[random.below(counts.length)], random.fraction());
    }
    report();
  }
  report();
  return best && { ...relaxed, ...(best !== undirected && searched), walk: best };
}

/** Of each vertex's neighbours, those that `keeps` lets it go to. */
function withArcs({ vertexCount, offsets, neighbors }: Graph, keeps: (u: number, v: number) => boolean): Graph {
  const kept: number[] = [];
  const ends = offsets.map((end, u) => {
    for (let arc = offsets[u - 1] ?? 0; arc < end; arc++) if (keeps(u - 1, neighbors[arc])) kept.push(neighbors[arc]);
    return kept.length;
  });
  return { vertexCount, offsets: ends, neighbors: Int32Array.from(kept) };
}

function tourOf(problem: Problem, arcs: Arcs): DirectedTour {
  const { agents, required } = problem;
  const end = withoutNames(problem.end);
  const first = startVertices({ ...problem, end })[0] ?? ANYWHERE;
  const ends = verticesOf(problem.end);
  const last = end.kind === "start" ? first : ends.length > agents ? ANYWHERE : ends[0];
  const stops = [...required.keys()].filter((v) => required[v]);
  const tour = new DirectedTour(arcs, stops, first, last ?? ANYWHERE);
  if (agents > 1 || !tour.isBroken) return tour;
  throw new InputError(
    "unsupported",
    "No plan exists that keeps to the one-way edges: a place that needs a visit cannot be reached, or cannot be left " +
      `for the rest. Leave such places out with ${option("targets")}, or drive both ways with ${option("undirected")}.`,
  );
}

/** With an unevenness of 1, each cut may be out by half a piece. */
function cut(stops: Int32Array, count: number, unevenness: number, random: Random): Int32Array[] {
  const place = (i: number): number => ((i + unevenness * (random.fraction() - 0.5)) * stops.length) / count;
  const cuts = Array.from({ length: count }, (_, i) => i && place(i));
  return cuts.map((from, i) => stops.subarray(from, cuts[i + 1]));
}

/** Places for the team to start from, the likeliest first. They may be too few, or out of contact. */
function firstTeams(problem: Problem, { backward }: Arcs, pieces: Int32Array[], random: Random): Int32Array[] {
  const { start, graph, agents } = problem;
  if (start.kind === "fixed") return [start.vertices];
  const heads = Int32Array.from(pieces.slice(0, agents), (piece) => piece[0]);
  if (start.kind === "holding") heads[0] = start.vertex;
  const around = (within: Graph, v: number): Int32Array => {
    const search = new BreadthFirst(within);
    search.run(v, 0);
    return search.order.slice(0, Math.min(agents, search.expandTo(agents, agents)));
  };
  const anywhere = start.kind === "holding" ? start.vertex : random.below(graph.vertexCount);
  return [heads, around(backward, heads[0]), around(graph, heads[0]), around(graph, anywhere)];
}

/** The problem on its two-way edges, if they connect all that it needs and keep the given teams in contact. */
function twoWayPart(
  problem: Problem,
  allows: (u: number, v: number) => boolean,
): { part: Problem; vertices: Int32Array } | undefined {
  const { required, base, contact, agents } = problem;
  const graph = withArcs(problem.graph, (u, v) => allows(u, v) && allows(v, u));
  const components = findComponents(graph);
  const needed = [...required.keys()]
    .filter((v) => required[v])
    .concat(...startVertices(problem), ...verticesOf(problem.end));
  if (base && contact.kind === "path") needed.push(base.vertex);
  const component = components.componentOf[needed[0]];
  if (needed.some((v) => components.componentOf[v] !== component) || !(components.sizes[component] >= agents))
    return undefined;
  const vertices = verticesOfComponent(components, component);
  const part = subproblem({ ...problem, graph, grid: undefined }, { vertices });
  const teams = [startVertices(part), Int32Array.from(verticesOf(part.end))].filter((team) => team.length >= agents);
  return teams.every((team) => contactOf(part).connects(team)) ? { part, vertices } : undefined;
}
