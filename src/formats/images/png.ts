/// <reference path="./pngjs.d.ts" />
import { Buffer } from "buffer/index.js";
import { Inflate } from "pako";
import pngjs from "pngjs/browser.js";
import type { Source } from "../text/source.ts";
import { checkSize, decoded, type Picture, pictureOf } from "./picture.ts";

/** By colour type: grey, RGB, palette, grey with alpha, RGB with alpha. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];

export function decode(source: Source): Picture {
  const file = Buffer.from(source.bytes);
  const pixelData: Uint8Array[] = [];
  let end = 8;
  for (let type = ""; type !== "IEND"; end += 12 + file.readUInt32BE(end)) {
    if (end + 12 > file.length) source.expected("the PNG's last chunk, IEND", undefined);
    type = file.toString("latin1", end + 4, end + 8);
    if (type === "IDAT") pixelData.push(file.subarray(end + 8, end + 8 + file.readUInt32BE(end)));
  }
  if (file.toString("latin1", 12, 16) !== "IHDR") source.expected("the PNG's first chunk, IHDR", "another");
  const [width, height] = [file.readUInt32BE(16), file.readUInt32BE(20)];
  checkSize(source, width, height);
  checkPixelData(source, pixelData, height, Math.ceil((width * file[24] * CHANNELS[file[25]]) / 8));
  const { data, alpha } = decoded(source, "PNG", () => pngjs.PNG.sync.read(file.slice(0, end), { checkCRC: false }));
  return pictureOf(width, height, data, alpha);
}

/** pngjs unpacks an interlaced image without a limit, and takes data that ends early for black. */
function checkPixelData(source: Source, chunks: readonly Uint8Array[], height: number, rowBytes: number): void {
  const least = height * (1 + rowBytes);
  const refuse = (found: string): never => source.expected(`${least} bytes of pixels`, found);
  const inflate = new Inflate();
  let size = 0;
  inflate.onData = (piece) => {
    size += piece.length;
    // Interlacing makes under twice as many rows, each with a filter and perhaps a part of a byte.
    if (!(size <= least + 4 * height + 16)) refuse("more");
  };
  for (const chunk of chunks) inflate.push(chunk);
  if (!inflate.ended || inflate.err) source.fail("the compressed data is damaged or cut off.");
  if (size < least) refuse(`only ${size}`);
}
