// How lengths, areas and shares read in messages.
import { grouped } from "../../base/text.ts";
import { rounded } from "../../network/metres.ts";
import type { MapSettings } from "../../network/network.ts";

export { rounded };

export function metres(length: number): string {
  return `${rounded(length)} m`;
}

export function robotText({ sensorRange, toolWidth, robotRadius }: MapSettings): string {
  return `a ${sensorRange ? "sensor" : "tool"} of ${metres(sensorRange ?? toolWidth)}, on robots of radius ${metres(robotRadius)}`;
}

export function squareMetres(area: number): string {
  return `${area >= 100 ? grouped(Math.round(area)) : Number(area.toPrecision(3))} m²`;
}

/** Rounded down, so that 100% means all. */
export function percent(share: number): string {
  return share < 0.01 ? "under 1%" : `${Math.floor(1000 * share + 1e-9) / 10}%`;
}
