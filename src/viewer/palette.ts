// The ground is told apart by blue against orange and by lightness, which all common colour vision keeps.
// Agents also carry their numbers, and ground that is left out is also hatched.

export const LIGHT = {
  page: "#f6f5f1",
  panel: "#ffffff",
  line: "#dddcd5",
  text: "#1f2933",
  muted: "#5c6773",
  accent: "#11639c",
  onAccent: "#ffffff",
  danger: "#a23a12",
  wall: "#5f6b7a",
  /** The black of an occupancy image. */
  ink: "#27313c",
  floor: "#ffffff",
  edge: "#b4bac2",
  outline: "#7d8793",
  unvisited: "#ffffff",
  /** A cell on an occupancy image, which must stand out from free space that has none. */
  unvisitedCell: "#eeede4",
  visited: "#b9dcf0",
  revisited: "#f2c577",
  missed: "#f2c200",
  leftOut: "#d5cbdc",
  notNeeded: "#dadde1",
  coveredEarlier: "#d3e9dc",
  keepOut: "#c0392b",
  zone: "#1b8a5a",
  base: "#4b2a83",
  field: "#e6f0d9",
  visitedVertex: "#4a9fd1",
  revisitedVertex: "#e8ac45",
  /** The ring that sets an agent off from the ground. */
  rim: "#ffffff",
};

export type Palette = typeof LIGHT;

export const DARK: Palette = {
  page: "#12171d",
  panel: "#1a212a",
  line: "#2f3945",
  text: "#e6eaee",
  muted: "#9aa6b3",
  accent: "#6db9ea",
  onAccent: "#0d1b26",
  danger: "#f5a383",
  wall: "#5d6977",
  ink: "#b9c3cd",
  floor: "#1a212a",
  edge: "#515d6b",
  outline: "#7d8a98",
  unvisited: "#1a212a",
  unvisitedCell: "#29313b",
  visited: "#1f4f70",
  revisited: "#94733a",
  missed: "#e6bd2e",
  leftOut: "#493c55",
  notNeeded: "#39424d",
  coveredEarlier: "#27483d",
  keepOut: "#f08a7e",
  zone: "#5fd0a0",
  base: "#9a7bd8",
  field: "#222f22",
  visitedVertex: "#4a9fd1",
  revisitedVertex: "#e8ac45",
  rim: "#dfe5ea",
};

/** After the schemes of Okabe and Ito, and of Paul Tol; each with the colour of a number written on it. */
const AGENT_COLOURS: readonly (readonly [fill: string, number: string])[] = [
  ["#0072b2", "#ffffff"],
  ["#d55e00", "#ffffff"],
  ["#009e73", "#ffffff"],
  ["#cc79a7", "#111111"],
  ["#e69f00", "#111111"],
  ["#56b4e9", "#111111"],
  ["#882255", "#ffffff"],
  ["#999933", "#111111"],
];

export function agentColour(agent: number): string {
  return AGENT_COLOURS[agent % AGENT_COLOURS.length][0];
}

export function agentNumberColour(agent: number): string {
  return AGENT_COLOURS[agent % AGENT_COLOURS.length][1];
}

/** The red, green and blue of a palette's colour, from 0 to 255. */
export function channelsOf(colour: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
}

export const FONT = "system-ui, -apple-system, 'Segoe UI', Helvetica, 'Liberation Sans', Arial, sans-serif";
