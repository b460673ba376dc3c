const LONGEST_SHOWN = 80;

/** A user's value as a message quotes it. */
export function shown(value: unknown): string {
  if (Array.isArray(value)) return `[${listed(value, shown)}]`;
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}...` : value);
}

/** The first few items, with commas between. */
export function listed<Item>(items: readonly Item[], show: (item: Item) => string, most = 6): string {
  const first = items.slice(0, most).map(show).join(", ");
  return items.length > most ? `${first} and ${grouped(items.length - most)} more` : first;
}

/** A whole number with commas. `toLocaleString` would load locale data, which is slow. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

export function countedVertices(count: number): string {
  return counted(count, "vertex", "vertices");
}
