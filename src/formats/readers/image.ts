import type { OccupancyMap } from "../../site/ground/occupancy-map.ts";
import { classify, decodePicture, USUAL_THRESHOLDS } from "../images/occupancy.ts";
import type { Source } from "../text/source.ts";

/** Furniture in a drawing may be any pale colour, so only what is nearly white is floor. */
const NEARLY_WHITE = 245;

/** An image with no YAML file: white is free, black is occupied, and greys are unknown. */
export async function read(source: Source): Promise<OccupancyMap> {
  return classify(source, await decodePicture(source), USUAL_THRESHOLDS, NEARLY_WHITE);
}
