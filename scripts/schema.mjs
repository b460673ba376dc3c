// Writes the plan document's JSON Schema from its definition in the source. A test fails when the file is stale.
import { writeFileSync } from "node:fs";
import { toJsonSchema } from "@valibot/to-json-schema";
import { planSchema } from "../dist/src/planner/document/schema.js";

const schema = { title: "Cordon plan", ...toJsonSchema(planSchema, { ignoreActions: ["finite"] }) };
writeFileSync("schema/plan.schema.json", `${JSON.stringify(schema, null, 2)}\n`);
