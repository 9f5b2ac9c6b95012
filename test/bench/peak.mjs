import { existsSync, readFileSync } from "node:fs";

/** This process's peak resident bytes. On Linux, `maxRSS` may be that of the process that started it. */
export function peakBytes() {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
