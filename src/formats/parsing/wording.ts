/** `1 loop`, `2,000 loops`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  // Not toLocaleString, whose first call loads locale data for longer than a small file takes to read.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}

/** A piece of the user's file, short and safe to print in a message. */
export function quoted(text: string | number): string {
  if (typeof text === "number") return String(text);
  const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
  return shown.replace(/[\x7f-\x9f]/g, "\ufffd");
}
