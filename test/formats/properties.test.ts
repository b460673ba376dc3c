import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { InputError } from "../../src/base/input-error.ts";
import { Random } from "../../src/base/random.ts";
import { readGraph } from "../../src/formats/read.ts";
import { randomEdges } from "../support/graphs.ts";
import { pgm, png, randomRows } from "./images.ts";
import { assertRefused, read } from "./reading.ts";
import { WRITERS } from "./sample-files.ts";

const ROUNDS = Number(process.env.CORDON_FUZZ_ROUNDS ?? 60);
const looplessEdges = (random, n) => randomEdges(random, n, random.below(2 * n)).filter(([u, v]) => u !== v);

for (const { format, name, first = 0, write } of WRITERS) {
  test(`a random graph written as ${format} (${name}) reads back the same`, async () => {
    const random = new Random(1);
    for (let round = 0; round < 15; round++) {
      const n = round === 0 ? 70 : 2 + random.below(14);
      const edges = looplessEdges(random, n);
      const wanted = [
        ...new Set(
          edges.map((edge) =>
            edge
              .map((v) => String(v + first))
              .sort()
              .join("~"),
          ),
        ),
      ].sort();
      const text = write(n, edges);
      const saved = [text, text.replaceAll("\n", "\r"), gzipSync(text), Buffer.from(`\ufeff${text}`, "utf16le")];
      const reading = await read(round % 4 === 2 ? `${name}.gz` : name, saved[round % 4]);
      assert.deepEqual([reading.format, reading.ids.length, reading.links], [format, n, wanted], text);
    }
  });
}

test("a cut file is refused wherever its format can tell", async () => {
  const edges = looplessEdges(new Random(2), 4);
  const files = WRITERS.filter(({ showsCuts }) => showsCuts).map(({ name, write }) => [
    name,
    Buffer.from(write(4, edges)),
  ]);
  files.push(["g.txt.gz", gzipSync("1 2\n2 3\n")], ["g.pgm", pgm(2, [0, 255, 255, 0])]);
  files.push(["g.png", png({ width: 1, height: 1, rows: Buffer.from([0, 255]) })]);
  files.push(["g.map", Buffer.from("type octile\nheight 2\nwidth 2\nmap\n..\n.@")]);
  for (const [name, bytes] of files) {
    for (let length = 0; length < bytes.length; length++) await assertRefused(name, bytes.subarray(0, length), /^g\./);
  }
});

function mutated(random, bytes) {
  const copy = [...bytes];
  for (let changes = 1 + random.below(3); changes > 0; changes--) {
    const at = random.below(copy.length);
    const sign = "\n ,;\"'#-0919[]{}<>:\\".charCodeAt(random.below(20));
    const from = random.below(copy.length);
    const inserted = [[], [sign], [random.below(256)], copy.slice(from, from + random.below(20))][random.below(4)];
    copy.splice(at, random.below(8) === 0 ? copy.length : random.below(3), ...inserted);
  }
  return Uint8Array.from(copy);
}

test("a mutated file gives a graph or an input error, and nothing else", async () => {
  const random = new Random(3);
  const files = WRITERS.map(({ name, write }) => [name, Buffer.from(write(6, looplessEdges(random, 6)))]);
  files.push(
    ["g.map", Buffer.from("type octile\nheight 2\nwidth 3\nmap\n...\n.@.\n")],
    ["g.txt", Buffer.from("#..\n. #\n")],
    ["g.csv", Buffer.from('Title\n,a,b\na,0,"1"\nb,1,0\n')],
    ["g.yaml", Buffer.from("image: m\nresolution: 1\norigin: [0, 0, 0]\noccupied_thresh: 0.6\nfree_thresh: 0.2\n")],
    ["g.pgm", Buffer.from("P2\n2 2\n9\n0 9 9 0\n")],
    ["g.png", png({ width: 5, height: 5, interlaced: true, rows: randomRows(random, 5, 5, 8, true) })],
    ["g.gz", gzipSync("1 2\n2 3\n")],
  );
  const outcomes = { read: 0, refused: 0 };
  for (const [name, bytes] of files) {
    for (let round = 0; round < ROUNDS; round++) {
      const file = mutated(random, bytes);
      try {
        const { content } = await readGraph(file, { name: round % 3 ? name : "g", openSibling: () => pgm(1, [255]) });
        const { graph } = content;
        if (graph) assert.ok(graph.neighbors.every((v) => v >= 0 && v < graph.vertexCount));
        outcomes.read++;
      } catch (error) {
        assert.ok(
          error instanceof InputError,
          `${error.stack}\non ${name}: ${JSON.stringify(Buffer.from(file).toString("latin1"))}`,
        );
        outcomes.refused++;
      }
    }
  }
  assert.ok(outcomes.read > ROUNDS && outcomes.refused > ROUNDS);
});
