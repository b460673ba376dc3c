import { serves } from "../../model/features.ts";
import type { Walk } from "../../model/walk.ts";
import { LARGEST_SINGLE_REGION } from "../../search/anneal/by-region.ts";
import { CONSTRUCTORS, type ConstructorName } from "../../search/methods.ts";
import { wholeSegment } from "../../search/segment/segment.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";
import type { Elite } from "./elite.ts";

/** Once following one agent has come out this much longer than the best start, it is not tried again. */
const HOPELESS_RATIO = 1.12;

/** Draws the starts of one team. The constructor that has done best makes three in four. */
export class Starts {
  private readonly session: Session;
  private readonly elite: Elite;
  /** On a map that is annealed whole, many plain drafts do better than a few rebuilt ones. */
  private readonly isPlain: boolean;
  private drawn = 0;
  private bestGuided = 0;
  private leader: { name: ConstructorName; length: number } = { name: "multiStart", length: Number.POSITIVE_INFINITY };

  constructor(session: Session, elite: Elite) {
    const { grid, graph, model, agents } = elite.problem;
    const isSmall = graph.vertexCount <= LARGEST_SINGLE_REGION && agents <= session.params.largestDraftedTeam;
    this.isPlain = grid !== undefined && model === "graph" && isSmall;
    this.session = session;
    this.elite = elite;
  }

  /** The work that one start needs before its length tells how good it is. */
  get leastWork(): number {
    const { steps, problem } = this.elite;
    const { draftWorkPerStep, startWorkPerStep } = this.session.params;
    const size = Math.max(1, problem.agents / 4);
    return (this.isPlain ? draftWorkPerStep * size ** 0.7 : startWorkPerStep * size ** 2) * (steps + 10);
  }

  /** Builds a start on each thread that is free, and anneals it: only then can starts be compared. */
  async build(label: string, work: number, isCompared = true): Promise<Walk[]> {
    const { session, elite } = this;
    const names = Array.from({ length: session.freeThreads }, () => this.nameOf(this.drawn++, work));
    const { buildingShare, largestAnnealedTeam } = session.params;
    const share = isCompared && elite.problem.agents <= largestAnnealedTeam ? buildingShare : 1;
    const orders = names.map((name): TaskOrder => ({ kind: "construct", input: { name, share } }));
    const walks = await elite.round(label, orders, work);
    for (const [i, walk] of walks.entries()) {
      if (walk && names[i] === "fromOneAgent") this.bestGuided = Math.min(this.bestGuided || walk.length, walk.length);
      if (walk && walk.length < this.leader.length) this.leader = { name: names[i], length: walk.length };
    }
    return walks.filter((walk) => walk !== undefined);
  }

  private nameOf(turn: number, work: number): ConstructorName {
    const isGuided = this.leader.name === "fromOneAgent" ? turn % 4 !== 3 : turn % 4 === 2;
    const hasChance = this.bestGuided <= HOPELESS_RATIO * this.leader.length;
    if (isGuided && hasChance && serves(CONSTRUCTORS.fromOneAgent, this.elite.problem)) return "fromOneAgent";
    return this.isPlain && work > this.leastWork / 2 ? "draft" : "multiStart";
  }
}

/** Or the first start on each thread would pay for the tables that the others use. */
export async function buildTables(session: Session, elite: Elite, work: number): Promise<void> {
  await elite.round("tables", new Array(session.freeThreads).fill({ kind: "buildTables", input: undefined }), work / 6);
}

/**
 * Successive halving, since annealing mends a plan's details but seldom its route: many starts, of which the better half
 * is annealed again and again. It takes its shares of `work` on each thread. The bounds meanwhile have a thread to
 * themselves, since starts are only comparable if each has had as much.
 */
export async function halveStarts(session: Session, elite: Elite, starts: Starts, work: number): Promise<void> {
  const { params } = session;
  const budget = params.startShare * work;
  if (budget < 2 * session.firstPlanWork) return;
  const waves = Math.max(1, Math.min(params.mostStarts, Math.floor(budget / starts.leastWork)));
  const isCompared = waves * session.freeThreads > 1;
  // A lone start is annealed afterwards, on all threads.
  const wave = isCompared ? budget / waves : params.loneStartShare * work;
  let field: Walk[] = [];
  for (let used = 0; used < waves && session.left > 0; ) {
    // The first start has no layouts to go on from, and its code is not yet compiled.
    const slots = used === 0 ? Math.ceil(params.firstStartShare * waves) : 1;
    field.push(...(await starts.build("starts", slots * wave, isCompared)));
    used += slots;
  }

  const rungs = field.length > 1 ? Math.max(1, Math.floor(Math.log2(field.length / 2))) : 0;
  if (rungs > 0 && session.left > 0) await buildTables(session, elite, work);
  for (let rung = 0; rung < rungs && params.halvingShare > 0 && session.left > 0; rung++) {
    const { usableThreads } = session;
    field = field.sort((a, b) => a.length - b.length).slice(0, Math.max(2, 2 * (field.length >> 2)));
    const orders = field.map(
      (walk): TaskOrder => ({
        kind: "improve",
        input: { name: "annealWhole", segment: wholeSegment(elite.problem, walk) },
      }),
    );
    const each = (params.halvingShare * work) / rungs / Math.ceil(field.length / usableThreads);
    const walks = await elite.round("halving", orders, each);
    field = field.map((walk, i) => walks[i] ?? walk);
  }
}
