// Lists that are the columns of one table: `{"x": [1, 3], "y": [2, 4]}`, or `x = [1, 3]` and `y = [2, 4]`.
import { type Group, hasNumber, isGroup } from "../syntax/nodes";
import { namesAxis, namesCoordinates } from "../text/names";
import { notEvaluated } from "./account";
import type { ColumnTest } from "./findings";
import { keysOf } from "./kinds";
import { flatListIn } from "./matrices";

/** Only so many items of a group are tried. */
const MOST_COLUMNS = 1000;

export interface NamedList {
  readonly name: string;
  readonly list: Group;
  /** Its place among the items of the group. */
  readonly place: number;
}

export function columnsIn(group: Group, areColumns: ColumnTest): NamedList[] | undefined {
  if (!group.head.some(({ key, node }) => key !== undefined && isGroup(node))) return undefined;
  const lists: NamedList[] = [];
  let place = 0;
  for (const { key, node } of group.items) {
    const list = key === undefined ? undefined : flatListIn(node);
    if (key !== undefined && list) lists.push({ name: key, list, place });
    if (++place === MOST_COLUMNS) break;
  }
  // pandas' to_dict() numbers the rows of each column, whatever it is called.
  const isNumbered = ({ list }: NamedList): boolean =>
    list.head.length > 0 && keysOf(list).every((key) => /^\d+$/.test(key));
  if (lists.length > 1 && lists.length === place && lists.every(isNumbered)) return lists;

  const axis = lists.find(({ name }) => namesAxis(name));
  if (areColumns(lists.map(({ name }) => name))) {
    const { length } = (axis ?? lists[0]).list.head;
    return lists.filter(({ name, list }) => namesAxis(name) || list.head.length === length);
  }
  // If y is not a plain list, x by itself must not be taken for x, y, x, y, ….
  for (const { key = "", node } of axis && axis.list.head.length > 3 ? group.head : [])
    if (node.kind !== "number" && hasNumber(node) && namesCoordinates([key, axis?.name ?? ""]))
      throw notEvaluated(node);
  return undefined;
}
