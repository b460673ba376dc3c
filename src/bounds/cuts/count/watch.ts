import { IntList, indices } from "../../../base/int-list.ts";
import type { Sliced } from "../../../base/work.ts";
import type { Graph } from "../../../graph/graph.ts";
import type { Space } from "../space.ts";
import { CountCuts } from "./cuts.ts";
import { Steps } from "./steps.ts";

/** The vertices of all the teams together: 32 MB. */
const MOST_MEMBERS = 8_000_000;
const MOST_MEMBERS_OF_ONE_ROOT = 1_000_000;
/** The steps of one team in so many are counted. */
const SAMPLING = 61;
/** About the units of work in a survey, once there are cuts to weigh. */
const WORK_PER_TEAM = 25;
const WORK_PER_STEP = 0.3;

/** The vertices around which every step is weighed. On the others, the calm ones, only edges are. */
export interface Watch {
  readonly vertices: Int32Array;
  /** A watched vertex's place in `vertices`; for a calm one, the number of vertices or more. */
  readonly rank: Int32Array;
  /** Every configuration that holds a watched vertex, one after another, each with its vertex of least rank first. */
  readonly teams: Int32Array;
}

/**
 * Watches the vertices with the fewest walks of k - 1 edges, since narrow ground gains most and costs least. It watches
 * all that it can if a survey then takes at most `forAll` units of work, and otherwise stops at `forSome`.
 */
export function* chooseWatch(space: Space, forAll: number, forSome: number): Sliced<Watch> {
  const { nodes: graph, tokens: agents } = space;
  const n = graph.vertexCount;
  const rank = new Int32Array(n).map((_, v) => n + v);
  const steps = new Steps(new CountCuts(space), rank);
  const { window } = steps;
  const listTeams = teamLister(graph, agents, rank);
  const vertices = new IntList();
  const teams = new IntList();
  let work = 0;
  let modest = { vertices: 0, members: 0 };
  for (const root of narrowestFirst(graph, agents)) {
    const before = { members: teams.length, work };
    rank[root] = vertices.length;
    let fits = listTeams(root, teams, teams.length + MOST_MEMBERS_OF_ONE_ROOT);
    yield 0.5 + 0.01 * (teams.length - before.members);
    for (let at = before.members; fits && at < teams.length && work <= forAll; at += agents) {
      const team = teams.items.subarray(at, at + agents);
      window.cover(team);
      fits = window.widen(rank, rank[root]);
      work += WORK_PER_TEAM;
      if (!fits || (at / agents) % SAMPLING !== 0) continue;
      steps.place(team, true);
      steps.weigh();
      work += SAMPLING * WORK_PER_STEP * steps.stepCount;
      yield window.takeWork();
    }
    if (work > forAll || teams.length > MOST_MEMBERS) {
      for (const v of [root, ...vertices.view().subarray(modest.vertices)]) rank[v] = n + v;
      return { vertices: vertices.items.slice(0, modest.vertices), rank, teams: teams.items.slice(0, modest.members) };
    }
    if (fits) vertices.push(root);
    else {
      // What was spent on a vertex that stays calm still counts in part, so that open ground is soon given up.
      work = before.work + (0.02 * (teams.length - before.members) * WORK_PER_TEAM) / agents;
      teams.length = before.members;
      rank[root] = n + root;
    }
    if (work <= forSome) modest = { vertices: vertices.length, members: teams.length };
  }
  return { vertices: vertices.toArray(), rank, teams: teams.toArray() };
}

function narrowestFirst({ vertexCount, offsets, neighbors }: Graph, agents: number): Int32Array {
  let walks = new Float64Array(vertexCount).fill(1);
  for (let length = 1; length < agents; length++) {
    const shorter = walks;
    walks = new Float64Array(vertexCount);
    for (let v = 0; v < vertexCount; v++) {
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) walks[v] += shorter[neighbors[arc]];
    }
  }
  return indices(vertexCount).sort((u, v) => walks[u] - walks[v]);
}

/** A function that appends the teams in which the root has the least rank, and says whether they ended below `most`. */
function teamLister(
  graph: Graph,
  agents: number,
  rank: Int32Array,
): (root: number, teams: IntList, most: number) => boolean {
  const { vertexCount, offsets, neighbors } = graph;
  const isListed = new Uint8Array(vertexCount);
  const fringe = new Int32Array(vertexCount);
  const team = new Int32Array(agents);
  return (root, teams, most) => {
    const grow = (size: number, from: number, end: number): void => {
      for (let i = from; i < end && teams.length <= most; i++) {
        team[size] = fringe[i];
        if (size + 1 === agents) {
          teams.append(team);
          continue;
        }
        let further = end;
        for (let arc = offsets[fringe[i]]; arc < offsets[fringe[i] + 1]; arc++) {
          const v = neighbors[arc];
          if (isListed[v] === 1 || rank[v] <= rank[root]) continue;
          isListed[v] = 1;
          fringe[further++] = v;
        }
        grow(size + 1, i + 1, further);
        while (further > end) isListed[fringe[--further]] = 0;
      }
    };
    fringe[0] = root;
    grow(0, 0, 1);
    return teams.length <= most;
  };
}
