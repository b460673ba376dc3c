// Writers of small images, which share nothing with the decoders.
import { deflateSync } from "node:zlib";

export const pgm = (width, greys) =>
  Buffer.concat([Buffer.from(`P5\n# saved\n${width} ${greys.length / width}\n255\n`), Buffer.from(greys)]);

function crc32(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

const uint32 = (value) => Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);

/** `rows` is the filtered pixel data; `extra` holds other chunks by type. */
export function png({ width, height, depth = 8, colourType = 0, interlaced = false, rows, extra = {} }) {
  const header = [...uint32(width), ...uint32(height), depth, colourType, 0, 0, Number(interlaced)];
  const chunks = Object.entries({ IHDR: header, ...extra, IDAT: deflateSync(rows), IEND: [] }).flatMap(
    ([type, data]) => {
      const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
      return [uint32(data.length), body, uint32(crc32(body))];
    },
  );
  return Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...chunks]);
}

/** Any bytes are valid pixel data, so long as each row starts with a filter. */
export function randomRows(random, width, height, pixelBits, interlaced) {
  const pattern = ["16462646", "77777777", "56565656", "77777777", "36463646", "77777777", "56565656", "77777777"];
  const bytes = [];
  for (const pass of interlaced ? "1234567" : "0") {
    for (let y = 0; y < height; y++) {
      const pixels = Array.from({ length: width }).filter(
        (_, x) => !interlaced || pattern[y % 8][x % 8] === pass,
      ).length;
      if (pixels > 0) bytes.push(random.below(5));
      for (let i = 0; i < (pixels * pixelBits) / 8; i++) bytes.push(random.below(3) ? random.below(256) : 0);
    }
  }
  return Buffer.from(bytes);
}

/** 24 bits a pixel, with the bottom row first. */
export function bmp(width, greys) {
  const height = greys.length / width;
  const rowBytes = 4 * Math.ceil((3 * width) / 4);
  const file = Buffer.alloc(54 + height * rowBytes);
  file.write("BM");
  for (const [at, value] of Object.entries({ 2: file.length, 10: 54, 14: 40, 18: width, 22: height, 26: 1, 28: 24 })) {
    file.writeUInt16LE(value, Number(at));
  }
  for (const [i, grey] of greys.entries()) {
    const at = 54 + (height - 1 - Math.floor(i / width)) * rowBytes + 3 * (i % width);
    file.fill(grey, at, at + 3);
  }
  return file;
}
