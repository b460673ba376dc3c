import { returnsEach } from "../../model/problem.ts";
import type { Origin } from "../../model/task.ts";
import { joinWalks, rotated, stepsOf, type Walk } from "../../model/walk.ts";
import { spanOf } from "../../search/spread/geometry.ts";
import { cutIntoPieces, isLoop } from "../../search/spread/pieces.ts";
import { tracksOf } from "../../search/spread/search.ts";
import type { TaskOrder } from "../runtime/runner.ts";
import type { Session } from "../runtime/session.ts";
import { annealOnEachThread } from "./whole.ts";

/** A piece has at least so many steps, and at most so many slots. */
const LEAST_PIECE_STEPS = 20;
const MOST_PIECE_SLOTS = 16_000;
/** On a long plan each round fills the distance table anew, so it has this much work for each slot. */
const LONG_ROUND_WORK_PER_SLOT = 300;

/** Anneals the winner's tracks, in pieces where the plan is long enough, and then takes needless turns out. */
export async function annealSpread(session: Session, origin: Origin, left: () => number): Promise<void> {
  const { problem, params, incumbent } = session;
  const { agents, driving, grid, points, end } = problem;
  const kept = driving || !(grid ?? points) ? 0 : params.straighteningShare * left();
  const tracks = tracksOf(problem, origin.walk);
  // In a short plan a fixed configuration in the middle holds too much in place, and agents that have swapped tails in
  // a short piece seldom find their own ends again.
  const isShort = stepsOf(tracks, agents) < Math.max(params.leastStepsToCut, params.leastSpansToCut * spanOf(problem));
  if (((isShort && !isLoop(problem)) || returnsEach(end)) && tracks.length <= MOST_PIECE_SLOTS) {
    await annealOnEachThread(session, origin, () => left() - kept);
  } else await annealInPieces(session, tracks, [0, 1], () => left() - kept);
  if (kept > 0 && incumbent.walk) await annealInPieces(session, tracksOf(problem, incumbent.walk), [1, 1], left);
}

/** Each round cuts the plan at new steps, and takes every piece through the next part of the cooling. */
async function annealInPieces(
  session: Session,
  first: Walk,
  [from, to]: readonly number[],
  left: () => number,
): Promise<void> {
  const { problem, threads, random, incumbent, params } = session;
  const { agents, start } = problem;
  let walk = first;
  const workPerSlot = (threads * left()) / walk.length;
  const longRounds = Math.min(params.spreadRounds, Math.ceil(workPerSlot / LONG_ROUND_WORK_PER_SLOT));
  const isLong = walk.length > threads * MOST_PIECE_SLOTS;
  const rounds = from === to ? 1 : isLong ? longRounds : threads > 1 || isLoop(problem) ? params.spreadRounds : 1;
  for (let round = 0; round < rounds && left() > 0; round++) {
    const steps = stepsOf(walk, agents);
    if (isLoop(problem)) walk = rotated(walk, agents, random.below(steps));
    const wanted = threads * Math.ceil(walk.length / MOST_PIECE_SLOTS / threads);
    const count = Math.max(1, Math.min(wanted, Math.floor(steps / LEAST_PIECE_STEPS)));
    const cuts = Array.from({ length: count - 1 }, (_, i) =>
      Math.round(((i + 0.7 + 0.6 * random.fraction()) * steps) / count),
    );
    const pieces = cutIntoPieces(problem, walk, cuts, random);
    const stages = [from + ((to - from) * round) / rounds, from + ((to - from) * (round + 1)) / rounds] as const;
    const orders = pieces.map((piece): TaskOrder => ({ kind: "annealPiece", input: { piece, stages, workPerSlot } }));
    // The last thread also works on the bounds, so the pieces take turns on it.
    if (round % 2 === 1) orders.reverse();
    const walks = await session.round(
      orders,
      left() / (rounds - round) / Math.ceil(count / threads),
      count === 1 && !isLoop(problem),
    );
    if (round % 2 === 1) walks.reverse();
    walk = joinWalks(
      walks.map((each, i) => each.walk ?? pieces[i].walk),
      agents,
    );
    if (isLoop(problem) && start.kind === "holding")
      walk = rotated(walk, agents, Math.floor(walk.indexOf(start.vertex) / agents));
    // The threads wait while a timed plan is driven.
    if (!problem.driving || (rounds - round) % 3 === 1 || left() <= 0) incumbent.offerTie(walk);
  }
}
