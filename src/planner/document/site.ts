import type { MapSettings, Network } from "../../network/network.ts";

/** What a plan records of the ground that its graph was cut from. */
export interface SiteRecord {
  readonly map?: MapSettings;
}

export function siteOf(network: Network): SiteRecord {
  const { mapSettings } = network;
  return { ...(mapSettings && { map: mapSettings }) };
}
