// The rules of a plan, tried out in full on bit masks. Shares nothing with src; for graphs of up to about 14 vertices.

const maskOf = (vertices) => Array.from(vertices).reduce((mask, v) => mask | (1 << v), 0);

export function verticesOfMask(mask) {
  const vertices = [];
  for (let v = 0; mask >> v; v++) if ((mask >> v) & 1) vertices.push(v);
  return vertices;
}

/** Every configuration as a bit mask, and for each the places of those one step away. */
export function bruteForceMoves({ graph, model, hypergraph, agents, range }) {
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
  const isConnected = (mask) => {
    let reached = mask & -mask;
    for (let i = 1; i < agents; i++) reached = spread(reached, range) & mask;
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
  return { configurations, successors };
}

/** The fewest steps of any valid plan, or Infinity if there is none. */
export function bruteForceSteps(problem) {
  const { graph, start, end } = problem;
  const n = graph.vertexCount;
  const { configurations, successors } = bruteForceMoves(problem);
  const required = problem.required.reduce((mask, bit, v) => mask | (bit << v), 0);
  const mustHold = maskOf(start.kind === "fixed" ? start.vertices : start.kind === "holding" ? [start.vertex] : []);
  const firsts = [...configurations.keys()].filter((c) => (configurations[c] & mustHold) === mustHold);

  const shortest = (sources, endsWithin) => {
    const seen = new Uint8Array(configurations.length << n);
    let layer = sources.map((c) => (c << n) | (configurations[c] & required));
    for (let steps = 0; layer.length > 0; steps++) {
      const next = [];
      for (const state of layer) {
        const visited = state & ((1 << n) - 1);
        if (visited === required && (configurations[state >> n] & ~endsWithin) === 0) return steps;
        for (const c of successors[state >> n]) {
          const successor = (c << n) | visited | (configurations[c] & required);
          if (!seen[successor]) next.push(successor);
          seen[successor] = 1;
        }
      }
      layer = next;
    }
    return Number.POSITIVE_INFINITY;
  };
  if (end.kind === "start") return Math.min(...firsts.map((c) => shortest([c], configurations[c])));
  return shortest(firsts, end.kind === "within" ? maskOf(end.vertices) : -1);
}
