// The first stage of every call: from a site or a graph, and options in the user's terms, to a graph and options in ids.
import { InputError, option } from "../base/input-error.ts";
import { grouped, listed, shown } from "../base/text.ts";
import { graphRecordOf } from "../network/fingerprint.ts";
import { type GraphInput, toNetwork } from "../network/graph-input.ts";
import { keepHyperedgesOfSize, sharingNetwork } from "../network/hypergraph-views.ts";
import { type GraphListing, listGraph } from "../network/listing.ts";
import type { MapSettings, Network, VertexId } from "../network/network.ts";
import { checkOptions, omit, pick } from "../options/kinds.ts";
import { type Place, SITE } from "../options/options.ts";
import { cellsAgain, type Ground } from "../site/roadmap/cells.ts";
import { gridCellAt, parsePoint, type Role } from "../site/roadmap/places.ts";
import { currentPlan, withCovered } from "./document/migrate.ts";
import type { Plan } from "./document/schema.ts";
import { PLAN_OPTIONS, type PlanOptions, type RuleOptions, SITE_OPTIONS } from "./options.ts";
import { overrideRules, type Rules } from "./rules.ts";
import { type Job, type Request, siteJob } from "./site-job.ts";
import { siteNotes } from "./site-notes.ts";

export type { Job };

/** A floor, a field or a graph, from any form that holds one. */
export function contentOf(input: GraphInput): Network | Ground {
  const content = Object(input).content ?? input;
  return ["occupancy", "field"].includes(Object(content).kind) ? content : toNetwork(input);
}

/**
 * Cuts a site into cells and finds the places of the options among them. A graph passes through. With `from`, the saved
 * plan's cells are cut again.
 *
 * @throws {InputError} If an option is unknown or does not suit the input, or a place cannot be used.
 */
export function prepareJob(input: GraphInput, options: PlanOptions = {}, caller = "prepareMission"): Job {
  checkOptions(caller, options, PLAN_OPTIONS);
  const { job, facts } = jobOf(contentOf(input), options);
  const said = facts ? siteNotes(facts) : job;
  const { notes = [], warnings = [], graphs = 1 } = Object(input).content ? Object(input) : {};
  const others = graphs > 1 ? [`The file holds ${grouped(graphs)} graphs. Only the first is planned.`] : [];
  return { ...job, ...said, notes: [...notes, ...said.notes], warnings: [...warnings, ...others, ...said.warnings] };
}

function jobOf(content: Network | Ground, given: PlanOptions): ReturnType<typeof siteJob> {
  const from = given.from && currentPlan(given.from);
  const { hyperedges, start, end, lost, ...rest } = omit(given, {});
  const asList = (places: PlanOptions["start"]): readonly Place[] | undefined => {
    if (typeof places !== "object") return places === undefined ? places : [places];
    // A site has no ids, so two numbers are one point.
    if (content.kind !== "network" && places.length === 2 && places.every(Number.isFinite)) return [places as number[]];
    return places.length > 0 ? places : undefined;
  };
  const numbers = lost && [...new Set(lost.map((agent) => numberOf(agent, from?.names)))];
  const request: Request = { ...rest, ...omit({ from, start: asList(start), end: asList(end), lost: numbers }, {}) };
  for (const name of Object.keys(pick(request, SITE)) as (keyof typeof SITE)[]) {
    const isFloorOnly = SITE[name].needs === "floor";
    if (content.kind === "occupancy" || (content.kind === "field" && !isFloorOnly)) continue;
    const what = content.kind === "field" ? "a field" : `a ${content.grid ? "grid of cells" : "graph"} already`;
    throw new InputError(
      "bad-option",
      `${option(name)} is for occupancy maps (a ROS YAML file or an image)${isFloorOnly ? "" : " and fields"}, and this input is ${what}. Leave it out.`,
    );
  }
  if (content.kind === "network") {
    const size = given.agents ?? from?.agents ?? from?.positions[0]?.length;
    return { job: graphJob(viewOf(content, hyperedges, size, from), request) };
  }
  if (hyperedges) throw new InputError("bad-option", `${option("hyperedges")} is for hypergraphs, and this is a map.`);
  if (from && !from.map && (given.cell ?? given.toolWidth) === undefined) throw noCellSize(content);
  return siteJob(content, request);
}

function graphJob(network: Network, { start, end, targets, base, block, ...request }: Request): Job {
  const { grid, names } = network;
  const idOf = (place: Place, role: Role): VertexId => {
    if (grid && names.find(String(place)) < 0) return gridCellAt(network, grid, place, role);
    if (grid) return names.idOf(names.find(String(place)));
    return typeof place === "object" ? place.join() : place;
  };
  // Where contact is a straight line, a base that is no vertex may be a point.
  const mayBePoint = (request.contact ?? request.from?.rules?.contact ?? "path") !== "path";
  const baseOf = (place: NonNullable<typeof base>): typeof base =>
    (mayBePoint && (typeof place === "object" || (!grid && names.find(place) < 0)) && parsePoint(place)) ||
    idOf(place, "base");
  const places = {
    start: start?.map((place) => idOf(place, "start")),
    end: end?.map((place) => idOf(place, "end")),
    targets: targets?.map((place) => idOf(place, "target")),
    block: block?.map((place) => idOf(place, "block")),
    base: base === undefined ? base : baseOf(base),
  };
  const isIdle = request.speed !== undefined && !network.coordinates;
  const warnings = isIdle
    ? [`${option("speed")} has no effect, since this graph has no coordinates to measure moves by.`]
    : [];
  return { network, options: { ...omit(request, SITE_OPTIONS), ...omit(places, {}) }, notes: [], warnings };
}

/** An agent of `lost`, by its name or else its number. */
function numberOf(agent: string | number, names: readonly string[] = []): number {
  const named = typeof agent === "string" ? names.findIndex((name) => name.toLowerCase() === agent.toLowerCase()) : -1;
  if (named >= 0) return named;
  if (/^\d+$/.test(String(agent))) return Number(agent);
  const known = names.length > 0 ? `one of ${listed(names, shown)}, or ` : "";
  throw new InputError(
    "bad-option",
    `${option("lost")} ${shown(agent)} is no agent of the plan. Give ${known}a whole number from 0.`,
  );
}

/** The view of a hypergraph that is asked for, or else the one that a saved plan was made on, known by its fingerprint. */
function viewOf(network: Network, view: RuleOptions["hyperedges"], size: number | undefined, saved?: Plan): Network {
  if (view === "graph") return sharingNetwork(network);
  if (view === "size-k" && size === undefined) {
    throw new InputError("bad-option", `${option("hyperedges")} size-k needs the size, as in ${option("agents")} 3.`);
  }
  if (view) return keepHyperedgesOfSize(network, view === "size-k" ? Number(size) : view);
  if (!network.hypergraph || !saved?.graph) return network;
  const { offsets } = network.hypergraph;
  const hasSize = offsets.some((end, e) => e > 0 && end - offsets[e - 1] === size);
  const views = [network, sharingNetwork(network), ...(hasSize ? [keepHyperedgesOfSize(network, Number(size))] : [])];
  return views.find((each) => graphRecordOf(each).fingerprint === saved.graph?.fingerprint) ?? network;
}

export interface Opened {
  readonly network: Network;
  /** In the present format. */
  readonly plan: Plan;
  /** The options, with their places as ids. */
  readonly overrides: Job["options"];
  /** The plan's rules under those. */
  readonly rules: Rules;
}

/** Anybody's plan of any version, with the graph that it is on. Every function that takes a plan begins here. */
export function openPlan(input: GraphInput, saved: Plan, options: RuleOptions = {}): Opened {
  const { network, options: all } = jobOf(contentOf(input), { ...options, from: saved ?? {} }).job;
  const { from, ...overrides } = all;
  const plan = withCovered(from as Plan, network);
  return { network, plan, overrides, rules: overrideRules(plan, overrides) };
}

/**
 * The graph that a saved plan was made on, given the plan's `map`: a site is cut into the same cells again.
 *
 * @throws {InputError} If the plan was made on a map of another kind, scale or origin.
 */
export function networkOfPlan(input: GraphInput, saved: MapSettings | undefined): Network {
  const content = contentOf(input);
  if (content.kind === "network") return content;
  if (!saved) throw noCellSize(content);
  return cellsAgain(content, currentPlan({ map: saved, positions: [] }).map as MapSettings).network;
}

function noCellSize({ kind }: Ground): InputError {
  return new InputError(
    "wrong-graph",
    `The plan records no cell size, and this is ${kind === "field" ? "a field" : "an occupancy map"}. Give the ` +
      `${option("cell")} and ${option("robotRadius")} that it was planned with, or the file that it was planned on.`,
  );
}

/** The vertices, edges and coordinates of any graph, or of the cells that the options cut a site into. */
export function listInput(input: GraphInput, options: RuleOptions = {}): GraphListing {
  return listGraph(prepareJob(input, options, "listGraph").network);
}
