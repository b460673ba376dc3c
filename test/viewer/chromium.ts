// Opens pages from files in real Chromium, and fails a test whose page logs an error or makes a request.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { findBrowser } from "./browsers.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const MISSING = "Chromium was not found. Install it, or set CHROMIUM to its path.";

const executablePath = findBrowser(process.env.CHROMIUM, NAMES);

const folder = mkdtempSync(join(tmpdir(), "cordon-pages-"));
let browser = null;
after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true, force: true });
});

/** `body` gets a function that opens a file of the given pieces and returns its page. */
export function browserTest(title, body) {
  test(title, { skip: !executablePath && !process.env.CI && `skipped: ${MISSING}` }, async () => {
    assert.ok(executablePath, MISSING);
    const { chromium } = await import("playwright-core");
    browser ??= await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    const faults = [];
    const open = async (pieces, { name = "page.html", ...options } = {}) => {
      const file = join(folder, name);
      writeFileSync(file, [...pieces].join(""));
      const url = pathToFileURL(file).href;
      const context = await browser.newContext({ viewport: { width: 1000, height: 760 }, offline: true, ...options });
      context.on("request", (request) => {
        if (request.url() !== url && !/^(blob|data):/.test(request.url())) faults.push(`requested ${request.url()}`);
      });
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("weberror", (error) => faults.push(error.error().stack));
      // A busy machine gives a browser little time.
      context.setDefaultTimeout(process.env.CI ? 60_000 : 15_000);
      const page = await context.newPage();
      await page.goto(url);
      return page;
    };
    try {
      await body(open);
    } finally {
      for (const context of browser.contexts()) await context.close();
      assert.deepEqual(faults, []);
    }
  });
}

/** Waits until an element's text is this string, or matches this pattern, and returns the text. */
export async function expectText(page, selector, expected) {
  const matches = ([selector, expected]) => {
    const text = document.querySelector(selector).textContent;
    return typeof expected === "string" ? text === expected : expected.test(text);
  };
  await page.waitForFunction(matches, [selector, expected]).catch(async () => {
    assert.fail(`${selector} reads ${JSON.stringify(await page.textContent(selector))}, not ${expected}`);
  });
  return page.textContent(selector);
}

export const nextFrames = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));

/** The box on the screen of the canvas's pixels that have this colour, and their number. */
export async function findColour(page, colour, slack = 0) {
  await nextFrames(page);
  return page.evaluate(
    ([colour, slack]) => {
      const canvas = document.querySelector("canvas");
      const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const wanted = Number.parseInt(colour.slice(1), 16);
      const offset = canvas.getBoundingClientRect();
      const found = { count: 0, left: Infinity, right: 0, top: Infinity, bottom: 0 };
      for (let at = 0; at < data.length; at += 4) {
        const isOff = (i) => Math.abs(data[at + i] - ((wanted >> (16 - 8 * i)) & 255)) > slack;
        if (isOff(0) || isOff(1) || isOff(2) || data[at + 3] !== 255) continue;
        const [x, y] = [offset.x + ((at / 4) % width), offset.y + Math.floor(at / 4 / width)];
        found.count++;
        found.left = Math.min(found.left, x);
        found.right = Math.max(found.right, x);
        found.top = Math.min(found.top, y);
        found.bottom = y;
      }
      return { ...found, x: (found.left + found.right) / 2, y: (found.top + found.bottom) / 2 };
    },
    [colour, slack],
  );
}
