import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { zipSync } from "fflate";
import jpeg from "jpeg-js";
import { bmp, png } from "./images.ts";
import { shp } from "./shapefiles.ts";

test("the libraries behind the readers run in a browser's bundle, with none of Node's globals", async () => {
  const options = { bundle: true, write: false, format: "iife", globalName: "formats" };
  const { outputFiles } = await build({ ...options, entryPoints: ["src/formats/read.ts"] });
  const script = `var self = globalThis; ${outputFiles[0].text}; (bytes) => formats.readAny(new Uint8Array(bytes))`;
  const read = runInNewContext(script, { TextDecoder, TextEncoder });
  const images = [
    bmp(1, [254]),
    gzipSync(png({ width: 1, height: 1, rows: Buffer.from([0, 254]) })),
    jpeg.encode({ width: 1, height: 1, data: Buffer.alloc(4, 254) }).data,
  ];
  for (const bytes of images) assert.deepEqual([...(await read(bytes)).content.pixels], [1]);
  assert.equal((await read(Buffer.from('"from","to"\n"a, b","c"\n'))).content.names.idOf(0), "a, b");
  const field = zipSync({
    "f.shp": shp([
      [
        [
          [500_000, 0],
          [500_000, 9],
          [500_009, 9],
        ],
      ],
    ]),
    "f.prj": Buffer.from("EPSG:32633"),
  });
  assert.equal((await read(field)).content.polygons[0].outline[0][0].toFixed(3), "15.000");
});
