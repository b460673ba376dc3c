import { counted, grouped } from "../../base/text.ts";
import { type Point, roundLength } from "../geometry.ts";
import { describeLayout, describeTeam, gapOf } from "../labels.ts";
import type { Layout } from "../layout.ts";
import { agentColour, LIGHT } from "../palette.ts";
import { LEFT_OUT, OPTIONAL, type PlanView } from "../plan-view.ts";
import { endMark, startMark } from "./routes.ts";
import { MARGIN, pair, SHEET_WIDTH, short, text, type Viewport, widthOfText } from "./viewport.ts";

const LINE_HEIGHT = 18;
const MOST_AGENTS_NAMED = 8;

interface Entry {
  readonly label: string;
  readonly width: number;
  /** Draws the sample, given the middle of its left side. */
  readonly draw: (at: Point) => string;
}

export function summaryOf(layout: Layout, planView: PlanView): string {
  const proof =
    planView.steps === planView.lowerBound
      ? "optimal"
      : `lower bound ${grouped(planView.lowerBound)}, gap ${gapOf(planView)}`;
  return `${describeLayout(layout)}; ${describeTeam(layout, planView)}; ${counted(planView.steps, "step")}, ${proof}`;
}

/** The key and the caption under the map, and the height of the whole figure. */
export function keyOf(
  title: string,
  layout: Layout,
  planView: PlanView,
  sheet: Viewport,
): { markup: string; height: number } {
  const summary = summaryOf(layout, planView);
  const left = Math.max(MARGIN, Math.min(sheet.map.x, SHEET_WIDTH - MARGIN - Math.max(widthOfText(summary), 480)));
  let markup = "";
  let [x, y] = [left, sheet.map.y + sheet.map.height + sheet.map.y + 4];
  for (const { label, width, draw } of entriesOf(layout, planView, sheet)) {
    const room = width + 5 + widthOfText(label);
    if (x + room > SHEET_WIDTH - MARGIN) [x, y] = [left, y + LINE_HEIGHT];
    markup += draw([x, y]) + text([x + width + 5, y], label);
    x += room + 12;
  }
  y += LINE_HEIGHT + 4;
  markup += text([left, y], title, `fill="${LIGHT.text}" font-weight="bold"`);
  markup += text([left, y + LINE_HEIGHT - 3], summary, `fill="${LIGHT.muted}"`);
  return { markup, height: Math.ceil(y + LINE_HEIGHT + MARGIN) };
}

function entriesOf({ frame, hyperedgeCount }: Layout, { agents, roles }: PlanView, { scale }: Viewport): Entry[] {
  const swatch = (label: string, fill: string): Entry => {
    return { label, width: 10, draw: ([x, y]) => `<path d="M${pair([x, y - 5])}h10v10h-10z" fill="${fill}"/>\n` };
  };
  const entries = Array.from({ length: Math.min(agents, MOST_AGENTS_NAMED) }, (_, agent): Entry => {
    const more = agent + MOST_AGENTS_NAMED < agents ? `, ${agent + MOST_AGENTS_NAMED}` : "";
    return {
      label: `${agent === 0 ? "Agent " : ""}${agent}${more}${agent + 2 * MOST_AGENTS_NAMED < agents ? "…" : ""}`,
      width: 14,
      draw: (at) => `<path d="M${pair(at)}h14" stroke="${agentColour(agent)}" stroke-width="2.4"/>\n`,
    };
  });
  entries.push({ label: "Start", width: 10, draw: ([x, y]) => startMark([x + 5, y], 4.5, LIGHT.muted) });
  entries.push({ label: "End", width: 10, draw: ([x, y]) => endMark([x + 5, y], 4, LIGHT.muted) });
  if (hyperedgeCount !== undefined) entries.push(swatch("Hyperedge used", LIGHT.visited));
  if (roles.includes(OPTIONAL)) entries.push(swatch("Target", LIGHT.revisited));
  if (roles.includes(LEFT_OUT)) entries.push(swatch("Left out", "url(#left-out)"));
  if (frame) {
    const metres = roundLength((120 * frame.metresPerUnit) / scale);
    const width = (metres * scale) / frame.metresPerUnit;
    const draw = ([x, y]: Point): string =>
      `<path id="scale" d="M${pair([x, y - 3])}v5h${short(width)}v-5" fill="none" stroke="${LIGHT.text}"/>\n`;
    entries.push({ label: `${metres} m`, width, draw });
  }
  return entries;
}
