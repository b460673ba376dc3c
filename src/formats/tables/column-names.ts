// What people call the two ends of an edge in a table's header.

/** Best first. A row with the first pair is a header, whatever the rest of the file holds. */
const PAIRINGS = [
  [
    "source|src|from|origin|orig|quelle|von|origen|origem|origine|fuente",
    "target|tgt|trg|dst|dest|destination|to|ziel|nach|destino|cible",
  ],
  ["u", "v"],
  ["i", "j"],
  ["1", "2"],
  ["a", "b"],
  ["tail|parent|sender|left|first|init|source", "head|child|receiver|recipient|right|second|term|sink"],
  ["start", "end"],
].map((sides) => sides.map((words) => new RegExp(`^(${words})$`)));
const FILLER = /^(node|nodes|vertex|id|name|index|label|key)$/;
/** `start_time` and `end_time` are a pair, but not of vertices. */
const NOT_A_VERTEX = /^(at|time|date|year|lat|latitude|lon|lng|longitude|x|y|z|type|port|weight)$/;
const MOST_COLUMNS = 300;

export interface NamedEnds {
  readonly from: number;
  readonly to: number;
  readonly isCertain: boolean;
}

/** The two columns whose names differ only in a pair of words, such as `Source` and `Target`, or `stop_1` and `stop_2`. */
export function findNamedEnds(header: readonly string[]): NamedEnds | undefined {
  const names = header.slice(0, MOST_COLUMNS).map(wordsOf);
  // Bare names beat longer ones: `u` and `v` come before `from_city` and `to_city`.
  for (const bare of [true, false]) {
    for (const [rank, [from, to]] of PAIRINGS.entries()) {
      const tails = names.map((words) => stemOf(words, from));
      const heads = names.map((words) => stemOf(words, to));
      const column = tails.findIndex((stem) => stem !== undefined && (stem === "") === bare && heads.includes(stem));
      if (column >= 0) return { from: column, to: heads.indexOf(tails[column]), isCertain: rank === 0 };
    }
  }
  return undefined;
}

export function findColumn(header: readonly string[], name: string): number {
  const exact = header.indexOf(name);
  return exact >= 0 ? exact : header.findIndex((field) => field.toLowerCase() === name.trim().toLowerCase());
}

/** A name with no letter, such as `1`, is data. */
function wordsOf(name: string): string[] {
  if (name.length > 60 || !/[a-z]/i.test(name)) return [];
  const spaced = name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/(node|vertex)|(?<=source|target|src|dst|from|^to)(id|name)$/g, " $& ");
  return (spaced.match(/\p{L}+|\d+/gu) ?? []).filter((word) => !FILLER.test(word));
}

/** The name's other words, if one of them is this side's. */
function stemOf(words: readonly string[], side: RegExp): string | undefined {
  const place = words.findIndex((word) => side.test(word));
  const rest = words.filter((_, i) => i !== place);
  return place < 0 || rest.some((word) => NOT_A_VERTEX.test(word)) ? undefined : rest.join(" ");
}
