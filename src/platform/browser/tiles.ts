import type { BuildOptions } from "../../geometry/engine/build";

/** A thread that is building cannot hear from others here, so jobs/solving.ts has the tiles walked beforehand. */
export const usingThreads: (threads: number, warn?: (message: string) => void) => BuildOptions["startWorkers"] = () =>
  undefined;
