import {
  type Expectation,
  type Expectations,
  FLAG,
  FUNCTION,
  listOf,
  NOT_NEGATIVE,
  oneOf,
  POSITIVE,
  wholeNumber,
} from "../base/options.ts";
import type { VertexId } from "../network/network.ts";
import type { Progress } from "../solver/request.ts";
import { ALGORITHMS, type Algorithm } from "../solver/request.ts";
import type { Certificate } from "./certificate-types.ts";
import { CONTACT_KINDS, type ContactKind, type Plan, type PlanDocument } from "./document/types.ts";

export const DEFAULT_TIME_LIMIT_MS = 10_000;
export const DEFAULT_SEED = 1;
export const MOST_THREADS = 256;

/** What a plan must keep to. */
export interface RuleOptions {
  /** The team's size. It may be left out for a hypergraph, and where a plan gives it. */
  readonly agents?: number;
  /** Exactly one vertex enters the team at each step. */
  readonly restricted?: boolean;
  /** Covers only the largest component of a disconnected graph. The default is true for maps alone. */
  readonly largestComponent?: boolean;
  /** One vertex that the first configuration holds, or a vertex for each agent. */
  readonly start?: VertexId | readonly VertexId[];
  /** The team ends on the set of vertices on which it began. */
  readonly returnToStart?: boolean;
  /** Every agent ends where it began. */
  readonly returnEach?: boolean;
  /** One vertex that the last configuration holds, or the whole of that configuration. */
  readonly end?: VertexId | readonly VertexId[];
  /** How the range is measured: along edges (the default), in a straight line, or in one that touches no wall. */
  readonly contact?: ContactKind;
  /** In edges under `path` contact, and otherwise in the coordinates' units. The default is one edge, the longest. */
  readonly range?: number;
  /** A fixed radio that the team stays connected with: a vertex or, unless contact is `path`, a point. */
  readonly base?: VertexId | readonly [x: number, y: number];
  /** No agent enters these vertices, and they need no visit. They add to those of a saved plan. */
  readonly block?: readonly VertexId[];
  /** In the coordinates' units a second. The default is 0.5 on a map in metres, and otherwise 1. */
  readonly speed?: number;
  /** The seconds of a quarter turn. With it the search minimises the driving time, not the steps. */
  readonly turnTime?: number;
  /** Only these vertices need a visit. */
  readonly targets?: readonly VertexId[];
}

export interface LowerBoundOptions extends RuleOptions {
  /** Counted from the call. The default is 10,000, or no limit if `iterations` is given. */
  readonly timeLimitMs?: number;
  /** A work budget. Without a time limit, the same `iterations`, `seed` and `threads` give the same result. */
  readonly iterations?: number;
  readonly seed?: number;
  /** The default is the machine's cores. With 1, no worker is started. */
  readonly threads?: number;
  /** Ends the run early. The call still resolves, with the best result so far. */
  readonly signal?: AbortSignal;
}

export interface PlanProgress extends Progress {
  /** With a turn time, the seconds that no plan can beat. */
  readonly durationBound?: number;
  /** Builds and verifies the best plan so far, which takes time in proportion to its size. */
  plan(): PlanDocument;
}

export interface PlanOptions extends LowerBoundOptions {
  readonly algorithm?: Algorithm;
  /** Called a few times a second. */
  readonly onProgress?: (progress: PlanProgress) => void;
  /** Hears the proof of the bound, before the plan is returned. The bound of `from` is then proved afresh. */
  readonly onCertificate?: (certificate: Certificate) => void;
  /** A plan to go on shortening. Its rules hold unless they are given again. */
  readonly from?: Plan;
  /** Plans only what `from` leaves to do after this step, from where its agents then stand. */
  readonly at?: number;
  /** The agents of `from`, counted from 0, that are no longer in the team at step `at`. */
  readonly lost?: readonly number[];
  /** The lost agents stay where they stood, as obstacles. */
  readonly blockLost?: boolean;
  /** One for each agent. They follow the agents through a replan. */
  readonly names?: readonly string[];
}

export const isVertexId = (value: unknown): value is VertexId => typeof value === "string" || Number.isFinite(value);

const IDS = listOf({ wanted: "a vertex id", holds: isVertexId }, "an array of vertex ids");

const PLACES: Expectation = {
  wanted: "a vertex id or an array of them",
  holds: (value) => isVertexId(value) || IDS.holds(value),
};

export const RULE_OPTIONS: Expectations<RuleOptions> = {
  agents: wholeNumber(1),
  restricted: FLAG,
  largestComponent: FLAG,
  start: PLACES,
  returnToStart: FLAG,
  returnEach: FLAG,
  end: PLACES,
  contact: oneOf(CONTACT_KINDS),
  range: POSITIVE,
  base: {
    wanted: "a vertex id or a point [x, y]",
    holds: (value) =>
      isVertexId(value) || (Array.isArray(value) && value.length === 2 && [...value].every(Number.isFinite)),
  },
  targets: IDS,
  block: IDS,
  speed: POSITIVE,
  turnTime: NOT_NEGATIVE,
};

export const LOWER_BOUND_OPTIONS: Expectations<LowerBoundOptions> = {
  ...RULE_OPTIONS,
  timeLimitMs: NOT_NEGATIVE,
  iterations: wholeNumber(0),
  seed: wholeNumber(0),
  threads: wholeNumber(1, MOST_THREADS),
  signal: { wanted: "an AbortSignal", holds: (value) => "aborted" in Object(value) },
};

export const PLAN_OPTIONS: Expectations<PlanOptions> = {
  ...LOWER_BOUND_OPTIONS,
  algorithm: oneOf(ALGORITHMS),
  onProgress: FUNCTION,
  onCertificate: FUNCTION,
  from: { wanted: "a plan", holds: (value) => typeof value === "object" && value !== null },
  at: wholeNumber(0),
  lost: listOf(wholeNumber(0), "an array of agent numbers, counted from 0"),
  blockLost: FLAG,
  names: listOf(
    { wanted: "a name", holds: (value) => typeof value === "string" && value.trim() !== "" },
    "an array of names, none of them empty",
  ),
};
