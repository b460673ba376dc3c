// What an option is, the kinds of value that one takes, and the one check of them all.
import * as v from "valibot";
import { InputError, option } from "../base/input-error.ts";
import { shown } from "../base/text.ts";

export interface Kind<Value = unknown> {
  readonly schema: v.GenericSchema<Value>;
  /** Completes "must be". */
  readonly wanted: string;
  /** From what a person types. A switch has none. */
  readonly read?: (text: string) => unknown;
  readonly choices?: readonly string[];
  /** Whether it may be typed again, to add to its list. */
  readonly repeats?: boolean;
  /** What a plan records, where that is narrower than what may be given. */
  readonly saved?: v.GenericSchema;
}

export interface Option<Value = unknown> extends Kind<Value> {
  readonly help?: string;
  readonly unit?: string;
  /** A value, or words for one that depends on the input. */
  readonly default?: string | number;
  /** The flag, if it is not the name in kebab case. */
  readonly flag?: string;
  /** The help of the flag that turns a switch off, if it can be on by default. */
  readonly negated?: string;
  /** The section of the playground's form that has a field for it, and that field's label. */
  readonly form?: readonly [section: string, label: string];
  /** What the input must be, or have. */
  readonly needs?: "site" | "floor" | "field" | "coordinates" | "hyperedges";
  /** The forms of output that it bears on, if it bears on nothing else. */
  readonly outputs?: readonly string[];
}

export type Table = Readonly<Record<string, Option>>;

export type ValuesOf<Options extends Table> = {
  readonly [Name in keyof Options]?: v.InferOutput<Options[Name]["schema"]>;
};

export function kind<Value>(schema: v.GenericSchema<Value>, wanted: string, read?: Kind["read"]): Kind<Value> {
  return { schema, wanted, read };
}

/** A value that only a program can give. */
export function custom<Value>(wanted: string, holds: (value: unknown) => boolean): Kind<Value> {
  return kind(v.custom<Value>(holds), wanted);
}

export function callback<Value>(): Kind<Value> {
  return custom("a function", (value) => typeof value === "function");
}

export function readNumber(text: string): number {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : Number.NaN;
}

export function between(least: number, most: number, wanted: string): Kind<number> {
  return kind(v.pipe(v.number(), v.minValue(least), v.maxValue(most)), wanted, readNumber);
}

export function whole(least: number, most: number = Number.MAX_SAFE_INTEGER): Kind<number> {
  const wanted = `a whole number ${most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`}`;
  return kind(v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most)), wanted, readNumber);
}

export const FINITE: v.GenericSchema<number> = v.pipe(v.number(), v.finite());
export const POSITIVE: Kind<number> = kind(v.pipe(FINITE, v.gtValue(0)), "a number above 0", readNumber);
export const NOT_NEGATIVE: Kind<number> = kind(v.pipe(FINITE, v.minValue(0)), "a number of 0 or more", readNumber);
export const METRES: Option<number> = { ...POSITIVE, unit: "m" };
export const SWITCH: Kind<boolean> = kind(v.boolean(), "true or false");
export const TEXT: Kind<string> = kind(v.string(), "a string", (text) => text);

export const ID: v.GenericSchema<string | number> = v.union([v.string(), FINITE]);
export const IDS: v.GenericSchema<readonly (string | number)[]> = v.array(ID);
export const POINT: v.GenericSchema<readonly [x: number, y: number]> = v.strictTuple([FINITE, FINITE]);

export function oneOf<const Name extends string>(choices: readonly Name[]): Kind<Name> {
  return { ...kind(v.picklist(choices), `one of ${choices.join(", ")}`, (text) => text.trim().toLowerCase()), choices };
}

/** A value, or else one of some words. */
export function or<Value, const Word extends string>(first: Kind<Value>, ...words: Word[]): Kind<Value | Word> {
  const read = (text: string): unknown =>
    words.find((word) => word === text.trim().toLowerCase()) ?? first.read?.(text);
  return kind(v.union([first.schema, v.picklist(words)]), `${first.wanted}, or ${words.join(" or ")}`, read);
}

/** Typed with commas between. */
export function listOf<Item>(item: Kind<Item>, wanted: string = item.wanted): Kind<readonly Item[]> {
  return kind(v.array(item.schema), wanted, (text) => text.split(",").map((part) => item.read?.(part)));
}

/** A list in which a value that is typed twice counts once. */
export function setOf<Item>(item: Kind<Item>): Kind<readonly Item[]> {
  const list = listOf(item);
  return { ...list, read: (text) => [...new Set(list.read?.(text) as Item[])] };
}

/** Typed once for each item, since an item may hold commas. */
export function repeated<Value>(schema: v.GenericSchema<Value>, wanted: string): Kind<Value> {
  return { ...kind(schema, wanted, (text) => [text]), repeats: true };
}

/** The value that a person typed, or undefined if it is not what is `wanted`. */
export function typedValue<Value>({ schema, read }: Kind<Value>, text: string): Value | undefined {
  const value = read?.(text);
  return v.is(schema, value) ? value : undefined;
}

export function flagOf(name: string, { flag }: Option): string {
  return flag ?? `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Refuses an unknown name or a wrong value. A value of `undefined` counts as left out. */
export function checkOptions(caller: string, options: unknown, table: Table): void {
  const names = (): string => Object.keys(table).join(", ");
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError("bad-option", `${caller} takes an object of options (${names()}), not ${shown(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(table, name)) {
      throw new InputError("bad-option", `${caller} has no option ${shown(name)}. Its options are ${names()}.`);
    }
    const { schema, wanted } = table[name];
    if (!v.is(schema, value))
      throw new InputError("bad-option", `${option(name)} must be ${wanted}, not ${shown(value)}.`);
  }
}

/** The values that are given, of those that a table declares. */
export function pick<Values extends object, Names extends object>(
  values: Values,
  table: Names,
): Pick<Values, keyof Names & keyof Values> {
  const entries = Object.entries(values).filter(([name, value]) => value !== undefined && Object.hasOwn(table, name));
  return Object.fromEntries(entries) as Pick<Values, keyof Names & keyof Values>;
}

/** The values that are given, of those that a table does not declare. */
export function omit<Values extends object, Names extends object>(
  values: Values,
  table: Names,
): Omit<Values, keyof Names> {
  const entries = Object.entries(values).filter(([name, value]) => value !== undefined && !Object.hasOwn(table, name));
  return Object.fromEntries(entries) as Omit<Values, keyof Names>;
}

type Saved<Of extends Option> = Of extends { saved: v.GenericSchema } ? Of["saved"] : Of["schema"];
type SavedEntries<Options extends Table> = {
  [Name in keyof Options]: v.OptionalSchema<Saved<Options[Name]>, undefined>;
};

/** The fields in which a plan records a table's options. */
export function savedEntries<Options extends Table>(table: Options): SavedEntries<Options> {
  const entries = Object.entries(table).map(([name, { saved, schema }]) => [name, v.optional(saved ?? schema)]);
  return Object.fromEntries(entries) as SavedEntries<Options>;
}
