import { InputError, option } from "../base/input-error.ts";
import { checkOptions, type Expectations, NOT_NEGATIVE, POSITIVE } from "../base/options.ts";
import { listed, shown } from "../base/text.ts";
import { Dispatch } from "../dispatch/dispatch.ts";
import { findRing, precedenceOf } from "../dispatch/precedence.ts";
import { isTimed, type Timetable, timetableOf } from "../dispatch/timetable.ts";
import { hasEdge } from "../graph/graph.ts";
import { subproblem } from "../model/subproblem.ts";
import { type GraphInput, toNetwork } from "../network/graph-input.ts";
import { defaultSpeed } from "../network/metres.ts";
import type { Network } from "../network/network.ts";
import { checkedPlan } from "./document/schema.ts";
import type { Plan } from "./document/types.ts";
import { statedRange } from "./timing.ts";
import { type Judgement, judge, rulesOfPlan, whyWrongGraph } from "./verify.ts";

export interface DispatcherOptions {
  /** How far the radios reach, in the units of the plan's `rules.range`. By default, that range and two more edges. */
  readonly radioRange?: number;
}

export interface TimetableOptions extends DispatcherOptions {
  /** By default the plan's. */
  readonly speed?: number;
  /** By default the plan's, or 0. */
  readonly turnTime?: number;
}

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

const DISPATCHER_OPTIONS: Expectations<DispatcherOptions> = { radioRange: POSITIVE };
const TIMETABLE_OPTIONS: Expectations<TimetableOptions> = {
  ...DISPATCHER_OPTIONS,
  speed: POSITIVE,
  turnTime: NOT_NEGATIVE,
};

/**
 * Under any speeds and stalls, the dispatcher never lets two robots claim one vertex, keeps contact at its
 * `radioRange`, and never deadlocks.
 *
 * @throws {InputError} If the plan is not valid, or robots cannot drive it.
 */
export function createDispatcher(graph: GraphInput, plan: Plan, options: DispatcherOptions = {}): Dispatcher {
  checkOptions("createDispatcher", options, DISPATCHER_OPTIONS);
  const network = toNetwork(graph);
  const { problem, tracks, radioRange } = drivable(network, plan, options);
  const { agents } = problem;
  const { cell = 0, robotRadius = 0 } = network.mapSettings ?? {};
  if (agents > 1 && cell < 2 * robotRadius * (1 - 1e-9)) {
    throw new InputError(
      "unsupported",
      `Robots of radius ${robotRadius} m would overlap on neighbouring cells of ${cell} m. ` +
        `Plan again with a ${option("cell")} of at least ${2 * robotRadius} m.`,
    );
  }

  const dispatch = new Dispatch(problem, tracks, radioRange);
  const failed = new Set<number>();
  const checked = (robot: number): number => {
    if (Number.isInteger(robot) && robot >= 0 && robot < agents) return robot;
    throw new InputError(
      "bad-option",
      `There is no robot ${shown(robot)}. The robots are numbered 0 to ${agents - 1}.`,
    );
  };
  return {
    radioRange: statedRange(problem, dispatch.radioRange),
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
  const network = toNetwork(graph);
  const { problem, tracks, rules, radioRange } = drivable(network, plan, options);
  const { speed = rules.speed ?? defaultSpeed(network), turnTime = rules.turnTime ?? 0 } = options;
  const timed = subproblem(problem, { driving: { speed, turnTime } });
  const run = isTimed(timed) ? timetableOf(timed, tracks, radioRange) : undefined;
  if (!run) throw new InputError("unsupported", "A timetable needs coordinates, and this graph has none.");
  return { ...run, radioRange: statedRange(problem, run.radioRange) };
}

function drivable(network: Network, plan: Plan, { radioRange }: DispatcherOptions): Judgement & DispatcherOptions {
  checkedPlan(plan);
  const wrongGraph = whyWrongGraph(network, plan);
  if (wrongGraph) throw new InputError("wrong-graph", wrongGraph);
  const { problem, tracks, rules, fault } = judge(network, plan, rulesOfPlan(plan));
  if (fault) throw new InputError("bad-format", `The plan is not valid. ${fault.message}`);
  const { graph, agents, contact, hypergraph } = problem;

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
    radioRange: radioRange && contact.kind === "path" ? Math.floor(radioRange) : radioRange,
  };
}
