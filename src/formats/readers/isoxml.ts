import { counted } from "../../base/text.ts";
import type { Point } from "../../graph/segments.ts";
import { encloses } from "../../site/ground/simple-rings.ts";
import type { Shape, Shapes } from "../fields/shapes.ts";
import { NUMBER } from "../text/lines.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";
import { required, walkXml, type XmlElement } from "../text/xml.ts";

/** The types, in attribute A, of what a vehicle must keep off: water, buildings, windbreaks, fences and plain obstacles. */
const OBSTACLES: Readonly<Record<string, readonly string[]>> = {
  PLN: ["3", "4", "6", "12"],
  LSG: ["7", "9"],
  PNT: ["5"],
};
const [BOUNDARY, EXTERIOR, INTERIOR] = ["1", "1", "2"];

/** The partfields of ISO 11783 task data, which may lie in further files beside it. */
export async function read(source: Source): Promise<Shapes> {
  const shapes: Shape[] = [];
  const keepOuts: Shape[] = [];
  const others: string[] = [];
  const readFile = (file: Source, root: string): void =>
    walkXml(file, root, /^(PFD|XFR)$/, (element) => {
      if (element.name === "XFR") others.push(`${required(file, element, "A")}.XML`);
      const attributes = new Map([["name", element.attributes.C]]);
      for (const child of element.children) {
        const type = child.attributes.A ?? "";
        if (OBSTACLES[child.name]?.includes(type)) keepOuts.push(...shapesOf(file, child));
        else if (child.name === "PLN" && type === BOUNDARY)
          shapes.push(...shapesOf(file, child).map((shape) => ({ ...shape, attributes })));
      }
    });
  readFile(source, "ISO11783_TaskData");
  const wanted = others.filter((name) => /^PFD\w+\.XML$/.test(name));
  const { openSibling } = source.options;
  for (const name of openSibling ? wanted : [])
    readFile(source.part(name, await (openSibling?.(name) as Promise<Uint8Array>)), "XFC");
  const unread = !openSibling && wanted.length > 0 ? `${counted(wanted.length, "further file")} of partfields` : "";
  return { kind: "shapes", shapes, keepOuts, unread };
}

/** Version 3 allows several exteriors in one polygon. */
function shapesOf(source: Source, element: XmlElement): Shape[] {
  const named = ({ children }: XmlElement, name: string): XmlElement[] =>
    children.filter((child) => child.name === name);
  const pointOf = (point: XmlElement): Point => {
    const [lat, lon] = ["C", "D"].map((key) => required(source, point, key).trim());
    if (NUMBER.test(lat) && NUMBER.test(lon)) return [Number(lon), Number(lat)];
    return source.expected("a point's latitude and longitude", quoted(`${lat} ${lon}`), point.line);
  };
  const pointsOf = (line: XmlElement): Point[] => named(line, "PNT").map(pointOf);
  if (element.name === "PNT") return [{ kind: "point", rings: [[pointOf(element)]] }];
  if (element.name === "LSG") return [{ kind: "line", rings: [pointsOf(element)] }];
  const [outlines, holes] = [EXTERIOR, INTERIOR].map((type) =>
    named(element, "LSG").flatMap((line) => (line.attributes.A === type ? [pointsOf(line)] : [])),
  );
  return outlines.map((outline) => ({
    kind: "polygon",
    rings: [outline, ...holes.filter((hole) => outlines.length === 1 || encloses(outline, hole))],
  }));
}
