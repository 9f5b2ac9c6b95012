import { coreCount } from "#platform/threads";

/** One thread joins all the pieces, so each further thread gains less. */
const MOST_BY_DEFAULT = 8;

/** How many threads may share one diagram. */
export const threadCount = (asked: number | undefined): number => asked ?? Math.min(coreCount(), MOST_BY_DEFAULT);
