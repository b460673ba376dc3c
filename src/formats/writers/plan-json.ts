import { InputError } from "../../base/input-error.ts";
import { currentPlan } from "../../planner/document/migrate.ts";
import type { Plan } from "../../planner/document/schema.ts";

const STEPS_A_CHUNK = 2000;
/** A whole number that `JSON.parse` may round. The graph readers' parser keeps it as text, as they do. */
const LONG_ID = /[[,]\s*-?\d{16,}\s*[\],]/;

/** The plan as JSON, in pieces: a field or a step a line, or all on one line. */
export function* writePlanJson(plan: Plan, layout: "lines" | "one-line" = "lines"): Iterable<string> {
  const { positions, ...header } = plan;
  const [indent, deeper, space] = layout === "lines" ? ["\n  ", "\n    ", " "] : ["", "", ""];
  const fields = Object.entries(header)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${indent}${JSON.stringify(name)}:${space}${JSON.stringify(value)},`);
  yield `{${fields.join("")}${indent}"positions":${space}[`;
  for (let step = 0; step < positions.length; step += STEPS_A_CHUNK) {
    const lines = positions.slice(step, step + STEPS_A_CHUNK).map((team) => deeper + JSON.stringify(team));
    yield (step > 0 ? "," : "") + lines.join(",");
  }
  yield `${indent}]${indent.slice(0, 1)}}\n`;
}

/** @throws {InputError} Unless the text is JSON in the shape of a plan. */
export async function readPlanJson(text: string, name: string): Promise<Plan> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    const position = /position (\d+)/.exec(reason)?.[1];
    const line = position === undefined ? "" : `:${text.slice(0, Number(position)).split("\n").length}`;
    throw new InputError(
      "bad-format",
      `${name}${line}: the plan is cut short or is not JSON. ${reason.replace(/\s+/g, " ")}.`,
      { cause },
    );
  }
  if (LONG_ID.test(text)) {
    const [{ jsonOf }, { Source }] = await Promise.all([import("../text/json.ts"), import("../text/source.ts")]);
    value = jsonOf(new Source(new TextEncoder().encode(text), { name })).root;
  }
  return currentPlan(value, name);
}
