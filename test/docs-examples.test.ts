import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { after, test } from "node:test";

/** A block of code that imports the library is a whole program. */
const examples = ["README.md", ...readdirSync("docs").map((page) => `docs/${page}`)]
  .filter((page) => page.endsWith(".md"))
  .flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/^```(?:js|ts)\n(.*?)^```/gms)]
      .filter(([, code]) => code.includes('from "cordon"'))
      .map(([, code], i) => ({ name: `${page.replace(/\W/g, "-")}-${i + 1}`, code })),
  );

// Inside the package, so that "cordon" resolves through its exports as it does for a user.
const folder = resolve(mkdtempSync("dist/examples-"));
after(() => rmSync(folder, { recursive: true }));
symlinkSync(resolve("examples"), join(folder, "examples"));

function assertRuns(file, ...args) {
  const { status, stdout, stderr } = spawnSync(file, args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });
  assert.equal(status, 0, stderr + stdout.slice(0, 4000));
}

test("the docs' examples compile as strict TypeScript", () => {
  assert.ok(examples.length >= 4);
  for (const { name, code } of examples) writeFileSync(join(folder, `${name}.ts`), code);
  const compilerOptions = { strict: true, module: "nodenext", target: "es2023", types: ["node"], rootDir: "." };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["*.ts"] }));
  assertRuns(resolve("node_modules/.bin/tsc"), "-p", ".");
});

for (const { name } of examples) test(`the example ${name} runs`, () => assertRuns(process.execPath, `${name}.js`));
