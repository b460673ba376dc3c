import { InputError, option } from "../../base/input-error.ts";
import { FORMATS } from "../../formats/catalogue.ts";
import { graphString, isGraphLines, startsWithGraphLine } from "../../formats/graph-lines.ts";
import { ByteSource, STDIN } from "../../node/byte-source.ts";
import { omit, pick } from "../../options/kinds.ts";
import { AIRCRAFT, FLIGHT } from "../../options/output.ts";
import { runInBackground } from "../background/run.ts";
import type { BatchInput } from "../batch/batch.ts";
import { OUTPUT, type PlanFlags, REPORTS, RESUME } from "../flags.ts";
import { warn } from "../terminal.ts";

const ONE_RUN_FLAGS = { ...OUTPUT, ...omit(FLIGHT, AIRCRAFT), ...RESUME, certificate: REPORTS.certificate };

export async function planCommand(paths: readonly string[], flags: PlanFlags): Promise<void> {
  await warnOfIdleBudget(flags);
  const sources = paths.map((path) => new ByteSource(path));
  try {
    const inputs: BatchInput[] = [];
    for (const source of sources) inputs.push({ source, isLines: await holdsGraphLines(source, flags.format) });
    if (await isBatch(inputs, flags)) {
      for (const name of Object.keys(pick(flags, ONE_RUN_FLAGS))) {
        throw new InputError(
          "bad-option",
          `${option(name)} is for one run, and this is a batch: several graphs, a list of values or --table. ` +
            "With --json, a batch prints each whole plan on a line.",
        );
      }
      await (await import("../batch/batch.ts")).planBatch(inputs, flags);
    } else await planAlone(sources[0], flags);
  } finally {
    for (const source of sources) source.close();
  }
}

async function planAlone(source: ByteSource, flags: PlanFlags): Promise<void> {
  const { name, path, isFile } = source;
  const others = [flags.from, flags.targets].filter((each) => each === STDIN).map((each) => new ByteSource(each));
  const input = { name, path, bytes: isFile ? undefined : await source.readAll() };
  if (input.bytes?.length === 0 && flags.format === undefined) {
    throw new InputError(
      "bad-format",
      `${name} is empty. If it is a stream that may hold no graph, give --format graph6, and it makes no rows.`,
    );
  }
  await runInBackground({ command: "plan", input, flags }, { readsStdin: others.length > 0 });
}

async function warnOfIdleBudget(flags: PlanFlags): Promise<void> {
  if (!flags.algorithm || flags.algorithm.some((await import("../../planner/options.ts")).isAnytime)) return;
  const idle = (["timeLimitMs", "iterations", "seed"] as const).filter((name) => flags[name] !== undefined);
  if (idle.length > 0) {
    warn(
      `The paper's algorithms run to their end and use no chance, so ${idle.map(option).join(" and ")} will have no effect.`,
    );
  }
}

async function holdsGraphLines(source: ByteSource, format: string | undefined): Promise<boolean> {
  if (format !== undefined) return /^(graph|sparse|[gsd])6$/i.test(format);
  // A file is closed again at once, since a batch may name thousands.
  const peeked = source.isFile ? new ByteSource(source.path) : source;
  const head = await peeked.peek();
  if (source.isFile) peeked.close();
  const name = source.path.replace(/\.gz$/i, "");
  // A file whose extension names another format is that format's, whatever its first line looks like.
  const named = FORMATS.find(({ extensions }) => extensions.some((each) => name.toLowerCase().endsWith(each)));
  if (named && !named.name.endsWith("6")) return false;
  const lines = head.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  if (lines.length === 0) return false;
  // A few broken lines, even the first, must not make a stream pass for another format.
  const graphs = lines.filter((line) => startsWithGraphLine(`${line}\n`)).length;
  return 2 * graphs >= lines.length || isGraphLines(new TextEncoder().encode(head), name);
}

async function isBatch(inputs: readonly BatchInput[], flags: PlanFlags): Promise<boolean> {
  const hasList = [flags.agents, flags.algorithm, flags.seed].some((values) => values && values.length > 1);
  if (hasList || inputs.length > 1 || flags.table !== undefined) return true;
  const [{ source, isLines }] = inputs;
  if (!isLines) return false;
  // A pipe gives rows however few graphs come through it, so that a job split into parts has one form.
  if (!source.isFile) return (flags.out ?? flags.from ?? flags.certificate) === undefined;
  let graphs = 0;
  for await (const lines of new ByteSource(source.path).lines()) {
    graphs += lines.filter((line) => graphString(line) !== "" && !line.startsWith("#")).length;
    if (graphs > 1) return true;
  }
  return false;
}
