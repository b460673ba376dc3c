// Both pages in a stock Firefox, which Playwright cannot drive. A script added to the page uses it and prints the result.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { LIGHT } from "../../src/viewer/palette.ts";
import { playgroundPage } from "../../src/viewer/playground.ts";
import { findBrowser } from "./browsers.ts";
import { replayOf, roomScene } from "./scenes.ts";

const MISSING = "Firefox was not found. Install it, or set FIREFOX to its path.";
const firefox = findBrowser(process.env.FIREFOX, ["firefox-esr", "firefox", "firefox.exe"]);
const options = { skip: !firefox && !process.env.CI && `skipped: ${MISSING}` };

const PREFERENCES = {
  "browser.dom.window.dump.enabled": true,
  "browser.shell.checkDefaultBrowser": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "ui.systemUsesDarkTheme": 0,
};

/** Runs in the page, before its own script. */
function harness(use, colour) {
  const report = (result) => dump(`\nRESULT ${JSON.stringify(result)}\n`);
  const element = (id) => document.getElementById(id);
  const until = async (id, pattern) => {
    for (const began = Date.now(); !pattern.test(element(id).textContent); ) {
      const error = element("error")?.textContent;
      if (error || Date.now() - began > 90_000) throw new Error(error || `#${id} reads ${element(id).textContent}`);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    return element(id).textContent;
  };
  const isDrawn = () => {
    const { width, height } = element("canvas");
    const pixels = new Uint32Array(element("canvas").getContext("2d").getImageData(0, 0, width, height).data.buffer);
    return pixels.includes(Number.parseInt(`ff${colour.match(/\w\w/g).reverse().join("")}`, 16));
  };
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  addEventListener("error", ({ message }) => report({ error: message }));
  addEventListener("load", () =>
    use({ element, until, isDrawn, press }).then(report, (error) => report({ error: String(error) })),
  );
}

async function inFirefox(pieces, use) {
  assert.ok(firefox, MISSING);
  const folder = mkdtempSync(join(tmpdir(), "cordon-firefox-"));
  const script = `<script>(${harness})(${use}, "${LIGHT.visited}")</script>`;
  writeFileSync(
    join(folder, "page.html"),
    [...pieces].join("").replace("<body>", () => `<body>${script}`),
  );
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
  writeFileSync(join(folder, "user.js"), lines.join(""));
  const url = pathToFileURL(join(folder, "page.html")).href;
  const child = spawn(firefox, ["--headless", "--offline", "--no-remote", "--profile", folder, url], {
    stdio: ["ignore", "pipe", "ignore"],
    env: { ...process.env, HOME: folder },
    timeout: 240_000,
  });
  const closed = once(child, "close");
  try {
    for await (const line of createInterface(child.stdout)) {
      if (line.startsWith("RESULT ")) return JSON.parse(line.slice("RESULT ".length));
    }
    assert.fail("Firefox ended without a result.");
  } finally {
    child.kill();
    child.stdout.resume();
    await closed;
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

test("the replay plays and draws in Firefox", options, async () => {
  const result = await inFirefox(replayOf(await roomScene()), async ({ until, isDrawn, press }) => {
    await until("position", /^0:(0[1-9]|[1-9])/);
    press("End");
    return { covered: await until("covered", /100%/), isDrawn: isDrawn() };
  });
  assert.deepEqual(result, { covered: "100%", isDrawn: true });
});

test("the playground plans in Firefox, and keeps the plan for a reload", options, async () => {
  const result = await inFirefox([playgroundPage()], async ({ element, until, isDrawn, press }) => {
    await until("subtitle", /cells/);
    if (!history.state.plan) {
      element("timeLimitMs-field").value = "0";
      element("plan").click();
      await until("status", /^Planned/);
      location.reload();
      await new Promise(() => {});
    }
    press("End");
    return { covered: await until("covered", /100%/), isDrawn: isDrawn() };
  });
  assert.deepEqual(result, { covered: "100%", isDrawn: true });
});
