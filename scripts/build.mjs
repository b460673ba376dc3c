// Compiles the source, the tests and the benchmarks into dist/. Types are checked by `npm run typecheck`.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, rmSync } from "node:fs";

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

rmSync("dist", { recursive: true, force: true });
const compiler = `node_modules/typescript/${readJson("node_modules/typescript/package.json").bin.tsc}`;
execFileSync(process.execPath, [compiler, "-p", "tsconfig.build.json"], { stdio: "inherit" });
const command = readJson("package.json").bin.cordon;
if (existsSync(command)) chmodSync(command, 0o755);
