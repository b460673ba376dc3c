// Small, feasible random problems in every model and mix of rules.
import { buildHypergraph, membersOf, sharingGraph } from "../../src/graph/hypergraph.ts";
import { createProblem } from "../../src/model/problem.ts";
import { numberedNames } from "../../src/network/name-table.ts";
import { buildProblem } from "../../src/planner/build-problem.ts";
import { wholeProblem } from "../../src/planner/rules.ts";
import { bruteForceMoves, verticesOfMask } from "./brute-force.ts";
import { drawnMap, edgesOf, graphOf, randomEdges } from "./graphs.ts";

const MOST_FOR_BRUTE_FORCE = 14;

const pick = (random, items) => items[random.below(items.length)];

function shuffled(random, items) {
  const order = Int32Array.from(items);
  random.shuffle(order);
  return order;
}

/** Trees, long thin graphs and denser ones, with their vertices in random order. */
function randomGraph(random, n) {
  const edges = randomEdges(random, n, pick(random, [0, 1, 2, 3, n, 2 * n]));
  if (random.below(2)) for (let v = 1; v < n; v++) edges[v - 1][0] = Math.max(0, v - 1 - pick(random, [0, 0, 1, 2]));
  const names = shuffled(random, Array(n).keys());
  return graphOf(
    n,
    edges.map((edge) => edge.map((v) => names[v])),
  );
}

/** Each new hyperedge meets an earlier one. Needs at least two agents. */
function randomHypergraph(random, n, agents) {
  const upTo = (count) => Array.from({ length: count }, (_, v) => v);
  const hyperedges = [upTo(agents)];
  for (let covered = agents; covered < n; ) {
    const fresh = 1 + random.below(Math.min(agents - 1, n - covered));
    const old = shuffled(random, upTo(covered)).slice(0, agents - fresh);
    hyperedges.push([...old, ...upTo(fresh).map((i) => covered + i)]);
    covered += fresh;
  }
  for (let extra = random.below(4); extra > 0; extra--) hyperedges.push(shuffled(random, upTo(n)).slice(0, agents));
  return buildHypergraph(n, hyperedges);
}

/** A hyperedge, or a set grown from one vertex by hops of up to `range` edges. */
export function randomConfiguration(random, { graph, hypergraph, agents, range }) {
  if (hypergraph) return Array.from(membersOf(hypergraph, random.below(hypergraph.hyperedgeCount)));
  const team = [random.below(graph.vertexCount)];
  while (team.length < agents) {
    let v = pick(random, team);
    for (let hops = 1 + random.below(range); hops > 0; hops--) {
      v = pick(random, graph.neighbors.subarray(graph.offsets[v], graph.offsets[v + 1]));
    }
    if (!team.includes(v)) team.push(v);
  }
  return team;
}

/**
 * Whatever `options` leaves open is drawn at random.
 *
 * - `model`: "graph", "restricted" or "hypergraph"
 * - `vertices`, or `mostVertices` (8); brute force serves up to about 14
 * - `map`: a network to use in place of a random graph
 * - `agents`, or `mostAgents` (4)
 * - `range`: a number; `targets`: a boolean
 * - `start`: "free", "holding" or "fixed"; `end`: "free", "start" or "within"
 * - `paperRules: true` leaves out every rule that is not asked for
 */
export function randomProblem(random, options = {}) {
  const { mostVertices = 8, mostAgents = 4, paperRules = false, map } = options;
  const rule = (name, choices) => options[name] ?? (paperRules ? choices[0] : pick(random, choices));
  const models = ["graph", "graph", "restricted", ...(options.agents === 1 || map ? [] : ["hypergraph"])];
  const model = options.model ?? (options.range > 1 ? "graph" : pick(random, models));
  const fewestAgents = model === "hypergraph" ? 2 : 1;
  const fewest = options.agents ?? fewestAgents;
  const drawSize = () => fewest + random.below(mostVertices - fewest + 1);
  const n = map?.graph.vertexCount ?? options.vertices ?? Math.max(drawSize(), drawSize());
  const agents = options.agents ?? fewestAgents + random.below(Math.min(n, mostAgents) - fewestAgents + 1);
  const hypergraph = model === "hypergraph" ? randomHypergraph(random, n, agents) : undefined;
  const graph = hypergraph ? sharingGraph(hypergraph) : (map?.graph ?? randomGraph(random, n));
  const range = model === "graph" ? rule("range", [1, 1, 1, 2, 3]) : 1;
  const required = rule("targets", [false, false, true])
    ? Uint8Array.from({ length: n }, () => random.below(2))
    : undefined;

  const terrain = { graph, model, hypergraph, agents, range };
  const listed = n <= MOST_FOR_BRUTE_FORCE && bruteForceMoves(terrain).configurations;
  const drawConfiguration = () =>
    listed ? verticesOfMask(pick(random, listed)) : randomConfiguration(random, terrain);
  const start = { kind: rule("start", ["free", "holding", "fixed"]) };
  if (start.kind === "holding") start.vertex = random.below(n);
  if (start.kind === "fixed") start.vertices = shuffled(random, drawConfiguration());
  const end = { kind: rule("end", ["free", "start", "within"]) };
  if (end.kind === "within") {
    const [spares, spare] = [random.below(2), random.below(n)];
    end.vertices = Int32Array.from(new Set([...drawConfiguration(), ...Array(spares).fill(spare)])).sort();
  }
  return createProblem(graph, agents, { model, hypergraph, range, required, start, end, grid: map?.grid });
}

/** A connected patch of cells, grown at random, so with walls to see and hear round. */
function randomMap(random, n) {
  const [width, height] = [3 + random.below(2), 3 + (n >> 3)];
  const cells = [random.below(width * height)];
  while (cells.length < Math.min(n, width * height)) {
    const from = random.below(3) ? cells.at(-1) : pick(random, cells);
    const [x, y] = [from % width, Math.floor(from / width)];
    const [a, b] = pick(random, [
      [x + 1, y],
      [x - 1, y],
      [x, y + 1],
      [x, y - 1],
    ]);
    if (a >= 0 && b >= 0 && a < width && b < height && !cells.includes(b * width + a)) cells.push(b * width + a);
  }
  const cell = (x, y) => (cells.includes(y * width + x) ? "." : "@");
  return drawnMap(
    Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => cell(x, y)).join("")),
  );
}

/** A random graph whose vertices lie anywhere on a small lattice, so that some edges are out of reach. */
function randomDrawing(random, n) {
  const coordinates = Float64Array.from({ length: 2 * n }, () => random.below(3));
  return { kind: "network", graph: randomGraph(random, n), names: numberedNames(n, 0), coordinates };
}

/**
 * A small case under any mix of all the rules: `plan(network, rules)` solves `problem`. Its starts and ends are in
 * contact, but under a base or straight lines there may be no plan, for which `bruteForceSteps` is Infinity.
 *
 * - `mostVertices` (7), `mostAgents` (3), `agents`, `range`
 * - `contact`: "path", "straight" or "sight"; `base`, `restricted`, `targets`: booleans
 * - `start`: "free", "holding" or "fixed"; `end`: "free", "start", "own-start", "holding", "within" or "homes".
 *   "homes" is what a resumed plan has; `plan` takes no such option.
 */
export function randomCase(random, options = {}) {
  const { mostVertices = 7, mostAgents = 3 } = options;
  const rule = (name, choices) => options[name] ?? pick(random, choices);
  const n = mostVertices - random.below(3);
  const agents = options.agents ?? 1 + Math.max(random.below(mostAgents), random.below(mostAgents));
  const contact = rule("contact", ["path", "path", "straight", "sight"]);
  const network = contact === "sight" || random.below(2) ? randomMap(random, n) : randomDrawing(random, n);
  const ids = (vertices) => Array.from(vertices, (v) => network.names.idOf(v));
  const anyId = () => network.names.idOf(random.below(n));
  const range = rule("range", contact === "path" ? [1, 1, 2, 3] : [1, 1.5, 2, 2.3, 3]);
  const rules = { agents, contact, range, base: rule("base", [false, false, true]) ? anyId() : undefined };
  if (contact === "path" && range === 1 && rules.base === undefined)
    rules.restricted = rule("restricted", [false, true]);
  const { configurations } = bruteForceMoves(wholeProblem(network, agents, rules));
  if (configurations.length === 0) return randomCase(random, options);
  const anyTeam = () => ids(shuffled(random, verticesOfMask(pick(random, configurations))));

  const end = rule("end", ["free", "start", "own-start", "holding", "within"]);
  const start = end === "homes" ? "fixed" : rule("start", ["free", "holding", "fixed"]);
  if (start !== "free") rules.start = start === "fixed" || agents === 1 ? anyTeam() : [anyId()];
  if (end === "holding" || end === "within") rules.end = end === "within" || agents === 1 ? anyTeam() : [anyId()];
  if (end === "start") rules.returnToStart = true;
  if (end === "own-start" || end === "homes") rules.returnEach = true;
  if (end === "homes") rules.endWithin = anyTeam();
  if (rule("targets", [false, false, true])) rules.targets = ids([...Array(n).keys()].filter(() => random.below(2)));
  return { network, rules, problem: buildProblem(network, rules).problem };
}

/** The whole problem on one line, for the message of a failed assertion. */
export function describeProblem({
  graph,
  hypergraph,
  model,
  agents,
  range,
  required,
  start,
  end,
  contact,
  base,
  points,
}) {
  const shape = hypergraph ? { members: hypergraph.members } : { edges: edgesOf(graph) };
  return JSON.stringify({ model, agents, range, required, start, end, contact, base, points, ...shape }, (_, value) =>
    ArrayBuffer.isView(value) ? Array.from(value) : value,
  );
}
