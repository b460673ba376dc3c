import { readFileSync } from "node:fs";

/** What one call cost. */
export interface Usage {
  readonly wallMs: number;
  /** Over all threads. */
  readonly cpuMs: number;
  /** Of the whole process, since its start. */
  readonly peakBytes: number;
}

export async function measured<Result>(call: () => Promise<Result>): Promise<{ result: Result; usage: Usage }> {
  const startedAt = performance.now();
  const before = process.cpuUsage();
  const result = await call();
  const wallMs = performance.now() - startedAt;
  const { user, system } = process.cpuUsage(before);
  return { result, usage: { wallMs, cpuMs: (user + system) / 1000, peakBytes: peakBytes() } };
}

function peakBytes(): number {
  // On Linux a child's maxRSS starts from its parent's size.
  const own = process.platform === "linux" && /^VmHWM:\s*(\d+)/m.exec(readFileSync("/proc/self/status", "utf8"));
  return 1024 * (own ? Number(own[1]) : process.resourceUsage().maxRSS);
}
