import { type Problem, requiresEveryVertex } from "./problem.ts";

/** Each way in which a problem can differ from the paper's on a graph, as a message names it. */
export const FEATURES = {
  restricted: "the restricted model",
  hypergraph: "a hypergraph",
  start: "a given start",
  return: "a return",
  "return-each": "a return of each agent to its own start",
  "end-holding": "a given end",
  "end-within": "a given end",
  range: "a range above 1",
  straight: "contact in a straight line",
  sight: "contact by line of sight",
  base: "a base",
  targets: "a list of targets",
  "turn-time": "a turn time",
} as const;

export type Feature = keyof typeof FEATURES;

/** A bound or a search. It runs only under the features that it lists, so a new rule turns it off. */
export interface Method {
  readonly name: string;
  readonly handles: readonly Feature[];
  /** Any further condition, such as on the team's size. */
  suits?(problem: Problem): boolean;
}

/** The fields that state no rule. */
type Plain = "graph" | "agents" | "hypergraph" | "requiredCount" | "points" | "grid";

/** Every other field of `Problem` must be here, and every kind of it. */
const FEATURE_OF: Record<Exclude<keyof Problem, Plain>, (problem: Problem) => Feature | Feature[] | undefined> = {
  model: ({ model }) => (model === "graph" ? undefined : model),
  start: ({ start }) => (({ free: undefined, holding: "start", fixed: "start" }) as const)[start.kind],
  end: ({ end }) => (end.kind === "within" && end.homes ? ["end-within", "return-each"] : END_FEATURES[end.kind]),
  range: ({ range }) => (range > 1 ? "range" : undefined),
  contact: ({ contact }) => (contact.kind === "path" ? undefined : contact.kind),
  base: ({ base }) => base && "base",
  required: (problem) => (requiresEveryVertex(problem) ? undefined : "targets"),
  driving: ({ driving }) => driving && "turn-time",
};

const END_FEATURES: Record<Problem["end"]["kind"], Feature | undefined> = {
  free: undefined,
  start: "return",
  "own-start": "return-each",
  holding: "end-holding",
  within: "end-within",
};

export function featuresOf(problem: Problem): Feature[] {
  return Object.values(FEATURE_OF).flatMap((featureOf) => featureOf(problem) ?? []);
}

export function unhandledBy({ handles }: Pick<Method, "handles">, problem: Problem): Feature[] {
  return featuresOf(problem).filter((feature) => !handles.includes(feature));
}

export function serves(method: Method, problem: Problem): boolean {
  return unhandledBy(method, problem).length === 0 && (method.suits?.(problem) ?? true);
}

/** Whether this is the paper's problem, in any of its models. */
export function hasPaperRules(problem: Problem): boolean {
  return unhandledBy({ handles: ["restricted", "hypergraph"] }, problem).length === 0;
}
