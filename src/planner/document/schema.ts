import * as v from "valibot";
import { InputError } from "../../base/input-error.ts";
import { shown } from "../../base/text.ts";
import { ALGORITHMS } from "../../solver/request.ts";
import { isVertexId } from "../options.ts";
import type { Plan, PlanDocument } from "./types.ts";

const VERSION = 1;

const wholeNumber = (least: number): v.GenericSchema<number> => v.pipe(v.number(), v.integer(), v.minValue(least));
const length = v.pipe(v.number(), v.minValue(0));
const ids = v.array(v.union([v.string(), v.number()]));

const rules = v.object({
  restricted: v.boolean(),
  range: wholeNumber(1),
  returnToStart: v.boolean(),
  largestComponent: v.boolean(),
  start: v.optional(ids),
  endWithin: v.optional(ids),
  targets: v.optional(ids),
});

/** The plan document. `schema/plan.schema.json` is generated from this, by `npm run schema`. */
export const planSchema = v.object({
  format: v.literal("cordon-plan"),
  version: v.literal(VERSION),
  agents: wholeNumber(1),
  algorithm: v.picklist([...ALGORITHMS.filter((name) => name !== "auto"), "imported"]),
  steps: wholeNumber(0),
  lowerBound: wholeNumber(0),
  boundMethod: v.string(),
  optimal: v.boolean(),
  guarantee: v.nullable(v.pipe(v.number(), v.minValue(1))),
  rules,
  graph: v.object({ vertices: wholeNumber(1), edges: wholeNumber(0), fingerprint: v.string() }),
  map: v.optional(
    v.object({
      cell: length,
      robotRadius: length,
      resolution: length,
      origin: v.strictTuple([v.number(), v.number(), v.number()]),
      offset: v.optional(v.strictTuple([v.number(), v.number()])),
      blockGrey: v.optional(v.boolean()),
    }),
  ),
  notes: v.optional(v.array(v.string())),
  teamMoves: v.optional(v.array(wholeNumber(1))),
  positions: v.pipe(v.array(ids), v.minLength(1)),
});

/** What is read from anybody's plan, apart from `positions`, which are too many to copy. */
const headerSchema = v.partial(
  v.object({
    ...v.pick(planSchema, ["agents", "steps", "graph", "map", "teamMoves"]).entries,
    rules: v.partial(rules),
  }),
);

/** @throws {InputError} Unless `value` has the shape of a plan. Whether it keeps the rules is the verifier's question. */
export function checkedPlan(value: unknown, name = "The plan"): Plan {
  const refuse = (reason: string): InputError => new InputError("bad-format", `${name} ${reason}.`);
  const { format, version, positions } = Object(value);
  if (format === "cordon-plan" && version > VERSION) {
    throw refuse(`has format version ${shown(version)}, and this Cordon reads version ${VERSION}. Upgrade Cordon`);
  }
  if (!Array.isArray(positions))
    throw refuse("has no `positions`: an array that holds an array of vertices for each step");
  for (let step = 0; step < positions.length; step++) {
    const team = positions[step];
    if (!Array.isArray(team) || !team.every(isVertexId)) {
      throw refuse(`has ${shown(team)} as positions[${step}], not an array of vertex ids (strings or numbers)`);
    }
  }
  const { issues } = v.safeParse(headerSchema, value, { abortEarly: true });
  if (issues) throw refuse(`has a bad \`${v.getDotPath(issues[0])}\`. ${issues[0].message}`);
  return value as Plan;
}

export function isPlanDocument(plan: Plan): plan is PlanDocument {
  return v.is(planSchema, { ...plan, positions: plan.positions.slice(0, 1) });
}
