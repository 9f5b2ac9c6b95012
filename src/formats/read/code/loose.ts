// Points that are in no list: one in each statement of a program, or on each line of a log.
import { shown } from "../../../geometry/errors";
import { LineError } from "../model/faults";
import { commonest, repeatable, type Table } from "../model/geometry";
import { type Group, hasNumber, type Node, quoted } from "../syntax/nodes";
import { computes } from "../syntax/vocabulary";
import { namedPairs, namesCoordinates } from "../text/names";
import { notEvaluated } from "./account";
import type { Finding, Tuple } from "./findings";
import { keysOf } from "./kinds";
import { type Entry, listTable } from "./rows";

const unlike = (node: Node): Entry => ({ node, problem: `${quoted(node)} is not written like the other points` });

/** Lines such as `x=1 y=2`. `keys` are those of the first. */
export function fieldsTable(findings: Iterable<Finding>, keys: readonly string[]): Table {
  const axes = namedPairs(keys).flatMap(({ columns }) => columns.map((column) => keys[column]));
  const entries = repeatable(function* (): Generator<Entry> {
    for (const found of findings) {
      if (found.kind === "fields" && keysOf(found.node).some((key) => axes.includes(key)))
        yield { node: found.node, setting: found.mark };
      else if (found.kind === "stray" || (found.kind === "tuple" && found.setting.name === ""))
        yield unlike(found.node);
    }
  });
  return listTable(entries);
}

/** Tuples such as `(1, 2)` and `Point(1, 2)`. `sample` are the first of them. */
export function tuplesTable(findings: Iterable<Finding>, sample: readonly Tuple[]): Table {
  checkOneKind(sample);
  const openingOf = ({ name, bracket }: Group): string => name + bracket;
  const usual = commonest(sample.map(({ node }) => openingOf(node)));
  const entries = repeatable(function* (): Generator<Entry> {
    let pointLine = 0;
    for (const found of findings) {
      if (found.kind === "list") continue;
      if (found.kind === "stray") yield unlike(found.node);
      else if (found.kind === "fields") {
        if (found.node.line !== pointLine && namesCoordinates(keysOf(found.node))) yield unlike(found.node);
      } else if (found.kind === "tuple" || isDamaged(found.node, openingOf(found.node) === usual, pointLine)) {
        const { call, mark = "" } = found.setting;
        if (call && computes(call.name)) throw notEvaluated(call);
        pointLine = found.node.line;
        yield { node: found.node, setting: mark + (call ? openingOf(call) : "") };
      }
    }
  });
  return listTable(entries);
}

/** In a log with `position=(1, 2) velocity=(3, 4)` on each line, not all of the tuples are points. */
function checkOneKind(tuples: readonly Tuple[]): void {
  const names = tuples.map(({ setting }) => setting.name);
  const repeats = (name: string): boolean => name !== "" && names.indexOf(name) !== names.lastIndexOf(name);
  for (let i = 1; i < tuples.length; i++) {
    const { line } = tuples[i].node;
    if (line === tuples[i - 1].node.line && names[i] !== names[i - 1] && repeats(names[i]) && repeats(names[i - 1]))
      throw new LineError(
        line,
        `both ${shown(names[i - 1])} and ${shown(names[i])} could be the points; keep just one of them.`,
      );
  }
}

/**
 * Whether a group without two numbers is a point gone wrong, as `(a, 4)` and `(0:2)` are, and not some text.
 * `pointLine` is the line of the latest point, or 0.
 */
function isDamaged(group: Group, writtenAlike: boolean, pointLine: number): boolean {
  const { name, head, line } = group;
  if (!writtenAlike) return name === "" && head.filter(({ node }) => hasNumber(node)).length > 1;
  if (head.length === 1) return hasNumber(group) && !(line === pointLine && head[0].node.kind === "number");
  // Above the points, "(x, y)" is a heading.
  return hasNumber(group) || name !== "" || (pointLine > 0 && line !== pointLine);
}
