import { grouped } from "../src/base/text.ts";
import { secondsText } from "../src/cli/progress.ts";
import { type Link, type Move, plan, type Report, run } from "../src/index.ts";
import { drawFloor, ROBOTS } from "./children/draw-floor.ts";
import { table } from "./table.ts";

/** Robots that arrive at once, one report at a time. Robot 0 fails after so many. */
class InstantFleet implements Link {
  readonly time = 0;
  readonly isConnected = true;
  /** The milliseconds from each report until all that it frees is released, and from the halt to the next plan's first move. */
  readonly answers: number[] = [];
  replan = Number.NaN;
  private readonly moves: Report[] = [];
  private readonly robots: number;
  private readonly failAfter: number;
  private heardAt = Number.NaN;

  constructor(robots: number, failAfter: number) {
    [this.robots, this.failAfter] = [robots, failAfter];
  }

  async next(): Promise<Report[]> {
    if (Number.isNaN(this.heardAt)) {
      this.heardAt = 0;
      return Array.from({ length: this.robots }, (_, robot) => ({ type: "state", robot, isIdle: true }));
    }
    if (this.heardAt > 0) this.answers.push(performance.now() - this.heardAt);
    this.heardAt = performance.now();
    return this.answers.length === this.failAfter ? [{ type: "fail", robot: 0 }] : this.moves.splice(0, 1);
  }

  begin(): void {
    if (this.heardAt > 0 && Number.isNaN(this.replan)) this.replan = performance.now() - this.heardAt;
    this.heardAt = 0;
  }

  release(robot: number, moves: readonly Move[]): void {
    this.moves.push(...moves.map(({ step }): Report => ({ type: "state", robot, step, isIdle: false })));
  }

  cancel(): void {}
  charge(): void {}
  close(): void {}
}

/** How quickly the supervisor answers a report, and plans again once half of the moves are made and a robot fails. */
export async function running(area: number, teams: readonly number[]): Promise<string[]> {
  const floor = await drawFloor(area);
  const rows: string[][] = [];
  for (const agents of teams) {
    const planned = await plan(floor, { ...ROBOTS, agents, start: [[4, 0.7]], returnEach: false, timeLimitMs: 2000 });
    const { positions } = planned;
    const moves = positions.slice(1).flatMap((team, step) => team.filter((id, robot) => id !== positions[step][robot]));
    const link = new InstantFleet(agents, moves.length >> 1);
    await run(floor, planned, { link });
    const answers = link.answers.sort((a, b) => a - b);
    const quantiles = [0.5, 0.99, 1].map((q) => `${answers[Math.floor(q * (answers.length - 1))].toFixed(2)} ms`);
    rows.push([...[area, agents, answers.length].map(grouped), ...quantiles, secondsText(link.replan)]);
  }
  return table(["Area in m²", "Robots", "Reports", "Median answer", "99%", "Slowest", "Replan"], rows);
}
