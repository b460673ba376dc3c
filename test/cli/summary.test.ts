import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cordon, folderWith, succeeds } from "../support/cli.ts";

/** A corridor of six cells of 1 m. */
const FILES = { "floor.pgm": `P2 6 1 255 ${"255 ".repeat(6)}` };
const PLAN =
  "plan floor.pgm --resolution 1 --cell 1 --coverage cells --robot-radius 0.2 --iterations 20000 --threads 1";

test("with a turn time, the duration and its gap come before the steps", async () => {
  // 10 m at 0.5 m/s, and a half turn.
  const summary = await succeeds(folderWith(FILES), `${PLAN} -k 1 --start 0.5,0.5 --return --turn-time 1.5`);
  assert.match(summary, /^Duration +23 s.*\nSwept.*\nLower bound +[\d.]+ s\nGap +[\d.]+%.*\nSteps +10\b/m);
  assert.doesNotMatch(summary, /leaves out|^Radio/m);
});

test("a site has a turn time unasked, and no limit on range unless one is given", async () => {
  assert.match(await succeeds(folderWith(FILES), `${PLAN} -k 2`), /^Team +2 agents, no limit on range, 1 s a quarter/m);
  const summary = await succeeds(folderWith(FILES), `${PLAN} -k 2 --range 3`);
  assert.match(summary, /^Team +2 agents, range 3 m/m);
  assert.match(summary, /^Radio .* 3 m$/m);
});

test("the robots' names go into the summary and their files' names, and through a replan", async () => {
  const folder = folderWith(FILES);
  const summary = await succeeds(folder, `${PLAN} -k 2 --names ada,bob --out plan.json --out route.yaml`);
  assert.match(summary, /^Team +2 agents \(ada, bob\)/m);
  const { stdout } = await cordon(folder, `${PLAN} --from plan.json --at 1 --lost ada --out route.yaml`);
  assert.match(stdout, /^Wrote +route-bob\.yaml$/m);
  assert.match(stdout, /^Set aside +route-ada\.yaml\.old/m);
  assert.match(
    (await cordon(folder, `${PLAN} --from plan.json --at 1 --lost cy`)).stderr,
    /"cy" is no agent.*"ada", "bob"/,
  );
  const refused = await cordon(folder, `${PLAN} -k 2 --names ada,../bob --out other.yaml`);
  assert.match(`${refused.status} ${refused.stderr}`, /^2 .*"\.\.\/bob" holds "\/"/s);
  const saved = JSON.parse(readFileSync(join(folder, "plan.json"), "utf8"));
  const edited = await cordon(
    folder,
    `${PLAN} --from - --out other.yaml`,
    JSON.stringify({ ...saved, names: ["a", "b/c"] }),
  );
  assert.match(`${edited.status} ${edited.stderr}`, /^2 .*"b\/c" holds/s);
  assert.deepEqual(readdirSync(folder).sort(), ["floor.pgm", "plan.json", "route-ada.yaml.old", "route-bob.yaml"]);
});

test("a message of the library names flags, not its options", async () => {
  const { stderr } = await cordon(folderWith(FILES), `${PLAN} -k 2 --block-lost`);
  assert.match(stderr, /error: --block-lost needs --lost/);
});
