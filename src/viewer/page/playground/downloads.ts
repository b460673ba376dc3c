import { isOnEarth } from "../../../network/metres.ts";
import type { Rings } from "../../../network/network.ts";
import { byId } from "../dom.ts";
import { download } from "./files.ts";
import { settingsOf } from "./form.ts";
import type { StartJob } from "./jobs.ts";
import { showError } from "./notices.ts";
import type { Output } from "./protocol.ts";
import type { Work } from "./work.ts";

const OUTPUTS: readonly Output[] = ["csv", "svg", "tex", "html", "geojson", "zip"];

/** The plans, maps and areas that the user has on disk. */
const saved = new WeakSet<object>();

export function offerDownloads(work: Work | undefined): void {
  const offers = {
    ...Object.fromEntries(["json", ...OUTPUTS].map((output) => [output, work?.planned])),
    geojson: work?.planned && isOnEarth(work.layout?.frame?.field),
    zip: work?.planned && isOnEarth(work.layout?.frame?.field) && work.planned.json.includes('"altitude"'),
    input: work?.info.kind === "grid",
    keepOut: work?.areas.keepOut?.length,
    zone: work?.areas.zone?.length,
  };
  for (const [name, isOffered] of Object.entries(offers)) byId(`save-${name}`).hidden = !isOffered;
  byId("downloads").hidden = !Object.values(offers).some(Boolean);
}

/** Whether closing the tab would lose something that was drawn. A plan records its areas. */
export function hasUnsavedDrawing({ isDrawn, info, input, areas, planned }: Work): boolean {
  if (!isDrawn) return false;
  if (info.kind === "grid") return !saved.has(input);
  return !(planned && saved.has(planned)) && Object.values(areas).some((list) => list.length > 0 && !saved.has(list));
}

export function connectDownloads(current: () => Work | undefined, startJob: StartJob): void {
  const on = (name: string, save: (work: Work, stem: string) => void): void =>
    byId(`save-${name}`).addEventListener("click", () => {
      const work = current();
      if (work) save(work, work.input.file.name.replace(/(\.[^.]*)?(\.gz)?$/i, ""));
    });
  on("input", ({ input }) => {
    download(input.file.bytes, input.file.name);
    saved.add(input);
  });
  on("json", ({ planned }, stem) => {
    if (!planned) return;
    download(planned.json, `${stem}-plan.json`);
    saved.add(planned);
  });
  for (const kind of ["keepOut", "zone"] as const) {
    on(kind, ({ areas: { [kind]: polygons = [] } }, stem) => {
      download(wktOf(polygons), `${stem}-${kind === "zone" ? "zones" : "keep-outs"}.wkt`);
      saved.add(polygons);
    });
  }
  for (const output of OUTPUTS) {
    on(output, ({ input, fields, planned }, stem) => {
      if (!planned) return;
      startJob({ kind: "write", input, settings: settingsOf(fields), plan: planned.json, output }, (reply) => {
        if (reply.kind === "written")
          download(reply.file, `${stem}-${output === "zip" ? "missions" : "plan"}.${output}`);
        if (reply.kind === "end") showError(reply.error ?? "");
      });
    });
  }
}

function wktOf(polygons: readonly Rings[]): string {
  const list = (items: readonly string[]): string => `(${items.join(", ")})`;
  const closed = (ring: Rings[number]): string => list([...ring, ring[0]].map((point) => point.join(" ")));
  return `MULTIPOLYGON ${list(polygons.map((rings) => list(rings.map(closed))))}\n`;
}
