import { serves } from "../../model/features.ts";
import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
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
  private drawn = 0;
  private bestGuided = 0;
  private leader: { name: ConstructorName; length: number } = { name: "multiStart", length: Number.POSITIVE_INFINITY };

  constructor(session: Session, elite: Elite) {
    this.session = session;
    this.elite = elite;
  }

  /** The work that one start needs before its length tells how good it is. */
  get leastWork(): number {
    const { steps, problem } = this.elite;
    return this.session.params.startWorkPerStep * Math.max(1, problem.agents / 4) ** 2 * (steps + 10);
  }

  /** Builds a start on each thread, and anneals it: only then can starts be compared. */
  async build(label: string, work: number): Promise<Walk[]> {
    const { session, elite } = this;
    const names = Array.from({ length: session.usableThreads }, (_, i) => this.nameOf(this.drawn + i));
    const orders = names.map((name) => startOrder(session, elite.problem, name, this.drawn++));
    const walks = await elite.round(label, orders, work);
    for (const [i, walk] of walks.entries()) {
      if (walk && names[i] === "fromOneAgent") this.bestGuided = Math.min(this.bestGuided || walk.length, walk.length);
      if (walk && walk.length < this.leader.length) this.leader = { name: names[i], length: walk.length };
    }
    return walks.filter((walk) => walk !== undefined);
  }

  private nameOf(turn: number): ConstructorName {
    const isGuided = this.leader.name === "fromOneAgent" ? turn % 4 !== 3 : turn % 4 === 1;
    const hasChance = this.bestGuided <= HOPELESS_RATIO * this.leader.length;
    return isGuided && hasChance && serves(CONSTRUCTORS.fromOneAgent, this.elite.problem)
      ? "fromOneAgent"
      : "multiStart";
  }
}

export function startOrder(
  { params }: Session,
  { agents }: Problem,
  name: ConstructorName,
  variant: number,
): TaskOrder {
  const share = Math.min(params.mostBuildingShare, params.buildingShare * Math.sqrt(Math.max(1, agents / 4)));
  return { kind: "construct", input: { name, variant, share }, agents };
}

/**
 * Successive halving, since annealing mends a plan's details but seldom its route: many starts, of which the better half
 * is annealed again and again. It takes its shares of `work`, which is over all threads.
 */
export async function halveStarts(session: Session, elite: Elite, starts: Starts, work: number): Promise<void> {
  const { params } = session;
  const budget = params.startShare * work;
  if (budget < 2 * session.firstPlanWork * session.usableThreads) return;
  const count = Math.max(1, Math.min(params.mostStarts, Math.floor(budget / starts.leastWork)));
  const each = budget / Math.max(count, session.usableThreads);
  let field: Walk[] = [];
  for (let left = budget; left > each / 2 && session.left > 0; ) {
    left -= each * session.usableThreads;
    field.push(...(await starts.build("starts", each)));
  }

  const rungs = Math.floor(Math.log2(field.length / 2));
  for (let rung = 0; rung < rungs && params.halvingShare > 0 && session.left > 0; rung++) {
    field = field.sort((a, b) => a.length - b.length).slice(0, Math.max(2, 2 * (field.length >> 2)));
    const orders = field.map(
      (walk): TaskOrder => ({
        kind: "improve",
        input: { name: "annealWhole", segment: wholeSegment(elite.problem, walk) },
      }),
    );
    const walks = await elite.round("halving", orders, (params.halvingShare * work) / rungs / field.length);
    field = field.map((walk, i) => walks[i] ?? walk);
  }
}
