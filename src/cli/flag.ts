// What a flag is, and the kinds of value that one takes.

/** A kind of value. `read` gives undefined for a text that is not `wanted`. */
export interface Kind<Value> {
  readonly wanted: string;
  read(text: string): Value | undefined;
}

export interface Flag<Value> {
  /** As `--help` shows it: `--cell <metres>`. */
  readonly usage: string;
  readonly help: string;
  /** Absent for a flag that takes no value. */
  readonly kind?: Kind<Value>;
  /** Whether it may be given again, to add to its list. */
  readonly repeats?: boolean;
}

/** Flags by their long names in camel case. */
export type FlagTable = Readonly<Record<string, Flag<unknown>>>;

/** What a table's flags hold once they are parsed. */
export type ValuesOf<Table extends FlagTable> = {
  readonly [Name in keyof Table]?: Table[Name] extends Flag<infer Value> ? Value : never;
};

export function toggle(usage: string, help: string): Flag<boolean> {
  return { usage, help };
}

export function valued<Value>(usage: string, help: string, kind: Kind<Value>): Flag<Value> {
  return { usage, help, kind };
}

export function repeatable<Item>(usage: string, help: string, kind: Kind<readonly Item[]>): Flag<readonly Item[]> {
  return { usage, help, kind, repeats: true };
}

/** The values of a table's flags that were given. */
export function given<Table extends FlagTable>(table: Table, flags: ValuesOf<Table>): ValuesOf<Table> {
  const entries = Object.entries(flags).filter(([name, value]) => Object.hasOwn(table, name) && value !== undefined);
  return Object.fromEntries(entries) as ValuesOf<Table>;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function number(wanted: string, holds: (value: number) => boolean = () => true): Kind<number> {
  const read = (text: string): number | undefined => {
    const value = Number(text);
    return DECIMAL.test(text.trim()) && Number.isFinite(value) && holds(value) ? value : undefined;
  };
  return { wanted, read };
}

export function whole(least: number, most?: number): Kind<number> {
  return number(
    `a whole number ${most === undefined ? `of ${least} or more` : `from ${least} to ${most}`}`,
    (value) => Number.isSafeInteger(value) && value >= least && value <= (most ?? value),
  );
}

export const POSITIVE: Kind<number> = number("a number above 0, such as 0.5", (value) => value > 0);
export const NOT_NEGATIVE: Kind<number> = number("a number of 0 or more, such as 0.5", (value) => value >= 0);
export const TEXT: Kind<string> = { wanted: "any text", read: (text) => text };
/** For a repeatable flag whose values may hold commas. */
export const ONE_TEXT: Kind<readonly string[]> = { wanted: "any text", read: (text) => [text] };

export function oneOf<const Name extends string>(names: readonly Name[]): Kind<Name> {
  return {
    wanted: `one of ${names.join(", ")}`,
    read: (text) => names.find((name) => name === text.trim().toLowerCase()),
  };
}

export function orAuto<Value>({ wanted, read }: Kind<Value>): Kind<Value | "auto"> {
  return { wanted: `${wanted}, or auto`, read: (text) => (text === "auto" ? text : read(text)) };
}

/** Values with commas between. */
export function listOf<Item>({ wanted, read }: Kind<Item>): Kind<readonly Item[]> {
  const readAll = (text: string): Item[] | undefined => {
    const items = text.split(",").map(read);
    return items.includes(undefined) ? undefined : (items as Item[]);
  };
  return { wanted, read: readAll };
}

/** A list in which a repeated value counts once. */
export function setOf<Item>(kind: Kind<Item>): Kind<readonly Item[]> {
  const read = (text: string): Item[] | undefined => {
    const items = listOf(kind).read(text);
    return items && [...new Set(items)];
  };
  return { wanted: kind.wanted, read };
}
