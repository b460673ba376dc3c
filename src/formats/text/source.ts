import { InputError, type InputErrorCode } from "../../base/input-error.ts";
import type { Network } from "../../network/network.ts";
import type { OccupancyMap } from "../../site/ground/occupancy-map.ts";
import type { Shapes } from "../fields/shapes.ts";
import type { ReadOptions } from "../reader.ts";
import { decodeText } from "./decode.ts";
import { pastLimit, quoted } from "./wording.ts";

export type Found = Network | OccupancyMap | Shapes;
/** What each format implements. It throws only through its `Source`. */
export type Reader = (source: Source) => Found | Promise<Found>;

/** A file being read: its bytes and text, and what the reader has to say about it. */
export class Source {
  readonly name: string = this.options.name ?? "input";
  readonly notes: string[] = this.whole?.notes ?? [];
  readonly warnings: string[] = this.whole?.warnings ?? [];
  /** How many graphs the file holds, where its format allows several. */
  graphs: number | undefined;
  private decoded: string | undefined;

  constructor(
    readonly bytes: Uint8Array,
    readonly options: ReadOptions,
    private readonly whole?: Source,
  ) {}

  /** A file within this archive. */
  part(path: string, bytes: Uint8Array, options?: ReadOptions): Source {
    return new Source(bytes, { ...this.options, ...options, name: `${this.name}, ${quoted(path)}` }, this);
  }

  /** Whether these are the first bytes, each written as the character of that code. */
  startsWith(magic: string): boolean {
    return String.fromCharCode(...this.bytes.subarray(0, magic.length)) === magic;
  }

  get text(): string {
    this.decoded ??= this.placing(() => decodeText(this.bytes));
    return this.decoded;
  }

  /** Runs code that knows of no file, and puts this one's name in its refusals. */
  placing<Result>(run: () => Result, line?: number): Result {
    try {
      return run();
    } catch (error) {
      if (error instanceof InputError) this.fail(error.message, line, error.code);
      throw error;
    }
  }

  /** Refuses the file. `line` is left out where the fault has no place. */
  fail(message: string, line?: number, code: InputErrorCode = "bad-format"): never {
    throw new InputError(code, `${this.name}${line ? `:${line}` : ""}: ${message}`);
  }

  /** Refuses the file for holding `found`, already in words, or for ending where that is undefined. */
  expected(what: string, found: string | undefined, line?: number): never {
    const instead = found === undefined ? "the file ends. It may be cut off" : `found ${found}`;
    return this.fail(`expected ${what}, but ${instead}.`, line);
  }

  limit(count: number, most: number, things: string, line?: number): void {
    if (count > most) this.fail(pastLimit(count, most, things), line, "too-large");
  }
}
