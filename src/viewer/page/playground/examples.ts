import { Random } from "../../../base/random.ts";
import { textFile } from "./files.ts";
import type { Fields } from "./form.ts";
import type { FileCopy, Input } from "./protocol.ts";

export interface Example {
  readonly name: string;
  readonly input: Input;
  /** The form's fields that suit it, by option. */
  readonly fields: Fields;
}

/** `shipped` holds files of `examples/` in base 64. */
export function listExamples(shipped: Readonly<Record<string, string>>): Example[] {
  const shippedFile = (name: string): FileCopy => {
    return { name, bytes: Uint8Array.from(atob(shipped[name]), (byte) => byte.charCodeAt(0)) };
  };
  const example = (name: string, fileName: string, lines: readonly string[], agents: number): Example => {
    const file = textFile(fileName, `${lines.join("\n")}\n`);
    return { name, input: { file, siblings: [] }, fields: { agents: String(agents) } };
  };
  return [
    { name: "Rooms of a museum", input: { file: shippedFile("museum.map"), siblings: [] }, fields: { agents: "4" } },
    {
      name: "A robot's map of an office",
      input: { file: shippedFile("office.yaml"), siblings: [shippedFile("office.png")] },
      fields: { agents: "3", toolWidth: "0.65", robotRadius: "0.22", start: "1.2,-0.5" },
    },
    {
      name: "A meadow for drones",
      input: { file: shippedFile("meadow.geojson"), siblings: [] },
      fields: { agents: "3", toolWidth: "20", range: "300", start: "11.3425,48.0795", altitude: "40" },
    },
    example("Streets", "streets.edges", streets(22, 14), 3),
    example("A tree", "tree.edges", tree(45), 2),
    example("A hypergraph of triangles", "triangles.hyper", triangles(10, 7), 3),
    example("An empty floor to draw on", "floor.map", emptyMap(28, 18), 3),
  ];
}

function emptyMap(width: number, height: number): string[] {
  return ["type octile", `height ${height}`, `width ${width}`, "map", ...Array(height).fill(".".repeat(width))];
}

/** Blocks of a town. Each crossing keeps a street to the west or the north, so the town is connected. */
function streets(width: number, height: number): string[] {
  const random = new Random(4);
  const lines: string[] = [];
  for (let v = 1; v < width * height; v++) {
    const earlier = [...(v % width > 0 ? [v - 1] : []), ...(v >= width ? [v - width] : [])];
    const kept = random.fraction() < 0.62 ? earlier : [earlier[random.below(earlier.length)]];
    lines.push(...kept.map((u) => `${u} ${v}`));
  }
  return lines;
}

function tree(size: number): string[] {
  const random = new Random(3);
  return Array.from({ length: size - 1 }, (_, v) => `${random.below(v + 1)} ${v + 1}`);
}

function triangles(width: number, height: number): string[] {
  const lines: string[] = [];
  for (let v = 0; v < width * (height - 1); v++) {
    if (v % width === width - 1) continue;
    const [a, b, c, d] = [v, v + 1, v + width, v + width + 1];
    const leansRight = Math.floor(v / width) % 2 === 0;
    lines.push(...(leansRight ? [`${a} ${b} ${c}`, `${b} ${c} ${d}`] : [`${a} ${b} ${d}`, `${a} ${c} ${d}`]));
  }
  return lines;
}
