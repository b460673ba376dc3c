// Drives a team through a saved plan under the dispatcher. It was tested on simulated robots only.
//   node examples/drive.mjs examples/office.yaml plan.json
import { realpathSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { createDispatcher, readGraphFile, waypoints } from "cordon";

/**
 * Each robot drives on as long as the dispatcher has released its next step.
 *
 * `robots[i].goTo({ x, y, yaw }, { straightOn })` must drive straight there, resolve on arrival, and reject on failure.
 * With `straightOn`, the next cell in that direction is the robot's too, so it need not brake. The robots must stand at
 * step 0 already.
 */
export async function drive(site, plan, robots, options) {
  const dispatcher = createDispatcher(site, plan, options);
  const route = Array.from(waypoints(site, plan), ({ poses }) => poses);
  const reached = robots.map(() => 0);
  const trips = new Map();
  const failures = new Map();

  async function takeStep(i, step) {
    const [from, to, next] = [-1, 0, 1].map((ahead) => route[step + ahead]?.[i]);
    const isReleased = dispatcher.released(i) > step;
    const straightOn = isReleased && Math.hypot(from.x + next.x - 2 * to.x, from.y + next.y - 2 * to.y) < 1e-6;
    if (from.x !== to.x || from.y !== to.y) await robots[i].goTo(to, { straightOn });
  }

  for (;;) {
    for (const [i, step] of reached.entries()) {
      if (trips.has(i) || failures.has(i) || step === dispatcher.released(i)) continue;
      const arrive = () => dispatcher.arrive(i, ++reached[i]);
      const fail = (cause) => failures.set(i, cause) && dispatcher.fail(i);
      trips.set(
        i,
        takeStep(i, step + 1)
          .then(arrive, fail)
          .then(() => trips.delete(i)),
      );
    }
    if (trips.size === 0) break;
    await Promise.race(trips.values());
  }

  for (const [first, cause] of failures) {
    const { step, retreat } = dispatcher.fail(first);
    for (const back of retreat) await robots[back.robot].goTo(route[back.step][back.robot], { straightOn: false });
    throw new Error(`Robot ${first} failed. Replan with --at ${step} --lost ${[...failures.keys()]}.`, { cause });
  }
}

async function main(mapFile, planFile) {
  const plan = JSON.parse(await readFile(planFile, "utf8"));
  const site = await readGraphFile(mapFile);
  // Put your own robots here.
  const robots = Array.from({ length: plan.agents }, (_, i) => ({
    goTo: async ({ x, y }) => console.log(`robot ${i} goes to ${x.toFixed(3)}, ${y.toFixed(3)}`),
  }));
  await drive(site, plan, robots);
  console.log(`The team drove all ${plan.steps} steps.`);
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  if (process.argv.length === 4) await main(process.argv[2], process.argv[3]);
  else {
    console.error("Usage: node drive.mjs MAP PLAN.json");
    process.exitCode = 2;
  }
}
