import { hasSolidWalls } from "../../layout.ts";
import { BLOCKED, EARLIER, hasLinks, hasLongLinks, LEFT_OUT, MISSED, marksTargets, OPTIONAL } from "../../plan-view.ts";
import type { Scene } from "../canvas/renderer.ts";
import { hasRim, needsHalo } from "../canvas/sizes.ts";
import { byId, setText } from "../dom.ts";

/** Lists what this scene draws. */
export function showKey({ layout, timeline }: Scene): void {
  const { grid, image, site } = layout;
  const plan = timeline?.plan;
  const isHypergraph = layout.hyperedgeCount !== undefined;
  const isLinked = plan && hasLinks(layout, plan);
  const entries = {
    earlier: plan?.roles.includes(EARLIER),
    revisited: !layout.robot && !plan?.sensorRange,
    missed: plan?.roles.includes(MISSED),
    "not-needed": !layout.robot && plan?.roles.includes(OPTIONAL),
    "left-out": plan?.roles.includes(LEFT_OUT),
    blocked: plan?.roles.includes(BLOCKED),
    wall: image || (grid && hasSolidWalls(layout) && grid.cellOf.length < grid.width * grid.height),
    field: site?.field,
    "keep-out": site?.keepOuts.length,
    zone: site?.zones.length,
    target: plan && (plan.targets?.length || marksTargets(layout, plan)),
    base: plan?.radio.base,
    launch: site?.launches.length,
    halo: plan && !isHypergraph,
    link: isLinked && !layout.robot,
    "hidden-link": isLinked && plan.radio.contact.kind === "sight",
    "long-link": isLinked && (timeline?.isInSeconds || hasLongLinks(plan)),
    hyperedge: plan && isHypergraph,
  };
  for (const [name, isDrawn] of Object.entries(entries)) byId(`key-${name}`).hidden = !isDrawn;
  const done = plan?.sensorRange ? "seen" : layout.robot ? "swept" : "visited";
  setText("key-unvisited span", `Not ${done}`);
  setText("key-visited span", done[0].toUpperCase() + done.slice(1));
  setText("key-long-link span", layout.robot ? "Link" : "Longer link");
  byId("key").classList.toggle("of-graph", !grid && !site);
  byId("key").classList.toggle("of-image", image !== undefined || layout.robot !== undefined);
}

/** Follows what changes with the zoom. No entry gives up its room, since that would move the map. */
export function fitKeyToScale({ layout }: Scene, scale: number): void {
  byId("key").classList.toggle("of-dots", !layout.grid && !layout.site && !hasRim(scale));
  byId("key-halo").style.visibility = needsHalo(scale) ? "" : "hidden";
}
