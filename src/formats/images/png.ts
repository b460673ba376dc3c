// Written here because the libraries that run in a browser unpack without a limit, or fail on some valid images.
import { inflate } from "../text/inflate.ts";
import type { Source } from "../text/source.ts";
import { checkSize, luma, type Picture, toByte } from "./picture.ts";

const PALETTE = 3;
/** By colour type: grey, RGB, palette, grey with alpha, RGB with alpha. */
const CHANNELS: Record<number, number | undefined> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** Each pass of an interlaced image: its first column and row, and its steps across and down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
/** The most that deflate can expand. */
const MOST_EXPANSION = 1032;

interface Header {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly colourType: number;
  readonly channels: number;
  readonly interlaced: boolean;
}

type Chunks = Record<"IHDR" | "PLTE" | "tRNS" | "IDAT", Uint8Array[]>;

export async function decodePng(source: Source): Promise<Picture> {
  const chunks = readChunks(source);
  const header = readHeader(source, chunks);
  const { width, height, depth, channels } = header;
  const passes = (header.interlaced ? ADAM7 : [[0, 0, 1, 1]])
    .filter(([left, top]) => left < width && top < height)
    .map(([left, top, across, down]) => {
      const rowBytes = Math.ceil((Math.ceil((width - left) / across) * channels * depth) / 8);
      return { left, top, across, down, rowBytes, size: (1 + rowBytes) * Math.ceil((height - top) / down) };
    });
  const data = await unpack(
    source,
    chunks.IDAT,
    passes.reduce((sum, { size }) => sum + size, 0),
  );

  const mayBeTranslucent = channels % 2 === 0 || chunks.tRNS.length > 0;
  const grey = new Uint8Array(width * height);
  const picture = { width, height, grey, translucent: mayBeTranslucent ? new Uint8Array(grey.length) : undefined };
  const paint = painter(header, chunks, picture);
  let at = 0;
  for (const { left, top, across, down, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = top; y < height; y += down, at += 1 + rowBytes) {
      const row = data.subarray(at + 1, at + 1 + rowBytes);
      if (data[at] > 4) source.fail(`expected a PNG filter from 0 to 4 in row ${y}, but found ${data[at]}.`);
      unfilter(data[at], row, above, Math.ceil((channels * depth) / 8));
      for (let x = left, first = 0; x < width; x += across, first += channels) paint(row, first, y * width + x);
      above = row;
    }
  }
  return picture;
}

function readChunks(source: Source): Chunks {
  const { bytes } = source;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks: Chunks = { IHDR: [], PLTE: [], tRNS: [], IDAT: [] };
  for (let at = 8; at + 12 <= bytes.length; at += 12 + view.getUint32(at)) {
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (type === "IEND") return chunks;
    if (Object.hasOwn(chunks, type))
      chunks[type as keyof Chunks].push(bytes.subarray(at + 8, at + 8 + view.getUint32(at)));
  }
  return source.expected("the PNG's last chunk, IEND", undefined);
}

function readHeader(source: Source, { IHDR: [bytes], PLTE }: Chunks): Header {
  if (bytes?.length !== 13) source.fail("expected a PNG header of 13 bytes, but found none.");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [width, height, depth, colourType] = [view.getUint32(0), view.getUint32(4), bytes[8], bytes[9]];
  checkSize(source, width, height);
  const channels = CHANNELS[colourType];
  if (!channels || ![1, 2, 4, 8, 16].includes(depth)) {
    source.fail(`expected a valid PNG header, but found colour type ${colourType} at ${depth} bits.`);
  }
  if (colourType === PALETTE && PLTE.length === 0) source.fail("expected the PNG's palette, but found none.");
  return { width, height, depth, colourType, channels, interlaced: bytes[12] === 1 };
}

async function unpack(source: Source, packed: Uint8Array[], size: number): Promise<Uint8Array> {
  const wrongSize = (found: string): never => source.fail(`expected ${size} bytes of pixels, but found ${found}.`);
  if (size > MOST_EXPANSION * source.bytes.length) wrongSize("far fewer");
  const data = new Uint8Array(size);
  let filled = 0;
  await inflate(source, "deflate", packed, (piece) => {
    if (filled + piece.length > size) wrongSize("more");
    data.set(piece, filled);
    filled += piece.length;
  });
  return filled === size ? data : wrongSize(String(filled));
}

/** Each byte was stored less a guess from the bytes one pixel to its left, above it, or both. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  for (let i = 0; filter > 0 && i < row.length; i++) {
    const left = i < pixelBytes ? 0 : row[i - pixelBytes];
    if (filter === 1) row[i] += left;
    else if (filter === 2) row[i] += above[i];
    else if (filter === 3) row[i] += (left + above[i]) >> 1;
    else row[i] += paeth(left, above[i], i < pixelBytes ? 0 : above[i - pixelBytes]);
  }
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return row[index];
  if (depth === 16) return 256 * row[2 * index] + row[2 * index + 1];
  const bit = index * depth;
  return (row[bit >> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

/** Gives the function that sets one pixel of the picture from a row's samples, from the `first` on. */
function painter(
  { depth, channels, colourType }: Header,
  { PLTE: [palette], tRNS: [clear] }: Chunks,
  { grey, translucent }: Picture,
): (row: Uint8Array, first: number, pixel: number) => void {
  if (colourType === PALETTE) {
    const greys = new Uint8Array(256).map((_, i) =>
      Math.round(luma(palette[3 * i], palette[3 * i + 1], palette[3 * i + 2])),
    );
    return (row, first, pixel) => {
      const entry = sampleAt(row, first, depth);
      grey[pixel] = greys[entry];
      if (translucent && clear[entry] < 255) translucent[pixel] = 1;
    };
  }
  const most = 2 ** depth - 1;
  const coloured = channels >= 3;
  return (row, first, pixel) => {
    const red = sampleAt(row, first, depth);
    const green = coloured ? sampleAt(row, first + 1, depth) : red;
    const blue = coloured ? sampleAt(row, first + 2, depth) : red;
    grey[pixel] = toByte(luma(red, green, blue), most);
    if (!translucent) return;
    // Without an alpha channel, the tRNS chunk names the one colour that is clear.
    const isClear =
      channels % 2 === 0
        ? sampleAt(row, first + channels - 1, depth) < most
        : red === sampleAt(clear, 0, 16) &&
          (!coloured || (green === sampleAt(clear, 1, 16) && blue === sampleAt(clear, 2, 16)));
    translucent[pixel] = Number(isClear);
  };
}
