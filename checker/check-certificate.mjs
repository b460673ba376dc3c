#!/usr/bin/env node
// Checks a certificate of a lower bound on the steps in which k connected agents visit a graph.
//
//   node check-certificate.mjs FILE       prints the statement proved and exits 0, or says why not and exits 1
//
// docs/certificates.md defines the file, and docs/bounds.md proves each formula below, under the same names.
// This file is all that has to be trusted. Every number in a proof is a whole number below 2^53, and so is exact.

export const MOST_BYTES = 100_000_000;
const MOST_CONTAINERS = 5_000_000;
const MOST_VERTICES = 2_500_000;
const MOST_STORED = 40_000_000;
/** Counted in visits to a vertex, an arc or a cut: for the steps between watched teams, and for all else. */
const MOST_WORK = { steps: 1e11, setUp: 3e9 };
const MOST_WATCHED_AGENTS = 1024;

export class Refusal extends Error {}

function demand(holds, complaint) {
  if (!holds) throw new Refusal(complaint);
}

/** Keeps a check within its time and memory. */
class Allowance {
  work = MOST_WORK.setUp;
  room = MOST_STORED;
  spend(work) {
    this.work -= work;
    if (this.work < 0) throw new Refusal("Checking it would take more work than the limit.");
  }
  store(numbers) {
    this.room -= numbers;
    demand(this.room >= 0, "Checking it would take more memory than the limit.");
  }
}

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const clamp = (x, least, most) => Math.max(least, Math.min(most, x));
const divideUp = (a, b) => (a <= 0 ? 0 : (a - (a % b)) / b + (a % b > 0 ? 1 : 0));
const upTo = (n) => Array.from({ length: n }, (_, i) => i);
const largest = (count, numbers) => sum(Float64Array.from(numbers).sort().slice(-count));

// ---- Reading ----

/** A file of nothing but empty lists or fields would take many times its size in memory. */
export function parse(text) {
  let containers = 0;
  for (const opening = /[[{:]/g; opening.test(text); containers++) {
    demand(containers < MOST_CONTAINERS, "It has more lists and fields than the limit.");
  }
  return JSON.parse(text);
}

function whole(value, least, most, name) {
  const isFit = Number.isSafeInteger(value) && value >= least && value <= most;
  if (!isFit) throw new Refusal(`${name} must be a whole number from ${least} to ${most}.`);
  return value;
}

function list(value, name) {
  demand(Array.isArray(value), `${name} must be a list.`);
  return value;
}

/** A field that the checker does not know could change what the file seems to claim. */
function record(value, fields, name) {
  demand(typeof value === "object" && value !== null && !Array.isArray(value), `${name} must be an object.`);
  const stranger = Object.keys(value).find((field) => !fields.split(" ").includes(field));
  demand(stranger === undefined, `${name} has the unknown field ${JSON.stringify(stranger?.slice(0, 40))}.`);
  return value;
}

function distinctVertices({ n }, value, name) {
  for (const v of list(value, name)) whole(v, 0, n - 1, `Each vertex of ${name}`);
  demand(new Set(value).size === value.length, `A vertex is listed twice in ${name}.`);
  return value;
}

/** A set is written as alternate lengths of gaps and runs. */
function readSet({ n, allowance }, runs, name) {
  const set = [];
  for (let i = 0, v = 0; i < list(runs, name).length; i += 2) {
    v += whole(runs[i], 0, n - v, `Each gap of ${name}`);
    for (const end = v + whole(runs[i + 1], 1, n - v, `Each run of ${name}`); v < end; v++) set.push(v);
  }
  allowance.spend(4 * set.length);
  return set;
}

function flags({ n }, vertices) {
  const isListed = new Uint8Array(n);
  for (const v of vertices) isListed[v] = 1;
  return isListed;
}

function readGraph(graph, agents) {
  const { vertices, edges, hyperedges } = record(graph, "vertices edges hyperedges", "graph");
  const n = whole(list(vertices, "graph.vertices").length, 1, MOST_VERTICES, "The number of vertices");
  const p = { n, k: whole(agents, 1, n, "agents"), all: upTo(n), edges, hyperedges, allowance: new Allowance() };
  const isId = (id) => typeof id === "string" || typeof id === "number";
  demand(vertices.every(isId), "Each of graph.vertices must be text or a number.");
  const near = p.all.map(() => []);
  demand((edges === undefined) !== (hyperedges === undefined), "graph must have either edges or hyperedges.");
  if (hyperedges === undefined) {
    demand(list(edges, "graph.edges").length % 2 === 0, "graph.edges must list two ends for each edge.");
    p.allowance.store(edges.length);
    for (const v of edges) whole(v, 0, n - 1, "Each end of an edge");
    for (const [i, v] of edges.entries()) near[v].push(edges[i ^ 1]);
  } else {
    for (const members of list(hyperedges, "graph.hyperedges")) {
      demand(distinctVertices(p, members, "a hyperedge").length === p.k, "Each hyperedge must hold the whole team.");
      p.allowance.store(p.k * p.k);
      for (const u of members) for (const v of members) near[u].push(v);
    }
  }
  p.near = near.map((others, v) => others.sort((a, b) => a - b).filter((u, i) => u !== v && u !== others[i - 1]));
  p.hops = new Int32Array(n).fill(-1);
  p.reached = [];
  demand(ball(p, [0], n).length === n, "The graph is not connected.");
  return p;
}

/** The vertices within `radius` edges of `sources`, nearest first, by way of allowed ones. Sets `p.hops`. */
function ball(p, sources, radius, isAllowed = () => true) {
  const { near, hops } = p;
  for (const v of p.reached) hops[v] = -1;
  p.reached = [...sources];
  for (const v of sources) hops[v] = 0;
  for (const u of p.reached) {
    if (hops[u] >= radius) break;
    p.allowance.spend(4 + near[u].length);
    for (const v of near[u]) {
      if (hops[v] >= 0 || !isAllowed(v)) continue;
      hops[v] = hops[u] + 1;
      p.reached.push(v);
    }
  }
  return p.reached;
}

/** Calls `visit(u, i, v, j)` for each arc from u to v = near[u][i], where u = near[v][j]. */
function eachArc({ n, all, near }, visit) {
  const met = new Int32Array(n);
  for (const u of all) for (const [i, v] of near[u].entries()) visit(u, i, v, met[v]++);
}

function distances(p, sources) {
  ball(p, sources, p.n);
  return p.hops.slice();
}

/** Adds the rules to `p`, relaxed to a range, targets, and the vertices on which the team may start and end. */
function readRules(p, rules) {
  const { n, k, all, hyperedges } = p;
  const fields = "restricted contact range base targets start end driving";
  const { restricted, contact, range, base, targets, start, end } = record(rules, fields, "rules");
  demand(typeof restricted === "boolean", "rules.restricted must be true or false.");
  demand(contact === "path" || contact === "any", 'rules.contact must be "path" or "any".');
  if (contact === "path") whole(range, 1, 2 ** 30, "rules.range");
  else demand(range === undefined && base === undefined, 'With the contact "any" there is no range or base.');
  if (base !== undefined) whole(base, 0, n - 1, "rules.base");
  const isPlain = range === 1 && base === undefined;
  demand(isPlain || !(restricted || hyperedges), "The restricted model and hypergraphs need range 1 and no base.");
  demand(!(restricted && hyperedges), "A hypergraph has no restricted model.");
  p.restricted = restricted;
  p.range = k === 1 ? 1 : contact === "any" ? n : base === undefined ? range : 2 * range;
  p.span = hyperedges ? Math.min(1, k - 1) : (k - 1) * p.range;
  p.isRequired = flags(p, targets === undefined ? all : readSet(p, targets, "rules.targets"));

  /** The vertices that a start or an end names; from `least` to `most` of them unless it is `holding`. */
  const named = (rule, kinds, least, most, name) => {
    demand(
      kinds.includes(record(rule, "kind vertices", name).kind),
      `${name}.kind must be one of ${kinds.join(", ")}.`,
    );
    const vertices = distinctVertices(p, rule.vertices ?? [], `${name}.vertices`);
    const [from, to] = rule.kind === kinds[0] ? [least, most] : rule.kind === "holding" ? [1, 1] : [0, 0];
    whole(vertices.length, from, to, `The number of ${name}.vertices`);
    return vertices;
  };
  p.starts = named(start, ["fixed", "holding", "free"], k, k, "rules.start");
  p.ends = named(end, ["within", "holding", "return", "return-each", "free"], k, n, "rules.end");
  p.isFixed = start.kind === "fixed";
  p.returns = end.kind === "return" || end.kind === "return-each";
  if (end.kind === "holding") p.isRequired[p.ends[0]] = 1;
  p.dock = end.kind === "holding" ? ball(p, p.ends, p.span) : end.kind === "within" ? p.ends : undefined;
  p.isTarget = p.isRequired.slice();
  for (const v of p.starts) p.isTarget[v] = 1;

  // A closed walk can begin at any of its steps, so at its visit to the first required vertex.
  const anchor = p.returns ? p.isRequired.indexOf(1) : -1;
  p.held = p.starts.length > 0 || anchor < 0 ? p.starts : [anchor];
  p.first = p.held.length === 0 ? all : p.held.length === k ? p.held : ball(p, p.held, p.span);
  p.last = p.returns ? p.first : (p.dock ?? all);
  if (rules.driving !== undefined) readDriving(p, rules.driving);
}

function readDriving(p, driving) {
  const fields = "moveTimes headings headingError quarterTurn";
  const { moveTimes, headings, headingError, quarterTurn } = record(driving, fields, "rules.driving");
  const isPerEdge = (numbers) => Array.isArray(numbers) && 2 * numbers.length === p.edges?.length;
  demand(isPerEdge(moveTimes) && isPerEdge(headings), "rules.driving must have a time and a heading for each edge.");
  for (const time of moveTimes) whole(time, 0, 2 ** 44, "Each of rules.driving.moveTimes");
  for (const heading of headings) whole(heading, 0, 359_999, "Each of rules.driving.headings");
  whole(headingError, 0, 1, "rules.driving.headingError");
  whole(quarterTurn, 0, 2 ** 35, "rules.driving.quarterTurn");
  demand(sum(moveTimes) < 2 ** 51, "The times are too large for exact sums.");
  p.driving = driving;
}

// ---- Counting and distance ----

function counting({ k, isRequired, starts, isFixed, restricted, returns }) {
  const atStart = sum(starts.map((v) => isRequired[v])) + (isFixed ? 0 : k - starts.length);
  const left = sum(isRequired) - atStart;
  return left <= 0 ? 0 : divideUp(left, restricted ? 1 : k) + (returns ? 1 : 0);
}

function distance(p, { from }) {
  const isFree = p.starts.length === 0;
  if (isFree && from === undefined) return 0;
  if (isFree) demand(p.isTarget[whole(from, 0, p.n - 1, "argument.from")], "argument.from must be a target.");
  const out = distances(p, isFree ? [from] : p.starts);
  const toDock = p.dock && distances(p, p.dock);
  let steps = 0;
  for (const v of p.all.filter((v) => p.isTarget[v])) {
    const there = Math.max(0, out[v] - (p.isFixed ? 0 : p.span));
    if (!toDock) steps = Math.max(steps, p.returns ? 2 * there : there);
    else steps = Math.max(steps, toDock[v], there + (isFree ? Math.min(toDock[v], toDock[from]) : toDock[v]));
  }
  return steps;
}

// ---- Blocks and re-entry ----

/**
 * The block-cut tree, by depth-first search. `order` has every vertex but the root, each after those above it.
 * A vertex's `block` is the one above it, named by its first vertex in that order; `top` is that block's top.
 * `below[v]` and `through[block]` are the distances from v, or from the top, to the farthest target beyond.
 */
function blockTree(p, root) {
  const { n, near } = p;
  demand(!p.hyperedges, "This argument does not hold in a hypergraph.");
  const depth = distances(p, [whole(root, 0, n - 1, "argument.root")]);
  const [place, low, parent, tried, block, top] = upTo(6).map(() => new Int32Array(n));
  const order = [];
  place[root] = 1;
  for (let u = root; u !== root || tried[u] < near[u].length; ) {
    const v = near[u][tried[u]++];
    if (v === undefined) {
      low[parent[u]] = Math.min(low[parent[u]], low[u]);
      u = parent[u];
    } else if (place[v] > 0) low[u] = Math.min(low[u], place[v]);
    else {
      place[v] = low[v] = order.push(v) + 1;
      parent[v] = u;
      u = v;
    }
  }
  for (const v of order) {
    block[v] = low[v] >= place[parent[v]] ? v : block[parent[v]];
    top[v] = parent[block[v]];
  }
  const below = Float64Array.from(p.isTarget, (isTarget) => (isTarget ? 0 : -Infinity));
  const through = new Float64Array(n).fill(-Infinity);
  for (const v of order.toReversed()) {
    through[block[v]] = Math.max(through[block[v]], depth[v] - depth[top[v]] + below[v]);
    if (block[v] === v) below[top[v]] = Math.max(below[top[v]], through[v]);
  }
  return { depth, order, block, top, below, through };
}

function blocks(p, { root }) {
  const { order, block, top, below, through } = blockTree(p, root);
  const inside = (depth) => Math.min(p.k, divideUp(depth, p.range));
  const height = new Int32Array(p.n);
  let owed = 0;
  for (const v of order) {
    height[v] = height[top[v]] + (through[block[v]] >= 0 ? 1 : 0) + (below[v] >= 0 ? 1 : 0);
    owed += 2 * inside(1 + below[v]) + (block[v] === v ? 2 * inside(through[v]) : 0);
  }
  for (const region of [p.first, p.last]) {
    owed -= largest(
      p.k,
      region.map((v) => height[v]),
    );
  }
  return divideUp(owed, 2 * p.k);
}

function reEntry(p, { root, acyclic, knapsack }) {
  const { n, k, all } = p;
  demand(p.range === 1 && !p.isRequired.includes(0), "Re-entry needs range 1 and every vertex required.");
  const tree = blockTree(p, root);
  const { depth, order, block, top, below, through } = tree;
  const STEP = 720_720;
  const limits = p.restricted || k === 1 ? all.map(() => 1) : speedLimits(p, tree, acyclic, knapsack);
  const weight = Array.from(limits, (limit) => Math.floor(STEP / clamp(limit, 1, k)));

  // The sides of a vertex that reach k edges from it: its blocks below, and the way up.
  const [sides, farthest, second, upwards] = upTo(4).map(() => new Int32Array(n));
  for (const v of order.filter((v) => block[v] === v)) {
    if (through[v] >= k) sides[top[v]]++;
    second[top[v]] = Math.max(second[top[v]], Math.min(farthest[top[v]], through[v]));
    farthest[top[v]] = Math.max(farthest[top[v]], through[v]);
  }
  for (const v of order) {
    const otherBlocks = through[block[v]] === farthest[top[v]] ? second[top[v]] : farthest[top[v]];
    upwards[v] = depth[v] - depth[top[v]] + Math.max(upwards[top[v]], otherBlocks);
    if (upwards[v] >= k) sides[v]++;
  }

  // The heaviest path of vertices with two such sides: anywhere, and down from each vertex and block.
  const [fromVertex, fromBlock] = upTo(2).map(() => new Float64Array(n));
  const chain = (v) => (sides[v] > 1 ? weight[v] : 0) + fromVertex[v];
  let heaviest = 0;
  for (const v of order.toReversed()) {
    heaviest = Math.max(heaviest, fromBlock[block[v]] + chain(v));
    fromBlock[block[v]] = Math.max(fromBlock[block[v]], chain(v));
    if (block[v] !== v) continue;
    heaviest = Math.max(heaviest, fromBlock[v] + chain(top[v]));
    fromVertex[top[v]] = Math.max(fromVertex[top[v]], fromBlock[v]);
  }
  const spells = sum(all.map((v) => weight[v] * Math.max(1, sides[v])));
  const atStart = p.returns && below[root] >= 2 * k - 1 ? 0 : largest(k, weight);
  const onPath = p.returns ? 0 : p.starts.includes(root) ? fromVertex[root] : heaviest;
  return divideUp(spells - atStart - onPath, STEP);
}

/** For each vertex, at least the number of vertices that enter in a step in which it does. */
function speedLimits(p, { order, block, top }, acyclic, knapsack) {
  const { n, k, all, near } = p;
  const onCycle = flags(
    p,
    order.filter((v) => block[v] !== v).flatMap((v) => [v, block[v], top[v]]),
  );
  const isCyclic = new Uint8Array(n).fill(1);
  const branch = new Int32Array(n);
  for (const source of readSet(p, acyclic, "argument.acyclic")) {
    isCyclic[source] = 0;
    if (!onCycle[source]) continue;
    // A shortest cycle through the source has an edge between two branches of its shortest-path tree.
    const around = ball(p, [source], (k + 2) >> 1, (v) => onCycle[v]).slice(1);
    for (const v of around) branch[v] = -1;
    for (const u of around) {
      if (p.hops[u] === 1) branch[u] = u;
      if (2 * p.hops[u] > k + 1) break;
      for (const v of near[u].filter((v) => p.hops[v] > 0)) {
        if (branch[v] < 0 && p.hops[v] > p.hops[u]) branch[v] = branch[u];
        const closes = branch[v] >= 0 && branch[v] !== branch[u] && p.hops[u] + p.hops[v] + 1 <= k + 2;
        if (closes) throw new Refusal(`Vertex ${source} is called acyclic, but lies on a short cycle.`);
      }
    }
  }
  if (knapsack === true) return bestTrees(p, isCyclic);
  // A team scores at most 1 an agent from its first cyclic vertex on, and 1 for two agents from its first junction on.
  const [fromCyclic, fromJunction] = [(v) => isCyclic[v], (v) => near[v].length > 2].map((isSource) =>
    distances(p, all.filter(isSource)).map((hops) => (hops < 0 ? 0 : k + 1 - Math.max(1, hops))),
  );
  return all.map((v) => Math.max(fromCyclic[v], fromJunction[v] >> 1));
}

/** The best score of a tree grown from each vertex that never steps straight back, one budget after another. */
function bestTrees(p, isCyclic) {
  const { n, k, all, near, allowance } = p;
  // Vertex v has a row for each of its arcs, from first[v] on, and one more.
  const first = [0];
  for (const v of all) first.push(first[v] + near[v].length + 1);
  allowance.spend(2 * first[n] * k * k);
  allowance.store(first[n] * (k + 1) * 0.5);
  // By budget and row: the best beyond that arc alone; over the earlier arcs; over it and the later; over all others.
  const [beyond, earlier, later, others] = upTo(4).map(() => upTo(k + 1).map(() => new Int16Array(first[n])));
  const split = (budget, left, leftRow, right, rightRow) => {
    let best = 0;
    for (let b = 0; b <= budget; b++) best = Math.max(best, left[b][leftRow] + right[budget - b][rightRow]);
    return best;
  };
  for (let budget = 1; budget <= k; budget++) {
    eachArc(p, (u, i, v, j) => {
      const asJunction = budget > 1 && near[v].length > 2 ? others[budget - 2][first[v] + j] + 1 : 0;
      beyond[budget][first[u] + i] = Math.max(others[budget - 1][first[v] + j] + isCyclic[v], asJunction);
    });
    for (const v of all) {
      const end = first[v + 1] - 1;
      for (let row = end - 1; row >= first[v]; row--) later[budget][row] = split(budget, beyond, row, later, row + 1);
      for (let row = first[v]; row < end; row++) {
        earlier[budget][row + 1] = split(budget, beyond, row, earlier, row);
        others[budget][row] = split(budget, earlier, row, later, row + 1);
      }
    }
  }
  const asLeaf = (v) => largest(1, beyond[k].subarray(first[v], first[v + 1]));
  return all.map((v) => (isCyclic[v] ? 1 + later[k - 1][first[v]] : asLeaf(v)));
}

// ---- Cuts ----

/** Depth cuts watch no vertex, count cuts some, and configuration cuts all. */
function* cuts(p, argument, claim) {
  const { n, k, all, near, allowance } = p;
  const watched = readSet(p, argument.watched, "argument.watched");
  const isWatched = flags(p, watched);
  demand(watched.length === n || !p.hyperedges, "In a hypergraph every vertex must be watched.");
  const count = list(argument.cuts, "argument.cuts").length;
  const weight = new Float64Array(count);
  const [low, high] = upTo(2).map(() => new Int32Array(count));
  const holding = all.map(() => []);
  const leaving = near.map((others) => others.map(() => 0));
  const share = new Float64Array(n);
  const lastCut = new Int32Array(n).fill(-1);
  let owed = 0;

  // Each cut must have a target so deep that `high` agents are in its set when that target is visited.
  for (const [c, cut] of argument.cuts.entries()) {
    whole(list(cut, `Cut ${c}`).length, 4, watched.length === n ? 5 : 4, `The length of cut ${c}`);
    weight[c] = whole(cut[0], 0, 2 ** 40, `The weight of cut ${c}`);
    high[c] = whole(cut[2], 1, p.hyperedges ? 1 : k, `The high count of cut ${c}`);
    low[c] = whole(cut[1], cut.length === 5 ? high[c] - 1 : 0, high[c] - 1, `The low count of cut ${c}`);
    owed += 2 * weight[c] * (high[c] - low[c]);
    demand(k * owed < 2 ** 52, "The weights are too large for exact sums.");
    const set = readSet(p, cut[3], `the set of cut ${c}`);
    if (watched.length > 0) allowance.store(set.length);
    for (const v of set) lastCut[v] = c;
    const border = [];
    for (const v of set) {
      allowance.spend(near[v].length);
      if (watched.length > 0) holding[v].push(c);
      share[v] += divideUp(weight[c] * (high[c] - low[c]), high[c]);
      for (let i = 0; i < near[v].length; i++) if (lastCut[near[v][i]] !== c) leaving[v][i] += weight[c];
      if (high[c] > 1 && near[v].some((u) => lastCut[u] !== c)) border.push(v);
    }
    ball(p, border, (high[c] - 1) * p.range - 1, (v) => lastCut[v] === c);
    demand(
      set.some((v) => p.isTarget[v] && p.hops[v] < 0),
      `Cut ${c} has no target deep enough for its high count.`,
    );
    yield 0;
  }

  // A team on calm vertices: each agent's move pays at most its edge's load, and each agent's height is its share.
  let limit = 1;
  eachArc(p, (u, i, v, j) => {
    if (!isWatched[u]) limit = Math.max(limit, k * (leaving[u][i] + leaving[v][j]));
  });
  const highest = [p.first, p.last].map((region) => {
    const shares = region.filter((v) => !isWatched[v]).map((v) => share[v]);
    return shares.length < k ? 0 : largest(k, shares);
  });
  const proved = () => divideUp(owed - highest[0] - highest[1], limit);
  if (watched.length === 0 || proved() < claim) return proved();

  // Every other team, and every step between two of them. What is proved only falls, so a false claim stops early.
  const teams = yield* listTeams(p, watched);
  const extras = readExtras(p, argument, teams);
  const survey = surveyor(p, teams, { weight, low, high, holding, extras });
  const isInDock = flags(p, p.dock ?? all);
  allowance.work = MOST_WORK.steps;
  for (let i = 0; i < teams.leaves.length && proved() >= claim; i++) {
    const { team, height, load } = survey(teams.leaves[i]);
    const mayStart = p.held.every((v) => team.includes(v));
    if (mayStart) highest[0] = Math.max(highest[0], height);
    if (p.returns ? mayStart : team.every((v) => isInDock[v])) highest[1] = Math.max(highest[1], height);
    limit = Math.max(limit, load);
    yield i / teams.leaves.length;
  }
  return proved();
}

/** Teams as a trie of their ascending vertices. A team is known by its leaf; node v is the top for the vertex v. */
class Teams {
  leaves = [];
  constructor({ all, allowance }) {
    this.allowance = allowance;
    this.vertex = [...all];
    [this.parent, this.child, this.sibling] = upTo(3).map(() => all.map(() => -1));
    this.isAlone = new Uint8Array(all.length);
  }
  /** The leaf of a team, which is added if it is new. */
  leafOf(team) {
    const { vertex, parent, child, sibling } = this;
    const [lowest, ...rest] = Int32Array.from(team).sort();
    const known = vertex.length;
    let node = lowest;
    for (const v of rest) {
      let next = child[node];
      for (; next >= 0 && vertex[next] !== v; next = sibling[next]) this.allowance.spend(1);
      if (next < 0) {
        this.allowance.store(6);
        next = vertex.push(v) - 1;
        parent.push(node);
        child.push(-1);
        sibling.push(child[node]);
        child[node] = next;
      }
      node = next;
    }
    if (node >= known || (rest.length === 0 && !this.isAlone[node])) this.leaves.push(node);
    if (rest.length === 0) this.isAlone[node] = 1;
    return node;
  }
  teamOf(leaf) {
    const team = [];
    for (let node = leaf; node >= 0; node = this.parent[node]) team.push(this.vertex[node]);
    return team.reverse();
  }
}

/** Every configuration that holds a watched vertex, each grown once from its first such vertex (Redelmeier, 1981). */
function* listTeams(p, watched) {
  const { n, k, allowance } = p;
  demand(k <= MOST_WATCHED_AGENTS, `Vertices can be watched only for up to ${MOST_WATCHED_AGENTS} agents.`);
  const teams = new Teams(p);
  for (const members of p.hyperedges ?? []) teams.leafOf(members);
  const isListed = new Uint8Array(n);
  const fringe = [];
  const team = [];
  const listContacts = (u) => {
    const contacts = p.range === 1 ? p.near[u] : ball(p, [u], p.range);
    allowance.spend(4 + contacts.length);
    for (const v of contacts) if (!isListed[v]) isListed[v] = fringe.push(v) > 0;
  };
  const unlistFrom = (end) => {
    while (fringe.length > end) isListed[fringe.pop()] = 0;
  };
  const grow = (from) => {
    if (team.length === k) return teams.leafOf(team);
    for (let i = from, end = fringe.length; i < end; i++) {
      // Stop when too few vertices are left within reach.
      const enough = i + k - team.length;
      for (let j = i; j < fringe.length && fringe.length < enough; j++) listContacts(fringe[j]);
      const isHopeless = fringe.length < enough;
      unlistFrom(end);
      if (isHopeless) break;
      if (team.push(fringe[i]) < k) listContacts(fringe[i]);
      grow(i + 1);
      unlistFrom(end);
      team.pop();
    }
  };
  for (const root of p.hyperedges ? [] : watched) {
    // A root stays listed, which keeps it out of the teams of later roots.
    isListed[root] = 1;
    fringe.push(root);
    grow(0);
    fringe.pop();
    yield 0;
  }
  return teams;
}

/** For each team, the cuts that hold it as an extra. */
function readExtras(p, { cuts, configurations = [] }, teams) {
  const count = teams.leaves.length;
  const leaves = list(configurations, "argument.configurations").map((team) => {
    const isTeam = distinctVertices(p, team, "a configuration").length === p.k;
    const leaf = isTeam && teams.leafOf(team);
    demand(isTeam && teams.leaves.length === count, "argument.configurations lists a set that is no configuration.");
    return leaf;
  });
  const extras = new Map(leaves.map((leaf) => [leaf, []]));
  for (const [c, cut] of cuts.entries()) {
    for (const i of list(cut[4] ?? [], `The extras of cut ${c}`)) {
      const held = extras.get(leaves[whole(i, 0, leaves.length - 1, `Each extra of cut ${c}`)]);
      demand(held.at(-1) !== c, `Cut ${c} has an extra twice.`);
      held.push(c);
    }
  }
  return extras;
}

/** A function from a team to its height, and to the largest load of a step to a team that is later in the trie. */
function surveyor(p, teams, { weight, low, high, holding, extras }) {
  const { n, k, near, hyperedges, restricted, allowance } = p;
  const { vertex, child, sibling } = teams;
  const [inTeam, inWindow, inNext, isExtra] = upTo(4).map(() => new Int32Array(weight.length));
  const [agentsAt, changing] = upTo(2).map(() => new Array(n).fill(undefined));
  const [goal, triedIn] = upTo(2).map(() => new Float64Array(k).fill(-1));
  const isHeld = new Uint8Array(n);
  const level = (c, agents) => clamp(agents, low[c], high[c]) - low[c];
  let [team, latest, ownExtras, heaviest, attempt] = [[], [], [], 0, 0];

  /** Finds an agent for v, by an augmenting path. */
  const assign = (v) => {
    for (const a of agentsAt[v]) {
      if (triedIn[a] === attempt) continue;
      triedIn[a] = attempt;
      if (goal[a] >= 0 && !assign(goal[a])) continue;
      goal[a] = v;
      return true;
    }
    return false;
  };

  /** Adds the node's vertex to a next team of `size` vertices, whose load so far is `load`, and goes on below it. */
  const extend = (node, size, load, isLater, entering, isShift) => {
    const v = vertex[node];
    if (agentsAt[v] === undefined || (!isLater && v < team[size]) || (v > latest[size] && !hyperedges)) return;
    if (!isHeld[v] && ++entering > 1 && restricted) return;
    const cutsAt = changing[v];
    allowance.spend(8 * k + cutsAt.length);
    attempt++;
    const isWalked = assign(v);
    if (!isWalked && !hyperedges) return;
    for (let i = 0; i < cutsAt.length; i++) {
      const c = cutsAt[i];
      const agents = inNext[c]++;
      if (agents >= low[c] && agents < high[c]) load += agents < inTeam[c] ? -weight[c] : weight[c];
    }
    for (let next = child[node]; next >= 0; next = sibling[next]) {
      allowance.spend(1);
      extend(next, size + 1, load, isLater || v > team[size], entering, isShift || !isWalked);
    }
    if (size + 1 === k && entering > 0 && (entering < k || (isWalked && !isShift))) {
      // An extra puts one of the two teams into its cut, which turns a change into none, or none into a change.
      for (const c of ownExtras) load += inNext[c] >= high[c] ? -weight[c] : weight[c];
      const nextExtras = extras.get(node) ?? [];
      for (const c of nextExtras) load += isExtra[c] || inTeam[c] >= high[c] ? -weight[c] : weight[c];
      allowance.spend(ownExtras.length + nextExtras.length);
      heaviest = Math.max(heaviest, load);
    }
    for (let i = 0; i < cutsAt.length; i++) inNext[cutsAt[i]]--;
    if (isWalked) goal[goal.indexOf(v)] = -1;
  };

  return (leaf) => {
    team = teams.teamOf(leaf);
    ownExtras = extras.get(leaf) ?? [];
    // The window is the team's vertices and their neighbours. It holds every next team.
    const window = ball(p, team, 1);
    const met = [];
    for (const v of team) isHeld[v] = 1;
    for (const v of window) {
      agentsAt[v] = [];
      allowance.spend(3 * holding[v].length);
      for (const c of holding[v]) {
        if (inWindow[c]++ === 0) met.push(c);
        inTeam[c] += isHeld[v];
      }
    }
    for (const [a, u] of team.entries()) for (const v of [u, ...near[u]]) agentsAt[v].push(a);
    // The i-th vertex of a next team is no later than the i-th of the agents' last choices.
    latest = Int32Array.from(team, (u) => near[u].reduce((last, v) => Math.max(last, v), u)).sort();

    let height = 0;
    let loadToNobody = 0;
    const mayChange = new Set(met.filter((c) => level(c, k - window.length + inWindow[c]) < level(c, inWindow[c])));
    for (const c of met) height += weight[c] * level(c, inTeam[c]);
    for (const c of mayChange) loadToNobody += weight[c] * level(c, inTeam[c]);
    for (const v of window) changing[v] = holding[v].filter((c) => mayChange.has(c));
    for (const c of ownExtras) {
      if (inTeam[c] >= high[c]) throw new Refusal(`Cut ${c} has an extra that its set holds already.`);
      height += weight[c];
      isExtra[c] = 1;
    }
    heaviest = 0;
    for (const v of window) extend(v, 0, loadToNobody, false, 0, false);

    for (const c of ownExtras) isExtra[c] = 0;
    for (const c of met) inWindow[c] = inTeam[c] = 0;
    for (const v of window) agentsAt[v] = changing[v] = undefined;
    for (const v of team) isHeld[v] = 0;
    return { team, height, load: heaviest };
  };
}

// ---- Duration ----

/** Microseconds. Arc i leads from `edges[i]` to `edges[i ^ 1]`, and `tolls[i]` is its tail's share of the edge. */
function duration(p, { tolls }, steps) {
  demand(p.driving !== undefined, "A duration needs rules.driving.");
  const { n, k, all, edges, allowance } = p;
  const { moveTimes, headings, headingError, quarterTurn } = p.driving;
  const arcsFrom = all.map(() => []);
  for (const [arc, v] of edges.entries()) arcsFrom[v].push(arc);
  // A closed walk that begins elsewhere has other turns, so only a given start narrows the ends.
  const first = p.starts.length > 0 ? p.first : all;
  const regions = [first, p.returns ? first : p.last];
  const required = all.filter((v) => p.isRequired[v]);

  const leastMove = moveTimes.reduce((a, b) => Math.min(a, b), moveTimes[0] ?? 0);
  let proved = leastMove * Math.max(divideUp(required.length, k) - 1, k === 1 ? steps : 0);
  const [out, back] = regions.map((region) => {
    const times = new Float64Array(n).fill(Infinity);
    const waiting = new Set(region);
    for (const v of region) times[v] = 0;
    for (const u of waiting) {
      waiting.delete(u);
      allowance.spend(20 + arcsFrom[u].length);
      for (const arc of arcsFrom[u]) {
        if (times[u] + moveTimes[arc >> 1] >= times[edges[arc ^ 1]]) continue;
        times[edges[arc ^ 1]] = times[u] + moveTimes[arc >> 1];
        waiting.add(edges[arc ^ 1]);
      }
    }
    return times;
  });
  for (const v of required) proved = Math.max(proved, out[v] + back[v]);
  if (tolls === undefined) return proved;

  demand(list(tolls, "duration.tolls").length === edges.length, "duration.tolls must have two tolls for each edge.");
  for (const toll of tolls) whole(toll, -(2 ** 45), 2 ** 45, "Each toll");
  const areShares = moveTimes.every((time, e) => tolls[2 * e] + tolls[2 * e + 1] <= time);
  demand(areShares, "The two tolls of an edge add up to more than its time.");
  const heading = (arc) => (headings[arc >> 1] + 180_000 * (arc & 1)) % 360_000;
  const turn = (a, b) => {
    const time = quarterTurn * Math.max(0, Math.abs(180_000 - Math.abs(heading(a) - heading(b))) - headingError);
    return (time - (time % 90_000)) / 90_000;
  };
  const prices = arcsFrom.map((arcs, v) => {
    allowance.spend(4 * arcs.length ** 2);
    let cheapest = arcs.length > 0 ? Infinity : 0;
    for (const a of arcs) for (const b of arcs) cheapest = Math.min(cheapest, tolls[a] + tolls[b] + turn(a, b));
    demand(cheapest >= 0, "The tolls let a visit cost less than nothing.");
    return p.isRequired[v] * cheapest;
  });
  const savings = prices.map((price, v) =>
    arcsFrom[v].reduce((most, arc) => Math.max(most, price - tolls[arc]), divideUp(price, 2)),
  );
  demand(sum(savings) < 2 ** 51, "The times are too large for exact sums.");
  const atEnds = regions.map((region) =>
    largest(
      k,
      region.map((v) => savings[v]),
    ),
  );
  return Math.max(proved, divideUp(sum(prices) - sum(atEnds) - k + 1, k));
}

// ---- The whole ----

const FORMULAS = new Map(Object.entries({ counting, distance, blocks, "re-entry": reEntry }));
const CUTS = ["depth-cuts", "count-cuts", "configuration-cuts"];

/** Yields the share of the work that is done, and returns the statement proved. Throws a `Refusal` if there is none. */
export function* check(certificate) {
  demand(certificate?.format === "cordon-certificate", 'It is no certificate: its format is not "cordon-certificate".');
  demand(certificate.version === 1, "This checker reads version 1 only.");
  const fields = "format version agents bound graph rules argument duration";
  const { agents, bound, graph, rules, argument } = record(certificate, fields, "The certificate");
  whole(bound, 0, Number.MAX_SAFE_INTEGER, "bound");
  const p = readGraph(graph, agents);
  readRules(p, rules);
  yield 0;
  const { method } = record(argument, "method from root acyclic knapsack watched cuts configurations", "argument");
  demand(FORMULAS.has(method) || CUTS.includes(method), "argument.method is not one that this checker knows.");
  const proved = FORMULAS.has(method) ? FORMULAS.get(method)(p, argument) : yield* cuts(p, argument, bound);
  demand(proved >= bound, `It claims ${bound} steps, and its argument proves at most ${proved}.`);
  if (certificate.duration === undefined) return statement(p, certificate);
  const { microseconds } = record(certificate.duration, "microseconds tolls", "duration");
  whole(microseconds, 0, Number.MAX_SAFE_INTEGER, "duration.microseconds");
  p.allowance.work = MOST_WORK.setUp;
  const least = duration(p, certificate.duration, bound);
  demand(least >= microseconds, `It claims ${microseconds} microseconds, and its argument proves ${least}.`);
  return `${statement(p, certificate)} At the listed times, it drives for at least ${microseconds / 1e6} seconds.`;
}

function statement({ n, k, hyperedges, starts, ends }, { bound, graph, rules, argument }) {
  const { restricted, contact, range, base, targets, start, end } = rules;
  const some = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;
  const places = (vertices) => `{${vertices.slice(0, 8).join(", ")}${vertices.length > 8 ? ", ..." : ""}}`;
  const links = hyperedges ? some(hyperedges.length, "hyperedge") : some(graph.edges.length / 2, "edge");
  const visited = targets ? some(sum(targets.filter((_, i) => i % 2)), "target") : "every vertex";
  const conditions = [
    `visits ${visited}`,
    hyperedges ? "fills a hyperedge at each step" : contact === "path" && `stays connected at range ${range}`,
    base !== undefined && `counts a base at vertex ${base} as one of its radios`,
    restricted && "enters one vertex a step",
    { fixed: `starts on ${places(starts)}`, holding: `starts with an agent on ${starts[0]}` }[start.kind],
    { within: `ends within ${places(ends)}`, holding: `ends with an agent on ${ends[0]}` }[end.kind],
    { return: "ends where it started", "return-each": "brings each agent back to its start" }[end.kind],
  ].filter(Boolean);
  return (
    `On this ${hyperedges ? "hypergraph" : "graph"} of ${some(n, "vertex", "vertices")} and ${links}, a team of ` +
    `${some(k, "agent")} that ${conditions.join(" and ")} takes at least ${some(bound, "step")} (by ${argument.method}).`
  );
}

async function main(fs, path) {
  try {
    demand(path !== undefined, "Give one file: node check-certificate.mjs FILE");
    const chunks = [];
    for await (const chunk of fs.createReadStream(path, { end: MOST_BYTES })) chunks.push(chunk);
    demand(sum(chunks.map(({ length }) => length)) <= MOST_BYTES, `It is larger than ${MOST_BYTES} bytes.`);
    const checking = check(parse(new TextDecoder().decode(Buffer.concat(chunks))));
    let step = checking.next();
    for (let shown = 0; !step.done; step = checking.next()) {
      if (!process.stderr.isTTY || Math.floor(100 * step.value) === shown) continue;
      shown = Math.floor(100 * step.value);
      process.stderr.write(`Checked ${shown}%\r`);
    }
    console.log(step.value);
  } catch (error) {
    const cause = error instanceof SyntaxError ? `It is not JSON: ${JSON.stringify(error.message)}` : error.message;
    console.error(`Not proved. ${cause}`);
    process.exitCode = 1;
  }
}

const fs = await import("node:fs");
const [, script, ...paths] = process.argv;
if (script && fs.existsSync(script) && fs.realpathSync(script) === fs.realpathSync(new URL(import.meta.url))) {
  await main(fs, paths.length === 1 ? paths[0] : undefined);
}
