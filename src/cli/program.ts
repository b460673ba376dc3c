// The commands. Each one's code is loaded when it runs, to keep the start quick.
import { Command, type Option } from "commander";
import {
  inputOptions,
  jsonOption,
  outputOptions,
  planningOptions,
  ruleOptions,
  tableOption,
  teamSizeOption,
} from "./flags.ts";
import { printable } from "./terminal.ts";
import { VERSION } from "./version.ts";

const INPUT = "a map, graph or hypergraph; - reads the standard input";
const EXAMPLES = `
Examples:
  cordon plan rooms.map -k 4 --out plan.json --out replay.html
  cordon plan map.yaml -k 3 --cell 0.65 --robot-radius 0.22 --start=1.2,-0.5 --return --out route.csv
  geng -c 8 | cordon plan - -k 2 --algorithm exact --json

Exit status: 0 done, 1 the plan is invalid, 2 bad input or usage, 70 a bug in Cordon, 130 interrupted.`;

export function createProgram(): Command {
  const program = new Command("cordon")
    .description("Plans how a connected team visits every vertex in the fewest steps, and proves how close it is.")
    .version(VERSION)
    .addHelpText("after", EXAMPLES)
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .exitOverride();
  const command = (name: string, description: string, options: Option[]): Command =>
    options.reduce((each, option) => each.addOption(option), program.command(name).description(description));

  command("plan", "plan, and print the steps, the lower bound, the gap and the time", [
    ...planningOptions(),
    ...ruleOptions(),
    ...outputOptions(),
    tableOption(),
    jsonOption(),
    ...inputOptions(),
  ])
    .argument("<input...>", `${INPUT}. Several make a batch`)
    .addHelpText("after", EXAMPLES)
    .action(async (inputs, flags) => (await import("./commands/plan.ts")).planCommand(inputs, flags));

  command("verify", "judge anybody's plan: the first failing step, agent and rule", [
    teamSizeOption("the team's size (default: the plan's, as for every rule)"),
    ...ruleOptions(),
    jsonOption(),
    ...inputOptions(),
  ])
    .argument("<input>", INPUT)
    .argument("<plan>", "JSON with `positions`, or mapf-visualizer text")
    .action(async (input, plan, flags) => (await import("./commands/verify.ts")).verifyCommand(input, plan, flags));

  command("info", "say what was read", [
    jsonOption(),
    teamSizeOption("the size that --hyperedges size-k keeps").helpGroup("Input:"),
    ...inputOptions(),
  ])
    .argument("<input>", INPUT)
    .action(async (input, flags) => (await import("./commands/info.ts")).infoCommand(input, flags));

  command("export", "write a saved plan in another form", [...outputOptions(), ...ruleOptions(), ...inputOptions()])
    .argument("<input>", INPUT)
    .argument("<plan>", "JSON with `positions`, or mapf-visualizer text")
    .action(async (input, plan, flags) => (await import("./commands/export.ts")).exportCommand(input, plan, flags));

  command("playground", "write and open the page that plans in the browser", [])
    .option("--out <file>", "where to write it", "cordon-playground.html")
    .option("--no-open", "only write it")
    .action(async (flags) => (await import("./commands/playground.ts")).playgroundCommand(flags));

  return program;
}
