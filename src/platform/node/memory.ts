import { getHeapStatistics } from "node:v8";

/** About how many bytes of objects a thread may hold. */
export const heapLimit = (): number => getHeapStatistics().heap_size_limit;
