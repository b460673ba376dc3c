import type { Random } from "../../../base/random.ts";
import type { Sliced } from "../../../base/work.ts";
import type { Method } from "../../../model/features.ts";
import type { BoundProgress } from "../../progress.ts";
import { ENDS } from "../../relaxation.ts";
import type { Raised } from "../raise.ts";
import { Separation } from "../separation.ts";
import { UNIT } from "../weighting.ts";
import { ascend } from "./ascent.ts";
import { FlipSeparation } from "./flips.ts";
import { edgeScale, Matrix } from "./matrix.ts";
import { asMoves } from "./moves.ts";
import { Pricing } from "./pricing.ts";
import { Program } from "./program.ts";
import { capOf, certify, type Survey, survey, surveyWork } from "./survey.ts";
import type { Watch } from "./watch.ts";

/** It is given the relaxed problem. A larger team seldom fits a window, and has too many steps where it does. */
export const countCuts: Method = {
  name: "count-cuts",
  handles: [...ENDS, "targets"],
  suits: ({ agents, graph }) => agents > 1 && agents <= 16 && agents < graph.vertexCount,
};

/** After this share of the rounds no cuts are added, and the ascent stiffens. */
const SETTLING_FROM = 0.75;
/** Before the first proof: a round for each vertex, up to this. */
const FIRST_ROUNDS = 100;
const LEAST_GAIN = 0.002;
/** A survey that the budget cuts short proves nothing, so it gets this much room, and the refit so many rounds' work. */
const SURVEY_MARGIN = 1.25;
const REFIT_ROUNDS = 12;
const MOST_REFITS = 4;

/** Raises the bound by count cuts, from depth cuts and their fractional plan, until it stalls or the budget ends. */
export function* raiseByCountCuts(start: Raised, watch: Watch, progress: BoundProgress, random: Random): Sliced {
  const search = new CountSearch(new Program(start.space, watch), progress, random);
  yield* search.begin(start);
  for (let rounds = Math.min(FIRST_ROUNDS, 8 + watch.rank.length), best = 0; !progress.isProved(); rounds *= 2) {
    const isLast = yield* search.runRounds(rounds);
    if (progress.isProved()) return;
    const proved = yield* search.prove();
    // The budget may have grown meanwhile.
    if (
      (isLast && progress.left() < progress.used / 2) ||
      proved <= (1 + LEAST_GAIN) * Math.max(best, progress.lowerBound() - 1)
    )
      return;
    best = proved;
  }
}

class CountSearch {
  private readonly matrix = new Matrix(this.program);
  private readonly pricing = new Pricing(this.program, this.random);
  private readonly flips = new FlipSeparation(this.program, this.random);
  private readonly flows = new Separation(this.program.space, this.random);
  /** Of the last ascent. Pricing and separation take as long. */
  private ascentWork = 0;

  constructor(
    private readonly program: Program,
    private readonly progress: BoundProgress,
    private readonly random: Random,
  ) {}

  /** A depth cut is a count cut from 0, at a k-th of its weight. */
  *begin({ cuts, weights, plan }: Raised): Sliced {
    const { program } = this;
    const { nodes, tokens: agents, reverseArc } = program.space;
    for (const [i, { vertices, demand }] of cuts.entries()) {
      yield program.cuts.add(vertices, [[0, demand / 2]], weights[i] / UNIT / agents);
    }
    for (let v = 0; v < nodes.vertexCount; v++) {
      yield 2 + program.cuts.add(Int32Array.of(v), [[0, 1]]);
      for (let arc = nodes.offsets[v]; arc < nodes.offsets[v + 1]; arc++) {
        if (reverseArc[arc] < arc) continue;
        program.addRow("edge", Int32Array.of(v, nodes.neighbors[arc]), arc, plan.usage[arc] / edgeScale(agents));
      }
    }
    for (const [region, { nodes, masses, level = 0 }] of plan.pools.entries()) {
      for (const [i, v] of nodes.entries()) program.addRow("calm-end", Int32Array.of(v), region, masses[i] / agents);
      program.regions[region].ceiling = level;
    }
    yield* this.pricing.listEnds();
  }

  /** Runs so many rounds, or as many as leave work for the proof. Returns whether it was the budget that ended them. */
  *runRounds(rounds: number): Sliced<boolean> {
    const { progress } = this;
    const begun = progress.used;
    let surveying = 0;
    let isLast = false;
    for (let round = 0; !progress.isProved(); round++) {
      if (round % 8 === 0) surveying = yield* surveyWork(this.program);
      const used = progress.used - begun;
      const left = progress.left() - SURVEY_MARGIN * surveying - REFIT_ROUNDS * this.ascentWork;
      // An early proof pays only if it leaves several times its work for a later one.
      if (round <= SETTLING_FROM * rounds && left < 4 * (used + surveying)) isLast = true;
      const done = Math.max(left > 0 ? used / (used + left) : 1, isLast ? 0 : round / rounds);
      if (done >= 1) break;
      yield* this.runRound(round, Math.max(0, (done - SETTLING_FROM) / (1 - SETTLING_FROM)));
    }
    return isLast;
  }

  /** Surveys the steps, fits the weights to the heavy ones, and reports the bound. Returns it before rounding. */
  *prove(): Sliced<number> {
    const { program, progress } = this;
    const surveyed = yield* survey(program);
    const { all } = program.cuts;
    for (const [c, cut] of all.entries()) {
      cut.cap = capOf(surveyed, c) / UNIT;
      cut.weight = Math.min(cut.weight, cut.cap);
    }
    program.rows = program.rows.filter((row) => !program.isLoosened(row));
    for (const step of surveyed.heavy) program.addRow("step", step);
    this.addSummits(surveyed);
    let best = 0;
    for (let refit = 0; refit < MOST_REFITS && !progress.isProved(); refit++) {
      yield* ascend(program, this.matrix, this.random, {
        sweeps: 20 + 10 * refit,
        stiffness: 10 + 10 * refit,
        mostRise: 1,
      });
      const { steps, argument, fractionalSteps } = yield* certify(program, surveyed);
      progress.report(steps, countCuts.name, () => argument);
      best = Math.max(best, fractionalSteps);
    }
    for (const cut of all) cut.cap = 1;
    return best;
  }

  /** `settled` runs from 0 to 1 over the last rounds. */
  private *runRound(round: number, settled: number): Sliced {
    const { program, progress } = this;
    program.loosening *= 2;
    yield* this.pricing.run(this.ascentWork * (settled > 0 ? 2 : 1));
    const before = progress.used;
    yield* ascend(program, this.matrix, this.random, {
      sweeps: 8,
      stiffness: 10 ** settled,
      mostRise: 0.05 * 0.3 ** settled,
    });
    this.ascentWork = progress.used - before;
    program.dropIdle();
    yield 0.1 * program.rows.length;
    if (settled > 0) return;
    const work = this.ascentWork + 2000;
    yield* this.flips.run(work);
    if (round % 3 !== 2 || program.watch.vertices.length === program.space.nodes.vertexCount) return;
    const plan = asMoves(program);
    yield 2 * program.rows.length;
    yield* this.flows.run(plan, work, ({ vertices }) => program.cuts.add(vertices, [[0, program.space.tokens]]));
  }

  private addSummits({ heights }: Survey): void {
    const { program } = this;
    const { watch, space } = program;
    const teamOf = (i: number): Int32Array => watch.teams.subarray(i * space.tokens, (i + 1) * space.tokens);
    for (const [region, { allows }] of program.regions.entries()) {
      let summit = -1;
      for (let i = 0; i < heights.length; i++) if (!(heights[i] <= heights[summit]) && allows(teamOf(i))) summit = i;
      if (summit >= 0) program.addRow("end", teamOf(summit), region);
    }
  }
}
