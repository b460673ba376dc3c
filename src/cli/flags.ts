// The options of the commands, and their values once parsed.
import { InvalidArgumentError, Option } from "commander";
import { FORMATS } from "../formats/catalogue.ts";
import { MOST_THREADS } from "../planner/options.ts";
import { ALGORITHMS, type Algorithm } from "../solver/request.ts";
import { warn } from "./terminal.ts";

export interface InputFlags {
  readonly format?: string;
  readonly sourceColumn?: string;
  readonly targetColumn?: string;
  readonly hyperedges?: "size-k" | "graph";
  readonly cell?: number;
  readonly robotRadius?: number;
  readonly resolution?: number;
  readonly offset?: readonly [number, number] | "auto";
  readonly blockGrey?: boolean;
}

export interface RuleFlags {
  readonly restricted?: boolean;
  readonly largestComponent?: boolean;
  readonly start?: readonly string[];
  readonly return?: boolean;
  readonly range?: number;
  readonly targets?: string;
}

export interface OutputFlags {
  readonly out?: readonly string[];
  readonly speed?: number;
}

export interface PlanFlags extends InputFlags, RuleFlags, OutputFlags {
  readonly agents?: readonly number[];
  readonly algorithm?: readonly Algorithm[];
  readonly seed?: readonly number[];
  readonly time?: number;
  readonly iterations?: number;
  readonly threads?: number;
  readonly from?: string;
  readonly at?: number;
  readonly lost?: readonly number[];
  readonly table?: string;
  readonly json?: boolean;
}

type Parse<Value> = (text: string) => Value;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function number(wanted: string, holds: (value: number) => boolean): Parse<number> {
  return (text) => {
    const value = Number(text);
    if (DECIMAL.test(text.trim()) && Number.isFinite(value) && holds(value)) return value;
    throw new InvalidArgumentError(`Give ${wanted}.`);
  };
}

export function whole(least: number, most?: number): Parse<number> {
  return number(
    `a whole number ${most === undefined ? `of ${least} or more` : `from ${least} to ${most}`}`,
    (value) => Number.isSafeInteger(value) && value >= least && value <= (most ?? value),
  );
}

export const positive: Parse<number> = number("a number above 0, such as 0.5", (value) => value > 0);
export const notNegative: Parse<number> = number("a number of 0 or more, such as 0.5", (value) => value >= 0);
const asTyped: Parse<string> = (text) => text;

function oneOf(names: readonly string[]): Parse<string> {
  return (text) => {
    if (names.includes(text.trim().toLowerCase())) return text.trim().toLowerCase();
    throw new InvalidArgumentError(`Give one of ${names.join(", ")}.`);
  };
}

function offset(text: string): InputFlags["offset"] {
  if (text === "auto") return text;
  const parts = text.split(",");
  if (parts.length === 2 && parts.every((part) => DECIMAL.test(part.trim())))
    return [Number(parts[0]), Number(parts[1])];
  throw new InvalidArgumentError("Give x,y in metres, as in 0.1,0.25, or auto.");
}

export function listOf<Value>(parse: Parse<Value>): Parse<Value[]> {
  return (text) => [...new Set(text.split(",").map(parse))];
}

function valued<Value>(flags: string, description: string, parse: Parse<Value>): Option {
  const option = new Option(flags, description);
  return option.argParser((text: string, earlier: unknown) => {
    if (earlier !== undefined) warn(`${option.long} is given more than once. The last counts.`);
    return parse(text);
  });
}

function repeatable<Value>(flags: string, description: string, parse: Parse<Value[]>): Option {
  return new Option(flags, description).argParser((text: string, earlier: Value[] = []) => [
    ...earlier,
    ...parse(text),
  ]);
}

function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

export function jsonOption(): Option {
  return new Option("--json", "print the result as JSON").helpGroup("Output:");
}

export function teamSizeOption(description: string): Option {
  return valued("-k, --agents <n>", description, whole(1)).helpGroup("Rules:");
}

export function planningOptions(): Option[] {
  return group("Planning:", [
    valued("-k, --agents <n>", "the team's size, or a list such as 2,4,8", listOf(whole(1))),
    valued("--algorithm <name>", `${ALGORITHMS.join(", ")}, or a list (default: auto)`, listOf(oneOf(ALGORITHMS))),
    valued("--time <seconds>", "limit for the whole command, or for each run of a batch (default: 10)", notNegative),
    valued("--iterations <n>", "a work budget instead of the clock, for repeatable plans", whole(0)),
    valued("--seed <n>", "seed of the search, or a list (default: 1)", listOf(whole(0))),
    valued("--threads <n>", "threads to use (default: all cores)", whole(1, MOST_THREADS)),
    valued("--from <plan>", "go on shortening a saved plan", asTyped),
    valued("--at <step>", "with --from, plan only what is left after this step", whole(0)),
    repeatable("--lost <agents>", "with --at, the agents that have dropped out, counted from 0", listOf(whole(0))),
  ]);
}

export function ruleOptions(): Option[] {
  return group("Rules:", [
    repeatable("--start <vertex>", "once: the team starts round it; k times: a start for each agent", (text) => [text]),
    new Option("--return", "end on the vertices where the team began"),
    valued(
      "--range <n>",
      "agents this many edges apart are in contact; metres on an occupancy map (default: 1 edge)",
      positive,
    ),
    valued("--targets <file>", "visit only these vertices, one a line", asTyped),
    new Option("--restricted", "exactly one vertex enters the team at each step"),
    new Option("--largest-component", "cover only the largest component (maps do by default)"),
  ]);
}

export function inputOptions(): Option[] {
  const formats = FORMATS.map(({ name }) => name);
  return [
    ...group("Input:", [
      valued("--format <name>", `instead of detecting it: ${formats.join(", ")}`, asTyped),
      valued("--source-column <name|n>", "in a table of edges, the column of one end", asTyped),
      valued("--target-column <name|n>", "the column of the other end", asTyped),
      valued(
        "--hyperedges <view>",
        "size-k: keep the hyperedges of size k; graph: join the vertices that share one",
        oneOf(["size-k", "graph"]),
      ),
    ]),
    ...group("Occupancy maps:", [
      valued("--cell <metres>", "the side of a cell", positive),
      valued("--robot-radius <metres>", "the clearance that a robot needs (default: 0)", notNegative),
      valued("--resolution <metres>", "the side of a pixel, for a bare image", positive),
      valued("--offset <x,y|auto>", "shift the cells, in metres", offset),
      new Option("--block-grey", "block grey 205 even where the map's thresholds call it free"),
    ]),
  ];
}

export function outputOptions(): Option[] {
  return group("Output:", [
    repeatable(
      "--out <file>",
      "repeatable: .json, .csv, .html, .svg, .yaml (Nav2), .txt (mapf-visualizer), .map",
      (text) => [text],
    ),
    valued("--speed <n>", "metres or cells a second, for times (default: 0.5 m/s, or 1 cell/s)", positive),
  ]);
}

export function tableOption(): Option {
  return valued("--table <file|->", "write one CSV row for each run", asTyped).helpGroup("Output:");
}
