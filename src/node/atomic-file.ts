// Files that appear whole or not at all, so that a failure leaves an older one as it was.
import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../base/input-error.ts";
import { STDIN } from "./byte-source.ts";
import { fileError } from "./files.ts";

const BUFFERED_CHARACTERS = 1 << 18;

let onDraft: ((path: string) => void) | undefined;

/** Tells of each draft before it is made, so that whoever stops this thread can remove it. */
export function watchDrafts(listener: (path: string) => void): void {
  onDraft = listener;
}

/** A device or a pipe is written to, never replaced. */
export function isStream(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() === false;
}

export function writeAtomically(path: string, pieces: Iterable<string>): void {
  try {
    if (isStream(path)) {
      withFile(path, "w", (file) => writePieces(file, pieces));
      return;
    }
    const target = followLinks(path);
    const older = statSync(target, { throwIfNoEntry: false });
    withDraft(target, (draft) => {
      withFile(draft, "wx", (file) => {
        if (older) fchmodSync(file, older.mode);
        writePieces(file, pieces);
        fsyncSync(file);
      });
      renameSync(draft, target);
    });
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Refuses, before any work is done, a path that cannot be written or that is one of `inputs` under any name. */
export function checkWritable(path: string, inputs: readonly string[]): void {
  const refuse = (reason: string): InputError => new InputError("bad-file", `Cannot write ${path}: ${reason}.`);
  try {
    const older = statSync(path, { throwIfNoEntry: false });
    if (older?.isDirectory()) throw refuse("it is a folder. Name a file");
    if (older?.isFile() && inputs.some((input) => isSameFile(older, input))) {
      throw refuse("it is an input of this command. Choose another name");
    }
    if (older) accessSync(path, constants.W_OK);
    if (older && !older.isFile()) return;
    const target = followLinks(path);
    if (!statSync(dirname(target), { throwIfNoEntry: false })) {
      const link = target === path ? "" : `it is a link to ${target}, and `;
      throw refuse(`${link}there is no folder ${dirname(target)}. Make it first`);
    }
    withDraft(target, (draft) => writeFileSync(draft, "", { flag: "wx" }));
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Where a write to `path` lands. Unlike `realpath`, it follows a link to a file that is not there yet. */
export function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  // This throws on a loop of links.
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

function withDraft(target: string, use: (draft: string) => void): void {
  const draft = join(dirname(target), `.cordon-${randomUUID()}.tmp`);
  onDraft?.(draft);
  try {
    use(draft);
  } finally {
    rmSync(draft, { force: true });
  }
}

function withFile(path: string, flags: string, use: (file: number) => void): void {
  const file = openSync(path, flags);
  try {
    use(file);
  } finally {
    closeSync(file);
  }
}

function writePieces(file: number, pieces: Iterable<string>): void {
  let buffered = "";
  for (const piece of pieces) {
    buffered += piece;
    if (buffered.length < BUFFERED_CHARACTERS) continue;
    writeFileSync(file, buffered);
    buffered = "";
  }
  writeFileSync(file, buffered);
}

function isSameFile(file: Stats, input: string): boolean {
  const other = input === STDIN ? fstatSync(0) : statSync(input, { throwIfNoEntry: false });
  return other?.ino === file.ino && other.dev === file.dev;
}
