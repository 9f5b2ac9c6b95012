import { setTimeout as sleep } from "node:timers/promises";

export const PATIENCE = Number(process.env.ORDERK_PATIENCE ?? 60_000);

/** Tries until the attempt gives something, and returns that. An attempt that throws is tried again too. */
export async function until(attempt, what, patience = PATIENCE) {
  const deadline = Date.now() + patience;
  let cause;
  while (Date.now() < deadline) {
    try {
      const value = await attempt();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await sleep(50);
  }
  throw new Error(`Timed out waiting for ${what}`, { cause });
}
