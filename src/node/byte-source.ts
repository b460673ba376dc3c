import { createReadStream, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { InputError } from "../base/input-error.ts";
import { grouped } from "../base/text.ts";
import { LONGEST_LINE, MOST_BYTES } from "../formats/limits.ts";
import { encodingOf } from "../formats/text/decode.ts";
import { isGzip, slicesOf } from "../formats/text/unpack.ts";
import { fileError, readBytes } from "./files.ts";

export const STDIN = "-";
const PEEKED_BYTES = 4096;

let stdinTaken = false;

/** A file, a pipe or the standard input. Its beginning can be looked at before it is read, whole or by lines. */
export class ByteSource {
  readonly name: string = this.path === STDIN ? "stdin" : this.path;
  /** Whether it can be opened again. */
  readonly isFile: boolean;
  private stream?: Readable;
  private chunks?: AsyncIterator<Buffer>;
  private head = Buffer.alloc(0);

  constructor(readonly path: string) {
    if (path === STDIN && stdinTaken)
      throw new InputError("bad-option", "Only one input can be -, the standard input.");
    stdinTaken ||= path === STDIN;
    try {
      const stats = path === STDIN ? undefined : statSync(path);
      if (stats?.isDirectory()) throw new InputError("bad-file", `Cannot read ${path}: it is a folder. Name a file.`);
      this.isFile = stats?.isFile() ?? false;
    } catch (error) {
      throw fileError("read", path, error);
    }
  }

  /** The first line at least, unless it is very long; unpacked and decoded. */
  async peek(): Promise<string> {
    while (this.head.length < PEEKED_BYTES && (isGzip(this.head) || !/\S[\r\n]/.test(this.head.toString("latin1")))) {
      const chunk = await this.nextChunk();
      if (!chunk) break;
      this.head = Buffer.concat([this.head, chunk]);
    }
    const bytes = await this.unpackedHead();
    return new TextDecoder(encodingOf(bytes)).decode(bytes);
  }

  async readAll(): Promise<Uint8Array> {
    if (this.isFile) return readBytes(this.path);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of this.allChunks()) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new InputError("too-large", `${this.name} has over ${grouped(MOST_BYTES)} bytes.`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }

  /** All lines, as many at a time as have arrived. */
  async *lines(): AsyncGenerator<string[]> {
    await this.peek();
    const decoder = new TextDecoder(encodingOf(await this.unpackedHead()));
    const chunks = isGzip(this.head) ? this.unpackedChunks() : this.allChunks();
    let unfinished = "";
    let endedInReturn = false;
    try {
      for await (const chunk of chunks) {
        const text = decoder.decode(chunk, { stream: true });
        const lines: string[] = (endedInReturn ? text.replace(/^\n/, "") : text).split(/\r\n?|\n/);
        endedInReturn = text.endsWith("\r");
        lines[0] = unfinished + lines[0];
        unfinished = lines.pop() ?? "";
        if (unfinished.length > LONGEST_LINE) {
          throw new InputError("too-large", `${this.name} has a line of over ${grouped(LONGEST_LINE)} characters.`);
        }
        yield lines;
      }
    } catch (error) {
      throw fileError("read", this.name, error);
    } finally {
      this.close();
    }
    yield [unfinished];
  }

  close(): void {
    this.stream?.destroy();
  }

  private async unpackedHead(): Promise<Uint8Array> {
    const bytes = this.head.subarray(0, PEEKED_BYTES);
    if (!isGzip(bytes)) return bytes;
    const { Gunzip } = await import("../formats/text/gunzip.ts");
    return Buffer.concat(new Gunzip(this.name).push(bytes)).subarray(0, PEEKED_BYTES);
  }

  private async *unpackedChunks(): AsyncGenerator<Uint8Array> {
    const gunzip = new (await import("../formats/text/gunzip.ts")).Gunzip(this.name);
    for await (const chunk of this.allChunks()) for (const slice of slicesOf(chunk)) yield* gunzip.push(slice);
    gunzip.end();
  }

  private async *allChunks(): AsyncGenerator<Buffer> {
    for (let chunk: Buffer | undefined = this.head; chunk; chunk = await this.nextChunk()) yield chunk;
  }

  private async nextChunk(): Promise<Buffer | undefined> {
    if (!this.chunks) {
      if (this.path === STDIN && process.stdin.isTTY) console.error("Reading the standard input; end it with Ctrl-D.");
      this.stream = this.path === STDIN ? process.stdin : createReadStream(this.path);
      this.chunks = this.stream[Symbol.asyncIterator]();
    }
    try {
      return (await this.chunks.next()).value;
    } catch (error) {
      throw fileError("read", this.name, error);
    }
  }
}
