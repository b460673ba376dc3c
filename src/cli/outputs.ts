// The files that `--out` names: checked before the work, written after it.
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join, resolve } from "node:path";
import { InputError } from "../base/input-error.ts";
import { writePlanJson } from "../formats/writers/plan-json.ts";
import type { Network } from "../network/network.ts";
import { checkWritable, writeAtomically } from "../node/atomic-file.ts";
import type { PlanDocument } from "../planner/document/types.ts";
import type { OutputFlags } from "./flags.ts";
import { emit, tell, warn } from "./terminal.ts";
import { kindOf, type Subject, WRITERS } from "./writers.ts";

export interface Output {
  readonly path: string;
  readonly write: (plan: PlanDocument) => Iterable<string>;
}

/** @throws {InputError} If a file could not be written later, or would replace one that was read. */
export async function prepareOutputs(
  flags: OutputFlags,
  {
    input,
    network,
    agents,
    alsoRead,
  }: Omit<Subject, "flags"> & { agents: number; alsoRead: readonly (string | undefined)[] },
): Promise<Output[]> {
  const read = [...input.paths, ...alsoRead].filter((path) => path !== undefined);
  const outputs = new Map<string, Output>();
  for (const named of flags.out ?? []) {
    const kind = kindOf(named);
    if (!Object.hasOwn(WRITERS, kind)) {
      const kinds = Object.keys(WRITERS).join(", ");
      throw new InputError(
        "bad-option",
        `--out ${named}: the name must end in one of ${kinds}. For stdout, use --json.`,
      );
    }
    const { write, perRobot } = await WRITERS[kind]({ input, network, flags });
    const extension = extname(named);
    const files = perRobot ? Math.min(agents, network.graph.vertexCount) : 1;
    for (let robot = 0; robot < files; robot++) {
      const path = perRobot ? `${named.slice(0, -extension.length)}-robot${robot}${extension}` : named;
      checkWritable(path, read);
      outputs.set(resolve(path), { path, write: (plan) => write(plan, robot) });
    }
  }
  return [...outputs.values()];
}

/** Writes all that can be written. One failure does not stop the others; the first is returned. */
export function writeOutputs(outputs: readonly Output[], plan: PlanDocument): { written: string[]; failure?: unknown } {
  const written: string[] = [];
  const failures: unknown[] = [];
  for (const { path, write } of outputs) {
    try {
      writeAtomically(path, write(plan));
      written.push(path);
    } catch (error) {
      if (failures.push(error) > 1) tell(`error: ${error instanceof Error ? error.message : error}`);
    }
  }
  return { written, failure: failures[0] };
}

/** Keeps a plan that could not be written where it was wanted: in a temporary folder, or else on stdout. */
export async function rescue(plan: PlanDocument): Promise<void> {
  try {
    const path = join(mkdtempSync(join(tmpdir(), "cordon-")), "plan.json");
    writeAtomically(path, writePlanJson(plan));
    tell(`The plan is kept in ${path}. \`cordon export\` writes it in any form.`);
  } catch {
    tell("The plan follows on the standard output, since no file could be written.");
    await emit(writePlanJson(plan, "one-line"));
  }
}

export function warnOfIdleSpeed({ speed, out = [] }: OutputFlags, network: Network, hasSummary: boolean): void {
  if (speed === undefined) return;
  if (!network.coordinates) warn("--speed has no effect, since this graph has no coordinates to measure moves by.");
  else if (!hasSummary && !out.some((path) => kindOf(path) === ".csv")) {
    warn("--speed has no effect here: it sets the times in a .csv file and in the summary.");
  }
}
