// The commands. Each one's code is loaded when it runs, to keep the start quick.
import { Command, InvalidArgumentError, Option } from "commander";
import { is } from "valibot";
import { type Option as Declared, flagOf, type Kind, type Table, typedValue } from "../options/kinds.ts";
import { TEAM } from "../options/options.ts";
import { FLIGHT } from "../options/output.ts";
import {
  FILE,
  FLIGHT_GROUPS,
  type FlagGroups,
  INPUT_GROUPS,
  JSON_FLAG,
  OUTPUT,
  PLAN_GROUPS,
  READING,
  ROUTES,
  RULE_GROUPS,
  RUN_GROUPS,
} from "./flags.ts";
import { printable, warn } from "./terminal.ts";
import { VERSION } from "./version.ts";

const INPUT = "a map, graph or hypergraph; - reads the standard input";
const PLAN = "JSON with `positions`, mapf-visualizer text, or on a site a CSV of robot,x,y";
const EXAMPLES = `
Examples:
  cordon plan rooms.map -k 4 --out plan.json --out replay.html
  cordon plan map.yaml -k 3 --tool-width 0.65 --robot-radius 0.22 --range 20 --start=1.2,-0.5 --return --out plan.json
  cordon run map.yaml plan.json --simulate --watch
  cordon plan field.kml -k 3 --cell 20 --range 300 --altitude 40 --out mission.plan
  geng -c 8 | cordon plan - -k 2 --algorithm exact --json

Exit status: 0 done, 1 the plan is invalid or the run is not complete, 2 bad input or usage, 70 a bug in Cordon, 130 Ctrl-C.`;

export function createProgram(): Command {
  const program = new Command("cordon")
    .description("Plans how a connected team visits every vertex in the fewest steps, and proves how close it is.")
    .version(VERSION)
    .addHelpText("after", EXAMPLES)
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .exitOverride();
  const command = (name: string, description: string, groups: FlagGroups): Command => {
    const made = program.command(name).description(description);
    for (const [heading, table] of Object.entries(groups)) {
      for (const [key, declared] of Object.entries(table)) {
        for (const option of optionsOf(key, declared)) made.addOption(option.helpGroup(`${heading}:`));
      }
    }
    return made;
  };

  command("plan", "plan, and print the steps or the minutes, and a lower bound", PLAN_GROUPS)
    .argument("<input...>", `${INPUT}. Several make a batch`)
    .addHelpText("after", EXAMPLES)
    .action(async (inputs, flags) => (await import("./commands/plan.ts")).planCommand(inputs, flags));

  command("verify", "judge anybody's plan: the first failing step, agent and rule", {
    ...RULE_GROUPS,
    Rules: { ...teamSize("the team's size (default: the plan's, as for every rule)"), ...ROUTES },
    "Lower bound": { certificate: { ...FILE, help: "check this proof of the bound too" } },
    Output: JSON_FLAG,
    ...INPUT_GROUPS,
  })
    .argument("<input>", INPUT)
    .argument("<plan>", PLAN)
    .action(async (input, plan, flags) => (await import("./commands/verify.ts")).verifyCommand(input, plan, flags));

  command("info", "say what was read", {
    Output: JSON_FLAG,
    ...INPUT_GROUPS,
    Input: { ...READING, ...teamSize("the size that --hyperedges size-k keeps") },
  })
    .argument("<input>", INPUT)
    .action(async (input, flags) => (await import("./commands/info.ts")).infoCommand(input, flags));

  command("export", "write a saved plan in another form", {
    Output: OUTPUT,
    ...RULE_GROUPS,
    ...INPUT_GROUPS,
    ...FLIGHT_GROUPS,
  })
    .argument("<input>", INPUT)
    .argument("<plan>", PLAN)
    .action(async (inputPath, planPath, flags) => {
      const readsStdin = [inputPath, planPath, flags.targets].includes("-");
      const { runInBackground } = await import("./background/run.ts");
      await runInBackground({ command: "export", inputPath, planPath, flags }, { readsStdin });
    });

  command("run", "drive a fleet through a plan, and plan again after each mishap", RUN_GROUPS)
    .argument("<site>", "the floor or the field that was planned on")
    .argument("<plan>", "its JSON")
    .action(async (input, plan, flags) => (await import("./commands/run.ts")).runCommand(input, plan, flags));

  command("dispatch", "release a plan's moves to robots, as JSON lines on stdin and stdout", {
    Contact: { radioRange: FLIGHT.radioRange },
    ...INPUT_GROUPS,
  })
    .argument("<input>", "the map or graph that was planned on")
    .argument("<plan>", PLAN)
    .action(async (input, plan, flags) => (await import("./commands/dispatch.ts")).dispatchCommand(input, plan, flags));

  command("playground", "write and open the page that plans in the browser", {})
    .option("--out <file>", "where to write it", "cordon-playground.html")
    .option("--no-open", "only write it")
    .action(async (flags) => (await import("./commands/playground.ts")).playgroundCommand(flags));

  return program;
}

function teamSize(help: string): Table {
  return { agents: { ...TEAM.agents, help } };
}

/** The flag of an option and, for a switch that can be on by default, the one that turns it off. */
function optionsOf(name: string, declared: Declared): Option[] {
  const { read, repeats, unit = declared.choices ? "name" : "n", negated, schema } = declared;
  const flag = flagOf(name, declared);
  const value = !read ? "" : is(schema, true) ? ` [${unit}]` : ` <${unit}>`;
  const usual = declared.default === undefined ? "" : ` (default: ${declared.default})`;
  const option = new Option(flag + value, `${repeats ? "repeatable: " : ""}${declared.help}${usual}`);
  option.attributeName = () => name;
  if (!read) return negated ? [option, new Option(flag.replace("--", "--no-"), negated)] : [option];
  const parse = parserOf(declared);
  option.argParser((text: string, earlier: unknown) => {
    if (earlier === undefined) return parse(text);
    if (repeats) return [earlier, parse(text)].flat();
    warn(`${option.long} is given more than once. The last counts.`);
    return parse(text);
  });
  return [option];
}

/** A kind of value as Commander reads it. */
export function parserOf<Value>(kind: Kind<Value>): (text: string) => Value {
  return (text) => {
    const value = typedValue(kind, text);
    if (value === undefined) throw new InvalidArgumentError(`Give ${kind.wanted}.`);
    return value;
  };
}
