import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../base/input-error.ts";
import { fileError } from "./files.ts";

const BUFFERED_CHARACTERS = 1 << 18;

/** A file that appears whole or not at all, so a failure leaves an older one as it was. */
export class AtomicFile {
  private readonly path: string;
  private readonly target: string;
  /** Absent for a device or a pipe, which is written to, never replaced. */
  private readonly draft?: string;
  private descriptor?: number;
  private buffered = "";

  constructor(path: string) {
    this.path = path;
    try {
      const older = statSync(path, { throwIfNoEntry: false });
      this.target = older?.isFile() ? realpathSync(path) : path;
      if (!older || older.isFile()) this.draft = join(dirname(this.target), `.cordon-${randomUUID()}.tmp`);
      this.descriptor = this.draft ? openSync(this.draft, "wx") : openSync(path, "w");
      if (older?.isFile()) fchmodSync(this.descriptor, older.mode);
    } catch (error) {
      this.discard();
      throw fileError("write", path, error);
    }
    process.once("exit", this.discard);
  }

  write(text: string): void {
    this.buffered += text;
    if (this.buffered.length >= BUFFERED_CHARACTERS) this.flush();
  }

  commit(): void {
    this.flush();
    try {
      if (this.draft && this.descriptor !== undefined) fsyncSync(this.descriptor);
      this.close();
      if (this.draft) renameSync(this.draft, this.target);
    } catch (error) {
      throw fileError("write", this.path, error);
    }
    this.discard();
  }

  /** Gives up, but keeps the draft if there is one, and returns its path. */
  abandon(): string | undefined {
    process.off("exit", this.discard);
    this.close();
    return this.draft && existsSync(this.draft) ? this.draft : undefined;
  }

  /** Removes the draft. Harmless after `commit`. */
  readonly discard = (): void => {
    process.off("exit", this.discard);
    this.close();
    if (this.draft) rmSync(this.draft, { force: true });
  };

  private flush(): void {
    try {
      if (this.descriptor !== undefined) writeFileSync(this.descriptor, this.buffered);
      this.buffered = "";
    } catch (error) {
      throw fileError("write", this.path, error);
    }
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function writeAtomically(path: string, pieces: Iterable<string>): void {
  const file = new AtomicFile(path);
  try {
    for (const piece of pieces) file.write(piece);
    file.commit();
  } finally {
    file.discard();
  }
}

/** Refuses, before any work is done, a path that cannot be written or that is one of `inputs` under any name. */
export function checkWritable(path: string, inputs: readonly string[]): void {
  const refuse = (reason: string): InputError => new InputError("bad-file", `Cannot write ${path}: ${reason}.`);
  try {
    const older = statSync(path, { throwIfNoEntry: false });
    if (older?.isDirectory()) throw refuse("it is a folder. Name a file");
    if (!statSync(dirname(resolve(path)), { throwIfNoEntry: false })) {
      throw refuse(`there is no folder ${dirname(path)}. Make it first`);
    }
    if (older?.isFile() && inputs.some((input) => isSameFile(older, input))) {
      throw refuse("it is an input of this command. Choose another name");
    }
    if (older) accessSync(path, constants.W_OK);
    if (!older || older.isFile()) new AtomicFile(path).discard();
  } catch (error) {
    throw fileError("write", path, error);
  }
}

function isSameFile(file: Stats, path: string): boolean {
  const other = statSync(path, { throwIfNoEntry: false });
  return other?.ino === file.ino && other.dev === file.dev;
}
