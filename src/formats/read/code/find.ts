// Walks source code, JSON or a log, and finds everything in it that is, or may be, data.
import { cutShort } from "../model/faults";
import { mapped, type Table } from "../model/geometry";
import { type Group, hasNumber, isGroup, type Item, type Node, type Phrase, stringIn } from "../syntax/nodes";
import { appendedTo, computes, isContainer, isSize, keepsValues, takesColumns } from "../syntax/vocabulary";
import { isEllipsis } from "../text/numbers";
import {
  appendsPoint,
  captionOn,
  checkNeighbours,
  checkUnchanged,
  isAside,
  isComprehension,
  isProse,
  isSqlHeader,
  notEvaluated,
} from "./account";
import { columnsIn } from "./columns";
import type { ColumnTest, Finding, List, Setting } from "./findings";
import * as kinds from "./kinds";
import { bareNumbersOn, linesOf } from "./lines";
import { columnOf, rMatrixTable, transposedTable, zipped } from "./matrices";
import { listTable } from "./rows";

const TOP: Setting = { name: "", inRecord: false };
/** Only so many variables are watched for later changes. */
const MOST_VARIABLES = 1000;

export class Finder {
  constructor(private readonly areColumns: ColumnTest) {}

  *inText(root: Group): Generator<Finding> {
    const items = kinds.sampled(root);
    const isJsonLine = ({ key, node }: Item): boolean =>
      key === undefined && isGroup(node) && node.name === "" && kinds.isRecord(node);
    if (items.length > 1 && items.every(isJsonLine)) yield listOf({ ...root, bracket: "[" }, TOP);
    else yield* this.inItems(root, TOP);
  }

  private *inNode(written: Node, setting: Setting): Generator<Finding> {
    // `blue = [(5, 6)]` is a list, though of one point.
    const node = setting.name !== "" && kinds.isListOfOne(written) ? written : kinds.unwrapped(written);
    if (!isGroup(node)) return;
    // `reshape([…], [2, 3])` has the data in it too.
    if (isSize(node.name) && node.head.some((item) => kinds.isLong(item.node) || kinds.isList(item.node)))
      throw notEvaluated(node);
    if (isSize(node.name)) return;
    const table = this.wholeTable(node);
    if (table) yield { kind: "list", line: node.line, table, setting };
    else if (kinds.isFigure(node) || (kinds.isTuple(node) && !columnsIn(node, this.areColumns)))
      yield { kind: "tuple", node, setting };
    else if (kinds.isList(node))
      yield {
        ...listOf(node, within(node, setting)),
        enclosed: node !== written && isGroup(written) && written.name === "" && written.bracket === "[",
      };
    else {
      let doubtful = kinds.isFlat(node)
        ? node.head.length > 1 || (hasNumber(node) && !isAside(node, false))
        : !kinds.isBlock(node) && !kinds.isRecord(node);
      for (const found of kinds.isFlat(node) ? [] : this.inItems(node, within(node, setting))) {
        doubtful &&= found.kind === "doubtful";
        yield found;
      }
      if (doubtful) yield { kind: "doubtful", node, setting };
    }
  }

  /** The forms that are one table though they are not a list of rows. */
  private wholeTable(group: Group): (() => Table) | undefined {
    const matrix = rMatrixTable(group);
    if (matrix) return () => matrix;
    if ((group.transposed === true || takesColumns(group.name)) && kinds.isList(group))
      return () => transposedTable(group);
    if (!kinds.isDictionary(group) || columnsIn(group, this.areColumns) || computes(group.name)) return undefined;
    return () => listTable(mapped(group.items, ({ key = "", node }) => ({ node, label: key })));
  }

  /** The statements of a block, the fields of a record, or the arguments of a call. */
  private *inItems(group: Group, outer: Setting): Generator<Finding> {
    const columns = columnsIn(group, this.areColumns) ?? [];
    if (columns.length > 0) {
      const table = (): Table => zipped(columns.map(({ name, list }) => columnOf(name, list)));
      yield { kind: "list", line: columns[0].list.line, table, setting: outer };
    }
    const isBlock = kinds.isBlock(group);
    const inRecord = !isBlock && (kinds.isRecord(group) || kinds.isCall(group));
    const setting = { ...outer, columns: columnNamesIn(group) ?? outer.columns };
    const variables = new Set<string>();
    let place = 0;
    for (const line of linesOf(group)) {
      let [tuples, lists] = [0, 0];
      const caption = group.bracket === "" ? captionOn(line) : "";
      for (const item of line) {
        const isColumn = columns.some((column) => column.place === place);
        place++;
        if (!isColumn && !inRecord && variables.size > 0) checkUnchanged(item, variables);
        const before = lists;
        for (const found of isColumn ? [] : this.inItem(item, group, setting, inRecord)) {
          if (found.kind === "tuple") tuples++;
          if (found.kind === "list" || (found.kind === "tuple" && kinds.isLong(found.node))) lists++;
          yield found.kind === "tuple" && caption ? { ...found, setting: { ...found.setting, mark: caption } } : found;
        }
        if ((isColumn || lists > before) && item.key !== undefined && variables.size < MOST_VARIABLES)
          variables.add(item.key);
      }
      const bare = isBlock ? bareNumbersOn(line, tuples, lists) : undefined;
      if (bare) yield bare;
    }
  }

  private inItem({ key, node, assigned }: Item, group: Group, outer: Setting, inRecord: boolean): Iterable<Finding> {
    if (node.kind === "word" && isEllipsis(node.text)) throw cutShort(node.line);
    if (
      key !== undefined &&
      (inRecord ? isSize(key) : /^(?:shape|PlotRange)$/.test(key)) &&
      !kinds.isList(kinds.unwrapped(node))
    )
      return [];
    // What has a name of its own is not changed by a call around it, unless that is known to compute.
    const call = outer.call && computes(outer.call.name) ? outer.call : undefined;
    const setting = key === undefined ? outer : { name: key, inRecord, call, columns: outer.columns };
    return node.kind === "phrase" ? this.inPhrase(node, group, setting, assigned) : this.inNode(node, setting);
  }

  private *inPhrase(phrase: Phrase, group: Group, setting: Setting, assigned: boolean): Generator<Finding> {
    const hasWords = phrase.parts.some(({ kind }) => kind === "word");
    for (const [index, part] of phrase.parts.entries()) {
      for (const found of isGroup(part) && !isSqlHeader(phrase, index) ? this.inNode(part, setting) : []) {
        if (found.kind === "list" || found.kind === "tuple") {
          if (isComprehension(phrase, group)) throw notEvaluated(phrase);
          const isPoint = found.kind === "tuple" && !kinds.isLong(found.node);
          const mark = checkNeighbours(phrase, index, isPoint && group.bracket === "" && isProse(phrase, assigned));
          yield mark ? { ...found, setting: { ...found.setting, mark } } : found;
        } else if (found.kind !== "doubtful" || !isAside(found.node, hasWords)) yield found;
      }
    }
  }
}

function listOf(node: Group, setting: Setting): List {
  return {
    kind: "list",
    line: node.line,
    table: () => listTable(kinds.valuesOf(node), setting.columns),
    setting,
    node,
  };
}

/** pandas' `columns=["lat", "lon"]`. */
function columnNamesIn(group: Group): string[] | undefined {
  const names = kinds.optionOf(group, /^(?:columns|names)$/);
  const texts = isGroup(names) ? names.head.map(({ node }) => stringIn(node) ?? "") : [];
  return texts.some(Boolean) ? texts : undefined;
}

/** The setting of what is inside a group. */
function within(group: Group, setting: Setting): Setting {
  if (appendsPoint(group)) return { ...setting, addedTo: appendedTo(group.name) };
  // In `array(c(…), 3)` the number says how the values are arranged.
  const sized =
    kinds.isCall(group) &&
    isContainer(group.name) &&
    !kinds.isList(group) &&
    [...kinds.valuesOf(group)].some(({ node }) => node.kind === "number");
  const rearranged = sized || group.transposed === true || group.rowLength !== undefined;
  return keepsValues(group.name, group.bracket) && !kinds.changesValues(group) && !rearranged
    ? { ...setting, holder: group.name || setting.holder }
    : { ...setting, call: group };
}
