import { InputError } from "../base/input-error.ts";
import { shown } from "../base/text.ts";
import type { VertexId } from "../network/network.ts";
import type { Progress } from "../solver/request.ts";
import { ALGORITHMS, type Algorithm } from "../solver/request.ts";
import type { Plan, PlanDocument } from "./document/types.ts";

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
  /** Agents at most this many edges apart are in contact. The default is 1. */
  readonly range?: number;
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
  /** Builds and verifies the best plan so far, which takes time in proportion to its size. */
  plan(): PlanDocument;
}

export interface PlanOptions extends LowerBoundOptions {
  readonly algorithm?: Algorithm;
  /** Called a few times a second. */
  readonly onProgress?: (progress: PlanProgress) => void;
  /** A plan to go on shortening. Its rules hold unless they are given again. */
  readonly from?: Plan;
  /** Plans only what `from` leaves to do after this step, from where its agents then stand. */
  readonly at?: number;
  /** The agents of `from`, counted from 0, that are no longer in the team at step `at`. */
  readonly lost?: readonly number[];
}

interface Expectation {
  readonly wanted: string;
  holds(value: unknown): boolean;
}

type Expectations<Options> = Readonly<Record<keyof Options, Expectation>>;

export const isVertexId = (value: unknown): value is VertexId => typeof value === "string" || Number.isFinite(value);

const isIdList = (value: unknown): boolean => Array.isArray(value) && value.every(isVertexId);

const FLAG: Expectation = { wanted: "true or false", holds: (value) => typeof value === "boolean" };

function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): Expectation {
  return {
    wanted: `a whole number ${most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`}`,
    holds: (value) => typeof value === "number" && Number.isInteger(value) && value >= least && value <= most,
  };
}

export const RULE_OPTIONS: Expectations<RuleOptions> = {
  agents: wholeNumber(1),
  restricted: FLAG,
  largestComponent: FLAG,
  start: { wanted: "a vertex id or an array of them", holds: (value) => isVertexId(value) || isIdList(value) },
  returnToStart: FLAG,
  range: wholeNumber(1),
  targets: { wanted: "an array of vertex ids", holds: isIdList },
};

export const LOWER_BOUND_OPTIONS: Expectations<LowerBoundOptions> = {
  ...RULE_OPTIONS,
  timeLimitMs: {
    wanted: "a finite number of 0 or more",
    holds: (value) => Number.isFinite(value) && Number(value) >= 0,
  },
  iterations: wholeNumber(0),
  seed: wholeNumber(0),
  threads: wholeNumber(1, MOST_THREADS),
  signal: { wanted: "an AbortSignal", holds: (value) => "aborted" in Object(value) },
};

export const PLAN_OPTIONS: Expectations<PlanOptions> = {
  ...LOWER_BOUND_OPTIONS,
  algorithm: { wanted: `one of ${ALGORITHMS.join(", ")}`, holds: (value) => ALGORITHMS.some((name) => name === value) },
  onProgress: { wanted: "a function", holds: (value) => typeof value === "function" },
  from: { wanted: "a plan", holds: (value) => typeof value === "object" && value !== null },
  at: wholeNumber(0),
  lost: {
    wanted: "an array of agent numbers, counted from 0",
    holds: (value) => Array.isArray(value) && value.every(wholeNumber(0).holds),
  },
};

/** Refuses an unknown name or a wrong value. A value of `undefined` counts as left out. */
export function checkOptions(caller: string, options: unknown, expected: Readonly<Record<string, Expectation>>): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError("bad-option", `${caller} takes options such as { agents: 2 }, not ${shown(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(expected, name)) {
      const names = Object.keys(expected).join(", ");
      throw new InputError("bad-option", `${caller} has no option ${shown(name)}. Its options are ${names}.`);
    }
    if (!expected[name].holds(value)) {
      throw new InputError("bad-option", `The option ${name} must be ${expected[name].wanted}, not ${shown(value)}.`);
    }
  }
}
