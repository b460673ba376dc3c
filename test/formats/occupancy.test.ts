import assert from "node:assert/strict";
import { test } from "node:test";
import jpeg from "jpeg-js";
import { PNG } from "pngjs";
import { Random } from "../../src/base/random.ts";
import { readGraph } from "../../src/formats/read.ts";
import { bmp, pgm, png, randomRows } from "./images.ts";
import { assertRefused } from "./reading.ts";

const YAML =
  "image: maps/m.pgm\nresolution: 5e-2\norigin: [-1, 2.5, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n";
const IMAGE = pgm(5, [10, 0, 205, 254, 100]);

function siblings(files) {
  return (path) => {
    if (!files[path]) throw new Error("No such file.");
    return files[path];
  };
}

async function readMap(yaml, image = IMAGE, options = {}) {
  const reading = await readGraph(yaml, {
    name: "m.yaml",
    openSibling: siblings({ "maps/m.pgm": image, "n.pgm": image }),
    ...options,
  });
  return {
    ...reading,
    ...reading.content,
    drawn: Array.from(reading.content.pixels, (state) => "#.?"[state]).join(""),
  };
}

test("a ROS map follows its thresholds, mode and negation", async () => {
  const map = await readMap(YAML);
  assert.deepEqual([map.drawn, map.resolution, map.origin, map.warnings], ["##?.?", 0.05, [-1, 2.5, 0], []]);
  assert.equal((await readMap(YAML.replace("negate: 0", "negate: True"))).drawn, "..##?");
  assert.equal((await readMap(`${YAML}mode: Scale`)).drawn, "###.#");
  assert.equal((await readMap(`${YAML}mode: raw`)).drawn, "#.??#");
  assert.equal((await readMap(`\ufeff%YAML:1.0\r\n---\r\n${YAML}`)).drawn, "##?.?");
});

test("a reading is as the file says, and knows the grey that robots must keep off", async () => {
  const loose = YAML.replace("0.196", "0.25");
  const map = await readMap(loose);
  assert.deepEqual([map.drawn, map.blockGrey, map.warnings], ["##..?", 205, []]);
  assert.equal((await readMap(loose, IMAGE, { blockGrey: 230 })).blockGrey, 230);
});

test("alpha is not averaged into the grey, and a translucent pixel is unknown", async () => {
  const rows = Buffer.from([0, 205, 205, 205, 255, 255, 255, 255, 254, 255, 255, 255, 255]);
  assert.equal((await readMap(YAML, png({ width: 3, height: 1, colourType: 6, rows }))).drawn, "??.");
});

test("a stale image path, a yaw and a yaw of nan each bring a warning", async () => {
  assert.match((await readMap(YAML.replace("maps/m", "/home/robot/n"))).warnings[0], /read "n.pgm" beside/);
  assert.match((await readMap(YAML.replace(", 0]", ", 1.57]"))).warnings[0], /yaw of 1.57/);
  assert.deepEqual((await readMap(YAML.replace(", 0]", ", -nan]"))).origin, [-1, 2.5, 0]);
});

test("YAML is read as the map server reads it", async () => {
  const forms = [
    `${YAML}resolution: 9\n`,
    `# saved\n---\n${YAML}---\nresolution: [\n`,
    `${YAML}...\n`,
    `site: {size: &size 5e-2}\n${YAML.replace("5e-2", "*size")}`,
    YAML.replace("5e-2", "!!float 5e-2").replace("[", "!!python/tuple ["),
    YAML.replace("2.5, ", "2.5,\n").replace("negate: 0", "negate:\tn"),
  ];
  for (const text of forms) {
    const { drawn, resolution, origin } = await readMap(text);
    assert.deepEqual([drawn, resolution, origin], ["##?.?", 0.05, [-1, 2.5, 0]], text);
  }
  assert.match((await readMap(forms[0])).warnings[0], /"resolution" is given more than once/);
  assert.equal((await readMap(YAML.replace("negate: 0", "negate: 2"))).drawn, "..##?");
});

test("BMP and JPEG maps are read, and robots keep off a blurred grey 205", async () => {
  assert.equal((await readMap(YAML, bmp(3, [0, 205, 254, 254, 254, 0]))).drawn, "#?...#");
  const photo = (greyAt) => {
    const data = Buffer.alloc(4 * 16 * 8).map((_, i) => greyAt((i >> 2) % 16));
    return jpeg.encode({ width: 16, height: 8, data }, 95).data;
  };
  const sharp = await readMap(
    YAML,
    photo((x) => (x < 8 ? 0 : 254)),
  );
  assert.deepEqual([sharp.drawn, sharp.blockGrey], ["########........".repeat(8), 215]);
});

test("an image that cannot serve is refused or explained by its cause", async () => {
  await assert.rejects(readMap(YAML, Buffer.from("version https://git-lfs.github.com/spec/v1\n")), /m\.pgm: .*Git LFS/);
  await assert.rejects(readMap(YAML, Buffer.from("II*\0")), /TIFF/);
  const clear = await readMap(YAML, png({ width: 2, height: 1, colourType: 4, rows: Buffer.from([0, 0, 0, 0, 255]) }));
  assert.match(clear.whyNotFree, /1 transparent pixel.*opaque/);
  const padded = Buffer.concat([png({ width: 1, height: 1, rows: Buffer.from([0, 255]) }), Buffer.alloc(9)]);
  assert.equal((await readMap(YAML, padded)).drawn, ".");
});

test("a broken ROS map is refused with the key at fault", async () => {
  const options = { openSibling: siblings({ "maps/m.pgm": IMAGE.subarray(0, -1) }) };
  await assertRefused("m.yaml", YAML.replace("5e-2", "-1"), /m\.yaml:2: expected "resolution".*"-1"/, options);
  await assertRefused("m.yaml", YAML.replace(", 0]", "]"), /m\.yaml:3: expected "origin"/, options);
  await assertRefused("m.yaml", YAML.replace("free_thresh", "free"), /"free_thresh".*found none/, options);
  await assertRefused("m.yaml", YAML.replace("m.pgm", "gone.pgm"), /cannot open its image "maps\/gone.pgm"/, options);
  await assertRefused("m.yaml", YAML, /m\.pgm: expected 5 by 1 pixels.*cut off/, options);
  await assertRefused("m.yaml", YAML, /was not given/);
});

test("every kind of Netpbm image gives the same greys", async () => {
  const forms = [
    "P1\n3 1\n100",
    "P2 # a\n3 1 # b\n15\n0 15\n15\n",
    "P3\n3 1\n1\n0 0 0 1 1 1 1 1 1",
    "P4\n3 1\n\x80",
    "P5 3 1 32\n\0  ",
    "P5\r\n3 1\r\n255\r\n\0\xff\xff",
    "P5\n3 1\n65535\n\0\x01\xff\xfe\xff\xff",
    "P6\n3 1\n255\n\0\0\0\xff\xff\xff\xff\xff\xff",
  ];
  for (const text of forms) {
    const { content } = await readGraph(Buffer.from(text, "latin1"));
    assert.deepEqual([[...content.grey], content.resolution], [[0, 255, 255], undefined], text);
  }
});

test("PNGs of every colour type, depth, filter and interlacing decode as pngjs decodes them", async () => {
  const random = new Random(5);
  const types = [
    [0, 1, [1, 2, 4, 8, 16]],
    [2, 3, [8, 16]],
    [3, 1, [1, 2, 4, 8]],
    [4, 2, [8, 16]],
    [6, 4, [8, 16]],
  ];
  for (const [colourType, channels, depths] of types) {
    for (const depth of depths) {
      for (let round = 0; round < 6; round++) {
        const [width, height, interlaced] = [1 + random.below(19), 1 + random.below(19), round % 2 === 1];
        const extra = colourType === 3 ? { PLTE: Array.from({ length: 3 << depth }, () => random.below(256)) } : {};
        if (round > 3 && channels % 2 === 1) extra.tRNS = colourType === 3 ? [7, 255] : Array(2 * channels).fill(0);
        const rows = randomRows(random, width, height, channels * depth, interlaced);
        const file = png({ width, height, depth, colourType, interlaced, rows, extra });
        const { data } = PNG.sync.read(file);
        const { grey, pixels } = (await readGraph(file)).content;
        for (let i = 0; i < width * height; i++) {
          const [red, green, blue, alpha] = data.subarray(4 * i, 4 * i + 4);
          const where = `type ${colourType}, ${depth} bits, round ${round}, pixel ${i}`;
          assert.ok(Math.abs(grey[i] - (0.299 * red + 0.587 * green + 0.114 * blue)) <= 1, where);
          if (alpha < 255) assert.equal(pixels[i], 2, where);
          else if (depth < 16 && grey[i] > 205) assert.equal(pixels[i], 1, where);
        }
      }
    }
  }
});
