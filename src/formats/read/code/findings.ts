// What a walk through source code, JSON or a log can find.
import type { Table } from "../model/geometry";
import type { Group, Node } from "../syntax/nodes";

/** Where a node stands. */
export interface Setting {
  /** The name of its variable or field, or "". */
  readonly name: string;
  /** Whether it is the field of a record, and so is known to be something else than a list in another field. */
  readonly inRecord: boolean;
  /** The innermost call around it that is not known to leave its values alone. */
  readonly call?: Group | undefined;
  /** The name of the type or function that it is given to unchanged, such as `Polygon`. */
  readonly holder?: string | undefined;
  /** The list that it is appended to. */
  readonly addedTo?: string | undefined;
  /** A mark or caption beside it, which makes no difference if all the points have it. */
  readonly mark?: string;
  /** The names of its columns, if they are given beside it. */
  readonly columns?: readonly string[] | undefined;
}

/** A whole list of rows. */
export interface List {
  readonly kind: "list";
  readonly line: number;
  readonly setting: Setting;
  readonly table: () => Table;
  /** Its brackets, if it is written row by row. */
  readonly node?: Group;
  readonly enclosed?: boolean;
}

/** A tuple or a geometry by itself. A doubtful one lacks two numbers, and counts only if it is written like the points. */
export interface Tuple {
  readonly kind: "tuple" | "doubtful";
  readonly node: Group;
  readonly setting: Setting;
}

/** A line such as `moved to x=1 y=2`, as a record. */
interface Fields {
  readonly kind: "fields";
  readonly mark: string;
  readonly node: Group;
}

/** Something outside any brackets that may be a point, such as `5, 6`. */
interface Stray {
  readonly kind: "stray";
  readonly node: Node;
}

export type Finding = List | Tuple | Fields | Stray;

/** Whether lists with these names are the columns of one table, as `x` and `y` are. */
export type ColumnTest = (names: readonly string[]) => boolean;
