import { byId, takesText } from "../dom.ts";
import { showError } from "./notices.ts";
import type { FileCopy, Input } from "./protocol.ts";

const isYaml = ({ name }: FileCopy): boolean => /\.ya?ml(\.gz)?$/i.test(name);
const isShapefile = ({ name }: FileCopy): boolean => /\.shp$/i.test(name);
const names = (yaml: FileCopy, { name }: FileCopy): boolean => new TextDecoder().decode(yaml.bytes).includes(name);

export function textFile(name: string, text: string): FileCopy {
  return { name, bytes: new TextEncoder().encode(text) };
}

/** Hears the files that the user opens, drops or pastes. */
export function listenForFiles(open: (input: Input, warnings: readonly string[]) => void): void {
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
        open({ file: yaml, siblings: [image] }, image === earlier ? [warning] : []);
        return;
      }
    }
    const file = files.find(isYaml) ?? files.find(isShapefile) ?? files[0];
    const others = files.filter((each) => each !== file);
    const isSibling = (each: FileCopy): boolean =>
      (isYaml(file) && !isYaml(each)) || (isShapefile(file) && !isShapefile(each));
    const unused = others.filter((each) => !isSibling(each));
    open(
      { file, siblings: others.filter(isSibling) },
      unused.map(({ name }) => `${name} was not read: the playground plans one file at a time.`),
    );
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
  document.addEventListener("paste", ({ target, clipboardData }) => {
    if (!clipboardData || takesText(target)) return;
    const text = clipboardData.getData("text/plain");
    receive(clipboardData.files.length > 0 || !text ? [...clipboardData.files] : [new File([text], "pasted")]);
  });
}

export function download(content: BlobPart, name: string): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
