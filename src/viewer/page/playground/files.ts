import { byId, takesText } from "../dom.ts";
import { showError } from "./notices.ts";
import type { AreaFile, FileCopy, Input } from "./protocol.ts";

const isYaml = ({ name }: FileCopy): boolean => /\.ya?ml(\.gz)?$/i.test(name);
const isShapefile = ({ name }: FileCopy): boolean => /\.shp$/i.test(name);
const names = (yaml: FileCopy, { name }: FileCopy): boolean => new TextDecoder().decode(yaml.bytes).includes(name);

export function textFile(name: string, text: string): FileCopy {
  return { name, bytes: new TextEncoder().encode(text) };
}

export interface FileListener {
  open(input: Input, warnings: readonly string[], areaFiles: readonly AreaFile[]): void;
  /** False if no site is open to add them to. */
  addAreas(files: readonly AreaFile[]): boolean;
}

/** What a file is for, if its name says so. */
function roleOf({ name }: FileCopy): AreaFile["role"] | undefined {
  return /keep.?out|no.?(go|fly)/i.test(name)
    ? "keepOut"
    : /(^|[^a-z])zones?([^a-z]|$)/i.test(name)
      ? "zone"
      : undefined;
}

/** Images, and the further parts of a Shapefile, are read through the file that names them. */
const isPart = ({ name }: FileCopy): boolean => /\.(p[bgnp]m|png|bmp|jpe?g|shx|dbf|prj|cpg)$/i.test(name);

/** Hears the files that the user opens, drops or pastes. */
export function listenForFiles({ open, addAreas }: FileListener): void {
  /** A file that came alone and has found no partner. Many sites call their image `map.pgm`, so it serves only once. */
  let single: FileCopy | undefined;
  const pair = (files: readonly FileCopy[]): void => {
    const earlier = single;
    single = files.length === 1 ? files[0] : undefined;
    // A ROS map's two files may come one after the other, in either order.
    if (earlier && single && isYaml(earlier) !== isYaml(single)) {
      const [yaml, image] = isYaml(single) ? [single, earlier] : [earlier, single];
      if (names(yaml, image)) {
        single = undefined;
        const warning = `${yaml.name} uses the ${image.name} that you opened before it. If that is another site's, open both files together.`;
        open({ file: yaml, siblings: [image] }, image === earlier ? [warning] : [], []);
        return;
      }
    }
    const wholes = files.filter((file) => !isPart(file));
    const asAreas = (list: readonly FileCopy[], otherwise?: AreaFile["role"]): AreaFile[] =>
      list.flatMap((file) => {
        const role = roleOf(file) ?? otherwise;
        return role ? { file, siblings: files, role } : [];
      });
    const tool = document.querySelector<HTMLElement>("[data-tool]:checked")?.dataset.tool;
    const areas = asAreas(wholes, tool === "keepOut" || tool === "zone" ? tool : undefined);
    if (areas.length > 0 && areas.length === wholes.length && addAreas(areas)) return;
    const sites = wholes.filter((file) => !roleOf(file));
    const file =
      sites.find(isYaml) ?? sites.find(isShapefile) ?? sites[0] ?? files.find((each) => !roleOf(each)) ?? files[0];
    const others = files.filter((each) => each !== file);
    const areaFiles = asAreas(wholes.filter((each) => each !== file));
    open({ file, siblings: others.filter((each) => !areaFiles.some((area) => area.file === each)) }, [], areaFiles);
  };
  const receive = async (files: readonly File[]): Promise<void> => {
    const copies: FileCopy[] = [];
    for (const file of files) {
      const content = await file.arrayBuffer().catch(() => undefined);
      if (!content) return showError(`Cannot read ${file.name}: it is a folder, or too large. Open a file.`);
      copies.push({ name: file.name, bytes: new Uint8Array(content) });
    }
    if (copies.length > 0) pair(copies);
  };

  const picker = byId<HTMLInputElement>("picker");
  byId("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    receive([...(picker.files ?? [])]);
    // Or picking the same file again, once it is mended, would be no change.
    picker.value = "";
  });
  for (const name of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(name, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", name === "dragover");
      if (name === "drop") receive([...event.dataTransfer.files]);
    });
  }
  byId("read-pasted").addEventListener("click", () =>
    pair([textFile("pasted", byId<HTMLTextAreaElement>("pasted").value)]),
  );
  document.addEventListener("paste", (event) => {
    const { target, clipboardData } = event;
    const text = clipboardData?.getData("text/plain") ?? "";
    // Several lines cannot be meant for a field of one.
    const isForField = target instanceof HTMLTextAreaElement || (takesText(target) && !/\S\s*\n\s*\S/.test(text));
    if (!clipboardData || (isForField && clipboardData.files.length === 0)) return;
    event.preventDefault();
    receive(clipboardData.files.length > 0 || !text ? [...clipboardData.files] : [new File([text], "pasted")]);
  });
}

export function download(content: BlobPart, name: string): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
