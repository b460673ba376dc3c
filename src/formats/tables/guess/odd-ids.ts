import type { NameTable } from "../../../network/name-table.ts";
import { NUMBER } from "../../text/lines.ts";
import type { Source } from "../../text/source.ts";
import { quoted } from "../../text/wording.ts";

/** Larger tables are not typed by hand. */
const MOST_CHECKED = 50_000;
const MISSING_VALUE = /^(NA|n\/a|N\/A|#N\/A|NaN|nan|None|null|NULL|inf)$/;

/** Ids always stay as they are written, but some are more likely a slip than a vertex. */
export function warnOfOddIds(source: Source, names: NameTable): void {
  if (names.size > MOST_CHECKED) return;
  const ids = Array.from({ length: names.size }, (_, v) => String(names.idOf(v)));
  const missing = ids.find((id) => MISSING_VALUE.test(id));
  if (missing) source.warnings.push(`Read ${quoted(missing)} as a vertex, though it may stand for a missing value.`);
  const commented = ids.find((id) => /\s#\s+\p{L}{2}/u.test(id));
  if (commented) source.warnings.push(`Read ${quoted(commented)} as one id. A comment needs a line of its own.`);

  const byKey = new Map<string, string>();
  for (const id of ids) {
    const key = keyOf(id);
    const twin = byKey.get(key);
    if (twin !== undefined) {
      source.warnings.push(
        `Some ids look alike but are different vertices, such as ${quoted(twin)} and ${quoted(id)}.`,
      );
      return;
    }
    byKey.set(key, id);
  }
}

/** The same for ids that differ only in case, Unicode form, a last full stop, or how a number is spelled. */
function keyOf(id: string): string {
  const plain = id.normalize("NFKC");
  if (plain.length <= 15 && NUMBER.test(plain)) return String(Number(plain));
  return plain.length > 1 ? plain.toLowerCase().replace(/\.$/, "") : plain;
}
