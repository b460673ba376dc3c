import type { Random } from "../../../base/random.ts";
import type { Sliced } from "../../../base/work.ts";
import { degree, neighborsOf } from "../../../graph/graph.ts";
import { hashOfTeam } from "../../../model/walk.ts";
import { UNIT } from "../weighting.ts";
import type { Program } from "./program.ts";

const NEARLY_FULL = 0.98 * UNIT;
const MOST_HOPS = 4;
const MOST_REGROWN = 3;
/** The teams that are tried in a round for a given start or end, and the calm vertices that may join the ends' rows. */
const END_SAMPLES = 200;
const CALM_NEWCOMERS = 8;

/** Finds rows that the weights break or nearly break: heavy steps near the fractional plan's, and high ends. */
export class Pricing {
  /** For each region that is not the whole graph, its watched teams. */
  private readonly endTeams: Int32Array[][] = this.program.regions.map(() => []);

  constructor(
    private readonly program: Program,
    private readonly random: Random,
  ) {}

  *listEnds(): Sliced {
    const { regions, watch, space } = this.program;
    for (const [i, { places, allows }] of regions.entries()) {
      const isPlace = new Set(places);
      for (let at = 0; places && at < watch.teams.length; at += space.tokens) {
        if (!isPlace.has(watch.teams[at])) continue;
        const team = watch.teams.subarray(at, at + space.tokens);
        if (allows(team)) this.endTeams[i].push(team);
        yield 0.2;
      }
    }
  }

  /** Tries about a team for each watched vertex, and goes on until it has done `work`. */
  *run(work: number): Sliced {
    const { program, random } = this;
    const { cuts, steps, regions, watch, space } = program;
    const { window } = steps;
    const agents = space.tokens;
    yield* cuts.index();
    const fullHeights = yield* cuts.fullHeights();
    const used = program.rows.filter(({ kind, use }) => use > 0 && (kind === "step" || kind === "end"));
    const summits = regions.map(() => ({ height: 0, team: undefined as Int32Array | undefined }));
    const noteHeight = (team: Int32Array): void => {
      const height = window.height(fullHeights);
      for (const [i, summit] of summits.entries()) {
        if (height > summit.height && regions[i].allows(team)) summits[i] = { height, team: team.slice() };
      }
    };
    const tried = new Set<number>();
    const fewest = watch.vertices.length / 2 + 20;
    for (let tries = 0, spent = 0; tries < fewest || (spent < work && tries < 16 * fewest); tries++) {
      const source = used.length > 0 && random.below(8) > 0 ? used[random.below(used.length)].vertices : undefined;
      const step = new Int32Array(2 * agents);
      const team = step.subarray(0, agents);
      this.drawTeam(team, source);
      for (let hop = 0, last = 0; hop < MOST_HOPS; hop++) {
        if (tried.size === tried.add(hashOfTeam(team, 0, agents)).size) break;
        if (!team.some((v) => program.isWatched(v)) || !steps.place(team, false)) break;
        noteHeight(team);
        steps.weigh();
        if (steps.heaviestLoad <= last) break;
        last = steps.heaviestLoad;
        window.writeVertices(steps.heaviestCells, step, agents);
        if (last > NEARLY_FULL) program.addRow("step", step.slice());
        step.copyWithin(0, agents);
      }
      const done = 2 + window.takeWork();
      spent += done;
      yield done;
    }
    for (const teams of this.endTeams) {
      for (let i = 0; i < Math.min(END_SAMPLES, teams.length); i++) {
        const team = teams[teams.length > END_SAMPLES ? random.below(teams.length) : i];
        window.cover(team);
        window.findCuts();
        noteHeight(team);
      }
      yield window.takeWork();
    }
    for (const [i, { team }] of summits.entries()) if (team) program.addRow("end", team, i);
    if (watch.vertices.length < space.nodes.vertexCount) this.addCalmEnds(yield* cuts.shares());
  }

  /** A team of `source` with a few agents placed afresh, or without a source any team on a watched vertex. */
  private drawTeam(team: Int32Array, source: Int32Array | undefined): void {
    const { random } = this;
    const { watch, space } = this.program;
    const { offsets, neighbors } = space.nodes;
    const agents = team.length;
    const from = source && source.length > agents ? agents * random.below(2) : 0;
    const old = source ? source.subarray(from, from + agents) : team.subarray(0, 0);
    if (source && random.below(10) === 0) {
      team.set(old);
      return;
    }
    team.fill(-1);
    team[0] = source ? old[random.below(agents)] : watch.vertices[random.below(watch.vertices.length)];
    const kept = source ? agents - 1 - random.below(MOST_REGROWN) : 1;
    for (let size = 1; size < agents; ) {
      const u = team[random.below(2) ? size - 1 : random.below(size)];
      const v = neighbors[offsets[u] + random.below(degree(space.nodes, u))];
      if ((size >= kept || old.includes(v)) && !team.includes(v)) team[size++] = v;
    }
  }

  private addCalmEnds(shares: Float64Array): void {
    const { program } = this;
    const { nodes, tokens } = program.space;
    const isPeak = (v: number): boolean =>
      neighborsOf(nodes, v).every((u) => program.isWatched(u) || shares[u] <= shares[v]);
    for (const [i, { places, ceiling }] of program.regions.entries()) {
      const high = (places ?? program.space.members)
        .filter(
          (v) => tokens * shares[v] > ceiling * UNIT && !program.isWatched(v) && (places !== undefined || isPeak(v)),
        )
        .sort((u, v) => shares[v] - shares[u]);
      for (const v of high.subarray(0, CALM_NEWCOMERS)) program.addRow("calm-end", Int32Array.of(v), i);
    }
  }
}
