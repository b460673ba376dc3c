import { byId } from "../dom.ts";
import type { Input } from "./protocol.ts";

const isYaml = ({ name }: File): boolean => /\.ya?ml(\.gz)?$/i.test(name);

/** Hears the files that the user opens, drops or pastes. `unused` names those that came along and are not read. */
export function listenForFiles(open: (input: Input, unused: readonly string[]) => void): void {
  let earlier: readonly File[] = [];
  const receive = async (files: readonly File[]): Promise<void> => {
    if (files.length === 0) return;
    // A ROS map's two files may come together, or one after the other in either order.
    const waiting = earlier.length === 1 && isYaml(earlier[0]) ? earlier[0] : undefined;
    const isAwaited = waiting && (await waiting.text().catch(() => "")).includes(files[0].name);
    const file = files.find(isYaml) ?? (isAwaited ? waiting : files[0]);
    const unused = files.filter((each) => each !== file && (!isYaml(file) || isYaml(each)));
    open(
      { file, siblings: [...files, ...earlier] },
      unused.map(({ name }) => name),
    );
    earlier = files;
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
    if (!clipboardData || (target instanceof Element && target.matches("input, textarea"))) return;
    const text = clipboardData.getData("text/plain");
    receive(clipboardData.files.length > 0 || !text ? [...clipboardData.files] : [new File([text], "pasted")]);
  });
}

export function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
