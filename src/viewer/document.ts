import { escapeText, inlineJson } from "./markup.ts";
import { DARK, FONT, LIGHT, type Palette } from "./palette.ts";

/** A page's own parts, as the build bundles them from `page/`. */
export interface PageBundle {
  readonly body: string;
  readonly style: string;
  readonly script: string;
}

/** The browser itself then refuses every request, whatever a page's data holds. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; worker-src blob:";

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E" +
  "%3Cpath d='M4 12l8-8' stroke='%237d8793' stroke-width='2'/%3E%3Ccircle cx='4' cy='12' r='4' fill='%230072b2'/%3E" +
  "%3Ccircle cx='12' cy='4' r='4' fill='%23d55e00'/%3E%3C/svg%3E";

/** One HTML file that needs no other. The script finds `data` as JSON in the element with that id. */
export function* writeDocument(
  title: string,
  { body, style, script }: PageBundle,
  data: unknown,
  allowed = "",
): Iterable<string> {
  const names = Object.keys(LIGHT) as (keyof Palette)[];
  const colours = names.map((name) => `--${name}:light-dark(${LIGHT[name]},${DARK[name]})`).join(";");
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}${allowed}">
<title>${escapeText(title)}</title>
<link rel="icon" href="${ICON}">
<style>:root{${colours};--font:${FONT}}${style}</style>
</head>
<body>
<noscript>This page needs JavaScript to draw the plan.</noscript>
${body}
<script type="application/json" id="data">`;
  yield inlineJson(data);
  yield `</script>\n<script>${script}</script>\n</body>\n</html>\n`;
}
