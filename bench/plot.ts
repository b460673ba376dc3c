// Length against time, as SVG. Lengths differ too much between cases for one axis, so each case has a panel.
import { countedVertices, grouped } from "../src/base/text.ts";
import { escapeText } from "../src/viewer/markup.ts";
import { FONT, LIGHT } from "../src/viewer/palette.ts";
import { type Axis, linearAxis, logAxis } from "./axes.ts";
import { bestBound, type Summary, summarise } from "./statistics.ts";
import type { Group } from "./table.ts";

const PANEL = { width: 320, height: 250 };
/** The plotted area within a panel. */
const AREA = { left: 64, right: 284, top: 66, bottom: 212 };
const CAPTION_HEIGHT = 44;
const LONGEST_NAME = 26;
const CAPTION = [
  "Steps against seconds taken. Each point is a separate time limit. The axes of steps do not start at 0.",
  "Points are medians over the seeds, and bars run from the shortest plan to the longest.",
];

export function plot(groups: readonly Group[]): string {
  const across = groups.length <= 2 || groups.length === 4 ? 2 : 3;
  const width = across * PANEL.width;
  const top = Math.ceil(groups.length / across) * PANEL.height;
  const height = top + CAPTION_HEIGHT;
  const series = groups.map(({ entries }) => entries.flatMap(({ runs }) => summarise(runs) ?? []));
  const seconds = logAxis([1, ...series.flat().map(({ wallMs }) => wallMs / 1000)]);
  const panels = groups.flatMap((group, i) => [
    `<g transform="translate(${(i % across) * PANEL.width} ${Math.floor(i / across) * PANEL.height})">`,
    ...heading(group),
    ...(series[i].length > 0 ? chart(series[i], seconds) : [text(AREA.left, AREA.top + 20, "No run gave a plan.")]),
    "</g>",
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
      `font-family="${FONT}" font-size="11" fill="${LIGHT.muted}">`,
    "<title>Plan length against time</title>",
    `<rect width="${width}" height="${height}" fill="${LIGHT.panel}"/>`,
    ...panels,
    ...CAPTION.map((sentence, i) => text(16, top + 14 + 16 * i, sentence)),
    "</svg>\n",
  ].join("\n");
}

function heading({ input, agents, entries }: Group): string[] {
  const name = input.name.length > LONGEST_NAME ? `…${input.name.slice(1 - LONGEST_NAME)}` : input.name;
  const bound = bestBound(entries.flatMap(({ runs }) => runs));
  return [
    text(16, 24, `${name}, k = ${agents}`, `font-size="13" font-weight="600" fill="${LIGHT.text}"`),
    text(16, 40, `${countedVertices(input.graph.vertexCount)}, lower bound ${grouped(bound)}`),
  ];
}

function chart(points: readonly Summary[], seconds: Axis): string[] {
  const steps = linearAxis(points.flatMap(({ fewestSteps, mostSteps }) => [fewestSteps, mostSteps]));
  const between = (from: number, to: number, share: number): number => Number((from + (to - from) * share).toFixed(1));
  const x = (ms: number): number => between(AREA.left, AREA.right, seconds.share(ms / 1000));
  const y = (length: number): number => between(AREA.bottom, AREA.top, steps.share(length));
  const centred = 'text-anchor="middle"';
  const last = points[points.length - 1];
  const route = points.map((point) => `${x(point.wallMs)},${y(point.steps)}`).join(" ");
  return [
    ...steps.ticks.flatMap((tick) => [
      line(`M${AREA.left} ${y(tick)}H${AREA.right}`, LIGHT.line),
      text(AREA.left - 8, y(tick) + 4, grouped(tick), 'text-anchor="end"'),
    ]),
    ...seconds.ticks.flatMap((tick) => [
      line(`M${x(1000 * tick)} ${AREA.top}V${AREA.bottom + 4}`, LIGHT.line),
      text(x(1000 * tick), AREA.bottom + 18, `${tick} s`, centred),
    ]),
    `<polyline points="${route}" fill="none" stroke="${LIGHT.accent}" stroke-width="2" stroke-linejoin="round"/>`,
    ...points.flatMap(({ wallMs, steps: length, fewestSteps, mostSteps }) => [
      ...(fewestSteps < mostSteps ? [line(`M${x(wallMs)} ${y(fewestSteps)}V${y(mostSteps)}`, LIGHT.accent)] : []),
      `<circle cx="${x(wallMs)}" cy="${y(length)}" r="3" fill="${LIGHT.accent}"/>`,
    ]),
    text(x(last.wallMs) + 5, y(last.steps) - 8, grouped(last.steps), `font-weight="600" fill="${LIGHT.accent}"`),
  ];
}

function line(path: string, colour: string): string {
  return `<path d="${path}" stroke="${colour}"/>`;
}

function text(x: number, y: number, content: string, attributes = ""): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}"${attributes && ` ${attributes}`}>${escapeText(content)}</text>`;
}
