// The files that `--out` names: checked before the work, written after it.
import { mkdtempSync, readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, extname, join, resolve } from "node:path";
import { InputError } from "../base/input-error.ts";
import { listed, shown } from "../base/text.ts";
import { writePlanJson } from "../formats/writers/plan-json.ts";
import { checkWritable, writeAtomically } from "../node/atomic-file.ts";
import type { PlanDocument } from "../planner/document/types.ts";
import { emit, type Rows, tell, warn } from "./terminal.ts";
import { kindOf, type Subject, WRITERS, type Writer } from "./writers.ts";

/** What Windows, macOS or Linux keeps out of a file's name. */
const NOT_IN_FILE_NAMES = /[\p{Cc}/\\:*?"<>|]/u;

export interface Team {
  readonly agents: number;
  readonly names?: readonly string[];
}

export interface Output extends Writer {
  /** As `--out` has it. */
  readonly path: string;
  /** What the command reads. */
  readonly inputs: readonly string[];
}

export interface Writing {
  readonly written: readonly string[];
  /** What the writers add to the summary. */
  readonly rows: Rows;
  readonly failure?: unknown;
}

/** @throws {InputError} If a file could not be written later, or would replace one that was read. */
export async function prepareOutputs(subject: Subject, team: Team, inputs: readonly string[]): Promise<Output[]> {
  const outputs = new Map<string, Output>();
  for (const path of subject.flags.out ?? []) {
    const kind = kindOf(path);
    if (!Object.hasOwn(WRITERS, kind)) {
      const kinds = Object.keys(WRITERS).join(", ");
      throw new InputError(
        "bad-option",
        `--out ${path}: the name must end in one of ${kinds}. For stdout, use --json.`,
      );
    }
    const output = { ...(await WRITERS[kind](subject)), path, inputs };
    if (output.perRobot) checkFileNames(team.names ?? []);
    const agents = Math.min(team.agents, subject.network.graph.vertexCount);
    for (const file of filesOf(output, { ...team, agents })) checkWritable(file, inputs);
    outputs.set(resolve(path), output);
  }
  return [...outputs.values()];
}

function checkFileNames(names: readonly string[]): void {
  const refuse = (reason: string): InputError =>
    new InputError("bad-option", `The robots' names go into their files' names, and ${reason}. Change --names.`);
  const seen = new Map<string, string>();
  for (const name of names) {
    const character = NOT_IN_FILE_NAMES.exec(name)?.[0];
    if (character) throw refuse(`${shown(name)} holds ${shown(character)}`);
    const twin = seen.get(name.toLowerCase());
    if (twin !== undefined) throw refuse(`some disks take ${shown(twin)} and ${shown(name)} for one`);
    seen.set(name.toLowerCase(), name);
  }
}

function filesOf({ path, perRobot }: Output, { agents, names }: Team): string[] {
  if (!perRobot) return [path];
  const [before, after] = aroundRobot(path);
  return Array.from({ length: agents }, (_, robot) => before + (names?.[robot] ?? `robot${robot}`) + after);
}

/** What stands before and after the robot in the path of its file. */
function aroundRobot(path: string): [string, string] {
  const extension = extname(path);
  return [`${path.slice(0, -extension.length)}-`, extension];
}

/** Writes all that can be written. One failure does not stop the others; the first is returned. */
export function writeOutputs(outputs: readonly Output[], plan: PlanDocument): Writing {
  const written: string[] = [];
  const rows: Rows[number][] = [];
  const failures: unknown[] = [];
  for (const output of outputs) {
    const files = filesOf(output, plan);
    try {
      for (const [robot, file] of files.entries()) {
        writeAtomically(file, output.write(plan, robot));
        written.push(file);
      }
      rows.push(...(output.describe?.(plan) ?? []));
    } catch (error) {
      if (failures.push(error) > 1) tell(`error: ${error instanceof Error ? error.message : error}`);
    }
  }
  for (const output of outputs) if (output.perRobot) warnOfOlderFiles(output, plan, written);
  return { written, rows, failure: failures[0] };
}

/** A robot that is sent the file of an earlier plan would drive into the others. Such files are named, not removed. */
function warnOfOlderFiles({ path, inputs }: Output, { names }: Team, written: readonly string[]): void {
  const [before, after] = aroundRobot(basename(path));
  const known = new Set([...written, ...inputs].map((file) => resolve(file)));
  const older = namesIn(dirname(path))
    .filter((name) => name.startsWith(before) && name.endsWith(after))
    .filter((name) => names || /^robot\d+$/.test(name.slice(before.length, -after.length)))
    .map((name) => join(dirname(path), name))
    .filter((file) => !known.has(resolve(file)));
  if (older.length === 0) return;
  const [is, it] = older.length === 1 ? ["is", "it"] : ["are", "them"];
  warn(`${listed(older, String)} ${is} left from earlier, and no part of this plan. Do not send ${it} to a robot.`);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    // The writing has reported a folder that is gone.
    return [];
  }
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
