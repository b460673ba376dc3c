// The rules of a plan, tried out in full on bit masks. Shares nothing with src; for graphs of up to about 14 vertices.

const maskOf = (vertices) => Array.from(vertices).reduce((mask, v) => mask | (1 << v), 0);

export function verticesOfMask(mask) {
  const vertices = [];
  for (let v = 0; mask >> v; v++) if ((mask >> v) & 1) vertices.push(v);
  return vertices;
}

/** Whether the segment touches the closed square at `column, row`: it is clipped to the square, one axis at a time. */
function touches(from, to, corner) {
  let [enters, leaves] = [0, 1];
  for (const axis of [0, 1]) {
    const [low, high] = [corner[axis] - from[axis], corner[axis] + 1 - from[axis]];
    const extent = to[axis] - from[axis];
    if (extent === 0 && (low > 0 || high < 0)) return false;
    if (extent === 0) continue;
    enters = Math.max(enters, Math.min(low / extent, high / extent));
    leaves = Math.min(leaves, Math.max(low / extent, high / extent));
  }
  return enters <= leaves;
}

/** Tries every square of the raster, and of its rim. */
export function bruteForceSight({ width, height, blocked, toRaster: [a, b, c, d, e, f] }, ...ends) {
  const [from, to] = ends.map(([x, y]) => [a * x + b * y + c, d * x + e * y + f].map((z) => Math.round(256 * z) / 256));
  if ([from, to].some(([x, y]) => x <= 0 || y <= 0 || x >= width || y >= height)) return false;
  return blocked.every((isBlocked, i) => !isBlocked || !touches(from, to, [i % width, Math.floor(i / width)]));
}

/** Every configuration as a bit mask, and for each the places of those one step away. */
export function bruteForceMoves({ graph, model, hypergraph, agents, range, contact, base, points }) {
  const n = graph.vertexCount;
  const around = Array.from(
    { length: n },
    (_, v) => (1 << v) | maskOf(graph.neighbors.subarray(graph.offsets[v], graph.offsets[v + 1])),
  );
  const spread = (mask, hops) =>
    hops === 0
      ? mask
      : spread(
          verticesOfMask(mask).reduce((all, v) => all | around[v], 0),
          hops - 1,
        );
  const pointOf = (v) => points && [points[2 * v], points[2 * v + 1]];
  const heardFrom = (vertex, point) => {
    if (!contact || contact.kind === "path") return spread(1 << vertex, range);
    const hears = (other) =>
      Math.hypot(point[0] - other[0], point[1] - other[1]) <= contact.reach + 1e-9 &&
      (contact.kind === "straight" || bruteForceSight(contact.walls, point, other));
    return maskOf([...around.keys()].filter((v) => hears(pointOf(v))));
  };
  const heard = around.map((_, v) => heardFrom(v, pointOf(v)));
  const isConnected = (mask) => {
    let reached = base ? mask & heardFrom(base.vertex, base.point) : mask & -mask;
    for (let i = 1; i < agents; i++) reached = verticesOfMask(reached).reduce((all, v) => all | heard[v], 0) & mask;
    return reached === mask;
  };
  const canFill = (team, agent, goals) =>
    agent === agents ||
    verticesOfMask(goals & around[team[agent]]).some((v) => canFill(team, agent + 1, goals ^ (1 << v)));

  const configurations = [];
  if (model === "hypergraph") {
    for (let i = 0; i < hypergraph.members.length; i += agents) {
      configurations.push(maskOf(hypergraph.members.subarray(i, i + agents)));
    }
  } else {
    for (let mask = 1; mask < 1 << n; mask++) {
      if (verticesOfMask(mask).length === agents && isConnected(mask)) configurations.push(mask);
    }
  }
  const successors = configurations.map((from) => {
    const team = verticesOfMask(from);
    const inReach = spread(from, 1);
    return configurations.flatMap((to, place) => {
      if (to === from) return [];
      if (model === "hypergraph" && from & to) return [place];
      if (to & ~inReach || (model === "restricted" && verticesOfMask(to & ~from).length !== 1)) return [];
      return canFill(team, 0, to) ? [place] : [];
    });
  });
  return { configurations, successors, around };
}

/** Each way for the agents to take a step, one by one. None swaps, and none rotates unless `rings` is set. */
function namedSteps(team, around, rings) {
  const goals = team.reduce(
    (partial, u) => partial.flatMap((to) => verticesOfMask(around[u] & ~maskOf(to)).map((v) => [...to, v])),
    [[]],
  );
  const cycleAt = (to, agent) => {
    let length = 1;
    for (let next = team.indexOf(to[agent]); next !== agent; next = team.indexOf(to[next]), length++) {
      if (next < 0) return 0;
    }
    return length;
  };
  return goals.filter((to) => to.every((_, agent) => cycleAt(to, agent) < 2 || (rings && cycleAt(to, agent) > 2)));
}

const orders = (items) =>
  items.length === 0 ? [[]] : items.flatMap((v) => orders(items.filter((u) => u !== v)).map((rest) => [v, ...rest]));

/**
 * The fewest steps of any valid plan, or Infinity if there is none. Where each agent must get home it follows every
 * one, which is slow above 7 vertices; `rings: false` then counts only the plans that can be driven.
 */
export function bruteForceSteps(problem, { rings = true } = {}) {
  const { graph, model, start, end } = problem;
  const n = graph.vertexCount;
  const { configurations, successors, around } = bruteForceMoves(problem);
  const required = problem.required.reduce((mask, bit, v) => mask | (bit << v), 0);
  const mustHold = maskOf(start.kind === "fixed" ? start.vertices : start.kind === "holding" ? [start.vertex] : []);
  const firsts = [...configurations.keys()].filter((c) => (configurations[c] & mustHold) === mustHold);

  /** Over nodes that hold the vertices `masks[node]`. */
  const shortest = (masks, nextOf, sources, isEnd) => {
    const seen = new Uint8Array(masks.length << n);
    let layer = sources.map((c) => (c << n) | (masks[c] & required));
    for (let steps = 0; layer.length > 0; steps++) {
      const next = [];
      for (const state of layer) {
        const visited = state & ((1 << n) - 1);
        if (visited === required && isEnd(state >> n)) return steps;
        for (const c of nextOf(state >> n)) {
          const successor = (c << n) | visited | (masks[c] & required);
          if (!seen[successor]) next.push(successor);
          seen[successor] = 1;
        }
      }
      layer = next;
    }
    return Number.POSITIVE_INFINITY;
  };

  if (end.kind === "own-start" || end.homes) {
    const teams = configurations.flatMap((mask) => orders(verticesOfMask(mask)));
    const masks = teams.map(maskOf);
    const numbers = new Map(teams.map((team, node) => [team.join(), node]));
    const isStep = (from, to) => model !== "restricted" || verticesOfMask(masks[to] & ~masks[from]).length === 1;
    const listed = [];
    const nextOf = (node) => {
      listed[node] ??= namedSteps(teams[node], around, rings)
        .map((team) => numbers.get(team.join()))
        .filter((to) => to !== undefined && isStep(node, to));
      return listed[node];
    };
    const sources = firsts.map((c) => numbers.get((start.vertices ?? verticesOfMask(configurations[c])).join()));
    const homeOf = (source) => (end.homes ? numbers.get(end.homes.join()) : source);
    return Math.min(...sources.map((source) => shortest(masks, nextOf, [source], (node) => node === homeOf(source))));
  }
  const onSets = (sources, isEnd) => shortest(configurations, (c) => successors[c], sources, isEnd);
  if (end.kind === "start") return Math.min(...firsts.map((first) => onSets([first], (c) => c === first)));
  if (end.kind === "holding") return onSets(firsts, (c) => (configurations[c] >> end.vertex) & 1);
  return onSets(firsts, (c) => end.kind === "free" || (configurations[c] & ~maskOf(end.vertices)) === 0);
}
