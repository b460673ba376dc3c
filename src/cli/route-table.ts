// Anybody's table of `robot,x,y`, with perhaps a `step` or a `time`.
import { InputError } from "../base/input-error.ts";
import { shown } from "../base/text.ts";
import { isNumber } from "../formats/tables/fields.ts";
import type { RouteTable } from "../planner/routes/imported.ts";
import { ASIDE, AXIS_HEADERS, axisColumns, DEGREE_HEADERS, fieldsOf } from "./targets.ts";

const ROBOT = /^(robot|agent|vehicle|drone)([\W_]?id)?$/i;
const CLOCKS = [/^step$/i, /^(t|time|timestamp|seconds)(\W*s\W*|_s)?$/i];

/** Undefined if no line names the columns of a point. Without a column of robots, there is one robot. */
export function readRouteTable(text: string, name: string): RouteTable | undefined {
  const lines = text.split("\n");
  const headerAt = lines.findIndex((line) => !ASIDE.test(line));
  const header = lines[headerAt] ?? "";
  const inMetres = axisColumns(header, AXIS_HEADERS);
  const axes = inMetres ?? axisColumns(header, DEGREE_HEADERS);
  if (!axes) return undefined;
  const [robot, step, time] = [ROBOT, ...CLOCKS].map((pattern) => axisColumns(header, [pattern])?.[0]);
  const clock = step ?? time;
  const names = fieldsOf(header, header);
  const routes = new Map<string, RouteTable["routes"][number][number][]>();
  for (const [index, line] of lines.entries()) {
    if (ASIDE.test(line) || line === header) continue;
    const refuse = (reason: string): InputError => new InputError("bad-format", `${name}:${index + 1}: ${reason}.`);
    const fields = fieldsOf(line, header);
    if (fields.slice(names.length).some(Boolean)) throw refuse("the row has more fields than the header");
    const numberIn = (column: number): number => {
      const value = isNumber(fields[column] ?? "") ? Number(fields[column].replace(",", ".")) : Number.NaN;
      if (Number.isFinite(value)) return value;
      throw refuse(`${names[column]} must be a number, not ${shown(fields[column] ?? "")}`);
    };
    const key = robot === undefined ? "0" : fields[robot];
    if (!key) throw refuse("the row names no robot");
    const rows = routes.get(key) ?? [];
    const row = {
      at: clock === undefined ? rows.length : numberIn(clock),
      point: [numberIn(axes[0]), numberIn(axes[1])] as const,
    };
    const before = rows.at(-1);
    if (before && row.at <= before.at && (row.at < before.at || row.point.join() !== before.point.join()))
      throw refuse(`the ${names[Number(clock)]} of robot ${key} must rise from row to row`);
    rows.push(row);
    routes.set(key, rows);
  }
  if (routes.size === 0) throw new InputError("bad-format", `${name} has a header and no rows.`);
  const sorted = [...routes].sort(([a], [b]) => Number(a) - Number(b) || 0).map(([, rows]) => rows);
  return { routes: sorted, isTimed: step === undefined && time !== undefined, isInDegrees: !inMetres };
}
