// The files that `--out` names: checked before the work, written after it.

import { mkdtempSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, extname, join, resolve } from "node:path";
import { InputError, option } from "../base/input-error.ts";
import { shown } from "../base/text.ts";
import { writePlanJson } from "../formats/writers/plan-json.ts";
import { checkWritable, followLinks, writeAtomically } from "../node/atomic-file.ts";
import { fileError } from "../node/files.ts";
import type { Table } from "../options/kinds.ts";
import { OPTIONS } from "../options/options.ts";
import type { PlanDocument } from "../planner/document/schema.ts";
import { emit, type Rows, tell, warn } from "./terminal.ts";
import type { Subject, Writer } from "./writer.ts";
import { kindOf, WRITERS } from "./writers.ts";

/** What Windows, macOS or Linux keeps out of a file's name. */
const NOT_IN_FILE_NAMES = /[\p{Cc}/\\:*?"<>|]/u;

export interface Team {
  readonly agents: number;
  readonly names?: readonly string[];
  readonly sorties?: readonly unknown[];
}

export interface Output extends Writer {
  /** As its flag has it. */
  readonly path: string;
  readonly flag: string;
}

export interface Writing {
  readonly written: readonly string[];
  /** What the writers add to the summary. */
  readonly rows: Rows;
  readonly failure?: unknown;
}

/** @throws {InputError} If a file could not be written later, or would replace one that is read or written. */
export async function prepareOutputs(
  subject: Subject,
  team: Team,
  inputs: readonly string[],
  others: readonly Output[] = [],
): Promise<Output[]> {
  const { out = [] } = subject.flags;
  for (const [name, { outputs: forms }] of Object.entries(OPTIONS as Table)) {
    if (!(name in subject.flags) || !forms || out.some((path) => forms.includes(kindOf(path)))) continue;
    warn(`${option(name)} has no effect here. It is for an --out that ends in ${forms.join(" or ")}.`);
  }
  const outputs: Output[] = [];
  for (const path of out) {
    const kind = kindOf(path);
    if (!Object.hasOwn(WRITERS, kind)) {
      const kinds = Object.keys(WRITERS).join(", ");
      throw new InputError(
        "bad-option",
        `--out ${path}: the name must end in one of ${kinds}. For stdout, use --json.`,
      );
    }
    const isRepeat = outputs.some((output) => resolve(output.path) === resolve(path));
    if (!isRepeat) outputs.push({ ...(await WRITERS[kind](subject)), path, flag: "--out" });
  }
  outputs.push(...others);
  const owners = new Map<string, Output>();
  for (const output of outputs) {
    if (output.isRobotFile) checkFileNames(team.names ?? []);
    for (const { path: file } of filesOf(output, team)) {
      checkWritable(file, inputs);
      const target = resolve(followLinks(file));
      const other = owners.get(target);
      if (other) {
        const both = [other, output].map(({ flag, path }) => `${flag} ${path}`).join(" and ");
        throw new InputError("bad-option", `${both} would both write ${file}. Give each a file of its own.`);
      }
      owners.set(target, output);
    }
  }
  return outputs;
}

function checkFileNames(names: readonly string[]): void {
  const name = names.find((each) => NOT_IN_FILE_NAMES.test(each));
  if (name === undefined) return;
  const reason = `${shown(name)} holds ${shown(NOT_IN_FILE_NAMES.exec(name)?.[0])}`;
  throw new InputError("bad-option", `The robots' names go into their files' names, and ${reason}. Change --names.`);
}

interface File {
  readonly path: string;
  write(plan: PlanDocument): Iterable<string>;
}

function filesOf({ path, isRobotFile, write, writeFence }: Output, { agents, names, sorties = [] }: Team): File[] {
  if (!isRobotFile) return [{ path, write: (plan) => write(plan, 0) }];
  const [before, after] = aroundRobot(path);
  const files = Array.from({ length: agents * Math.max(1, sorties.length) }, (_, i): File => {
    const [robot, sortie] = [i % agents, Math.floor(i / agents)];
    const name = (names?.[robot] ?? `robot${robot}`) + (sorties.length > 1 ? `-sortie${sortie + 1}` : "");
    return { path: before + name + after, write: (plan) => write(plan, robot, sortie) };
  });
  return writeFence ? [...files, { path: `${before}fence${after}`, write: writeFence }] : files;
}

/** What stands before and after the robot in the path of its file. */
function aroundRobot(path: string): [string, string] {
  const extension = extname(path);
  return [`${path.slice(0, -extension.length)}-`, extension];
}

/** Writes all that can be written. One failure does not stop the others; the first is returned. */
export function writeOutputs(outputs: readonly Output[], plan: PlanDocument, inputs: readonly string[]): Writing {
  const written: string[] = [];
  const rows: Rows[number][] = [];
  const failures: unknown[] = [];
  const current = outputs.flatMap((each) => filesOf(each, plan)).map(({ path }) => path);
  for (const output of outputs) {
    const files = filesOf(output, plan);
    try {
      for (const file of files) {
        // How many sorties there are was not known before.
        if (plan.sorties) checkWritable(file.path, inputs);
        writeAtomically(file.path, file.write(plan));
        written.push(file.path);
      }
      rows.push(...(output.describe?.(plan) ?? []));
      for (const file of olderFiles(output, [...inputs, ...current])) {
        rows.push(["Set aside", `${setAside(file)}, since it is not part of this plan`]);
      }
    } catch (error) {
      if (failures.push(error) > 1) tell(`error: ${error instanceof Error ? error.message : error}`);
    }
  }
  return { written, rows, failure: failures[0] };
}

/** The files that an earlier plan wrote under the same name, for robots that are no longer in the team. */
function olderFiles({ path, isRobotFile }: Output, current: readonly string[]): string[] {
  if (!isRobotFile) return [];
  const [before, after] = aroundRobot(basename(path));
  const known = new Set(current.map((file) => resolve(file)));
  return readdirSync(dirname(path), { withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.startsWith(before) && entry.name.endsWith(after))
    .map(({ name }) => ({
      file: join(dirname(path), name),
      robot: name.slice(before.length, -after.length).replace(/-sortie\d+$/, ""),
    }))
    .filter(({ file, robot }) => !known.has(resolve(file)) && isRobotFile(readFileSync(file, "utf8"), robot))
    .map(({ file }) => file);
}

/** A robot that is sent such a file would drive into the others. Under another ending nothing loads it, and it is not lost. */
function setAside(file: string): string {
  try {
    renameSync(file, `${file}.old`);
    return `${file}.old`;
  } catch (error) {
    throw fileError("write", `${file}.old`, error);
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
