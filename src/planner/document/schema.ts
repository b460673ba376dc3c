import * as v from "valibot";
import { InputError } from "../../base/input-error.ts";
import { shown } from "../../base/text.ts";
import { ALGORITHMS } from "../../solver/request.ts";
import { isVertexId } from "../options.ts";
import { siteEntries } from "./site-schema.ts";
import { CONTACT_KINDS, type Plan, type PlanDocument } from "./types.ts";

const VERSION = 2;

const wholeNumber = (least: number): v.GenericSchema<number> => v.pipe(v.number(), v.integer(), v.minValue(least));
const length = v.pipe(v.number(), v.minValue(0));
const positive = v.pipe(v.number(), v.gtValue(0));
const id = v.union([v.string(), v.number()]);
const ids = v.array(id);

const rules = v.object({
  restricted: v.boolean(),
  range: positive,
  returnToStart: v.boolean(),
  largestComponent: v.boolean(),
  component: v.optional(id),
  contact: v.optional(v.picklist(CONTACT_KINDS)),
  base: v.optional(v.union([v.string(), v.number(), v.strictTuple([v.number(), v.number()])])),
  returnEach: v.optional(v.boolean()),
  start: v.optional(ids),
  end: v.optional(ids),
  endWithin: v.optional(ids),
  targets: v.optional(ids),
  block: v.optional(ids),
  speed: v.optional(positive),
  turnTime: v.optional(length),
});

/** The plan document. `schema/plan.schema.json` is generated from this, by `npm run schema`. */
export const planSchema = v.object({
  format: v.literal("cordon-plan"),
  version: v.picklist([1, VERSION]),
  agents: wholeNumber(1),
  names: v.optional(v.array(v.string())),
  algorithm: v.picklist([...ALGORITHMS.filter((name) => name !== "auto"), "imported"]),
  steps: wholeNumber(0),
  lowerBound: wholeNumber(0),
  boundMethod: v.string(),
  optimal: v.boolean(),
  guarantee: v.nullable(v.pipe(v.number(), v.minValue(1))),
  rules,
  graph: v.object({ vertices: wholeNumber(1), edges: wholeNumber(0), fingerprint: v.string() }),
  ...siteEntries,
  duration: v.optional(length),
  durationBound: v.optional(length),
  radioRange: v.optional(length),
  geometry: v.optional(v.string()),
  boundCheck: v.optional(v.string()),
  resumedAt: v.optional(wholeNumber(0)),
  covered: v.optional(ids),
  notes: v.optional(v.array(v.string())),
  teamMoves: v.optional(v.array(wholeNumber(1))),
  positions: v.pipe(v.array(ids), v.minLength(1)),
});

/** What is read from anybody's plan, apart from `positions`, which are too many to copy. */
const headerSchema = v.partial(
  v.object({
    ...v.pick(planSchema, ["agents", "names", "steps", "graph", "teamMoves", "resumedAt", "covered"]).entries,
    ...siteEntries,
    rules: v.partial(rules),
  }),
);

/** @throws {InputError} Unless `value` has the shape of a plan. Whether it keeps the rules is the verifier's question. */
export function checkedPlan(value: unknown, name = "The plan"): Plan {
  const refuse = (reason: string): InputError => new InputError("bad-format", `${name} ${reason}.`);
  const { format, version, positions } = Object(value);
  if (format === "cordon-plan" && version !== undefined && !["number", "string"].includes(typeof version)) {
    throw refuse(`has ${shown(version)} as its format version, which must be a number`);
  }
  if (format === "cordon-plan" && version > VERSION) {
    throw refuse(
      `has format version ${shown(version)}, and this Cordon reads up to version ${VERSION}. Upgrade Cordon`,
    );
  }
  if (!Array.isArray(positions))
    throw refuse('has no "positions": an array that holds an array of vertices for each step');
  for (let step = 0; step < positions.length; step++) {
    const team = positions[step];
    if (!Array.isArray(team) || !team.every(isVertexId)) {
      throw refuse(`has ${shown(team)} as positions[${step}], not an array of vertex ids (strings or numbers)`);
    }
  }
  const { issues } = v.safeParse(headerSchema, value, { abortEarly: true });
  if (issues) throw refuse(`has a bad "${v.getDotPath(issues[0])}". ${issues[0].message}`);
  return value as Plan;
}

export function isPlanDocument(plan: Plan): plan is PlanDocument {
  return v.is(planSchema, { ...plan, positions: plan.positions.slice(0, 1) });
}
