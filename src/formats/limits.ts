// What a file may hold. Each is checked before the memory for it is taken.

/** Just under the number of keys at which a JavaScript `Map` gives up. */
export const MOST_VERTICES = 16_000_000;
/** Edges as listed, before repeats are merged; for a hypergraph, memberships. */
export const MOST_EDGES = 50_000_000;
export const MOST_PIXELS = 150_000_000;
/** A file's size, after unpacking. */
export const MOST_BYTES = 2_000_000_000;
/** For the formats that are parsed from one string, which engines cap at about 2^29 characters. */
export const MOST_CHARACTERS = 500_000_000;
export const LONGEST_LINE = 100_000_000;
export const DEEPEST_NESTING = 200;
