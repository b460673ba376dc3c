import { instantBound } from "../../bounds/instant/index.ts";
import { hasEdge, placesOf } from "../../graph/graph.ts";
import type { Problem } from "../../model/problem.ts";
import { omit } from "../../options/kinds.ts";
import { buildProblem } from "../build-problem.ts";
import { documentOfRoutes } from "../fitted/document.ts";
import { isFitted } from "../fitted/network.ts";
import type { Opened } from "../job.ts";
import { reviewed } from "../review.ts";
import { asFlight } from "../routes/as-flight.ts";
import { documentOfTracks } from "./build.ts";
import { EDITED_BOUND, geometryOf, isBoundIntact, savedBound } from "./saved-bound.ts";
import { isPlanDocument, type PlanDocument } from "./schema.ts";

/**
 * A whole document for anybody's valid plan, with its tracks as they are. A document of ours keeps its bound unless
 * that was edited or the rules, the coordinates or the walls are now others.
 */
export function adoptPlan(opened: Opened): PlanDocument {
  const { network, plan, rules, overrides } = opened;
  if (isFitted(network)) {
    const ours = isPlanDocument(plan) ? plan : undefined;
    const isAsSaved =
      Object.keys(overrides).length === 0 && JSON.stringify(plan.map) === JSON.stringify(network.mapSettings);
    if (ours && isAsSaved && isBoundIntact(ours)) return ours;
    const flown = network.mapSettings.altitude ? asFlight(opened) : { network, rules, plan };
    return documentOfRoutes(flown.network, flown.rules, {
      algorithm: "imported",
      notes: [],
      warnings: [],
      ...flown.plan,
    });
  }
  const document = documentOfPlan(opened);
  return document.coverage || !opened.network.mapSettings ? document : reviewed(opened.network, document);
}

function documentOfPlan({ network, plan, overrides, rules }: Opened): PlanDocument {
  const ours = isPlanDocument(plan) ? plan : undefined;
  const isEdited = ours && !isBoundIntact(ours);
  const isAsSaved = ours && !isEdited && Object.keys(omit(overrides, {})).length === 0;
  if (isAsSaved && ours.geometry === undefined && !network.mapSettings) return ours;

  const agents = plan.positions[0].length;
  const instance = buildProblem(network, { ...rules, agents });
  const geometry = geometryOf(instance);
  const map = network.mapSettings && { map: network.mapSettings };
  if (isAsSaved && ours.geometry === geometry) return { ...ours, ...map };

  const { problem, vertices } = instance;
  const places = placesOf(network.graph.vertexCount, vertices);
  const tracks = Int32Array.from(plan.positions.flat(), (id) => places[network.names.find(id)]);
  const kept = ours && savedBound(ours, instance);
  const isDrivenAlike = ours && isBoundIntact({ ...ours, rules: instance.rules, geometry });
  const durationBound = isDrivenAlike ? ours.durationBound : undefined;
  const result = kept
    ? {
        bound: kept,
        durationBound,
        algorithm: ours.algorithm,
        guarantee: ours.guarantee,
        notes: ours.notes,
        warnings: ours.warnings,
      }
    : {
        bound: instantBound(problem),
        algorithm: "imported" as const,
        guarantee: null,
        notes: [],
        warnings: isEdited ? [EDITED_BOUND] : [],
      };
  return documentOfTracks(instance, tracks, shiftsIn(problem, tracks), result, {
    ...plan,
    coverage: kept && ours.coverage,
  });
}

/** The steps at which some agent crosses more than one edge. */
function shiftsIn({ graph, agents }: Problem, tracks: Int32Array): number[] {
  const steps = new Set<number>();
  for (let i = agents; i < tracks.length; i++) {
    if (tracks[i] !== tracks[i - agents] && !hasEdge(graph, tracks[i], tracks[i - agents]))
      steps.add(Math.floor(i / agents));
  }
  return [...steps];
}
