// The dispatcher as JSON lines. docs/dispatch.md describes the messages.
import { InputError } from "../base/input-error.ts";
import { shown } from "../base/text.ts";
import type { Network } from "../network/network.ts";
import type { Dispatcher } from "../planner/dispatcher.ts";
import type { Plan } from "../planner/document/schema.ts";
import { waypoints } from "../planner/routes/waypoints.ts";

/** @throws {InputError} If the reports end before the plan does. */
export async function dispatchLines(
  network: Network,
  plan: Plan,
  dispatcher: Dispatcher,
  reports: () => AsyncIterable<string>,
  write: (lines: string[]) => Promise<void>,
): Promise<void> {
  const run = new Run(network, plan, dispatcher);
  const send = (messages: readonly object[]): Promise<void> =>
    write(messages.map((each) => `${JSON.stringify(each)}\n`));
  await send(run.start());
  if (run.isOver) return;
  for await (const line of reports()) {
    if (line.trim() !== "") await send(run.answer(line.trim()));
    if (run.isOver) return;
  }
  const where = `The robots last reported the steps ${run.reached.join(", ")}.`;
  throw new InputError("bad-format", `The reports ended before the plan did. ${where}`);
}

class Run {
  readonly reached: number[] = this.plan.positions[0].map(() => 0);
  isOver = false;
  private readonly poses: (readonly object[])[];
  /** The last step that each robot was told of. */
  private readonly told: number[] = [...this.reached];
  private readonly failed = new Set<number>();
  /** The last steps of the sorties before which the team has still to recharge, and whether it has been told so. */
  private readonly sorties: number[] = this.plan.sorties?.slice(0, -1).map(({ lastStep }) => lastStep) ?? [];
  private isDocked = false;

  constructor(
    network: Network,
    private readonly plan: Plan,
    private readonly dispatcher: Dispatcher,
  ) {
    this.poses = network.coordinates ? Array.from(waypoints(network, plan), ({ poses }) => poses) : [];
  }

  start(): object[] {
    const { positions, names } = this.plan;
    const places = positions[0].map((_, robot) => this.waypoint(robot, 0));
    const { blindSteps, radioRange } = this.dispatcher;
    const steps = positions.length - 1;
    return [{ type: "start", robots: places.length, names, steps, radioRange, blindSteps, places }, ...this.news()];
  }

  /** A report that makes no sense changes nothing, and gets an error in reply. */
  answer(line: string): object[] {
    try {
      const { type, robot, step } = reportOf(line);
      if (type === "go") {
        if (!this.isDocked)
          throw new InputError("bad-option", "No sortie has ended, so there is nothing to go on with.");
        this.sorties.shift();
        this.isDocked = false;
        return this.news();
      }
      if (type === "fail") {
        const replanning = this.dispatcher.fail(robot);
        this.failed.add(robot);
        return [{ type: "replan", robot, step: replanning.step }, ...this.news()];
      }
      if (step > this.sorties[0]) throw new InputError("bad-option", `Step ${step} belongs to the next sortie.`);
      this.dispatcher.arrive(robot, step);
      this.reached[robot] = step;
      return this.news();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [{ type: "error", message: error.message }];
    }
  }

  /** What has been released since last time, and the last message once nothing more will be. */
  private news(): object[] {
    const { told, reached, dispatcher, failed } = this;
    const messages: object[] = [];
    for (const [robot, from] of told.entries()) {
      const step = Math.min(dispatcher.released(robot), this.sorties[0] ?? Infinity);
      if (step === from || failed.has(robot)) continue;
      const route = Array.from({ length: step - from }, (_, i) => this.waypoint(robot, from + 1 + i));
      messages.push({ type: "release", robot, step, waypoints: route });
      told[robot] = step;
    }
    this.isOver = reached.every((step, robot) => step === told[robot] || failed.has(robot));
    if (!this.isOver) return messages;
    const [first] = failed;
    if (first === undefined && this.sorties.length > 0) {
      [this.isOver, this.isDocked] = [false, true];
      return [{ type: "sortie", step: this.sorties[0], recharge: this.plan.rules?.recharge ?? 0 }];
    }
    if (first === undefined) return [{ type: "done" }];
    const { step, retreat } = dispatcher.fail(first);
    const drives = retreat.map(({ robot, step }) => ({ robot, ...this.waypoint(robot, step), wait: undefined }));
    return [{ type: "stopped", step, lost: [...failed], retreat: drives }];
  }

  private waypoint(robot: number, step: number): object {
    const { positions } = this.plan;
    const vertex = positions[step][robot];
    const wait = step > 0 && String(vertex) === String(positions[step - 1][robot]);
    return { step, vertex, ...this.poses[step]?.[robot], wait };
  }
}

function reportOf(line: string): { type: "arrive" | "fail" | "go"; robot: number; step: number } {
  try {
    const report = JSON.parse(line);
    if (["arrive", "fail", "go"].includes(report.type)) return report;
  } catch {
    // What is not JSON gets the same answer as any other line that is no report.
  }
  const wanted = '{"type":"arrive","robot":0,"step":1} or {"type":"fail","robot":0}';
  throw new InputError("bad-format", `${shown(line)} is not a report. Send ${wanted}, one a line.`);
}
