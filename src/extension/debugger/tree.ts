// A program's value, apart from its language. The scripts write this form as JSON.

/** NaN and the infinities are the strings "NaN", "Infinity" and "-Infinity". */
export type Tree = null | boolean | number | string | Tree[] | Fields | Entries | Refusal;

/** An object or a structure. */
interface Fields {
  readonly fields: readonly (readonly [string, Tree])[];
}

/** A dictionary or a map. */
export interface Entries {
  readonly entries: readonly (readonly [Tree, Tree])[];
}

/** Stands for a part that cannot be read rightly. text.ts words the reasons, and decides whether the part matters. */
export interface Refusal {
  readonly refused:
    | "pointer"
    | "formatters"
    | "view"
    | "iterator"
    | "linked"
    | "rounded"
    | "short"
    | "capped"
    | "large"
    | "unavailable"
    | "opaque";
  /** The part's type, or what the debugger said of it. */
  readonly detail: string;
}

/** Values that nest deeper than this are taken to link to themselves. */
export const DEEPEST = 24;

/** The most elements in a compiled program's container. One that is not initialised yet may claim billions. */
export const LONGEST = 200_000;

export const isCompound = (tree: Tree): tree is Tree[] | Fields | Entries | Refusal =>
  typeof tree === "object" && tree !== null;
