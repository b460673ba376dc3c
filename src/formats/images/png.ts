import { type DecodedPng, decode as decodePng } from "fast-png";
import { unzlibSync, zlibSync } from "fflate";
import type { Source } from "../text/source.ts";
import { joined } from "../text/unpack.ts";
import { checkSize, decoded, luma, type Picture, toByte } from "./picture.ts";

const [WIDTH_AT, HEIGHT_AT, DEPTH_AT, COLOUR_TYPE_AT, INTERLACE_AT] = [16, 20, 24, 25, 28];
const INDEXED = 3;
/** Adam7's passes: the first column and row of each, and its steps across and down. */
const PASSES = ["0088", "4088", "0448", "2044", "0224", "1022", "0112"].map((pass) => [...pass].map(Number));

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function decode(source: Source): Picture {
  const { bytes } = source;
  if (bytes.length <= INTERLACE_AT) source.expected("the PNG's header", undefined);
  const [width, height] = [WIDTH_AT, HEIGHT_AT].map((at) => viewOf(bytes).getUint32(at));
  checkSize(source, width, height);
  const picture = { width, height, grey: new Uint8Array(width * height), translucent: new Uint8Array(width * height) };
  decoded(source, "PNG", () => {
    if (bytes[INTERLACE_AT] && bytes[DEPTH_AT] < 8) paintPasses(picture, bytes);
    else paint(picture, decodePng(bytes, { checkCrc: true }), bytes[COLOUR_TYPE_AT], [0, 0, 1, 1]);
  });
  return picture;
}

type Canvas = Required<Omit<Picture, "isLossy">>;

/** fast-png gives the samples as they are stored: packed, and perhaps indices into a palette. */
function paint(canvas: Canvas, image: DecodedPng, colourType: number, [left, top, across, down]: number[]): void {
  const { width, height, data, depth, channels, palette = [], transparency } = image;
  const most = 2 ** depth - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  const samples = new Array<number>(channels);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (depth < 8) samples[0] = (data[y * rowBytes + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & most;
      else for (let c = 0; c < channels; c++) samples[c] = data[(y * width + x) * channels + c];
      const colour = colourType === INDEXED ? palette[samples[0]] : samples;
      const full = colourType === INDEXED ? 255 : most;
      const isKeyed = transparency?.every((value, c) => value === samples[c]);
      const pixel = (top + y * down) * canvas.width + left + x * across;
      if (!isKeyed)
        canvas.grey[pixel] = toByte(colour.length > 2 ? luma(colour[0], colour[1], colour[2]) : colour[0], full);
      if (isKeyed || (colour.length % 2 === 0 && colour[colour.length - 1] < full)) canvas.translucent[pixel] = 1;
    }
  }
}

/** fast-png misreads interlacing below 8 bits, so it is given each pass as a plain image of its own. */
function paintPasses(canvas: Canvas, bytes: Uint8Array): void {
  const chunks: Uint8Array[] = [];
  let headerEnd = 0;
  for (let at = 8, type = ""; type !== "IEND"; at += 12 + viewOf(bytes).getUint32(at)) {
    type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (type === "IDAT" && chunks.push(bytes.subarray(at + 8, at + 8 + viewOf(bytes).getUint32(at))) === 1)
      headerEnd = at + 8;
  }
  let rows = unzlibSync(joined(chunks));
  for (const pass of PASSES) {
    const [width, height] = [canvas.width, canvas.height].map((size, i) => Math.ceil((size - pass[i]) / pass[i + 2]));
    if (width <= 0 || height <= 0) continue;
    const length = height * (1 + Math.ceil((width * bytes[DEPTH_AT]) / 8));
    const data = zlibSync(rows.subarray(0, length), { level: 0 });
    const file = joined([bytes.subarray(0, headerEnd), data, new TextEncoder().encode("\0\0\0\0\0\0\0\0IEND\0\0\0\0")]);
    for (const [at, value] of [
      [WIDTH_AT, width],
      [HEIGHT_AT, height],
      [headerEnd - 8, data.length],
    ])
      viewOf(file).setUint32(at, value);
    file[INTERLACE_AT] = 0;
    paint(canvas, decodePng(file), bytes[COLOUR_TYPE_AT], pass);
    rows = rows.subarray(length);
  }
}
