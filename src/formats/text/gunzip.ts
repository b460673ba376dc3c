import { Gunzip as Inflater } from "fflate";
import { InputError } from "../../base/input-error.ts";

const CRC_TABLE = new Int32Array(256).map((_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});
/** More than a member's trailer and the next one's header. */
const KEPT_BYTES = 1 << 12;

/** Unpacks a gzip stream as it arrives, with any number of members and zeros after them. fflate checks no sums. */
export class Gunzip {
  private readonly inflater = new Inflater((piece) => this.add(piece));
  private pieces: Uint8Array[] = [];
  /** The latest input, a character a byte, with at most 8 of the zeros at its end. */
  private latest = "";
  private crc = -1;
  private size = 0;
  private isStuck = false;

  constructor(private readonly name: string) {
    this.inflater.onmember = () => this.checkTrailer(/^/);
  }

  /** What these bytes add, which is at most 1,032 times as much. */
  push(bytes: Uint8Array): Uint8Array[] {
    const kept = bytes.subarray(0, bytes.findLastIndex(Boolean) + 9);
    if (!this.latest.endsWith("\0".repeat(8)) || bytes.some(Boolean)) {
      this.latest = this.latest.slice(-KEPT_BYTES) + String.fromCharCode.apply(null, kept as never);
    }
    this.pieces = [];
    try {
      if (!this.isStuck) this.inflater.push(bytes);
    } catch {
      // Padding stops it as damage does. The last trailer tells the two apart.
      this.isStuck = true;
    }
    return this.pieces;
  }

  end(): void {
    this.checkTrailer(/^\0*$/);
  }

  private add(piece: Uint8Array): void {
    let { crc } = this;
    for (let i = 0; i < piece.length; i++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ piece[i]) & 0xff];
    this.crc = crc;
    this.size += piece.length;
    this.pieces.push(piece);
  }

  private checkTrailer(whatFollows: RegExp): void {
    const trailer = String.fromCharCode(...new Uint8Array(Uint32Array.of(~this.crc, this.size).buffer));
    const at = this.latest.lastIndexOf(trailer);
    if (at < 0 || !whatFollows.test(this.latest.slice(at + 8)) || (this.isStuck && this.size === 0)) {
      throw new InputError("bad-format", `${this.name}: the compressed data is damaged or cut off.`);
    }
    [this.crc, this.size] = [-1, 0];
  }
}
