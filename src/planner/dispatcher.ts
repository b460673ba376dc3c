import { InputError } from "../base/input-error.ts";
import { listed, shown } from "../base/text.ts";
import type { Bodies } from "../dispatch/clashes.ts";
import { Dispatch } from "../dispatch/dispatch.ts";
import { findRing, precedenceOf } from "../dispatch/precedence.ts";
import type { Timetable } from "../dispatch/timetable.ts";
import { hasEdge } from "../graph/graph.ts";
import { subproblem } from "../model/subproblem.ts";
import type { GraphInput } from "../network/graph-input.ts";
import { defaultSpeed } from "../network/metres.ts";
import { checkOptions, type ValuesOf } from "../options/kinds.ts";
import { DRIVING } from "../options/options.ts";
import { FLIGHT } from "../options/output.ts";
import { whyOverlap } from "../site/roadmap/checks.ts";
import type { Plan } from "./document/schema.ts";
import { bodiesOf } from "./fitted/judge.ts";
import { type Opened, openPlan } from "./job.ts";
import { type Judgement, judge, requireSameGraph } from "./judge.ts";
import { rangeScaleOf } from "./radio.ts";
import { runOf, statedRange } from "./timing.ts";

const DISPATCHER_OPTIONS = { radioRange: FLIGHT.radioRange };
const TIMETABLE_OPTIONS = { ...DISPATCHER_OPTIONS, ...DRIVING };

/** `radioRange` is in the units of the plan's `rules.range`. By default it is what the plan needs. */
export type DispatcherOptions = ValuesOf<typeof DISPATCHER_OPTIONS>;
export type TimetableOptions = ValuesOf<typeof TIMETABLE_OPTIONS>;

/** How to go on when a robot has failed. */
export interface Replanning {
  /** Replan from here, as `at`. Nothing beyond it is released any more. */
  readonly step: number;
  /** Once all robots have stopped, these drives, one at a time, bring those that are ahead back to that step. */
  readonly retreat: readonly { readonly robot: number; readonly step: number }[];
}

/** Says how far each robot may drive. Robots and steps are counted from 0, and all robots begin at step 0. */
export interface Dispatcher {
  /** The range at which contact is kept: the one asked for, or more where the plan cannot be driven with less. */
  readonly radioRange: number;
  /** Under contact by sight, the steps on the way to which a wall may hide a robot for the length of one move. */
  readonly blindSteps: readonly number[];
  /** The last step up to which this robot may drive now. */
  released(robot: number): number;
  /** The robot has reached its place of that step. Every step is reported, in order, waits too. */
  arrive(robot: number, step: number): void;
  /** The robot will drive no further. */
  fail(robot: number): Replanning;
}

/**
 * Under any speeds and stalls, the dispatcher never lets two robots claim one vertex, keeps contact at its
 * `radioRange`, and never deadlocks.
 *
 * @throws {InputError} If the plan is not valid, or robots cannot drive it.
 */
export function createDispatcher(graph: GraphInput, plan: Plan, options: DispatcherOptions = {}): Dispatcher {
  checkOptions("createDispatcher", options, DISPATCHER_OPTIONS);
  const opened = openPlan(graph, plan);
  const { problem, tracks, radioRange, bodies } = drivable(opened, options);
  const { agents } = problem;
  // The dispatcher knows no heights.
  const { mapSettings } = opened.network;
  const overlap = whyOverlap(mapSettings && { ...mapSettings, altitude: undefined, field: undefined }, agents);
  if (overlap) throw new InputError("unsupported", overlap);

  const dispatch = new Dispatch(problem, tracks, radioRange, bodies);
  const failed = new Set<number>();
  const checked = (robot: number): number => {
    if (Number.isInteger(robot) && robot >= 0 && robot < agents) return robot;
    throw new InputError(
      "bad-option",
      `There is no robot ${shown(robot)}. The robots are numbered 0 to ${agents - 1}.`,
    );
  };
  return {
    radioRange: statedRange(opened, dispatch.radioRange),
    blindSteps: dispatch.blindSteps,
    released: (robot) => dispatch.released[checked(robot)],
    arrive(robot, step) {
      const next = dispatch.reached[checked(robot)] + 1;
      const refuse = (reason: string): InputError =>
        new InputError("bad-option", `Robot ${robot} reports step ${shown(step)}, but ${reason}.`);
      if (failed.has(robot)) throw refuse("it has failed");
      if (step !== next) throw refuse(`its last was ${next - 1}. Report every step once, in order, waits too`);
      if (step > dispatch.released[robot]) throw refuse(`it is released only to step ${next - 1}`);
      dispatch.advance(robot);
    },
    fail(robot) {
      failed.add(checked(robot));
      const step = dispatch.stopAt(dispatch.reached[robot]);
      return { step, retreat: dispatch.retreat().filter((drive) => !failed.has(drive.robot)) };
    },
  };
}

/**
 * When each robot sets off and arrives, under the dispatcher and at even speed.
 *
 * @throws {InputError} If the plan is not valid, robots cannot drive it, or the graph has no coordinates.
 */
export function timetable(graph: GraphInput, plan: Plan, options: TimetableOptions = {}): Timetable {
  checkOptions("timetable", options, TIMETABLE_OPTIONS);
  const opened = openPlan(graph, plan);
  const { problem, tracks, rules, radioRange, bodies } = drivable(opened, options);
  const { speed = rules.speed ?? defaultSpeed(opened.network), turnTime = rules.turnTime ?? 0 } = options;
  const timed = subproblem(problem, { driving: { speed, turnTime } });
  const run = runOf({ ...opened, problem: timed }, tracks, { radioRange, bodies, sorties: opened.plan.sorties });
  if (!run) throw new InputError("unsupported", "A timetable needs coordinates, and this graph has none.");
  return { ...run, radioRange: statedRange(opened, run.radioRange) };
}

/** @throws {InputError} If the plan is not valid, or robots cannot drive it. */
export function drivable(
  { network, plan, rules: given }: Opened,
  { radioRange }: DispatcherOptions = {},
): Judgement & DispatcherOptions & { readonly bodies?: Bodies } {
  requireSameGraph(network, plan);
  const { problem, tracks, rules, fault } = judge(network, plan, given);
  if (fault) throw new InputError("bad-format", `The plan is not valid. ${fault.message}`);
  const { graph, agents, hypergraph } = problem;

  const jumps = (v: number, at: number): boolean =>
    at >= agents && v !== tracks[at - agents] && !hasEdge(graph, v, tracks[at - agents]);
  const jump = hypergraph ? tracks.findIndex(jumps) : -1;
  if (jump >= 0) {
    const step = Math.floor(jump / agents);
    throw new InputError("unsupported", `Step ${step} is a team move, which robots cannot make one edge each.`);
  }
  const ring = findRing(precedenceOf(graph.vertexCount, tracks, agents), agents);
  if (ring) {
    const robots = ring.robots.toSorted((a, b) => a - b);
    const what = robots.length === 2 ? "swap places" : "follow one another in a ring";
    throw new InputError(
      "unsupported",
      `Step ${ring.step}: robots ${listed(robots.slice(0, -1), String)} and ${robots.at(-1)} ${what}, so none can move first. ` +
        "Let them wait there and trade the rest of their routes, or plan again.",
    );
  }
  return {
    problem: subproblem(problem, { points: network.coordinates }),
    tracks,
    rules,
    bodies: bodiesOf(network, rules),
    radioRange: radioRange && Math.max(0, rangeScaleOf(network, rules).toProblem(radioRange)),
  };
}
