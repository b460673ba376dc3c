// What the command line would print to stderr. Errors and warnings stand where no scrolling hides them.

import { byId, setText, textElement } from "../dom.ts";
import { inPageWords } from "./form.ts";
import type { Notices } from "./protocol.ts";

export const NO_NOTICES: Notices = { notes: [], warnings: [] };

/** Shows an error; none for "". */
export function showError(message: string): void {
  setText("error", inPageWords(message));
  if (message) byId("error").scrollIntoView({ block: "nearest" });
}

export function mergeNotices(...all: readonly Partial<Notices>[]): Notices {
  const merged = (kind: keyof Notices): string[] => [...new Set(all.flatMap((each) => each[kind] ?? []))];
  return { notes: merged("notes"), warnings: merged("warnings") };
}

export function showNotices({ notes, warnings }: Notices): void {
  const items = (texts: readonly string[]): HTMLElement[] => texts.map((text) => textElement("li", inPageWords(text)));
  byId("note-list").replaceChildren(...items(notes));
  byId("warnings").replaceChildren(...items(warnings));
}
