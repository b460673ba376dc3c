import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { escapeTex } from "../../src/viewer/markup.ts";
import { fieldScene, figureOf, hostileScene, roomScene, teeScene } from "./scenes.ts";

const TITLE = 'a_b 100% $x^2$ \\input{nothing} #1 & ~ "é" -- Łódź 東京\n\n}';

test("text for LaTeX holds no command but ours", () => {
  assert.equal(
    escapeTex(TITLE),
    String.raw`a\_b 100\% \$x\textasciicircum{}2\$ \textbackslash{}input\{nothing\} \#1 \& \textasciitilde{} ` +
      String.raw`\texttt{\char34}\'{e}\texttt{\char34} -{}-{} \L{}\'{o}d\'{z} \cordonchar{6771}{東}\cordonchar{4EAC}{京}  \}`,
  );
  assert.ok([...figureOf(teeScene(), { format: "tikz", title: TITLE })].join("").includes(escapeTex(TITLE)));
});

const skip = spawnSync("kpsewhich", ["tikz.sty"]).status !== 0 && "skipped: LaTeX with TikZ was not found.";

test("pdfLaTeX compiles a figure alone, and several in a paper", { skip }, async (context) => {
  const cwd = mkdtempSync(join(tmpdir(), "cordon-tikz-"));
  context.after(() => rmSync(cwd, { recursive: true }));
  const scenes = [teeScene(), hostileScene(), await roomScene(), await fieldScene()];
  for (const [i, scene] of scenes.entries()) {
    writeFileSync(
      join(cwd, `${i}.tex`),
      [...figureOf(scene, { format: "tikz", title: TITLE, panels: i === 0 })].join(""),
    );
  }
  const inputs = scenes.map((_, i) => String.raw`\resizebox{\linewidth}{!}{\input{${i}}}\newpage`).join("");
  const paper = String.raw`\documentclass{article}\usepackage{tikz}\begin{document}${inputs}\end{document}`;
  writeFileSync(join(cwd, "paper.tex"), paper);
  for (const [file, pages] of Object.entries({ "1.tex": "1 page", "paper.tex": "4 pages" })) {
    const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", file], {
      cwd,
      encoding: "utf8",
    });
    assert.equal(status, 0, stdout.slice(-800));
    assert.ok(stdout.includes(`.pdf (${pages},`), stdout.slice(-300));
  }
});
