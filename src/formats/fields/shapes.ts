import type { Point } from "../../site/ground/frame.ts";
import type { Field } from "../../site/ground/polygons.ts";

/** A polygon as its file has it: the outline and then the holes, closed or open, in either direction. */
export interface Shape {
  readonly rings: readonly (readonly Point[])[];
  readonly name?: string;
  /** The coordinate system that the file names for it: a code such as `EPSG:25833`, or the text of a `.prj` file. */
  readonly crs?: string;
}

/** What the reader of a format of polygons returns. */
export interface Shapes extends Pick<Field, "survey"> {
  readonly kind: "shapes";
  readonly shapes: readonly Shape[];
  readonly keepOuts?: readonly Shape[];
  /** How many points and lines were passed over. */
  readonly skipped: number;
}

/** The name among a feature's attributes. */
export function nameAmong(attributes: object): string | undefined {
  const names = Object.entries(attributes).filter(([key]) => /^((field[_ ]?)?name|field|title)$/i.test(key));
  const name = names.map(([, value]) => value).find((value) => typeof value === "string" || Number.isFinite(value));
  return String(name ?? "").trim() || undefined;
}

export function mergedShapes(layers: readonly Shapes[]): Shapes {
  const skipped = layers.reduce((sum, layer) => sum + layer.skipped, 0);
  return { kind: "shapes", shapes: layers.flatMap((layer) => layer.shapes), skipped };
}
