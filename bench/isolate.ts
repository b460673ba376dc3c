// A run gets a process of its own, so that its memory is its own, its code starts cold, and it can be stopped.
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Why a run has no result. */
export interface Miss {
  readonly miss: "timeout" | "out-of-memory" | "no-plan" | "refused" | "failed";
  readonly reason: string;
}

/** Gives a program `order` as JSON on its stdin, and reads JSON from its stdout. 0 seconds means no timeout. */
export function isolate<Reply>(command: readonly string[], order: unknown, seconds: number): Promise<Reply | Miss> {
  const [program, ...args] = command;
  const options = {
    timeout: seconds && Math.max(1, Math.round(1000 * seconds)),
    killSignal: "SIGKILL",
    maxBuffer: Infinity,
  } as const;
  return new Promise((resolve) => {
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      process.off("exit", stop);
      if (error?.killed) resolve({ miss: "timeout", reason: `stopped after ${options.timeout / 1000} s` });
      else if (/MemoryError|Cannot allocate memory|bad_alloc|heap out of memory/.test(stderr)) {
        resolve({ miss: "out-of-memory", reason: "out of memory" });
      } else if (error)
        resolve({ miss: "failed", reason: stderr.trim() || `${program}: ${error.signal ?? error.code}` });
      else resolve(parsed(stdout));
    });
    const stop = (): boolean => child.kill("SIGKILL");
    process.on("exit", stop);
    // A child that ends without reading is reported above.
    child.stdin?.on("error", () => {}).end(JSON.stringify(order));
  });
}

/** The command that runs one of the scripts in `children/`. */
export function childScript(name: "plan" | "read" | "floor"): string[] {
  return [process.execPath, fileURLToPath(new URL(`./children/${name}.js`, import.meta.url))];
}

function parsed<Reply>(text: string): Reply | Miss {
  try {
    return JSON.parse(text);
  } catch {
    return { miss: "failed", reason: `expected JSON, and got "${text.slice(0, 200)}"` };
  }
}
