const LONGEST_SHOWN = 80;

/** A user's value as a message quotes it. */
export function shown(value: unknown): string {
  const item = (each: unknown): string => (Array.isArray(each) && each.some(Array.isArray) ? "[...]" : shown(each));
  if (Array.isArray(value)) return `[${listed(value, item)}]`;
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

/** How far a value lies above its lower bound, as a share of the bound. Not finite over a bound of 0. */
export function gapOf(value: number, bound: number): number {
  return value <= bound ? 0 : value / bound - 1;
}

/** A gap as a percentage, rounded up, so that 0.0% means that the bound is met. */
export function gapText(value: number, bound: number): string {
  const gap = gapOf(value, bound);
  return Number.isFinite(gap) ? `${(Math.ceil(1000 * gap - 1e-9) / 10 + 0).toFixed(1)}%` : "unknown";
}

/** Seconds as people say them: `42.5 s`, `12 min 5 s`, `3 h 20 min`. */
export function durationText(seconds: number): string {
  if (seconds < 59.95) return `${Number(seconds.toFixed(1))} s`;
  const whole = Math.round(seconds);
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Nine decimals at most, and no exponent: YAML 1.1 readers take `1e-7` for text. */
export function decimal(value: number): string {
  const short = Number(value.toFixed(9));
  return short !== 0 && Math.abs(short) < 1e-6 ? short.toFixed(9) : String(short);
}
