import { type FileHandle, open } from "node:fs/promises";
import { checkWritable } from "../../node/atomic-file.ts";
import { fileError } from "../../node/files.ts";
import { TABLE_HEADER } from "./row.ts";

/** The file of `--table`. Rows go straight into it, so they outlast any end. An older file stays until the first. */
export class TableFile {
  readonly path: string;
  private file?: FileHandle;

  constructor(path: string, inputs: readonly string[]) {
    checkWritable(path, inputs);
    this.path = path;
  }

  get isBegun(): boolean {
    return this.file !== undefined;
  }

  async add(rows: string): Promise<void> {
    const text = this.file ? rows : TABLE_HEADER + rows;
    try {
      this.file ??= await open(this.path, "w");
      await this.file.writeFile(text);
    } catch (error) {
      throw fileError("write", this.path, error);
    }
  }

  async close(): Promise<void> {
    await this.file?.close();
  }
}
