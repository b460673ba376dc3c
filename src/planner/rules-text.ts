import { counted, durationText } from "../base/text.ts";
import { isInMetres, placeText, rounded } from "../network/metres.ts";
import type { Network, VertexId } from "../network/network.ts";
import { omit, pick } from "../options/kinds.ts";
import { RULES } from "../options/options.ts";
import type { PlanRules } from "./document/schema.ts";

/**
 * Each rule that sets a plan apart from the paper's problem, in a few words. A length or a bound means nothing without
 * them. With the network, places and the range are in its units.
 */
export function rulesText(rules: PlanRules, network?: Network): string[] {
  const { range, contact = "path", base, start, end, endWithin, targets, block, turnTime, component } = rules;
  const settings = network?.mapSettings;
  const place = (id: NonNullable<PlanRules["base"]>): string => {
    if (typeof id === "object") return placeText(settings ?? {}, id);
    const v = network?.names.find(id) ?? -1;
    const points = network?.coordinates;
    return settings && points && v >= 0 ? placeText(settings, [points[2 * v], points[2 * v + 1]]) : String(id);
  };
  const places = (role: string, ids: readonly VertexId[]): string =>
    ids.length === 1 ? `${role} at ${place(ids[0])}` : `given ${role}s`;
  const unit = settings || (contact !== "path" && network && isInMetres(network)) ? " m" : "";
  const isPlain = range === 1 && contact === "path" && !settings;
  const speedUnit = network && isInMetres(network) ? "m/s" : network?.grid ? "cells/s" : "units/s";
  // A map takes its largest component unasked, and a place in the rules picks its own.
  const isPicked = network?.grid || start || end || endWithin || targets || (base !== undefined && contact === "path");
  const texts: Partial<Record<keyof PlanRules, string | false>> = {
    range: range === undefined ? settings && "no limit on range" : !isPlain && `range ${rounded(range)}${unit}`,
    contact: contact !== "path" && (contact === "sight" ? "line of sight" : "straight line"),
    base: base !== undefined && `base at ${place(base)}`,
    start: start && places("start", start),
    returnToStart: rules.returnToStart && !rules.returnEach && "return",
    returnEach: rules.returnEach && "each returns",
    end: end && places("end", end),
    endWithin: endWithin && !rules.returnEach && "end in the dock",
    targets: targets && counted(targets.length, "target"),
    block: block && `${block.length} blocked`,
    largestComponent: rules.largestComponent && component === undefined && !isPicked && "largest component",
    component: component !== undefined && `component of ${place(component)}`,
    turnTime: turnTime !== undefined && `${turnTime} s a quarter turn`,
    sensorRange: rules.sensorRange !== undefined && `sees ${rules.sensorRange}${settings ? " m" : ""}`,
    endurance: rules.endurance !== undefined && `endurance ${durationText(rules.endurance)}`,
    recharge: rules.recharge !== undefined && `recharge ${durationText(rules.recharge)}`,
    spent: !!rules.spent && `already out for ${durationText(rules.spent)}`,
    speed: turnTime !== undefined && rules.speed !== undefined && `speed ${rules.speed} ${speedUnit}`,
  };
  // A rule that needs no words of its own goes by its name.
  const others = Object.entries(omit(pick(rules, RULES), texts)).map(([name, value]) =>
    typeof value === "boolean" ? value && name : `${name} ${value}`,
  );
  return [...others, ...Object.values(texts)].filter((text) => typeof text === "string");
}
