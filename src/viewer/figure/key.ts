import { counted, durationText, grouped } from "../../base/text.ts";
import type { Point } from "../../graph/segments.ts";
import { percent, squareMetres } from "../../site/ground/units.ts";
import { cornersOf, roundLength } from "../geometry.ts";
import { describeLayout, describeTeam, gapLabel } from "../labels.ts";
import { agentColour, LIGHT } from "../palette.ts";
import { BLOCKED, EARLIER, hasLinks, hasLongLinks, LEFT_OUT, MISSED, marksTargets } from "../plan-view.ts";
import { FIELD, KEEP_OUT, ZONE } from "./map.ts";
import { arrow, baseMark, endMark, LINK, LONG_LINK, launchMark, startMark } from "./marks.ts";
import { isNumbered } from "./routes.ts";
import {
  FIGURE_WIDTH,
  HATCHED,
  type Line,
  MARGIN,
  polygon,
  type Shape,
  type Style,
  text,
  widthOfText,
} from "./shapes.ts";
import type { Drawing } from "./viewport.ts";

const LINE_HEIGHT = 18;
const MOST_AGENTS_NAMED = 8;

interface Entry {
  readonly label: string;
  readonly width: number;
  /** Draws the sample, given the middle of its left side. */
  readonly draw: (at: Point) => Shape[];
}

export function summaryOf({ layout, plan }: Drawing): string {
  const { steps, lowerBound, duration, durationBound } = plan;
  const proof = (value: number, bound: number | undefined, show: (bound: number) => string): string => {
    if (bound === undefined) return "";
    return value === bound ? ", optimal" : `, lower bound ${show(bound)}, gap ${gapLabel(value, bound)}`;
  };
  if (plan.coverage && duration !== undefined) {
    const { share, reachableArea, freeArea } = plan.coverage;
    const covered = `${percent(share)} of the ${squareMetres(reachableArea)} in reach`;
    return `${durationText(duration)} for ${covered}, with ${squareMetres(freeArea - reachableArea)} out of reach; ${describeLayout(layout)}; ${describeTeam(plan)}`;
  }
  const result =
    duration === undefined
      ? counted(steps, "step") + proof(steps, lowerBound, grouped)
      : `${counted(steps, "step")} in ${durationText(duration)}${proof(duration, durationBound, durationText)}`;
  return `${describeLayout(layout)}; ${describeTeam(plan)}; ${result}`;
}

/** The key and the caption, from `top` down, and the height of the whole figure. */
export function keyOf(
  title: string,
  drawing: Drawing,
  top: number,
  hasPanels: boolean,
): { shapes: Shape[]; height: number } {
  const summary = summaryOf(drawing);
  const right = FIGURE_WIDTH - MARGIN;
  const indent = hasPanels ? MARGIN : drawing.viewport.box.x;
  const left = Math.max(MARGIN, Math.min(indent, right - Math.max(widthOfText(summary), widthOfText(title), 480)));
  const shapes: Shape[] = [];
  let [x, y] = [left, top];
  for (const { label, width, draw } of entriesOf(drawing, hasPanels)) {
    const room = width + 5 + widthOfText(label);
    if (x > left && x + room > right) [x, y] = [left, y + LINE_HEIGHT];
    shapes.push(...draw([x, y]), text([x + width + 5, y], label));
    x += room + 12;
  }
  y += 7;
  for (const [paragraph, style] of [[title, { isBold: true }] as const, [summary, { colour: LIGHT.muted }] as const]) {
    for (const line of wrapped(paragraph, (right - left) / ("isBold" in style ? 1.1 : 1))) {
      y += LINE_HEIGHT - 3;
      shapes.push(text([left, y], line, style));
    }
  }
  return { shapes, height: Math.ceil(y + MARGIN + 3) };
}

function wrapped(paragraph: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of paragraph ? wordsOf(paragraph, width) : []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOfText(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A clause stays whole where it fits on a line. */
function wordsOf(paragraph: string, width: number): string[] {
  return paragraph.split(/(?<=;) /).flatMap((clause) => (widthOfText(clause) <= width ? clause : clause.split(" ")));
}

function entriesOf(drawing: Drawing, hasPanels: boolean): Entry[] {
  const { layout, plan, viewport } = drawing;
  const { frame, site } = layout;
  const { agents, names, roles } = plan;
  const entries = Array.from({ length: Math.min(agents, MOST_AGENTS_NAMED) }, (_, agent): Entry => {
    const more =
      agent + MOST_AGENTS_NAMED < agents ? `, ${names?.[agent + MOST_AGENTS_NAMED] ?? agent + MOST_AGENTS_NAMED}` : "";
    const name = names?.[agent] ?? `${agent === 0 ? "Agent " : ""}${agent}`;
    return {
      label: `${name}${more}${agent + 2 * MOST_AGENTS_NAMED < agents ? "…" : ""}`,
      width: 16,
      draw: ([x, y]) => arrow([x, y], [x + 16, y], 0, agentColour(agent)),
    };
  });
  const mark = (label: string, isShown: unknown, draw: (middle: Point) => Shape): void => {
    if (isShown) entries.push({ label, width: 10, draw: ([x, y]) => [draw([x + 5, y])] });
  };
  const swatch = (label: string, isShown: unknown, style: Style): void =>
    mark(label, isShown, ([x, y]) => polygon(cornersOf({ x: x - 5, y: y - 5, width: 10, height: 10 }), style));
  mark("Step", !hasPanels && plan.steps > 0 && isNumbered(drawing), (at) =>
    text(at, "1", { size: 9, isBold: true, isCentred: true }),
  );
  mark("Start", !hasPanels, (at) => startMark(at, 4.5, LIGHT.muted));
  mark("End", !hasPanels, (at) => endMark(at, 4, LIGHT.muted));
  swatch("Visited", hasPanels, { fill: layout.grid ? LIGHT.visited : LIGHT.visitedVertex });
  const link = (label: string, isShown: boolean, style: Style): void =>
    mark(label, hasPanels && isShown, ([x, y]) => ({
      kind: "lines",
      lines: [
        [
          [x - 4, y],
          [x + 5, y],
        ],
      ],
      style,
    }));
  link("Link", hasLinks(layout, plan), LINK);
  link("Longer link", hasLinks(layout, plan) && hasLongLinks(plan), LONG_LINK);
  mark("Base", plan.radio.base, (at) => baseMark(at, 6));
  mark("Launch", site?.launches.length, launchMark);
  swatch("Hyperedge used", layout.hyperedgeCount !== undefined, { fill: LIGHT.visited });
  swatch(plan.sensorRange ? "Seen" : "Swept", plan.ground, { fill: LIGHT.visited });
  swatch("Missed", roles.includes(MISSED), { fill: LIGHT.missed });
  swatch("Target", marksTargets(layout, plan), { fill: LIGHT.revisited });
  swatch("Covered earlier", roles.includes(EARLIER), { fill: LIGHT.coveredEarlier });
  swatch("Blocked", roles.includes(BLOCKED), { fill: LIGHT.keepOut });
  swatch("Left out", roles.includes(LEFT_OUT), { fill: HATCHED });
  swatch("Field", site?.field, FIELD);
  swatch("Keep-out", site?.keepOuts.length, KEEP_OUT);
  swatch("Zone", site?.zones.length, { ...ZONE, width: 1 });
  if (frame?.isInMetres) {
    const metres = roundLength((120 * frame.unit) / viewport.scale);
    const width = (metres * viewport.scale) / frame.unit;
    const draw = ([x, y]: Point): Shape[] => {
      const bar: Line = cornersOf({ x, y: y + 2, width, height: -5 });
      return [{ kind: "lines", id: "scale", lines: [[bar[3], bar[0], bar[1], bar[2]]], style: { stroke: LIGHT.text } }];
    };
    entries.push({ label: `${metres} m`, width, draw });
  }
  return entries;
}
