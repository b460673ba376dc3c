// Uses the playground as a person would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { networkOfPlan, readGraph, verify } from "../../src/index.ts";
import { playgroundPage } from "../../src/viewer/playground.ts";
import { expectText } from "./chromium.ts";

export const mapText = (rows) =>
  `type octile\nheight ${rows.length}\nwidth ${rows[0].length}\nmap\n${rows.join("\n")}\n`;
export const ROOMS = mapText(["....@....", ".........", "....@....", "@.@@@@@.@", "........."]);

export async function openPlayground(open, options) {
  const page = await open([playgroundPage()], { reducedMotion: "reduce", ...options });
  await expectText(page, "#subtitle", /cells/);
  return page;
}

/** Drops files, given as name and content, on the page. */
export async function drop(page, files) {
  const listed = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
  const dataTransfer = await page.evaluateHandle((listed) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of listed) transfer.items.add(new File([Uint8Array.from(bytes)], name));
    return transfer;
  }, listed);
  await page.dispatchEvent("#canvas", "drop", { dataTransfer });
}

/** Drops a file that opens. */
export async function openFile(page, name, content) {
  await drop(page, { [name]: content });
  await expectText(page, "#title", name);
}

/** Pastes text wherever the focus is. */
export function paste(page, text) {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}

export async function planOn(page, fields) {
  for (const [id, value] of Object.entries({ timeLimitMs: 0.2, ...fields }))
    await page.fill(`#${id}-field`, String(value));
  await page.click("#plan");
  await page.waitForFunction(
    () =>
      /^Planned/.test(document.querySelector("#status").textContent) || document.querySelector("#error").textContent,
  );
  assert.equal(await page.textContent("#error"), "");
}

export async function download(page, name) {
  const button = page.getByRole("group", { name: "Download" }).getByRole("button", { name, exact: true });
  const [saved] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await saved.path(), "utf8");
}

export async function assertValidDownload(page, content, options, read = readGraph) {
  const saved = JSON.parse(await download(page, "JSON"));
  const verdict = verify(networkOfPlan(await read(content, options), saved.map), saved);
  assert.equal(verdict.valid, true, JSON.stringify(verdict.fault));
  if (!saved.map) assert.equal(await page.textContent("#steps"), saved.steps.toLocaleString("en-US"));
  return saved;
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
  await page.mouse.up();
}

/** The point of the screen that lies these shares across and down a box from `findColour`. */
export const within = ({ left, right, top, bottom }, across, down) => [
  left + across * (right - left),
  top + down * (bottom - top),
];
