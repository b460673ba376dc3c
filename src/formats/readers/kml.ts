import { counted } from "../../base/text.ts";
import type { Point } from "../../graph/segments.ts";
import type { Shape, Shapes } from "../fields/shapes.ts";
import { NUMBER } from "../text/lines.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";
import { walkXml, within, type XmlElement } from "../text/xml.ts";

const OVERLAYS = "Ignored the images that are laid over the ground.";

/** The geometries of a KML file's placemarks. No link is followed. */
export function read(source: Source): Shapes {
  return readDocuments([source]);
}

/** A KMZ's document is its first. Where that has no polygon, as when GDAL lists its layers there, the others count. */
export function readDocuments(documents: readonly Source[]): Shapes {
  const shapes: Shape[] = [];
  let [links, models, read] = [0, 0, 0];
  for (const source of documents) {
    if (read === 1 && shapes.some(({ kind }) => kind === "polygon")) break;
    walkXml(source, "kml", /^(Placemark|NetworkLink|GroundOverlay|Model)$/, (element) => {
      if (element.name === "Placemark") for (const shape of shapesIn(source, element)) shapes.push(shape);
      else if (element.name === "NetworkLink") links++;
      else if (element.name === "Model") models++;
      else if (!source.notes.includes(OVERLAYS)) source.notes.push(OVERLAYS);
    });
    read++;
  }
  const unfollowed = Math.max(links - read + 1, documents.length - read);
  const unread = [
    unfollowed > 0 && `${counted(unfollowed, "link")} to other files, which Cordon does not follow`,
    models > 0 && counted(models, "3D model"),
  ];
  return { kind: "shapes", shapes, unread: unread.filter(Boolean).join(", and ") };
}

function shapesIn(source: Source, placemark: XmlElement): Shape[] {
  const radius = within(placemark, /^(Simple)?Data$/).find(({ attributes }) => /^radius$/i.test(attributes.name ?? ""));
  const attributes = new Map([
    ["name", placemark.children.find(({ name }) => name === "name")?.text],
    ["radius", radius && (within(radius, /^value$/)[0] ?? radius).text],
  ]);
  const ringsIn = (element: XmlElement): Point[][] =>
    within(element, /^coordinates$/).map((each) => pointsOf(source, each));
  return within(placemark, /^(Polygon|LineString|LinearRing|Track|Point)$/).map((element): Shape => {
    if (element.name === "Polygon") {
      const [outer, inner] = [/^outerB/, /^innerB/].map((side) => within(element, side).flatMap(ringsIn));
      return { kind: "polygon", rings: [outer[0] ?? [], ...inner], attributes };
    }
    const track = within(element, /^coord$/).flatMap((each) =>
      pointsOf(source, { ...each, text: each.text.trim().replace(/\s+/g, ",") }),
    );
    return { kind: element.name === "Point" ? "point" : "line", rings: [ringsIn(element)[0] ?? track], attributes };
  });
}

function pointsOf(source: Source, { text, line }: XmlElement): Point[] {
  const tuples = text.trim().split(/\s+/).join(" ").replace(/ ?, ?/g, ",").split(" ");
  return tuples.filter(Boolean).map((tuple) => {
    const numbers = tuple.replace(/,$/, "").split(",");
    if (numbers.length < 2 || numbers.length > 3 || !numbers.every((number) => NUMBER.test(number))) {
      source.expected("longitude,latitude or longitude,latitude,height", quoted(tuple), line);
    }
    return [Number(numbers[0]), Number(numbers[1])];
  });
}
