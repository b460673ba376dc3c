import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The program that a setting names, or else the first of these on the path. */
export function findBrowser(setting, names) {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return (setting ? [setting] : onPath).find(existsSync);
}
