import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename } from "node:path";
import { createInterface } from "node:readline";
import { durationText } from "../../base/text.ts";
import { run } from "../../node/running.ts";
import { pick } from "../../options/kinds.ts";
import { RUNNING, SIMULATION } from "../../options/running.ts";
import { LineLink } from "../../run/line-link.ts";
import type { RunState } from "../../run/state.ts";
import type { RunStatus } from "../../run/supervisor.ts";
import { percent } from "../../site/ground/units.ts";
import { type LiveState, writeLivePage } from "../../viewer/replay.ts";
import { EXIT } from "../exit-status.ts";
import type { RunFlags } from "../flags.ts";
import { catchInterrupts } from "../interrupt.ts";
import { coverageRows } from "../summary.ts";
import { clearStatus, columns, emit, print, showStatus, tell } from "../terminal.ts";
import { readAndVerify } from "./verify.ts";

const WATCHED_LAPSE = 10;
const STATUS_MS = 200;

export async function runCommand(inputPath: string, planPath: string, flags: RunFlags): Promise<void> {
  const { input, opened } = await readAndVerify(inputPath, planPath, pick(flags, { format: 0, crs: 0 }));
  const stop = new AbortController();
  const finish = (): boolean => stop.abort() ?? true;
  catchInterrupts(
    { finish, halt: async () => undefined },
    "Stopping each robot at the end of what it was released to.",
  );
  const link = flags.lines ? new LineLink((message) => void emit([`${JSON.stringify(message)}\n`])) : undefined;
  let state: RunState | undefined;
  const lines = link || process.stdin.isTTY ? createInterface({ input: process.stdin, terminal: false }) : undefined;
  const opens = new Set<true>();
  lines?.on("line", (line) => (link ? line.trim() && link.hear(line) : line.trim() === "open" && opens.add(true)));
  // With nobody left to report, no robot can be lost or done.
  if (link) lines?.on("close", finish);

  let [status, shownAt] = ["Waiting for the robots", 0];
  let server: Server | undefined;
  const result = await run(input.reading, opened.plan, {
    ...pick(flags, { ...RUNNING, ...SIMULATION, journal: 0 }),
    ...(flags.watch && flags.simulate && { timeLapse: flags.timeLapse ?? WATCHED_LAPSE }),
    link,
    signal: stop.signal,
    onNote: tell,
    isOpened: () => opens.delete(true),
    async onState(now) {
      state = now;
      if (flags.watch) server = await watch(now, basename(input.name), () => status);
    },
    onStatus(now) {
      if (performance.now() - shownAt < STATUS_MS) return;
      [status, shownAt] = [statusText(now), performance.now()];
      showStatus(status + (state?.blocks.length && process.stdin.isTTY ? '; type "open" once the way is free' : ""));
    },
  }).finally(() => {
    clearStatus();
    if (lines) process.stdin.destroy();
    server?.close().closeAllConnections();
  });
  if (!result.isComplete) process.exitCode ??= EXIT.invalidPlan;
  const rows = columns([
    ["Run", `${result.isComplete ? "complete" : "not complete"} after ${durationText(result.duration)}`],
    ...coverageRows({ coverage: result.coverage, rules: opened.rules }),
    ["Lost", result.lost.join(", ") || undefined],
    ["Not home", result.stranded.join(", ") || undefined],
  ]);
  if (link) rows.forEach(tell);
  else await (flags.json ? emit([`${JSON.stringify(result)}\n`]) : print(rows));
}

function statusText({ share, secondsLeft, waits }: RunStatus): string {
  return [`${percent(share)} covered`, `${durationText(Math.round(secondsLeft))} left`, ...waits].join("; ");
}

/** Serves the live page on loopback. It changes nothing, and answers no page that reached it under another name. */
async function watch(state: RunState, title: string, status: () => string): Promise<Server> {
  const server = createServer(({ method, url, headers }, response) => {
    const { plans, current, sortie, sortieIndex } = state;
    const first = current.plan.sorties?.[sortieIndex - 1]?.lastStep ?? 0;
    const live: LiveState = {
      plan: plans,
      reached: Array.from(sortie.dispatch.reached, (step) => first + step),
      status: status(),
    };
    if (method !== "GET" || !/^(127\.0\.0\.1|localhost):\d+$/.test(headers.host ?? "")) response.writeHead(403).end();
    else if (url === "/state")
      response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(live));
    else if (url !== "/") response.writeHead(404).end();
    else
      response
        .writeHead(200, { "content-type": "text/html" })
        .end([...writeLivePage(state.site, current.plan, title, plans)].join(""));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  tell(`Watch the run at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  return server;
}
