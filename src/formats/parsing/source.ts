import { InputError, type InputErrorCode } from "../../graph/input-error.ts";
import type { Network } from "../../graph/network.ts";
import type { OccupancyMap } from "../../maps/occupancy-map.ts";
import { MOST_CHARACTERS } from "../limits.ts";
import type { ReadOptions } from "../reader.ts";
import { decodeText, detectEncoding, type Encoding, textChunks } from "../text.ts";
import { counted } from "./wording.ts";

/** What each format implements. It throws only through its `Source`. */
export type Reader = (source: Source) => Network | OccupancyMap | Promise<Network | OccupancyMap>;

/** A file being read: its bytes and text, and what the reader has to say about it. */
export class Source {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly options: ReadOptions;
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  /** How many graphs the file holds, where its format allows several. */
  graphs: number | undefined;
  private encoding: Encoding | undefined;

  constructor(bytes: Uint8Array, options: ReadOptions) {
    this.name = options.name ?? "input";
    this.bytes = bytes;
    this.options = options;
  }

  chunks(): Generator<string> {
    this.encoding ??= detectEncoding(this.bytes);
    return textChunks(this.bytes, this.encoding);
  }

  text(): string {
    this.limit(this.bytes.length, MOST_CHARACTERS, "bytes");
    return decodeText(this.bytes, this.encoding);
  }

  /** Refuses the file. `line` is left out where the fault has no place. */
  fail(message: string, line?: number, code: InputErrorCode = "bad-format"): never {
    throw new InputError(code, `${this.name}${line ? `:${line}` : ""}: ${message}`);
  }

  limit(count: number, most: number, things: string, line?: number): void {
    if (count <= most) return;
    this.fail(
      `found ${counted(count, things, things)}, and the limit is ${counted(most, things, things)}.`,
      line,
      "too-large",
    );
  }
}
