// Drives a team through a saved plan in lock-step. It was tested on simulated robots only.
//   node examples/lock-step.mjs examples/office.yaml plan.json
import { realpathSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { networkOfPlan, readGraphFile, verify, waypoints } from "cordon";

/**
 * Starts a step only when every robot has finished the one before. A robot that follows another into its cell waits
 * until that one has arrived, so a fast robot never runs into a slow one.
 *
 * `robots[i].goTo({ x, y, yaw })` must drive straight there, resolve on arrival, and reject on failure.
 * The robots must stand at step 0 already.
 */
export async function driveInLockStep(route, robots) {
  let here;
  for (const { step, poses } of route) {
    if (here) await driveStep(robots, here, poses, step);
    here = poses;
  }
}

async function driveStep(robots, from, to, step) {
  const trips = [];
  const tripOf = (i, followers = 0) => {
    // Cordon's own plans hold no swap or ring, but a plan from elsewhere may.
    if (followers >= robots.length) throw new Error(`At step ${step}, robots wait for each other in a ring.`);
    const leader = from.findIndex(({ x, y }) => x === to[i].x && y === to[i].y);
    if (leader === i) return Promise.resolve();
    trips[i] ??= Promise.resolve(leader < 0 || tripOf(leader, followers + 1)).then(() => robots[i].goTo(to[i]));
    return trips[i];
  };
  const failure = (await Promise.allSettled(to.map((_, i) => tripOf(i)))).find(({ status }) => status === "rejected");
  if (failure) throw new Error(`Step ${step} failed. Resume with --at ${step - 1}.`, { cause: failure.reason });
}

async function main(mapFile, planFile) {
  const plan = JSON.parse(await readFile(planFile, "utf8"));
  const reading = await readGraphFile(mapFile, { blockGrey: plan.map?.blockGrey });
  const network = networkOfPlan(reading, plan.map);
  const { valid, fault } = verify(network, plan);
  if (!valid) throw new Error(fault.message);

  // Put your own robots here: with Nav2, goTo sends one NavigateToPose goal and awaits its result.
  const robots = Array.from({ length: plan.agents }, (_, i) => ({
    goTo: async ({ x, y }) => console.log(`robot ${i} goes to ${x.toFixed(3)}, ${y.toFixed(3)}`),
  }));
  await driveInLockStep(waypoints(network, plan), robots);
  console.log(`The team drove all ${plan.steps} steps.`);
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  if (process.argv.length === 4) await main(process.argv[2], process.argv[3]);
  else {
    console.error("Usage: node lock-step.mjs MAP PLAN.json");
    process.exitCode = 2;
  }
}
