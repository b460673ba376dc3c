// The benchmarks' command line. Tables go to stdout, and each run is shown on stderr as it ends.
import { cpus, totalmem } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../src/base/input-error.ts";
import { counted } from "../src/base/text.ts";
import { EXIT } from "../src/cli/exit-status.ts";
import { parserOf } from "../src/cli/program.ts";
import { print, tell, warn } from "../src/cli/terminal.ts";
import { VERSION } from "../src/cli/version.ts";
import { CORES } from "../src/node/planning.ts";
import { NOT_NEGATIVE, oneOf, POSITIVE, setOf, whole } from "../src/options/kinds.ts";
import { BUDGET, MOST_THREADS } from "../src/options/options.ts";
import { DEFAULT_TIME_LIMIT_MS } from "../src/planner/options.ts";
import { MECHANISMS, SEARCH_PARAMS, type SearchParams } from "../src/search/params.ts";
import { ablate } from "./ablate.ts";
import { christofides } from "./christofides.ts";
import { compare } from "./compare.ts";
import { curve } from "./curve.ts";
import { floors } from "./floors.ts";
import { formats } from "./formats.ts";
import { type Input, readInputs, type Source } from "./inputs.ts";
import { writeMaps } from "./maps.ts";
import { addRuleFlags, type RuleFlags, rulesOf } from "./rules.ts";
import { running } from "./running.ts";
import type { Case } from "./runs.ts";
import { scratchFolder } from "./scratch.ts";
import { compareThreads } from "./threads.ts";

interface InputFlags extends Omit<Source, "path"> {
  readonly side: number;
}

interface CaseFlags extends InputFlags, RuleFlags {
  readonly iterations?: number;
  readonly without?: readonly string[];
  readonly param?: Partial<SearchParams>;
  readonly agents: readonly number[];
  readonly seed: readonly number[];
  readonly time: number | readonly number[];
  readonly threads: number | readonly number[];
}

const threadCount = whole(1, MOST_THREADS);
const time = new Option("--time <seconds>", "each run's limit")
  .argParser(parserOf(NOT_NEGATIVE))
  .default(DEFAULT_TIME_LIMIT_MS / 1000);
const threads = new Option("--threads <n>", "each run's threads").argParser(parserOf(threadCount)).default(CORES);
const iterations = new Option("--iterations <n>", "a work budget in place of the time, for repeatable runs").argParser(
  parserOf(whole(0)),
);
const python = new Option("--python <path>", "a Python with NetworkX or OR-Tools (default: python3)");

const program = new Command("npm run bench --")
  .description("Cordon's benchmarks. Runs go one at a time.")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.done : EXIT.badInput));

function addParam(text: string, params: Partial<SearchParams> = {}): Partial<SearchParams> {
  const [name, value] = text.split("=");
  if (!Object.hasOwn(SEARCH_PARAMS, name))
    throw new InvalidArgumentError(`The names are ${Object.keys(SEARCH_PARAMS).join(", ")}.`);
  return { ...params, [name]: parserOf(NOT_NEGATIVE)(value ?? "") };
}

function inputCommand(name: string, description: string): Command {
  return program
    .command(name, { isDefault: name === "compare" })
    .description(description)
    .argument("[inputs...]", "maps and graphs, or folders of them (default: three seeded maps)")
    .option("--side <cells>", "the side of the seeded maps", parserOf(whole(4, 4000)), 32)
    .option("--cell <metres>", "the side of a cell, for occupancy maps", parserOf(POSITIVE))
    .option("--robot-radius <metres>", "the clearance, for occupancy maps", parserOf(NOT_NEGATIVE))
    .option(
      "--timeout <seconds>",
      "stop a run this long after its limit, or its start if it has none",
      parserOf(POSITIVE),
      60,
    );
}

function planningCommand<Flags>(
  name: string,
  description: string,
  agents: number[],
  run: (cases: readonly Case[], flags: Flags) => Promise<string[]>,
): Command {
  return addRuleFlags(inputCommand(name, description))
    .option("-k, --agents <list>", "team sizes; a hypergraph has its own", parserOf(setOf(whole(1))), agents)
    .option("--seed <list>", "seeds of the search", parserOf(setOf(whole(0))), [BUDGET.seed.default])
    .option("--param <name=value>", "a constant of the schedule, from src/search/params.ts; repeatable", addParam)
    .option("--without <list>", "mechanisms of the search to switch off", parserOf(setOf(oneOf(MECHANISMS))))
    .action(async (paths: string[], flags: Flags & CaseFlags) => {
      const lines = await run(casesOf(await inputsOf(paths, flags), flags.agents), flags);
      await report([...lines, settingsText(flags)]);
    });
}

function settingsText(flags: CaseFlags): string {
  const { time, iterations, threads, seed, without, param } = flags;
  const limit = iterations === undefined ? { time } : { iterations };
  const given = Object.entries({ ...limit, threads, seed, ...rulesOf(flags), without, ...param });
  return `Settings: ${given.flatMap(([name, value]) => (value === undefined ? [] : `${name} ${value}`)).join("; ")}.`;
}

function inputsOf(paths: readonly string[], flags: InputFlags): Promise<Input[]> {
  return readInputs(paths.length > 0 ? paths : writeMaps(scratchFolder(), flags.side), flags, warn);
}

function casesOf(inputs: readonly Input[], sizes: readonly number[]): Case[] {
  return inputs.flatMap((input) =>
    (input.hyperedgeSize ? [input.hyperedgeSize] : sizes).map((agents) => ({ input, agents })),
  );
}

function report(lines: readonly string[]): Promise<void> {
  const machine = `${cpus()[0]?.model.trim() ?? process.arch}, ${counted(CORES, "core")}, ${Math.round(totalmem() / 1e9)} GB`;
  return print([...lines, `Cordon ${VERSION} on Node ${process.versions.node}, ${process.platform}: ${machine}.`]);
}

planningCommand(
  "compare",
  "auto beside the paper's algorithms and other libraries (the default)",
  [1, 2, 4, 8],
  compare,
)
  .addOption(time)
  .addOption(iterations)
  .addOption(threads)
  .addOption(python)
  .option("--no-paper", "leave out the paper's algorithms")
  .option("--no-peers", "leave out NetworkX and OR-Tools");

planningCommand("curve", "length against time", [4], curve)
  .option("--time <list>", "the limits, in seconds", parserOf(setOf(NOT_NEGATIVE)), [0, 1, 3, 10])
  .addOption(threads)
  .option("--out <file>", "write the plot, as SVG");

planningCommand("ablate", "what each mechanism gains: those of --without, or all", [4], ablate)
  .addOption(time)
  .addOption(iterations)
  .addOption(threads);

planningCommand("threads", "the search's work against the number of threads", [8], compareThreads)
  .addOption(time)
  .option("--threads <list>", "the numbers of threads", parserOf(setOf(threadCount)), [1, 2]);

inputCommand("christofides", "the CPU time of christofides beside NetworkX's")
  .addOption(python)
  .action(async (paths, flags) => report(await christofides(await inputsOf(paths, flags), flags)));

program
  .command("formats")
  .description("the time and memory of reading large files")
  .option("--edges <list>", "the files' sizes", parserOf(setOf(whole(100))), [200_000, 2_000_000])
  .action(async ({ edges }) => report([...(await formats(edges)), ""]));

program
  .command("floors")
  .description("the time and memory of a first plan on furnished floors")
  .option("--area <list>", "their square metres", parserOf(setOf(whole(64))), [1000, 10_000])
  .option("--sensor-range <m>", "see the floors, in place of sweeping them", parserOf(POSITIVE))
  .action(async ({ area, sensorRange }) => report([...(await floors(area, sensorRange)), ""]));

program
  .command("running")
  .description("how quickly a run answers a robot's report, and plans again")
  .option("--area <n>", "the floor's square metres", parserOf(whole(64)), 1000)
  .option("-k, --agents <list>", "team sizes", parserOf(setOf(whole(2))), [3, 32])
  .action(async ({ area, agents }) => report([...(await running(area, agents)), ""]));

// npm runs a script in the project's root, and the user's paths start from where they typed them.
if (process.env.npm_lifecycle_event === "bench") process.chdir(process.env.INIT_CWD ?? ".");
// Exit handlers stop the run under way and remove scratch files, but only on an orderly exit.
process.on("SIGINT", () => process.exit(130)).on("SIGTERM", () => process.exit(143));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  tell(`error: ${error.message}`);
  process.exitCode = EXIT.badInput;
}
