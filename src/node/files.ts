import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { InputError } from "../base/input-error.ts";
import { shown } from "../base/text.ts";
import { READ_OPTIONS, type Reading, type ReadOptions } from "../formats/reader.ts";
import { checkOptions } from "../options/kinds.ts";
import type { Field } from "../site/ground/polygons.ts";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links form a loop",
};

/** The system's refusal, in the user's words. Anything else is returned as it is. */
export function fileError(verb: "read" | "write", path: string, cause: unknown): unknown {
  if (cause instanceof InputError || !(cause instanceof Error) || !("code" in cause)) return cause;
  return new InputError("bad-file", `Cannot ${verb} ${path}: ${REASONS[String(cause.code)] ?? cause.message}.`, {
    cause,
  });
}

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/**
 * Reads a map, graph or hypergraph from a file, and any file that it names, such as a ROS map's image.
 *
 * @throws {InputError} If a file is missing, broken, ambiguous or past a limit.
 */
export async function readGraphFile(path: string, options: ReadOptions = {}): Promise<Reading> {
  const settings = beside("readGraphFile", path, options);
  return (await import("../formats/read.ts")).readGraph(await readBytes(path), settings);
}

/**
 * Reads the boundaries of fields from a file, and from those beside it that belong to a Shapefile.
 *
 * @throws {InputError} If the file is missing, broken or past a limit, or its coordinate system is unknown.
 */
export async function readFieldFile(path: string, options: ReadOptions = {}): Promise<Reading<Field>> {
  const settings = beside("readFieldFile", path, options);
  return (await import("../formats/read.ts")).readField(await readBytes(path), settings);
}

function beside(caller: string, path: string, options: ReadOptions): ReadOptions {
  if (typeof path !== "string") throw new InputError("bad-option", `${caller} takes a path, not ${shown(path)}.`);
  checkOptions(caller, options, READ_OPTIONS);
  return { name: path, openSibling: (sibling) => readBytes(resolve(dirname(path), sibling)), ...options };
}
