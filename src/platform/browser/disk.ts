import type { Disk } from "../types";

export const disk: Disk | undefined = undefined;
