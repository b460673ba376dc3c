// What a file may hold. Each is checked before the memory for it is taken.

/** Just under the number of keys at which a JavaScript `Map` gives up. */
export const MOST_VERTICES = 16_000_000;
/** Edges as listed, before repeats are merged; for a hypergraph, memberships. */
export const MOST_EDGES = 50_000_000;
export const MOST_PIXELS = 150_000_000;
/** A file's size, after unpacking. */
export const MOST_BYTES = 2_000_000_000;
/** A text file is decoded into one string, which engines cap at about 2^29 characters. */
export const MOST_CHARACTERS = 500_000_000;
export const MOST_YAML_BYTES = 1_000_000;
/** JSON is held whole before it is read, at up to 50 bytes a value. */
export const MOST_JSON_VALUES = 100_000_000;
export const LONGEST_LINE = 100_000_000;
export const DEEPEST_NESTING = 200;
/** The corners of all polygons in a file. */
export const MOST_CORNERS = 5_000_000;
/** What is unpacked from a zip archive. */
export const MOST_UNZIPPED_BYTES = 200_000_000;
