import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { readPlanJson } from "../../src/formats/writers/plan-json.ts";
import { png } from "./images.ts";
import { assertRefused } from "./reading.ts";

const TRILLION = 1e12;
const DEEP = 100_000;

test("a header that declares too much is refused", async () => {
  const files = [
    ["g.col", `p edge ${TRILLION} 1\ne 1 2\n`],
    ["g.col", `p edge 2 ${TRILLION}\ne 1 2\n`],
    ["g.hcp", `DIMENSION : ${TRILLION}\n`],
    ["g.mtx", `%%MatrixMarket matrix coordinate pattern general\n${TRILLION} ${TRILLION} 1\n1 2\n`],
    ["g.hgr", `1 ${TRILLION}\n1 2\n`],
    ["g.net", `*Vertices ${TRILLION}\n`],
    ["g.s6", ":~~~~~~~~\n"],
    ["g.map", "type octile\nheight 1000000\nwidth 1000000\nmap\n"],
    ["g.pgm", "P5\n1000000 1000000\n255\n"],
    ["g.png", png({ width: 1e6, height: 1e6, rows: Buffer.alloc(9) })],
  ];
  for (const [name, content] of files) await assertRefused(name, content, /the limit is/);
});

test("data that expands without end is refused", async () => {
  const member = gzipSync(Buffer.alloc(4_000_000, "1 2\n"));
  await assertRefused("g.gz", Buffer.concat(Array(2000).fill(member)), /expands over 100 times/);
  await assertRefused("g.png", png({ width: 9000, height: 9000, rows: Buffer.alloc(9) }), /damaged/);
  const many = Array.from({ length: 10_000 }, (_, v) => v).join(" ");
  await assertRefused("g.dot", `graph { {${many}} -- {${many}} }`, /100,000,000 edges/);
  await assertRefused("g.hyper", `${many} a b`, /the limit is/);
});

test("XML entities and YAML aliases are never expanded or fetched", async () => {
  for (const entity of ['"aaaa"', 'SYSTEM "absent.txt"']) {
    const text = `<!DOCTYPE graphml [<!ENTITY a ${entity}>]><graphml><graph><node id="&a;"/></graph></graphml>`;
    await assertRefused("g.graphml", text, /XML entities are not supported/);
  }
  const doublings = Array.from({ length: 90 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]\n`).join("");
  await assertRefused("m.yaml", `a0: &a0 1\n${doublings}image: *a90\n`, /"image".*a list of 2 items/);
});

test("deep nesting is refused, with the limit", async () => {
  const files = [
    ["g.json", "[".repeat(DEEP) + "]".repeat(DEEP)],
    ["g.geojson", '{"geometry":'.repeat(DEEP)],
    ["g.gml", `graph [ ${"a [ ".repeat(DEEP)}`],
    ["g.gml", `graph [ node [ ${"pos [ ".repeat(DEEP)}`],
    ["g.dot", `graph ${"{".repeat(DEEP)}`],
    ["g.graphml", `<graphml>${"<a>".repeat(DEEP)}`],
    ["g.kml", `<kml>${"<Folder>".repeat(DEEP)}`],
    ["g.wkt", "GEOMETRYCOLLECTION(".repeat(DEEP)],
    ["m.yaml", `image: ${"[".repeat(DEEP)}`],
    ["m.yaml", `image:\n${"- ".repeat(DEEP)}a`],
  ];
  for (const [name, text] of files) await assertRefused(name, text, /nesting.*200/);
  const plan = `{"positions":${"[".repeat(5000)}${"]".repeat(5000)}}`;
  await assert.rejects(readPlanJson(plan, "plan.json"), /plan\.json:1: .*nesting.*the limit is 200/);
});
