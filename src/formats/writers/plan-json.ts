import { currentPlan } from "../../planner/document/migrate.ts";
import type { Plan } from "../../planner/document/schema.ts";

const STEPS_A_CHUNK = 2000;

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
  const { parseJson } = await import("../text/json.ts");
  return currentPlan(parseJson(text, name), name);
}
