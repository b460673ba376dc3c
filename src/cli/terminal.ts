// Results go to stdout, and everything else to stderr. Users' text reaches a terminal as text, never as commands.
import { fileError } from "../node/files.ts";
import { withFlags } from "./flags.ts";

// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point.
const CONTROLS = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;
const WRITTEN_AT_ONCE = 1 << 16;
const CLEAR_LINE = "\r\x1b[K";

/** Where output goes. A command's own thread sends it to the main thread. */
export interface Screen {
  readonly canShowStatus: boolean;
  write(text: string): Promise<void>;
  tell(message: string): void;
  /** An empty status clears the line. */
  showStatus(status: string): void;
}

let stdoutClosed = false;
let showsStatus = false;

let screen: Screen = {
  canShowStatus: process.stderr.isTTY === true && process.env.TERM !== "dumb",
  write: writeStdout,
  tell(message) {
    clearStatus();
    process.stderr.write(`${printable(withFlags(message))}\n`);
  },
  showStatus(status) {
    if (!status && !showsStatus) return;
    process.stderr.write(CLEAR_LINE + printable(status).slice(0, (process.stderr.columns || 80) - 1));
    showsStatus = status !== "";
  },
};

export function useScreen(other: Screen): void {
  screen = other;
}

// A failed write also reaches its callback, and a message that cannot be shown has nowhere else to go.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

/** Writes control characters as escapes, which are valid inside JSON strings too. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Whether the reader of stdout has gone, as `head` does. Further output is dropped quietly. */
export function isStdoutClosed(): boolean {
  return stdoutClosed;
}

/** Streams data to stdout, as fast as it is read. */
export async function emit(pieces: Iterable<string>): Promise<void> {
  let buffered = "";
  for (const piece of pieces) {
    if (stdoutClosed) return;
    buffered += piece;
    if (buffered.length < WRITTEN_AT_ONCE) continue;
    await screen.write(buffered);
    buffered = "";
  }
  if (buffered) await screen.write(buffered);
}

async function writeStdout(text: string): Promise<void> {
  const { stdout } = process;
  if (stdout.isTTY) clearStatus();
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => {
    stdout.write(stdout.isTTY ? printable(text) : text, done);
  });
  if (!error) return;
  stdoutClosed = true;
  const hasLeft = error.code === "EPIPE" || error.code === "ECONNRESET" || (stdout.isTTY && error.code === "EIO");
  if (!hasLeft) throw fileError("write", "the standard output", error);
}

/** Prints lines for a person to read. */
export function print(lines: readonly string[]): Promise<void> {
  return emit(lines.map((line) => `${printable(withFlags(line))}\n`));
}

export type Rows = readonly (readonly [label: string, value: string | undefined])[];

/** Labels and values in two columns. Rows without a value are left out. */
export function columns(rows: Rows): string[] {
  const given = rows.filter(([, value]) => value !== undefined);
  const width = Math.max(...given.map(([label]) => label.length)) + 2;
  return given.map(([label, value]) => label.padEnd(width) + value);
}

export function tell(message: string): void {
  screen.tell(message);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

export function canShowStatus(): boolean {
  return screen.canShowStatus;
}

/** Shows a line on a terminal until the next output replaces it. */
export function showStatus(status: string): void {
  if (screen.canShowStatus) screen.showStatus(status);
}

export function clearStatus(): void {
  showStatus("");
}
