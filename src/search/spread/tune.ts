const given = (globalThis as unknown as { process?: { env: Record<string, string> } }).process?.env ?? {};
export const P = (name: string, value: number): number => (given[`P_${name}`] ? Number(given[`P_${name}`]) : value);
export const X = {
  rer: 6,
  cross: 22,
  merge: 40,
  gap: 12,
  tail: 400,
  hot: 0.5,
  cold: 0.15,
  slack: 0.08,
  slackEnds: 0.9,
  props: 1,
  plain: 64,
  waiting: 9999,
  width: 4,
  leastWidth: 24,
  floor: 0.04,
  gain: 0.4,
  turn: 0,
  named: 0,
  reach: 60,
  a: 0,
  b: 2,
  c: 0,
  d: 0,
};
for (const key of Object.keys(X) as (keyof typeof X)[]) X[key] = P(key, X[key]);
