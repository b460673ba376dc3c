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
import { AIRCRAFT } from "../options/output.ts";
import { isNearField } from "../site/ground/field.ts";
import { wallsOf } from "../site/ground/occupancy-map.ts";
import { cellsAgain, type Ground, imageUnder, type Survey, surveyAgain, surveyOf } from "../site/roadmap/cells.ts";
import { gridCellAt, parsePoint, type Role } from "../site/roadmap/places.ts";
import { currentPlan, withCovered } from "./document/migrate.ts";
import type { Plan } from "./document/schema.ts";
import { type Fitted, fittedJob, settle } from "./fitted/job.ts";
import { isFitted, networkOfMoves } from "./fitted/network.ts";
import { isAnytime, PLAN_OPTIONS, type PlanOptions, type RuleOptions, SITE_OPTIONS } from "./options.ts";
import { checkResume } from "./resume.ts";
import { overrideRules, type Rules } from "./rules.ts";
import { fieldPointOf, type Job, type Request, siteJob } from "./site-job.ts";
import { siteNotes } from "./site-notes.ts";

export type { Job };

/** A floor, a field or a graph, from any form that holds one. */
export function contentOf(input: GraphInput): Network | Ground {
  const content = Object(input).content ?? input;
  return ["occupancy", "field"].includes(Object(content).kind) ? content : toNetwork(input);
}

/**
 * Lays a roadmap on a site and finds the places of the options on it. A graph passes through.
 *
 * @throws {InputError} If an option is unknown or does not suit the input, or a place cannot be used.
 */
export function prepareJob(
  input: GraphInput,
  options: PlanOptions = {},
  caller = "prepareMission",
): Job & { /** @internal */ readonly fitted?: Fitted } {
  checkOptions(caller, options, PLAN_OPTIONS);
  const content = contentOf(input);
  const request = requestOf(content, options);
  const home = content.kind === "field" && !request.from ? content.survey?.home : undefined;
  const dock = content.kind === "field" && home && isNearField(content, home) ? home : undefined;
  const survey = fittedSurvey(content, request, dock);
  const { job, facts } = survey
    ? { job: fittedJob(survey, request, dock) }
    : jobOf(content, request, options.hyperedges, dock);
  const said = facts ? siteNotes(facts) : job;
  const { notes = [], warnings = [], graphs = 1 } = Object(input).content ? Object(input) : {};
  const others = graphs > 1 ? [`The file holds ${grouped(graphs)} graphs. Only the first is planned.`] : [];
  return { ...job, ...said, notes: [...notes, ...said.notes], warnings: [...warnings, ...others, ...said.warnings] };
}

function requestOf(content: Network | Ground, given: PlanOptions): Request {
  const from = given.from && currentPlan(given.from);
  const { hyperedges, start, end, lost, ...rest } = omit(given, {});
  const asList = (places: PlanOptions["start"]): readonly Place[] | undefined => {
    if (typeof places !== "object") return places === undefined ? places : [places];
    // A site has no ids, so two numbers are one point.
    if ((content.kind !== "network" || isFitted(content)) && places.length === 2 && places.every(Number.isFinite))
      return [places as number[]];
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
  checkResume(request);
  const needsBattery = (["recharge", "spent"] as const).find((name) => request[name] !== undefined);
  if ((request.endurance ?? from?.rules?.endurance) === undefined) {
    if (needsBattery) throw new InputError("bad-option", `${option(needsBattery)} needs an ${option("endurance")}.`);
  } else if (request.end || request.returnEach === false) {
    const other = option(request.end ? "end" : "returnEach");
    throw new InputError(
      "bad-option",
      `With an ${option("endurance")}, every robot ends on its own dock. Drop ${other}.`,
    );
  } else if (request.coverage === "cells" && request.altitude) {
    throw new InputError("unsupported", `A flight in sorties needs a share as its ${option("coverage")}.`);
  } else if (request.endurance) Object.assign(request, { returnEach: true });
  if (hyperedges && content.kind !== "network") {
    throw new InputError("bad-option", `${option("hyperedges")} is for hypergraphs, and this is a map.`);
  }
  return request;
}

/** The site, if its roadmap is to be fitted. The paper's problem, and a plan from elsewhere, are on the plain lattice. */
function fittedSurvey(content: Network | Ground, request: Request, home?: Place): Survey | undefined {
  const { from, algorithm = "auto", restricted, onCertificate } = request;
  const saved = from?.map;
  if (content.kind === "network" && !isFitted(content)) return undefined;
  const isPapers = restricted || algorithm === "exact" || !isAnytime(algorithm);
  const own = content.kind === "network" ? content.mapSettings : undefined;
  const { coverage = (saved ?? own)?.coverage ?? (from || isPapers ? "cells" : SITE.coverage.default) } = request;
  const cells = `${option("coverage")} cells`;
  if ((saved ?? own) && (coverage === "cells") !== ((own ?? saved)?.coverage === "cells")) {
    throw new InputError(
      "bad-option",
      `A plan on a fitted roadmap and one under ${cells} cannot become each other. Plan again.`,
    );
  }
  if (coverage === "cells" && request.sensorRange) {
    throw new InputError(
      "unsupported",
      `On a site, ${option("sensorRange")} needs a share as its ${option("coverage")}, and the search.`,
    );
  }
  if (coverage === "cells") return undefined;
  if (isPapers || onCertificate || (from && !saved)) {
    throw new InputError(
      "unsupported",
      `Certificates, exact search, the paper's algorithms and plans in cells' names need ${cells}.`,
    );
  }
  const options = pick(request, SITE_OPTIONS);
  if (content.kind !== "network") {
    return saved
      ? surveyAgain(content, saved, options)
      : surveyOf(
          content,
          { cell: cellForSensor(content, request), ...options },
          fieldPointOf(content, request.start?.[0] ?? home),
        );
  }
  return { map: imageUnder(content), settings: content.mapSettings, notes: [], warnings: [] };
}

/** A sensor has no lanes. On a floor the roadmap needs a place in every room, and on a field only a few in each view. */
function cellForSensor(
  { kind }: Ground,
  { sensorRange, robotRadius = 0, toolWidth, cell = toolWidth }: Request,
): number | undefined {
  if (!sensorRange || cell) return undefined;
  if (kind === "field") return Math.max(2 * robotRadius, sensorRange / 4);
  if (robotRadius > 0) return 2 * robotRadius;
  throw new InputError("bad-option", `Give the robot's size, as in ${option("robotRadius")} 0.3.`);
}

function jobOf(
  content: Network | Ground,
  request: Request,
  view: RuleOptions["hyperedges"],
  home?: Place,
): ReturnType<typeof siteJob> {
  const { from, agents = from?.agents ?? from?.positions[0]?.length } = request;
  if (content.kind === "network") return { job: graphJob(viewOf(content, view, agents, from), request) };
  if (from && !from.map && (request.cell ?? request.toolWidth) === undefined) throw noCellSize(content);
  return siteJob(content, request, home);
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
  const content = contentOf(input);
  const request = requestOf(content, { ...options, from: saved ?? {} });
  const survey = fittedSurvey(content, request);
  if (survey) {
    const plan = request.from as Plan;
    // A network that was prepared for a plan has not its places. One that was opened has what was laid over them too.
    const base = survey.settings.places
      ? survey.settings
      : ({ ...plan.map, ...pick(survey.settings, AIRCRAFT) } as MapSettings);
    const {
      settings,
      list,
      rules,
      overrides: { from: _, ...overrides },
    } = settle({ ...survey, settings: base }, request);
    const walls = content.kind === "network" && content.walls ? content.walls : wallsOf(survey.map, settings);
    return {
      network: networkOfMoves({ ...settings, places: list.places }, walls, plan.positions),
      plan,
      overrides,
      rules,
    };
  }
  const { network, options: all } = jobOf(content, request, options.hyperedges).job;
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
  const settings = currentPlan({ map: saved, positions: [] }).map as MapSettings;
  if (settings.coverage === "cells") return cellsAgain(content, settings).network;
  return networkOfMoves(settings, wallsOf(surveyAgain(content, settings).map, settings));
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
  return listGraph(
    prepareJob(
      input,
      { agents: 1, ...(contentOf(input).kind !== "network" && { coverage: "cells" }), ...options },
      "listGraph",
    ).network,
  );
}
