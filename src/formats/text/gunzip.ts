import { Inflate, Z_SYNC_FLUSH } from "pako";
import { InputError } from "../../base/input-error.ts";

/** Unpacks a gzip stream as it arrives, with any number of members and zeros after them, and checks their sums. */
export class Gunzip {
  private readonly name: string;
  private member: Inflate | undefined;

  constructor(name: string) {
    this.name = name;
  }

  /** What these bytes add, which is at most 1,032 times as much. */
  push(bytes: Uint8Array): Uint8Array[] {
    const pieces: Uint8Array[] = [];
    if (this.member?.ended !== false) {
      if (bytes.every((byte) => byte === 0)) return pieces;
      this.member = new Inflate({ chunkSize: 1 << 14 });
    }
    this.member.onData = (piece) => pieces.push(piece);
    if (!this.member.push(bytes, Z_SYNC_FLUSH)) this.refuse();
    return pieces;
  }

  end(): void {
    if (!this.member?.ended) this.refuse();
  }

  private refuse(): never {
    throw new InputError("bad-format", `${this.name}: the compressed data is damaged or cut off.`);
  }
}
