import { counted, grouped } from "../../base/text.ts";

/** A piece of the user's file, short and safe to print in a message. */
export function quoted(text: string | number): string {
  if (typeof text === "number") return String(text);
  const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
  return shown.replace(/[\x7f-\x9f]/g, "\ufffd");
}

export function pastLimit(count: number, most: number, things: string): string {
  return `it asks for ${grouped(count)} ${things} or more, and the limit is ${grouped(most)}.`;
}

/** A parsed value of JSON or YAML, in words. */
export function described(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (Array.isArray(value)) return `a list of ${counted(value.length, "item")}`;
  if (value === undefined) return "none";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** The line of a place in a text, counted from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}
