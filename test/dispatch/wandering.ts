// Random plans that strain their range, and a judge of contact that shares nothing with the dispatcher.
import { BreadthFirst } from "../../src/graph/breadth-first.ts";
import { findComponents } from "../../src/graph/components.ts";
import { contactOf } from "../../src/model/contact/index.ts";
import { isInSight } from "../../src/model/contact/sight.ts";
import { wholeProblem } from "../../src/planner/rules.ts";
import { drawnMap } from "../support/graphs.ts";

export function randomMap(random, width, height, walls = 0.2) {
  for (;;) {
    const row = () => Array.from({ length: width }, () => (random.fraction() < walls ? "@" : ".")).join("");
    const network = drawnMap(Array.from({ length: height }, row));
    if (network.graph.vertexCount > 1 && findComponents(network.graph).sizes.length === 1) return network;
  }
}

/** Robots move one after another within a step, so they follow each other but never form a ring. */
export function wanderingPlan(random, network, agents, rules, steps) {
  const problem = wholeProblem(network, agents, { ...rules, turnTime: 1 });
  const { offsets, neighbors, vertexCount } = network.graph;
  const contact = contactOf(problem);
  const ball = new BreadthFirst(network.graph);
  ball.run(problem.base?.vertex ?? random.below(vertexCount));
  let team = ball.order.slice(0, agents);
  const tracks = [...team];
  const strides = Array(agents).fill(0);
  while (tracks.length <= steps * agents) {
    const next = team.slice();
    for (let robot = 0; robot < agents; robot++) {
      const around = neighbors.subarray(offsets[next[robot]], offsets[next[robot] + 1]);
      const { cellOf } = network.grid;
      const ahead = around.find((v) => cellOf[v] - cellOf[next[robot]] === strides[robot]);
      const v = ahead !== undefined && random.below(4) > 0 ? ahead : around[random.below(around.length)];
      strides[robot] = cellOf[v] - cellOf[next[robot]];
      if (random.below(6) > 0 && !next.includes(v)) next[robot] = v;
    }
    if (!contact.connects(next)) continue;
    team = next;
    tracks.push(...team);
  }
  const positions = Array.from({ length: steps + 1 }, (_, step) =>
    tracks.slice(step * agents, (step + 1) * agents).map((v) => network.names.idOf(v)),
  );
  return { problem, tracks: Int32Array.from(tracks), plan: { positions, rules: { ...rules, targets: [] } } };
}

/** Whether the team is connected wherever each radio stands among its `claims`. */
export function isSurelyConnected({ graph, contact, points }, claims, range, ignoresWalls) {
  const search = new BreadthFirst(graph);
  const hears = (u, v) => {
    if (contact.kind === "path") return search.run(u, range) > 0 && search.distance[v] >= 0;
    const ends = [points[2 * u], points[2 * u + 1], points[2 * v], points[2 * v + 1]];
    const isNear = Math.hypot(ends[0] - ends[2], ends[1] - ends[3]) <= range + 1e-6;
    return isNear && (contact.kind === "straight" || ignoresWalls || isInSight(contact.walls, ...ends));
  };
  const group = new Set([claims[0]]);
  for (const heard of group) {
    for (const other of claims) {
      if (!group.has(other) && heard.every((u) => other.every((v) => hears(u, v)))) group.add(other);
    }
  }
  return group.size === claims.length;
}
