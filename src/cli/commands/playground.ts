import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { InputError } from "../../base/input-error.ts";
import { checkWritable, writeAtomically } from "../../node/atomic-file.ts";
import { playgroundPage } from "../../viewer/playground.ts";
import { catchInterrupts } from "../interrupt.ts";
import { print, tell } from "../terminal.ts";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer.exe" };

export async function playgroundCommand({ out, open }: { out: string; open: boolean }): Promise<void> {
  if (!/\.html?$/i.test(out)) throw new InputError("bad-option", `--out ${out}: the page's name must end in .html.`);
  // A signal now waits until the page is whole, and leaves no draft.
  catchInterrupts({ finish: () => false, halt: async () => {} });
  checkWritable(out, []);
  writeAtomically(out, [playgroundPage()]);
  await print([`Wrote ${resolve(out)}`]);
  // Only for a person at a terminal: a script wants the file, not a window.
  if (!open || !process.stdout.isTTY) return;
  spawn(OPENERS[process.platform] ?? "xdg-open", [resolve(out)], { detached: true, stdio: "ignore" })
    .on("error", () => tell("Open that file in a browser."))
    .unref();
}
