// Floors with doors and furniture, and what the raw pixels say of a plan on one.
import assert from "node:assert/strict";
import { createDispatcher } from "../../src/index.ts";
import { paintedOccupancy } from "./drawn-map.ts";
import { pixelJudge, pointToSegment, segmentToSegment } from "./pixel-judge.ts";

export const PIXEL = 0.1;
export const QUICK = { iterations: 60_000, threads: 1 };
export const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const stepsOf = ({ positions, map }) => positions.map((team) => team.map((id) => map.places[id]));
export const movesOf = (result) =>
  stepsOf(result).flatMap((team, step, all) => team.map((to, robot) => [(all[step - 1] ?? team)[robot], to]));

/** Rooms of 3 m in a row. Each door is `door` pixels wide and lies anywhere, and legs stand clear of the doors. */
export function drawnFloor(random, rooms, door) {
  const doors = Array.from({ length: rooms }, () => 1 + random.below(30 - door));
  const legs = Array.from({ length: 2 * rooms - 2 }, (_, i) => [
    40 + 30 * (i >> 1) + random.below(11),
    1 + random.below(30),
  ]);
  const isWall = (x, y) => x % 30 === 0 && !(y >= doors[x / 30] && y < doors[x / 30] + door && x > 0);
  const isFree = (x, y) => y > 0 && y < 31 && !isWall(x, y) && !legs.some((leg) => leg[0] === x && leg[1] === y);
  const floor = paintedOccupancy(30 * rooms + 1, 32, (x, y) => (isFree(x, y) ? "." : "#"), PIXEL);
  return { floor, isFree, clearance: pixelJudge(floor, (column, row) => isFree(column, 31 - row)) };
}

/** Of each room's free pixels. */
export function sweptShares({ floor, isFree }, moves, width) {
  return Array.from({ length: (floor.width - 1) / 30 }, (_, room) => {
    const pixels = Array.from({ length: 900 }, (_, i) => [30 * room + (i % 30), 1 + Math.floor(i / 30)]);
    const centres = pixels.filter((at) => isFree(...at)).map((at) => at.map((value) => (value + 0.5) * PIXEL));
    const near = moves.filter(([[x]]) => Math.abs(x - 3 * room - 1.5) < 3);
    return (
      centres.filter((at) => near.some((move) => pointToSegment(at, ...move) <= width / 2)).length / centres.length
    );
  });
}

/** Under stalls, what is released to two robots never comes near, and the team stays in range and gets to its end. */
export function assertSafeRun(floor, result, { robotRadius, range = Infinity, base }) {
  const steps = stepsOf(result);
  const dispatcher = createDispatcher(floor, result);
  const done = steps[0].map(() => 0);
  for (let turn = 0; done.some((step) => step < result.steps); turn++) {
    const claims = done.map((from, robot) =>
      steps
        .slice(from, dispatcher.released(robot) + 1)
        .map((team, i) => [steps[from + Math.max(0, i - 1)][robot], team[robot]]),
    );
    for (const [robot, claim] of claims.entries()) {
      const gaps = claims
        .slice(0, robot)
        .flat()
        .flatMap((other) => claim.map((move) => segmentToSegment(...move, ...other)));
      assert.ok(Math.min(...gaps) > 2 * robotRadius + 0.1 - 1e-6, `a collision at steps ${done}`);
    }
    const radios = [...claims.map((claim) => claim[turn % claim.length][1]), ...(base ? [base] : [])];
    const group = new Set([radios[0]]);
    for (const heard of group) for (const radio of radios) if (apart(heard, radio) <= range + 1e-6) group.add(radio);
    assert.equal(group.size, radios.length, `no contact at steps ${done}`);
    const ready = [...done.keys()].filter((robot) => dispatcher.released(robot) > done[robot]);
    assert.ok(ready.length > 0, `a deadlock at steps ${done}`);
    const robot = ready.find((each) => each !== Math.floor(turn / 25) % done.length) ?? ready[0];
    dispatcher.arrive(robot, ++done[robot]);
  }
}
