// Bundles the browser pages, then compiles the source, the tests and the benchmarks into dist/.
// Types are checked by `npm run typecheck`, which needs the bundles: `--pages` makes those alone.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const PAGES = "src/viewer/page";
const EXAMPLES = ["museum.map", "office.yaml", "office.png", "meadow.geojson"];

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));
const readMarkup = (file) => readFileSync(`${PAGES}/${file}`, "utf8").replace(/\s*\n\s*/g, "\n");

/** One script or style sheet with all that it imports. Scripts are classic ones, which also run from file://. */
async function bundle(file) {
  const options = { bundle: true, minify: true, write: false, format: "iife", target: "es2023", logLevel: "warning" };
  const { outputFiles } = await build({ ...options, entryPoints: [`${PAGES}/${file}`] });
  return outputFiles[0].text.trim();
}

/** Writes a page's parts as a module, so that the library needs no file system to find them. */
async function generatePage(name, markupFiles, more = "") {
  const [script, style] = await Promise.all([bundle(`${name}.ts`), bundle(`${name}.css`)]);
  if (/<!--|<\/script/i.test(script)) throw new Error(`The ${name} script holds text that would end its element.`);
  const parts = JSON.stringify({ body: markupFiles.map(readMarkup).join(""), style, script });
  writeFileSync(
    `src/viewer/${name}.generated.ts`,
    `// Made by scripts/build.mjs from ${PAGES}.\nimport type { PageBundle } from "./document.ts";\n` +
      `export const ${name}Bundle: PageBundle = ${parts};\n${more}`,
  );
}

// The worker writes replays, so that page comes first.
await generatePage("replay", ["player/player.html"]);
const assets = {
  worker: await bundle("playground/worker.ts"),
  examples: Object.fromEntries(EXAMPLES.map((name) => [name, readFileSync(`examples/${name}`, "base64")])),
};
await generatePage(
  "playground",
  ["playground/playground.html", "player/player.html"],
  `export const playgroundAssets: { worker: string; examples: Record<string, string> } = ${JSON.stringify(assets)};\n`,
);

if (!process.argv.includes("--pages")) {
  rmSync("dist", { recursive: true, force: true });
  const compiler = `node_modules/typescript/${readJson("node_modules/typescript/package.json").bin.tsc}`;
  execFileSync(process.execPath, [compiler, "-p", "tsconfig.build.json"], { stdio: "inherit" });
  const command = readJson("package.json").bin.cordon;
  if (existsSync(command)) chmodSync(command, 0o755);
}
