import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, normalize, sep } from "node:path";
import { test } from "node:test";

/** Each may import from those before it. The entry points lie between the folders. */
const LAYERS = [
  ..."base options graph network model paper dispatch bounds search solver site planner flight formats run viewer".split(
    " ",
  ),
  ..."api.ts browser.ts node index.ts cli".split(" "),
];
const layerOf = (path) => LAYERS.indexOf(path.split(sep)[0]);

const files = readdirSync("src", { recursive: true }).filter((file) => /(?<!\.generated)\.ts$/.test(file));
const imports = files.flatMap((file) => {
  const found = readFileSync(join("src", file), "utf8").matchAll(
    /(?:^import |\bimport\(|^(?:import|export|\}).* from )"([^"]+)"/gm,
  );
  return [...found].map(([, specifier]) => ({ file, specifier }));
});

test("every source file lies in a known layer", () => {
  assert.ok(imports.length > files.length);
  assert.deepEqual(
    files.filter((file) => layerOf(file) < 0),
    [],
  );
});

test("a folder imports only from folders above it", () => {
  const local = imports.filter(({ specifier }) => specifier.startsWith("."));
  const layers = ({ file, specifier }) => [layerOf(file), layerOf(normalize(join(dirname(file), specifier)))];
  assert.deepEqual(
    local.filter((each) => layers(each)[1] < 0 || layers(each)[1] > layers(each)[0]),
    [],
  );
});

test("only node/ and cli/ use Node's built-ins, and every other package is a declared dependency", () => {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const isAllowed = ({ file, specifier }) => {
    if (specifier.startsWith("node:")) return ["node", "cli"].includes(file.split(sep)[0]);
    return specifier.startsWith(".") || specifier.split("/")[0] in dependencies;
  };
  assert.deepEqual(
    imports.filter((each) => !isAllowed(each)),
    [],
  );
});

test("the verifier shares no code with the moves that the planners use", () => {
  const used = imports.filter(({ file }) => file.startsWith(join("model", "verifier")));
  assert.ok(used.length > 0);
  assert.deepEqual(
    used.filter(({ specifier }) => /moves|assignment|\.\.\/contact/.test(specifier)),
    [],
  );
});

test("no files import each other in a circle", () => {
  const targets = new Map(files.map((file) => [file, []]));
  for (const { file, specifier } of imports) {
    if (specifier.startsWith(".")) targets.get(file).push(normalize(join(dirname(file), specifier)));
  }
  const finished = new Set();
  const circles = [];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" -> "));
    if (path.includes(file) || finished.has(file)) return;
    for (const next of targets.get(file) ?? []) visit(next, [...path, file]);
    finished.add(file);
  };
  for (const file of files) visit(file, []);
  assert.deepEqual(circles, []);
});
