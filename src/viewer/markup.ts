const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Text for an element or a quoted attribute of HTML or SVG. What XML cannot hold at all becomes U+FFFD. */
export function escapeText(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => ENTITIES[character])
    .replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

/** JSON that no text inside it can end the surrounding script element. */
export function inlineJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

const TEX_COMMANDS: Record<string, string> = {
  "\\": "textbackslash",
  "^": "textasciicircum",
  "~": "textasciitilde",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
  "`": "textasciigrave",
  "…": "dots",
  "–": "textendash",
  "—": "textemdash",
  ß: "ss",
  æ: "ae",
  Æ: "AE",
  ø: "o",
  Ø: "O",
  ł: "l",
  Ł: "L",
};

/** The accents that TeX's oldest fonts can set, by the combining character. */
const TEX_ACCENTS = new Map(
  [..."\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"].map((mark, i) => [
    mark,
    "`'^~=u.\"rHvc"[i],
  ]),
);

/** Text for LaTeX. A character that it has no command for becomes `\cordonchar{number}{character}`. */
export function escapeTex(text: string): string {
  return text.normalize().replace(/[^A-Za-z0-9 .,:;!?()[\]/+=*'@]/gu, (character) => {
    if ("#$%&_{}".includes(character)) return `\\${character}`;
    // Two hyphens would become a dash, and some languages make the quote a command.
    if (character === "-") return "-{}";
    if (character === '"') return "\\texttt{\\char34}";
    if (/[\p{C}\p{Z}]/u.test(character)) return " ";
    if (character in TEX_COMMANDS) return `\\${TEX_COMMANDS[character]}{}`;
    const [letter, mark, more] = character.normalize("NFD");
    if (/[A-Za-z]/.test(letter) && TEX_ACCENTS.has(mark) && !more) return `\\${TEX_ACCENTS.get(mark)}{${letter}}`;
    return `\\cordonchar{${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}}{${character}}`;
  });
}
