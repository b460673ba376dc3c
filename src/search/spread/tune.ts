const given = (globalThis as unknown as { process?: { env: Record<string, string> } }).process?.env ?? {};
export const P = (name: string, value: number): number => (given[`P_${name}`] ? Number(given[`P_${name}`]) : value);
