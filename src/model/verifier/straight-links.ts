import type { Walls } from "../../network/network.ts";
import { type Problem, REACH_TOLERANCE, SIGHT_PARTS } from "../problem.ts";
import type { Groups } from "./groups.ts";

/** Joins the radios that are within range in a straight line, and in sight if the rules ask for that. */
export class StraightLinks {
  private readonly reach: number;
  private readonly walls?: Walls = this.problem.contact.kind === "sight" ? this.problem.contact.walls : undefined;
  private readonly x = new Float64Array(this.groups.radios).fill(Number.NaN);
  private readonly y: Float64Array = this.x.slice();

  constructor(
    private readonly problem: Problem,
    private readonly groups: Groups,
  ) {
    const { contact, base, agents } = problem;
    this.reach = contact.kind === "path" ? 0 : contact.reach * (1 + REACH_TOLERANCE);
    if (base?.point) [this.x[agents], this.y[agents]] = base.point;
  }

  join(tracks: Int32Array, at: number): void {
    const { groups, x, y } = this;
    const { agents, points } = this.problem;
    for (let agent = 0; points && agent < agents; agent++) {
      x[agent] = points[2 * tracks[at + agent]];
      y[agent] = points[2 * tracks[at + agent] + 1];
    }
    // Most links of the step before still hold.
    for (let i = 0; i < groups.earlierLength; i += 3) this.tryLink(groups.earlier[i], groups.earlier[i + 1]);
    for (let a = 1; a < groups.radios && groups.count > 1; a++) {
      for (let b = 0; b < a; b++) this.tryLink(a, b);
    }
  }

  private tryLink(a: number, b: number): void {
    const { groups, x, y, reach, walls } = this;
    const dx = x[a] - x[b];
    const dy = y[a] - y[b];
    if (!(dx * dx + dy * dy <= reach * reach) || groups.of(a) === groups.of(b)) return;
    if (!walls || !touchesWall(walls, onRaster(walls, x[a], y[a]), onRaster(walls, x[b], y[b]))) groups.join(a, b, 0);
  }
}

function onRaster({ toRaster: [a, b, c, d, e, f] }: Walls, x: number, y: number): [number, number] {
  return [Math.round(SIGHT_PARTS * (a * x + b * y + c)), Math.round(SIGHT_PARTS * (d * x + e * y + f))];
}

/** Tries every square near the segment. One touches it if their boxes meet and its corners are not all on one side. */
function touchesWall({ width, height, blocked }: Walls, [ax, ay]: number[], [bx, by]: number[]): boolean {
  const firstAt = (least: number): number => Math.ceil(least / SIGHT_PARTS) - 1;
  const lastAt = (most: number): number => Math.floor(most / SIGHT_PARTS);
  const dx = bx - ax;
  const dy = by - ay;
  const halfWidth = ((Math.abs(dx) + Math.abs(dy)) * SIGHT_PARTS) / 2;
  for (let row = firstAt(Math.min(ay, by)); row <= lastAt(Math.max(ay, by)); row++) {
    const centreY = (row + 0.5) * SIGHT_PARTS - ay;
    const middle = dy === 0 ? ax : ax + (centreY * dx) / dy;
    const spread = halfWidth / Math.abs(dy) + 1 || 0;
    const last = lastAt(Math.min(Math.max(ax, bx), middle + spread));
    for (let column = firstAt(Math.max(Math.min(ax, bx), middle - spread)); column <= last; column++) {
      const isOpen = column >= 0 && row >= 0 && column < width && row < height && !blocked[row * width + column];
      if (!isOpen && Math.abs(((column + 0.5) * SIGHT_PARTS - ax) * dy - centreY * dx) <= halfWidth) return true;
    }
  }
  return false;
}
