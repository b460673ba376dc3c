import type { Point } from "../../graph/segments.ts";
import { type Box, cornersOf } from "../geometry.ts";
import { escapeTex } from "../markup.ts";
import { channelsOf, LIGHT } from "../palette.ts";
import {
  FIGURE_WIDTH,
  type Figure,
  HATCHED,
  type Ink,
  joined,
  type Line,
  type Shape,
  type Style,
  short,
  type Text,
} from "./shapes.ts";

/** Points in a unit of the figure, which is then 178 mm wide. */
const POINTS = 0.745;
/** TeX reads a whole line at once, and builds a path in quadratic time. */
const LONGEST_PATH = 3000;
/** An image is drawn as rectangles, on a raster of at most this many a side, so that TeX's memory holds them. */
const RASTER_SIDE = 400;

const points = (length: number): string => `${short(POINTS * length)}pt`;
const pair = ([x, y]: Point): string => `(${short(x)},${short(y)})`;

/** One `tikzpicture`, to `\input` in a document that loads TikZ. Compiled alone, it is its own document. */
export function* writeTikz({ height, shapes }: Figure): Iterable<string> {
  yield String.raw`% Compile this file, or \input it after \usepackage{tikz}.
\ifdefined\tikzpicture\def\cordonbegin{}\def\cordonend{}\else
\documentclass{article}
\usepackage[paperwidth=${points(FIGURE_WIDTH + 2)},paperheight=${points(height + 4)},margin=0pt]{geometry}
\usepackage{tikz}
\def\cordonbegin{\begin{document}\pagestyle{empty}\noindent}\def\cordonend{\end{document}}
\fi
\cordonbegin%
\begin{tikzpicture}[x=${POINTS}pt,y=-${POINTS}pt,line cap=round,line join=round,inner sep=0pt]
% pdfLaTeX stops at a character that its fonts lack, so it prints the number.
\ifdefined\Umathcode\def\cordonchar#1#2{#2}\else\def\cordonchar#1#2{[U+#1]}\fi
\useasboundingbox (0,0) rectangle (${FIGURE_WIDTH},${height});
`;
  const colours = new Set<string>();
  // Colours are defined before their first use, and groups other than clips open no scope, so that they stay defined.
  function* withColours(pieces: Iterable<string>): Iterable<string> {
    for (const piece of pieces) {
      if (piece === END_OF_CLIP) colours.clear();
      for (const [name, hex] of piece.matchAll(/(?<==)cordon([0-9a-f]{6})/g)) {
        if (!colours.has(name)) yield `\\definecolor{${name}}{RGB}{${channelsOf(`#${hex}`).join()}}\n`;
        colours.add(name);
      }
      yield piece;
    }
  }
  for (const shape of shapes) yield* withColours(write(shape));
  yield "\\end{tikzpicture}%\n\\cordonend%\n";
}

const END_OF_CLIP = "\\end{scope}\n";

function* write(shape: Shape): Iterable<string> {
  if (shape.kind === "group") {
    if (shape.id) yield `% ${shape.id}\n`;
    if (shape.clip) yield `\\begin{scope}\\clip ${cornersOf(shape.clip).map(pair).join("--")}--cycle;\n`;
    for (const part of shape.shapes) yield* write(part);
    if (shape.clip) yield END_OF_CLIP;
  } else if (shape.kind === "text") yield node(shape);
  else if (shape.kind === "image") {
    for (const [least, fill] of [
      [32, shape.colour ? undefined : LIGHT.line] as const,
      [128, shape.colour ?? LIGHT.ink] as const,
    ]) {
      if (fill) yield* write({ kind: "polygons", lines: rectangles(shape.image, shape.box, least), style: { fill } });
    }
  } else if (shape.kind === "disc") {
    yield `\\path[${options(shape.style)}] ${pair(shape.at)} circle (${points(shape.radius)});\n`;
  } else if (shape.kind === "dots") {
    const style = options({ stroke: shape.colour, width: 2 * shape.radius });
    for (const path of joined(shape.points, (at) => `${pair(at)}--+(.01,0)`, LONGEST_PATH)) {
      yield `\\path[${style}] ${path};\n`;
    }
  } else {
    const isArea = shape.kind === "area";
    const trace = (line: Line): string =>
      `\n${line.map((at, i) => pair(at) + (i % 50 === 49 ? "\n" : "")).join("--")}${shape.kind === "lines" ? "" : "--cycle"}`;
    for (const path of joined(shape.lines, trace, isArea ? Infinity : LONGEST_PATH)) {
      yield `\\path[${options(shape.style)}${isArea ? ",even odd rule" : ""}]${path};\n`;
    }
  }
}

const colourName = (colour: string): string => `cordon${(colour === HATCHED ? LIGHT.leftOut : colour).slice(1)}`;

function options({ fill, opacity, stroke, width = 1, isDashed }: Style): string {
  return [
    fill && `fill=${colourName(fill)}`,
    opacity && `fill opacity=${opacity}`,
    stroke && `draw=${colourName(stroke)},line width=${points(width)}`,
    isDashed && `dash pattern=on ${points(3 * width)} off ${points(3 * width)}`,
  ]
    .filter(Boolean)
    .join();
}

function node({ at: [x, y], text, colour, size, isBold, isCentred, hasHalo }: Text): string {
  const font = `\\fontsize{${points(size)}}{${points(size)}}\\selectfont${isBold ? "\\bfseries" : ""}`;
  const halo = hasHalo ? ",fill=white,inner sep=.5pt" : "";
  const style = `anchor=base${isCentred ? "" : " west"},text=${colourName(colour)},font=${font}${halo}`;
  return `\\node[${style}] at ${pair([x, y + 0.35 * size])} {${escapeTex(text)}};\n`;
}

/** The parts of an image with at least this much ink. A run that the next row repeats grows downwards. */
function* rectangles({ width, height, ink }: Ink, box: Box, least: number): Iterable<Line> {
  const shrink = Math.ceil(Math.max(width, height) / RASTER_SIDE);
  const [columns, rows] = [Math.ceil(width / shrink), Math.ceil(height / shrink)];
  const isInked = new Uint8Array(columns * (rows + 1));
  ink.forEach((amount, at) => {
    if (amount >= least) isInked[Math.floor(at / width / shrink) * columns + Math.floor((at % width) / shrink)] = 1;
  });
  const side = (shrink * box.width) / width;
  let open = new Map<string, Box>();
  for (let row = 0; row <= rows; row++) {
    const runs = new Map<string, Box>();
    for (let from = 0, to = 0; from < columns; from = ++to) {
      while (to < columns && isInked[row * columns + to]) to++;
      const key = `${from} ${to}`;
      const begun = { x: box.x + from * side, y: box.y + row * side, width: (to - from) * side, height: 0 };
      if (to > from) runs.set(key, open.get(key) ?? begun);
    }
    for (const [key, run] of open) if (!runs.has(key)) yield cornersOf({ ...run, height: box.y + row * side - run.y });
    open = runs;
  }
}
