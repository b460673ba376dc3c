import { hasSolidWalls } from "../../layout.ts";
import { BLOCKED, EARLIER, hasLinks, hasLongLinks, LEFT_OUT, marksTargets, OPTIONAL } from "../../plan-view.ts";
import type { Scene } from "../canvas/renderer.ts";
import { hasRim, needsHalo } from "../canvas/sizes.ts";
import { byId } from "../dom.ts";

/** Lists what this scene draws. */
export function showKey({ layout, timeline }: Scene): void {
  const { grid, image, site } = layout;
  const plan = timeline?.plan;
  const isHypergraph = layout.hyperedgeCount !== undefined;
  const isLinked = plan && hasLinks(layout, plan);
  const entries = {
    earlier: plan?.roles.includes(EARLIER),
    "not-needed": plan?.roles.includes(OPTIONAL),
    "left-out": plan?.roles.includes(LEFT_OUT),
    blocked: plan?.roles.includes(BLOCKED),
    wall: image || (grid && hasSolidWalls(layout) && grid.cellOf.length < grid.width * grid.height),
    field: site?.field,
    "keep-out": site?.keepOuts.length,
    zone: site?.zones.length,
    target: plan && marksTargets(layout, plan),
    base: plan?.radio.base,
    launch: site?.launches.length,
    halo: plan && !isHypergraph,
    link: isLinked,
    "long-link": isLinked && (timeline?.isInSeconds || hasLongLinks(plan)),
    hyperedge: plan && isHypergraph,
  };
  for (const [name, isDrawn] of Object.entries(entries)) byId(`key-${name}`).hidden = !isDrawn;
  byId("key").classList.toggle("of-graph", !grid);
  byId("key").classList.toggle("of-image", image !== undefined);
}

/** Follows what changes with the zoom. No entry gives up its room, since that would move the map. */
export function fitKeyToScale({ layout }: Scene, scale: number): void {
  byId("key").classList.toggle("of-dots", !layout.grid && !hasRim(scale));
  byId("key-halo").style.visibility = needsHalo(scale) ? "" : "hidden";
}
