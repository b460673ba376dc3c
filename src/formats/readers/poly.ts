import type { Point } from "../../graph/segments.ts";
import type { Shapes } from "../fields/shapes.ts";
import { NUMBER } from "../text/lines.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

/** Mission Planner's polygon: a latitude and a longitude on each line. */
export function read(source: Source): Shapes {
  const ring = source.text.split("\n").flatMap((line, i): Point[] => {
    const text = line.replace(/#.*/, "").trim();
    // It writes numbers in the computer's own locale, so a comma between digits may be a decimal mark.
    const words = (/\d[\s;]+[-+\d]/.test(text) ? text.replaceAll(",", ".") : text).split(/[\s,;]+/).filter(Boolean);
    if (words.length === 0) return [];
    if (words.length === 2 && words.every((word) => NUMBER.test(word))) return [[Number(words[1]), Number(words[0])]];
    return source.expected("a latitude and a longitude", quoted(text), i + 1);
  });
  return { kind: "shapes", shapes: ring.length > 0 ? [{ kind: "polygon", rings: [ring] }] : [] };
}
