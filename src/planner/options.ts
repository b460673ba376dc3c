// The options of the planner's functions: those of the schema, and those that only a program can give.
import { callback, custom, type Table, type ValuesOf } from "../options/kinds.ts";
import { BUDGET, RESUME, RULES, SEARCH, SITE, TEAM, VIEW } from "../options/options.ts";
import { AIRCRAFT } from "../options/output.ts";
import type { SiteOptions } from "../site/roadmap/cells.ts";
import type { Algorithm, Progress } from "../solver/request.ts";
import type { Certificate } from "./certificate-types.ts";
import type { Plan, PlanDocument } from "./document/schema.ts";

export const DEFAULT_TIME_LIMIT_MS: number = 1000 * BUDGET.timeLimitMs.default;

export interface PlanProgress extends Progress {
  /** With a turn time, the seconds that no plan can beat. */
  readonly durationBound?: number;
  /** Builds and verifies the best plan so far, which takes time in proportion to its size. */
  plan(): PlanDocument;
}

export const SITE_OPTIONS = { ...SITE, ...AIRCRAFT } satisfies Table;
export const RULE_OPTIONS = { agents: TEAM.agents, ...RULES, ...SITE_OPTIONS, ...VIEW } satisfies Table;

export const LOWER_BOUND_OPTIONS = {
  ...RULE_OPTIONS,
  ...BUDGET,
  /** Ends the run early. The call still resolves, with the best result so far. */
  signal: custom<AbortSignal>("an AbortSignal", (value) => "aborted" in Object(value)),
} satisfies Table;

export const PLAN_OPTIONS = {
  ...LOWER_BOUND_OPTIONS,
  ...TEAM,
  ...SEARCH,
  ...RESUME,
  /** A plan to go on from. Its rules hold unless they are given again. */
  from: custom<Plan>("a plan", (value) => typeof value === "object" && value !== null),
  /** Called a few times a second. */
  onProgress: callback<(progress: PlanProgress) => void>(),
  /** Hears the proof of the bound, before the plan is returned. The bound of `from` is then proved afresh. */
  onCertificate: callback<(certificate: Certificate) => void>(),
} satisfies Table;

type OptionsOf<Options extends Table> = Omit<ValuesOf<Options>, keyof SiteOptions> & SiteOptions;

/** What a plan must keep to. On a site, places and lengths are in metres. */
export interface RuleOptions extends OptionsOf<typeof RULE_OPTIONS> {}
export interface LowerBoundOptions extends OptionsOf<typeof LOWER_BOUND_OPTIONS> {}
export interface PlanOptions extends OptionsOf<typeof PLAN_OPTIONS> {}

/** Whether the algorithm works to a budget. The paper's run to their end. */
export function isAnytime(algorithm: Algorithm): boolean {
  return algorithm === "auto" || algorithm === "search" || algorithm === "exact";
}
