// Plans the example map and writes its replay.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";

const REPLAY = "out/museum.html";
const command = `plan examples/museum.map -k 4 --time 5 --out out/museum.json --out ${REPLAY}`;

mkdirSync("out", { recursive: true });
console.log(`$ cordon ${command}`);
const { status } = spawnSync(process.execPath, ["dist/src/cli/main.js", ...command.split(" ")], { stdio: "inherit" });
if (status === 0) console.log(`\nOpen the replay in a browser: ${resolve(REPLAY)}`);
process.exitCode = status ?? 1;
