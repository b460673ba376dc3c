import { InputError, option } from "../../base/input-error.ts";
import { checkOptions, type Expectation, listOf, POSITIVE } from "../../base/options.ts";
import type { Network, VertexId } from "../../network/network.ts";
import type { Area } from "../../site/ground/areas.ts";
import type { CellOptions } from "../../site/roadmap/cells.ts";
import type { Place } from "../../site/roadmap/places.ts";
import { checkedPlan } from "../document/schema.ts";
import type { Plan } from "../document/types.ts";
import { isVertexId, PLAN_OPTIONS, type PlanOptions } from "../options.ts";

/** The planner's options that name places. */
interface Places {
  /** One place that the team gathers round, or one for each agent. On a field, where the team takes off. */
  readonly start?: readonly Place[];
  /** One place that the team ends round, or one for each agent. */
  readonly end?: readonly Place[];
  readonly targets?: readonly Place[];
  readonly base?: Place;
  /** Where something now stands. In metres it is as large as a robot, or `"x,y,radius"`. */
  readonly block?: readonly Place[];
}

interface SiteOptions extends CellOptions {
  /** Only the cells whose centres lie inside need a visit. */
  readonly zone?: readonly Area[];
}

/** A job in the user's terms: metres on an occupancy map or a field, and ids and edges on anything else. */
export interface MissionSettings extends Omit<PlanOptions, keyof Places>, Places, SiteOptions {
  readonly agents: number;
}

/** A saved plan gives the team's size. */
export type AnySettings = MissionSettings | (Partial<MissionSettings> & { readonly from: Plan });

/** The same job in the planner's terms: `plan(mission.network, mission.options)`. */
export interface Mission {
  readonly network: Network;
  readonly options: PlanOptions & { readonly agents: number; readonly start?: readonly VertexId[] };
  /** In metres, the share of the free area that lies in the squares of the cells to be visited, from 0 to 1. */
  readonly coveredShare?: number;
  /** What was made of the map and the settings. */
  readonly notes: readonly string[];
  /** What is likely to be a mistake. */
  readonly warnings: readonly string[];
}

/** Settings that are checked, and sorted by who takes them. */
export interface Request {
  readonly site: SiteOptions;
  readonly places: Places;
  readonly options: Omit<PlanOptions, keyof Places> & { readonly agents: number };
}

/** Whoever uses these values checks them, in words of its own. */
const ANY: Expectation = { wanted: "anything", holds: () => true };
const PLACE: Expectation = { wanted: "a place", holds: (value) => isVertexId(value) || Array.isArray(value) };
const PLACES = listOf(PLACE, 'an array of places, as in [[1.2, -0.5]] or ["3,4"]');
const ONE_OR_MORE: Expectation = { ...PLACES, holds: (value) => isVertexId(value) || PLACES.holds(value) };
const AREAS: Expectation = { wanted: "an array of areas", holds: Array.isArray };

const SITE_OPTIONS: Record<keyof SiteOptions, Expectation> = {
  cell: ANY,
  robotRadius: ANY,
  resolution: ANY,
  offset: ANY,
  angle: ANY,
  toolWidth: ANY,
  keepOut: AREAS,
  zone: AREAS,
};
const PLACE_OPTIONS: Record<keyof Places, Expectation> = {
  start: ONE_OR_MORE,
  end: ONE_OR_MORE,
  targets: PLACES,
  base: PLACE,
  block: PLACES,
};

/** @throws {InputError} If a setting is unknown, or of the wrong kind. */
export function requestOf(settings: AnySettings): Request {
  // A plan's `map` may be spread into the settings. Its `origin` and `blockGrey` are the reader's to set.
  const known = { ...PLAN_OPTIONS, ...PLACE_OPTIONS, ...SITE_OPTIONS, range: POSITIVE };
  const { origin: _origin, blockGrey: _blockGrey, ...rest } = Object(settings);
  checkOptions("prepareMission", typeof settings === "object" && !Array.isArray(settings) ? rest : settings, known);
  const entries = Object.entries(rest).filter(([, value]) => value !== undefined);
  const pick = (isWanted: (name: string) => boolean) => Object.fromEntries(entries.filter(([name]) => isWanted(name)));
  const places = pick((name) => name in PLACE_OPTIONS);
  for (const name of ["start", "end"]) {
    if (isVertexId(places[name])) places[name] = [places[name]];
    else if ((places[name] as Place[] | undefined)?.length === 0) delete places[name];
  }
  const { from, lost } = settings;
  const left = from && Math.max(1, (checkedPlan(from).positions[0]?.length ?? 0) - new Set(lost).size);
  const agents = settings.agents ?? left;
  if (agents === undefined) throw new InputError("bad-option", `Give the team's size, as in ${option("agents")} 2.`);
  const options = { ...pick((name) => !(name in PLACE_OPTIONS || name in SITE_OPTIONS)), agents };
  return { site: pick((name) => name in SITE_OPTIONS), places, options };
}
