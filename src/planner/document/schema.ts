import * as v from "valibot";
import { InputError } from "../../base/input-error.ts";
import { shown } from "../../base/text.ts";
import { mapSchema } from "../../network/map-settings.ts";
import type { VertexId } from "../../network/network.ts";
import { ID, IDS, NOT_NEGATIVE, savedEntries, whole } from "../../options/kinds.ts";
import { ALGORITHMS, RULES } from "../../options/options.ts";

export const VERSION = 3;
/** The deepest field of a plan is a corner of a keep-out, at 6. Others may add a few of their own. */
const DEEPEST = 32;

const count = whole(0).schema;
const counts: v.GenericSchema<readonly number[]> = v.array(count);
const seconds = NOT_NEGATIVE.schema;
const texts: v.GenericSchema<readonly string[]> = v.array(v.string());
const positions: v.GenericSchema<readonly (readonly VertexId[])[]> = v.pipe(v.array(IDS), v.minLength(1));

const rules = v.object({
  ...savedEntries(RULES),
  /** Where several components are the largest, a vertex of the one that is meant. */
  component: v.optional(ID),
  /** The team ends on some of these vertices: the dock of the plan that this one resumes. */
  endWithin: v.optional(IDS),
});

/** The plan document. `schema/plan.schema.json` is generated from this, by `npm run schema`. */
export const planSchema = v.object({
  format: v.literal("cordon-plan"),
  version: v.literal(VERSION),
  agents: whole(1).schema,
  names: v.optional(texts),
  /** The algorithm asked for; under `auto`, the one that made the plan; `imported` for somebody else's. */
  algorithm: v.picklist([...ALGORITHMS.filter((name) => name !== "auto"), "imported"]),
  steps: count,
  /** No plan under these rules has fewer steps. */
  lowerBound: count,
  /** The argument that proves `lowerBound`. */
  boundMethod: v.string(),
  optimal: v.boolean(),
  /** The algorithm's proved worst-case factor for this input. */
  guarantee: v.nullable(v.pipe(v.number(), v.minValue(1))),
  rules,
  /** The whole input, before any component was picked. The fingerprint does not depend on the file's order. */
  graph: v.object({ vertices: whole(1).schema, edges: count, fingerprint: v.string() }),
  map: v.optional(mapSchema),
  /** With a turn time, the seconds until the last robot arrives. */
  duration: v.optional(seconds),
  /** With an endurance: each ends with every robot on its own dock. The plan's `duration` also has the recharges. */
  sorties: v.optional(v.array(v.object({ lastStep: count, duration: seconds }))),
  /** No plan under these rules can be driven in less. */
  durationBound: v.optional(seconds),
  /** The range at which the team keeps contact while it drives, in the units of `rules.range`. */
  radioRange: v.optional(NOT_NEGATIVE.schema),
  /** Under contact by sight, the steps on the way to which a wall may hide a robot. */
  blindSteps: v.optional(counts),
  /** On a site, the share of the reachable ground that is swept, and the square metres of that and of all free ground. */
  coverage: v.optional(
    v.object({ share: NOT_NEGATIVE.schema, reachableArea: NOT_NEGATIVE.schema, freeArea: NOT_NEGATIVE.schema }),
  ),
  /** A checksum of the coordinates and walls, where the bounds depend on them. */
  geometry: v.optional(v.string()),
  /** A checksum of the bounds and of what they were proved for. An edited bound is not handed on. */
  boundCheck: v.string(),
  /** In a resumed plan, the steps taken before its step 0, and the vertices visited in them. */
  resumedAt: v.optional(count),
  covered: v.optional(IDS),
  /** What was made of the input and the options. */
  notes: texts,
  /** What is likely to be a mistake, or to go wrong. */
  warnings: texts,
  /** In a hypergraph plan, each step reached by a shift that the agents cannot make one edge each. */
  teamMoves: v.optional(counts),
  /** `positions[t][i]` is agent i's vertex at step t. */
  positions,
});

/** What is read from anybody's plan, apart from `positions`, which are too many to copy. */
const headerSchema = v.partial(
  v.pick(planSchema, [
    "agents",
    "names",
    "steps",
    "rules",
    "graph",
    "map",
    "teamMoves",
    "resumedAt",
    "covered",
    "sorties",
  ]),
);

/** The rules that a plan was made under. Places are vertex ids, also on a site. */
export interface PlanRules extends Readonly<v.InferOutput<typeof rules>> {}
export type ContactKind = NonNullable<PlanRules["contact"]>;

/** A plan, as the library returns it and as a `.json` file holds it. */
export interface PlanDocument extends Readonly<v.InferOutput<typeof planSchema>> {}

/** Anybody's plan: a document of ours, or as little as `positions`. */
export interface Plan extends Readonly<v.InferOutput<typeof headerSchema>> {
  readonly format?: string;
  readonly version?: number;
  readonly positions: PlanDocument["positions"];
}

/** @throws {InputError} Unless `value` has the shape of a plan. Whether it keeps the rules is the verifier's question. */
export function checkPlan(value: unknown, name = "The plan"): asserts value is Plan {
  const refuse = (reason: string): InputError => new InputError("bad-format", `${name} ${reason}.`);
  const { positions, ...header } = Object(value);
  const { format, version = VERSION } = header;
  if (isDeeperThan(header, DEEPEST)) throw refuse(`is nested more than ${DEEPEST} deep, which no plan is`);
  if (format === "cordon-plan" && !["number", "string"].includes(typeof version)) {
    throw refuse(`has ${shown(version)} as its format version, which must be a number`);
  }
  if (format === "cordon-plan" && version > VERSION) {
    throw refuse(
      `has format version ${shown(version)}, and this Cordon reads up to version ${VERSION}. Upgrade Cordon`,
    );
  }
  if (!Array.isArray(positions)) {
    throw refuse('has no "positions": an array that holds an array of vertices for each step');
  }
  const isId = (id: unknown): boolean => typeof id === "string" || Number.isFinite(id);
  const step = positions.findIndex((team) => !Array.isArray(team) || !team.every(isId));
  if (step >= 0) {
    throw refuse(
      `has ${shown(positions[step])} as positions[${step}], not an array of vertex ids (strings or numbers)`,
    );
  }
  const { issues } = v.safeParse(headerSchema, header, { abortEarly: true });
  if (issues) throw refuse(`has a bad "${v.getDotPath(issues[0])}". ${issues[0].message}`);
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((part) => isDeeperThan(part, depth - 1));
}

export function isPlanDocument(plan: Plan): plan is PlanDocument {
  return v.is(planSchema, { ...plan, positions: plan.positions.slice(0, 1) });
}
