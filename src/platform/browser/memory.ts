/** A browser does not say, and ends a page at 2 to 4 GB. */
export const heapLimit = (): number => 2 ** 31;
