// The text that Kei18's mapf-visualizer replays: one line a step, as in `0:(5,16),(6,16),`.
import { InputError, option } from "../../base/input-error.ts";
import type { GraphInput } from "../../network/graph-input.ts";
import type { Grid, Network } from "../../network/network.ts";
import type { Plan } from "../../planner/document/schema.ts";
import { routesOf } from "../../planner/routes/waypoints.ts";

/** The visualizer ignores a line's label, but reads a robot twice when the label has five digits. */
const LABELS = 10_000;
const STEP_LABEL = /^\s*(\d+)\s*:/;

export function gridOf(network: Network, output: string): Grid {
  if (network.grid) return network.grid;
  const why = network.mapSettings
    ? `a lattice, and this plan is fitted to the ground. Plan with ${option("coverage")} cells, or write`
    : "a map, and this input is a graph. Write";
  throw new InputError("unsupported", `${output} needs ${why} a .csv or .json file.`);
}

export function writeMapf(graph: GraphInput, plan: Plan): Iterable<string> {
  const { network, robots, tracks } = routesOf(graph, plan, "show");
  return stepLines(gridOf(network, "mapf-visualizer text"), tracks, robots);
}

function* stepLines({ width, cellOf }: Grid, tracks: Int32Array, robots: number): Generator<string> {
  for (let step = 0; step * robots < tracks.length; step++) {
    let line = `${step % LABELS}:`;
    for (let robot = 0; robot < robots; robot++) {
      const cell = cellOf[tracks[step * robots + robot]];
      line += `(${cell % width},${Math.floor(cell / width)}),`;
    }
    yield `${line}\n`;
  }
}

export function isMapfText(text: string): boolean {
  return /^[ \t]*\d+[ \t]*:[ \t]*\(/m.test(text);
}

/**
 * The cells of each step, as `"x,y"`. Headings are dropped, and other lines, such as a solver's header, are skipped.
 *
 * @throws {InputError} If a step's line is broken, out of order, or has another number of robots than the first.
 */
export function readMapf(text: string, name = "The plan"): string[][] {
  const positions: string[][] = [];
  let firstLabel = 0;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const label = STEP_LABEL.exec(line);
    if (!label) continue;
    const fail = (what: string): never => {
      throw new InputError("bad-format", `${name}:${index + 1}: ${what}.`);
    };
    if (positions.length === 0) firstLabel = Number(label[1]);
    const expected = firstLabel + positions.length;
    if (Number(label[1]) % LABELS !== expected % LABELS) fail(`found step ${label[1]} where ${expected} was expected`);
    const team = readTeam(line.slice(label[0].length).trim(), fail);
    if (team.length !== (positions[0] ?? team).length) {
      fail(`the first step lists ${positions[0].length} robots and this one ${team.length}. List waiting robots too`);
    }
    positions.push(team);
  }
  if (positions.length > 0) return positions;
  throw new InputError("bad-format", `${name} holds no step. Expected lines such as 0:(5,16),(6,16),`);
}

function readTeam(text: string, fail: (what: string) => never): string[] {
  const pair = /\(\s*(-?\d+)\s*,\s*(-?\d+)\s*(?:,\s*[XY]_(?:PLUS|MINUS)\s*)?\)\s*,?\s*/y;
  const team: string[] = [];
  while (pair.lastIndex < text.length) {
    const at = pair.lastIndex;
    const match =
      pair.exec(text) ?? fail(`found "${text.slice(at, at + 20)}" where a cell such as (5,16) was expected`);
    team.push(`${Number(match[1])},${Number(match[2])}`);
  }
  return team;
}
