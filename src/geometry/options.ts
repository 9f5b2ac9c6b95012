// The choices that the engine offers. They stand apart from it so that a command line can be parsed without loading it.

export const ALGORITHMS = ["auto", "paper", "cuttings"] as const;

export const METHODS = ["auto", "separators", "direct"] as const;

/** What a feature is: a region, the places where a site is the k-th nearest, or those where it is among the k nearest. */
export const BY = ["set", "kth", "site"] as const;

export const DEFAULT_MAX_VERTICES = 20_000_000;
