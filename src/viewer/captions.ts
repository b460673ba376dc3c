import { type Box, overlap, type Point } from "./geometry.ts";

export interface Caption {
  readonly text: string;
  /** The middle of the text. */
  readonly at: Point;
}

/** Where captions must go, in the units of the page. */
export interface CaptionRoom {
  readonly area: Box;
  readonly fontSize: number;
  /** The radius of the marks that they name. */
  readonly radius: number;
  readonly widthOf: (text: string) => number;
}

/** Sets each text on a free side of its mark, and drops those that have none. Quadratic: for a few hundred marks. */
export function placeCaptions(marks: readonly Caption[], { area, fontSize, radius, widthOf }: CaptionRoom): Caption[] {
  const centred = ([x, y]: Point, width: number, height: number): Box => {
    return { x: x - width / 2, y: y - height / 2, width, height };
  };
  const taken = marks.map(({ at }) => centred(at, 2 * radius, 2 * radius));
  return marks.flatMap(({ text, at: [x, y] }) => {
    const width = widthOf(text) + 2;
    const [dx, dy] = [radius + 2 + width / 2, radius + 3 + fontSize / 2];
    const inside = Math.max(area.x + width / 2, Math.min(area.x + area.width - width / 2, x));
    const sides: Point[] = [
      [inside, y + dy],
      [x + dx, y],
      [x - dx, y],
      [inside, y - dy],
    ];
    const at = sides.find((side) => {
      const fits = side[0] === inside || (side[0] - width / 2 >= area.x && side[0] + width / 2 <= area.x + area.width);
      return fits && !taken.some((box) => overlap(box, centred(side, width, fontSize)));
    });
    if (!at) return [];
    taken.push(centred(at, width, fontSize));
    return [{ text, at }];
  });
}
