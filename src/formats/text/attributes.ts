import { NUMBER } from "./lines.ts";
import type { NetworkBuilder } from "./network-builder.ts";

/** A vertex's attributes, by their names in lower case. */
export type Attributes = ReadonlyMap<string, unknown>;

const COORDINATE_NAMES = [
  ["x", "y"],
  ["longitude", "latitude"],
  ["lon", "lat"],
  ["lng", "lat"],
  ["long", "lat"],
];

export function attributesOf(object: object): Attributes {
  const attributes = new Map<string, unknown>();
  for (const [name, value] of Object.entries(object)) attributes.set(name.toLowerCase(), value);
  return attributes;
}

export function isWeight(name: string): boolean {
  return /^(weights?|value|length|dist|distance|cost)$/i.test(name);
}

/** Keeps the label and the position, under any of the names that tools give them. */
export function describeVertex(builder: NetworkBuilder, vertex: number, attributes: Attributes): void {
  if (attributes.size === 0) return;
  const label = attributes.get("label") ?? attributes.get("name");
  if (typeof label === "string" || typeof label === "number") builder.label(vertex, String(label));
  const names = COORDINATE_NAMES.find(([x, y]) => attributes.has(x) && attributes.has(y));
  const [x, y] =
    names?.map((name) => attributes.get(name)) ?? pairOf(attributes.get("pos") ?? attributes.get("position"));
  builder.place(vertex, toNumber(x), toNumber(y));
}

/** `[1, 2]`, `{ x: 1, y: 2 }`, or text such as `1,2!` and `(1, 2)`. */
function pairOf(value: unknown): readonly unknown[] {
  if (typeof value === "string") return value.split(/[\s,!()[\]]+/, 3).filter(Boolean);
  if (typeof value !== "object" || value === null) return [];
  return Array.isArray(value) ? value : [Reflect.get(value, "x"), Reflect.get(value, "y")];
}

function toNumber(value: unknown): number {
  return typeof value === "number" || (typeof value === "string" && NUMBER.test(value.trim()))
    ? Number(value)
    : Number.NaN;
}
