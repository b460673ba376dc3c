import { NUMBER } from "./lines.ts";
import type { NetworkBuilder } from "./network-builder.ts";

/** A vertex's or an edge's attributes, by their names in lower case. */
export type Attributes = ReadonlyMap<string, unknown>;

const axis = (letter: string): RegExp =>
  new RegExp(
    `^((pos|position|coord|coords|loc|location|node)[_. ]?)?${letter}([_. ]?(pos|coord|coordinate|\\(?m\\)?))?$`,
  );
/** The names of a position's two numbers, best first. */
const AXES = [
  { x: /^x$/, y: /^y$/, inDegrees: false },
  { x: /^(longitude|lon|lng|long)$/, y: /^(latitude|lat)$/, inDegrees: true },
  { x: axis("x"), y: axis("y"), inDegrees: false },
  { x: /^easting$/, y: /^northing$/, inDegrees: false },
];
/** The names of a position in one value, best first. */
const PAIRS = "pos position coords coord coordinates coordinate location loc xy point geometry".split(" ");
export const WEIGHT = /^(weights?|value|len|length|dist|distance|cost|count)$/i;
export const ONE_WAY = /^one[_ ]?way$/i;

/** Of JSON's objects. Where two share a name, the later one counts. */
export function attributesOf(...objects: unknown[]): Map<string, unknown> {
  const attributes = new Map<string, unknown>();
  for (const object of objects) {
    if (typeof object !== "object" || object === null) continue;
    for (const [name, value] of Object.entries(object)) attributes.set(name.toLowerCase(), value);
  }
  return attributes;
}

/** Whether these names, as of a table's columns, are the two numbers of a position. */
export function hasAxes(names: readonly string[]): boolean {
  const lower = names.map((name) => name.toLowerCase());
  return AXES.some(({ x, y }) => lower.some((name) => x.test(name)) && lower.some((name) => y.test(name)));
}

/** Adds an edge. `isArc` is for formats in which each edge may say whether it is directed. */
export function describeEdge(
  builder: NetworkBuilder,
  u: number,
  v: number,
  attributes: Attributes,
  isArc?: boolean,
): void {
  builder.edge(u, v);
  builder.directed ||= isArc === true;
  let isTwoWay = isArc === false;
  for (const [name, value] of attributes) {
    builder.weighted ||= WEIGHT.test(name);
    if (!ONE_WAY.test(name)) continue;
    builder.isRoads = true;
    isTwoWay ||= /^(false|no|0(\.0)?)$/i.test(String(value));
  }
  if (isTwoWay) for (const end of [u, v]) builder.twoWay.push(end);
}

/** Keeps the label and the position, under any of the names that tools give them. */
export function describeVertex(builder: NetworkBuilder, vertex: number, attributes: Attributes): void {
  if (attributes.size === 0) return;
  const label = attributes.get("label") ?? attributes.get("name");
  if (typeof label === "string" || typeof label === "number") builder.label(vertex, String(label));
  for (const { name, values, inDegrees } of positionsIn(attributes)) {
    const [x, y] = [toNumber(values[0]), toNumber(values[1])];
    if (builder.place(vertex, x, y, inDegrees)) return;
    builder.positions.unreadable ??= name;
  }
}

interface Candidate {
  readonly name: string;
  readonly values: readonly unknown[];
  readonly inDegrees?: boolean;
}

/** What may be the position, best first. */
function* positionsIn(attributes: Attributes): Generator<Candidate> {
  const names = [...attributes.keys()];
  for (const { x, y, inDegrees } of AXES) {
    const first = names.find((name) => x.test(name));
    const second = first && names.find((name) => y.test(name));
    if (second) yield { name: first, values: [attributes.get(first), attributes.get(second)], inDegrees };
  }
  for (const name of PAIRS) {
    const value = attributes.get(name) ?? undefined;
    if (Array.isArray(value)) yield { name, values: value };
    else if (typeof value === "object") yield* positionsIn(attributesOf(value));
    else if (value !== undefined) yield { name, values: numbersIn(String(value)) };
  }
}

/** Of text such as `1,2!`, `[1. 2.]`, `POINT (1 2)` or `(np.float64(1), np.float64(2))`. */
function numbersIn(text: string): string[] {
  return text
    .replace(/(np\.\w+|array|POINT( Z)?)\s*\(/gi, " ")
    .split(/[\s,;!()[\]]+/, 3)
    .filter(Boolean);
}

/** A number, or its text with a point or a comma; or else NaN. */
export function toNumber(value: unknown): number {
  const text = typeof value === "string" ? value.trim().replace(",", ".") : "";
  return typeof value === "number" ? value : NUMBER.test(text) ? Number(text) : Number.NaN;
}
