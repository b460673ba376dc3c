/** A spreadsheet takes a field that begins so for a formula, also behind white space. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;
/** Semicolons and tabs too, since some spreadsheets split on them and would start a new field there. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

/** One field of a CSV row. Text that looks like a formula gets an apostrophe in front; numbers stay numbers. */
export function csvField(value: string | number | boolean | null | undefined): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = FORMULA.test(value) && !NEGATIVE_NUMBER.test(value) ? `'${value}` : value;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
