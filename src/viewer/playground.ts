import { FORMATS } from "../formats/catalogue.ts";
import { writeDocument } from "./document.ts";
import { playgroundAssets, playgroundBundle } from "./playground.generated.ts";

/** What the playground's script is given. */
export interface PlaygroundData {
  /** The worker's script: a page opened from a file can start a worker only from text that it holds. */
  readonly worker: string;
  /** Files of `examples/` by name, in base 64. */
  readonly examples: Readonly<Record<string, string>>;
  readonly formats: readonly string[];
}

/** One HTML page that reads a dropped file and plans it in the browser. It needs no server and makes no request. */
export function playgroundPage(): string {
  // The names go as data: importing them in the page would bundle every reader a second time.
  const data: PlaygroundData = { ...playgroundAssets, formats: FORMATS.map(({ name }) => name) };
  return [...writeDocument("Cordon playground", playgroundBundle, data)].join("");
}
