// Installs Cordon as users do, outside the checkout, and uses it there. Packing rebuilds dist/, so run no tests beside it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const PROGRAM = `
import { lowerBound, plan, verify } from "cordon";
const graph = { edges: [["a", "b"], ["b", "c"], ["c", "d"]] };
const result = await plan(graph, { agents: 2, timeLimitMs: 1000 });
console.log(JSON.stringify([result.steps, await lowerBound(graph, { agents: 2 }), verify(graph, result).valid]));
`;

const tool = (name) => resolve("node_modules/.bin", name);
const run = (cwd, file, ...args) =>
  execFileSync(file, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

function tryInstall(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", source);
  copyFileSync("examples/museum.map", join(folder, "museum.map"));
  const cordon = (command) => run(folder, join(folder, "node_modules/.bin/cordon"), ...command.split(" "));
  cordon("plan museum.map -k 4 --time 2 --threads 2 --out plan.json --out plan.html");
  assert.match(cordon("verify museum.map plan.json"), /^Valid/);
  cordon("playground --out playground.html");
  assert.match(readFileSync(join(folder, "node_modules/cordon/schema/plan.schema.json"), "utf8"), /cordon-plan/);

  // The types must stand without Node's and without our dependencies'.
  writeFileSync(join(folder, "use.ts"), PROGRAM);
  run(folder, tool("tsc"), "--strict", "--module", "nodenext", "--target", "es2023", "use.ts");
  assert.deepEqual(JSON.parse(run(folder, process.execPath, "use.js")), [2, 2, true]);
  console.log(`Installed and planned from ${source}`);
}

const scratch = mkdtempSync(join(tmpdir(), "cordon-package-"));
try {
  run(".", "npm", "pack", "--silent", "--pack-destination", scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  execFileSync(tool("publint"), ["--strict", tarball], { stdio: "inherit" });
  execFileSync(tool("attw"), [tarball, "--profile", "esm-only"], { stdio: "inherit" });
  tryInstall(join(scratch, "from-tarball"), tarball);
  tryInstall(join(scratch, "from-git"), `git+${pathToFileURL(".")}#${run(".", "git", "rev-parse", "HEAD").trim()}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
