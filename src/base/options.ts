// Checks the options object of a library function.

import { InputError, option } from "./input-error.ts";
import { shown } from "./text.ts";

export interface Expectation {
  /** Completes "must be". */
  readonly wanted: string;
  holds(value: unknown): boolean;
}

/** One for each option, so that a new option fails to compile until it is checked. */
export type Expectations<Options> = Readonly<Record<keyof Options, Expectation>>;

export const FLAG: Expectation = { wanted: "true or false", holds: (value) => typeof value === "boolean" };
export const TEXT: Expectation = { wanted: "a string", holds: (value) => typeof value === "string" };
export const FUNCTION: Expectation = { wanted: "a function", holds: (value) => typeof value === "function" };
export const FINITE: Expectation = { wanted: "a finite number", holds: Number.isFinite };

export const POSITIVE: Expectation = {
  wanted: "a finite number above 0",
  holds: (value) => Number.isFinite(value) && Number(value) > 0,
};

export const NOT_NEGATIVE: Expectation = {
  wanted: "a finite number of 0 or more",
  holds: (value) => Number.isFinite(value) && Number(value) >= 0,
};

export function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): Expectation {
  return {
    wanted: `a whole number ${most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`}`,
    holds: (value) => typeof value === "number" && Number.isInteger(value) && value >= least && value <= most,
  };
}

export function oneOf(values: readonly unknown[]): Expectation {
  return { wanted: `one of ${values.join(", ")}`, holds: (value) => values.includes(value) };
}

export function listOf(item: Expectation, wanted: string): Expectation {
  return { wanted, holds: (value) => Array.isArray(value) && Array.from(value).every(item.holds) };
}

/** Refuses an unknown name or a wrong value. A value of `undefined` counts as left out. */
export function checkOptions(caller: string, options: unknown, expected: Readonly<Record<string, Expectation>>): void {
  const names = (): string => Object.keys(expected).join(", ");
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError("bad-option", `${caller} takes an object of options (${names()}), not ${shown(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(expected, name)) {
      throw new InputError("bad-option", `${caller} has no option ${shown(name)}. Its options are ${names()}.`);
    }
    const { holds, wanted } = expected[name];
    if (!holds(value)) throw new InputError("bad-option", `${option(name)} must be ${wanted}, not ${shown(value)}.`);
  }
}
