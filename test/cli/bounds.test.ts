// What the commands say of a saved plan's rules and bound.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { cordon, folderWith, succeeds } from "../support/cli.ts";

const folder = folderWith({ "tree.edges": readFileSync("examples/paper-tree.edges") });
const read = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
const edit = (name, change) =>
  writeFileSync(join(folder, `edited-${name}`), JSON.stringify({ ...read(name), ...change }));

before(() => succeeds(folder, "plan tree.edges -k 1 --threads 1 --out plan.json --certificate proof.json"));

test("verify says which rules it applied, and that it did not check the bound", async () => {
  edit("plan.json", { rules: { restricted: true, targets: [] } });
  const text = await succeeds(folder, "verify tree.edges edited-plan.json");
  assert.match(text, /^Rules +restricted, 0 targets\nLower bound +not checked; the plan states 26/m);
});

test("verify certifies the bound, and refuses a proof of more or under other rules", async () => {
  const command = "verify tree.edges plan.json --json --certificate";
  assert.equal(JSON.parse(await succeeds(folder, `${command} proof.json`)).certifiedBound, 26);
  edit("proof.json", { bound: 27 });
  for (const rest of ["edited-proof.json", "proof.json --targets -"]) {
    const { status, stdout } = await cordon(folder, `${command} ${rest}`, "1\n");
    const { valid, certifiedBound, certificateFault } = JSON.parse(stdout);
    assert.deepEqual([status, valid, certifiedBound, typeof certificateFault], [1, false, undefined, "string"]);
  }
});

test("a certificate replaces neither the plan that is read nor the one that is written", async () => {
  for (const flags of ["--from plan.json --certificate plan.json", "-k 1 --out new.json --certificate ./new.json"]) {
    assert.equal((await cordon(folder, `plan tree.edges ${flags}`)).status, 2);
  }
  assert.equal(read("plan.json").steps, 26);
});

test("export repeats no edited bound", async () => {
  edit("plan.json", { lowerBound: 4000 });
  const refused = await cordon(folder, "export tree.edges edited-plan.json --out figure.svg");
  assert.match(`${refused.status} ${refused.stderr}`, /^2 .*lower bound of 4000 and has 26 steps/);
  edit("plan.json", { lowerBound: 3, optimal: false });
  const { stderr } = await cordon(folder, "export tree.edges edited-plan.json --out again.json");
  assert.match(stderr, /warning: .*dropped/);
  assert.ok(read("again.json").lowerBound >= 17);
});
