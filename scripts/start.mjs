// Plans the example floor and writes its replay.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";

const REPLAY = "out/office.html";
const command = `plan examples/office.yaml -k 3 --names ada,bob,cy --tool-width 0.65 --robot-radius 0.22 --range 10 --start=1.2,-0.5 --return-each --time 5 --out out/office.json --out ${REPLAY}`;

mkdirSync("out", { recursive: true });
console.log(`$ cordon ${command}`);
const { status } = spawnSync(process.execPath, ["dist/src/cli/main.js", ...command.split(" ")], { stdio: "inherit" });
if (status === 0) console.log(`\nOpen the replay in a browser: ${resolve(REPLAY)}`);
process.exitCode = status ?? 1;
