// Small, feasible random problems in every model and mix of rules.
import { buildHypergraph, membersOf, sharingGraph } from "../../src/graph/hypergraph.ts";
import { createProblem } from "../../src/model/problem.ts";
import { bruteForceMoves, verticesOfMask } from "./brute-force.ts";
import { edgesOf, graphOf, randomEdges } from "./graphs.ts";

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

/** The whole problem on one line, for the message of a failed assertion. */
export function describeProblem({ graph, hypergraph, model, agents, range, required, start, end }) {
  const shape = hypergraph ? { members: hypergraph.members } : { edges: edgesOf(graph) };
  return JSON.stringify({ model, agents, range, required, start, end, ...shape }, (_, value) =>
    ArrayBuffer.isView(value) ? Array.from(value) : value,
  );
}
