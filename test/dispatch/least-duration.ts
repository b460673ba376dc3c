// Brute force for the duration, on up to about 10 vertices.

function* subsetsOf(mask) {
  for (let subset = mask; subset > 0; subset = (subset - 1) & mask) yield subset;
  yield 0;
}

/** `times[last][mask]`: the least seconds in which one robot from `first` visits the vertices of `mask` and stops on `last`. */
function timesFrom({ graph, points, driving }, first) {
  const { vertexCount: n, offsets, neighbors } = graph;
  const heading = (u, v) => Math.atan2(points[2 * v + 1] - points[2 * u + 1], points[2 * v] - points[2 * u]);
  const times = Array.from({ length: n }, () => Array(1 << n).fill(Number.POSITIVE_INFINITY));
  const known = new Map();
  const queue = [[first, 1 << first, undefined, 0]];
  for (const [u, mask, facing, time] of queue) {
    times[u][mask] = Math.min(times[u][mask], time);
    for (const v of neighbors.subarray(offsets[u], offsets[u + 1])) {
      const length = Math.hypot(points[2 * v] - points[2 * u], points[2 * v + 1] - points[2 * u + 1]);
      const next = length > 0 ? heading(u, v) : facing;
      const angle = facing === undefined ? 0 : Math.abs(next - facing);
      const later =
        time + length / driving.speed + (Math.min(angle, 2 * Math.PI - angle) / (Math.PI / 2)) * driving.turnTime;
      const key = `${v} ${mask | (1 << v)} ${next}`;
      if (later >= known.get(key) - 1e-12) continue;
      known.set(key, later);
      queue.push([v, mask | (1 << v), next, later]);
    }
  }
  for (const row of times) {
    for (let bit = 1; bit < 1 << n; bit *= 2)
      for (const mask of row.keys()) row[mask] = Math.min(row[mask], row[mask | bit]);
  }
  return times;
}

/**
 * The least duration of one robot without a base. For two it is that of robots that start and end on distinct vertices and
 * otherwise ignore each other, in contact only at the start and end as `isTeam` says; so no plan is quicker.
 */
export function leastDuration(problem, isTeam = () => true) {
  const { graph, agents, required, start, end } = problem;
  const vertices = [...Array(graph.vertexCount).keys()];
  const times = vertices.map((v) => timesFrom(problem, v));
  const targets = vertices.reduce((mask, v) => mask | (required[v] << v), 0);
  const pairs = vertices.flatMap((u) => vertices.filter((v) => v !== u).map((v) => [u, v]));
  const teams = (agents === 1 ? vertices.map((v) => [v]) : pairs).filter(isTeam);
  const fits = (rule, team, first) =>
    ({
      free: () => true,
      holding: () => team.includes(rule.vertex),
      fixed: () => team.every((v, i) => v === rule.vertices[i]),
      within: () => team.every((v) => rule.vertices.includes(v)),
      start: () => team.every((v) => first.includes(v)),
      "own-start": () => team.every((v, i) => v === first[i]),
    })[rule.kind]();
  let least = Number.POSITIVE_INFINITY;
  for (const first of teams.filter((team) => fits(start, team))) {
    for (const last of teams.filter((team) => fits(end, team, first))) {
      const [one, other] = first.map((v, i) => times[v][last[i]]);
      if (!other) least = Math.min(least, one[targets]);
      else
        for (const share of subsetsOf(targets)) least = Math.min(least, Math.max(one[share], other[targets ^ share]));
    }
  }
  return least;
}
