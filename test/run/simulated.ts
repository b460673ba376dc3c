// Built-in robots under the supervisor, watched from outside.
import assert from "node:assert/strict";
import { run } from "../../src/index.ts";
import { openPlan } from "../../src/planner/job.ts";
import { Simulator } from "../../src/run/simulator.ts";
import { RunState } from "../../src/run/state.ts";
import { apart } from "../site/drawn-floor.ts";

export const ROBOT = {
  toolWidth: 0.6,
  robotRadius: 0.2,
  start: [1.5, 1.5],
  returnEach: true,
  iterations: 30_000,
  threads: 1,
};

/** `meddle(link)` is called at each tick, and may return reports to add. */
export async function simulate(floor, plan, { meddle, seed, stalls, failures, before, ...options } = {}) {
  const link = new Simulator(new RunState(floor, openPlan(floor, plan)), { seed, stalls, failures });
  before?.(link);
  const tracks = link.robots.map(({ point }) => [point]);
  const notes = [];
  const next = link.next.bind(link);
  link.next = async () => {
    const reports = await next();
    assert.ok(link.time < 5000, "a deadlock");
    for (const [i, { point }] of link.robots.entries()) {
      for (const other of link.robots.slice(0, i))
        assert.ok(apart(point, other.point) > 0.4, `a collision at ${link.time} s`);
      if (point !== tracks[i].at(-1)) tracks[i].push(point);
    }
    return [...reports, ...(meddle?.(link) ?? [])];
  };
  const result = await run(floor, plan, {
    link,
    iterations: 5000,
    seed,
    stallTime: 15,
    onNote: (note) => notes.push(note),
    ...options,
  });
  return { ...result, tracks, robots: link.robots, notes: notes.join("\n") };
}
