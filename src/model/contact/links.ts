import { BreadthFirst, UNREACHED } from "../../graph/breadth-first.ts";
import { DisjointSets } from "../../graph/disjoint-sets.ts";
import { hasEdge } from "../../graph/graph.ts";
import { type ContactRules, contactOf } from "./index.ts";

/** Two radios in contact, of which k is the base, and the edges between them: Infinity for a link through the air. */
export type Link = readonly [radio: number, other: number, hops: number];

/** In place of the edges, for a link that the team needs and a wall breaks. */
export const HIDDEN = -1;

type Measured = readonly [radio: number, other: number, hops: number, length: number];

/**
 * Makes a function that lists the links to draw for a team: every pair of neighbours, and the shortest further links
 * that hold the team and the base together. All pairs in range would hide the map.
 */
export function linksOf(rules: ContactRules): (team: Int32Array) => Link[] {
  const candidatesOf = rules.contact.kind === "path" ? pathLinks(rules) : straightLinks(rules);
  const { contact } = rules;
  const throughWalls =
    contact.kind === "sight" ? straightLinks({ ...rules, contact: { ...contact, kind: "straight" } }) : () => [];
  return (team) => {
    const groups = new DisjointSets(team.length + 1);
    const byLength = (a: Measured, b: Measured): number => a[3] - b[3];
    const hidden = throughWalls(team).map(([radio, other, , length]): Measured => [radio, other, HIDDEN, length]);
    return [...candidatesOf(team).sort(byLength), ...hidden.sort(byLength)]
      .filter(([radio, other, hops]) => groups.union(radio, other) || hops === 1)
      .map(([radio, other, hops]) => [radio, other, hops]);
  };
}

/** A call costs one search out to half the range. */
function pathLinks({ graph, range, base }: ContactRules): (team: Int32Array) => Measured[] {
  const { offsets, neighbors } = graph;
  const search = new BreadthFirst(graph);
  const nearest = new Int32Array(graph.vertexCount);
  return (team) => {
    const { distance, order } = search;
    const sources = search.runFrom(base ? [...team, base.vertex] : team, 0);
    const touching: Measured[] = base && sources === team.length ? [[team.indexOf(base.vertex), sources, 0, 0]] : [];
    const reached = order.subarray(0, search.expandTo(range >> 1));
    reached.forEach((v, i) => {
      nearest[v] = i < sources ? i : nearest[search.parentOf(v)];
    });

    // A shortest tree of links uses only pairs whose nearest ground touches (Mehlhorn, 1988).
    for (const u of reached) {
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = neighbors[arc];
        const hops = distance[u] + 1 + distance[v];
        if (distance[v] === UNREACHED || nearest[u] >= nearest[v] || hops > range) continue;
        touching.push([nearest[u], nearest[v], hops, hops]);
      }
    }
    return touching;
  };
}

function straightLinks(rules: ContactRules): (team: Int32Array) => Measured[] {
  const { graph, base, points = [] } = rules;
  const contact = contactOf(rules);
  const distance = (v: number, x: number, y: number): number => Math.hypot(points[2 * v] - x, points[2 * v + 1] - y);
  return (team) => {
    const links: Measured[] = [];
    team.forEach((u, agent) => {
      for (let other = agent + 1; other < team.length; other++) {
        const v = team[other];
        if (!contact.hears(u, v)) continue;
        const hops = hasEdge(graph, u, v) ? 1 : Infinity;
        links.push([agent, other, hops, distance(u, points[2 * v], points[2 * v + 1])]);
      }
      if (base?.point && contact.hearsBase(u)) {
        links.push([agent, team.length, Infinity, distance(u, ...base.point)]);
      }
    });
    return links;
  };
}
