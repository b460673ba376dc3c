import { counted } from "../../base/text.ts";
import type { Point } from "../../site/ground/frame.ts";
import { mergedShapes, type Shape, type Shapes } from "../fields/shapes.ts";
import { NUMBER } from "../text/lines.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";
import { XmlWalk } from "../text/xml.ts";

/** The polygons of a KML file's placemarks. No link is followed. */
export function read(source: Source): Shapes {
  return readDocuments(source, [source]);
}

/** A KMZ's document is its first. Where that has no polygon, as when GDAL lists its layers there, the others count. */
export function readDocuments(source: Source, [first, ...others]: readonly Source[]): Shapes {
  const main = readDocument(first);
  const layers = main.shapes.length > 0 ? [] : others.map(readDocument);
  const { shapes, skipped } = mergedShapes([main, ...layers]);
  const unfollowed = `${counted(main.links, "link")} to other files, which Cordon does not follow`;
  if (main.links > 0 && shapes.length === 0)
    source.fail(`it has no polygon, only ${unfollowed}. Save the polygon itself.`);
  if (main.links > layers.length) source.notes.push(`The file has ${unfollowed}.`);
  return { kind: "shapes", shapes, skipped };
}

function readDocument(source: Source): Shapes & { readonly links: number } {
  const xml = new XmlWalk(source);
  const shapes: Shape[] = [];
  const path: string[] = [];
  let placemark: { name?: string; polygons: Point[][][] } = { polygons: [] };
  let rings: Point[][] = [[]];
  let text = "";
  let skipped = 0;
  let links = 0;
  xml.run("kml", {
    open(name) {
      path.push(name);
      text = "";
      if (name === "Placemark") placemark = { polygons: [] };
      else if (name === "Polygon") rings = [[]];
      else if (name === "NetworkLink") links++;
    },
    text(more) {
      text += more;
    },
    close(name) {
      path.pop();
      if (name === "Placemark") {
        for (const each of placemark.polygons) shapes.push({ rings: each, name: placemark.name });
      } else if (name === "name" && path.at(-1) === "Placemark") placemark.name = text.trim() || undefined;
      else if (name === "Polygon") placemark.polygons.push(rings);
      else if (name === "coordinates") {
        if (path.at(-2) === "outerBoundaryIs") rings[0] = pointsOf(xml, text);
        else if (path.at(-2) === "innerBoundaryIs") rings.push(pointsOf(xml, text));
        else if (path.includes("Placemark")) skipped++;
      }
    },
  });
  return { kind: "shapes", shapes, skipped, links };
}

function pointsOf(xml: XmlWalk, text: string): Point[] {
  const tuples = text.trim().split(/\s+/).join(" ").replace(/ ?, ?/g, ",").split(" ");
  return tuples.filter(Boolean).map((tuple) => {
    const numbers = tuple.replace(/,$/, "").split(",");
    if (numbers.length < 2 || numbers.length > 3 || !numbers.every((number) => NUMBER.test(number))) {
      xml.fail(`expected longitude,latitude or longitude,latitude,height, but found ${quoted(tuple)}.`);
    }
    return [Number(numbers[0]), Number(numbers[1])];
  });
}
