import { DARK, LIGHT, type Palette } from "../palette.ts";
import { byId } from "./dom.ts";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export function wantsReducedMotion(): boolean {
  return reducedMotion.matches;
}

/** The system's colours, unless the reader has switched them. */
export function currentPalette(): Palette {
  const chosen = document.documentElement.style.colorScheme;
  return (chosen ? chosen === "dark" : systemIsDark.matches) ? DARK : LIGHT;
}

export function watchPalette(onChange: () => void): void {
  systemIsDark.addEventListener("change", onChange);
  byId("theme").addEventListener("click", () => {
    document.documentElement.style.colorScheme = currentPalette() === DARK ? "light" : "dark";
    onChange();
  });
}
